"""The headers and category words that the reader knows."""

import re
import unicodedata
from dataclasses import dataclass

from dam_portfolio.formatting import ACRE_FOOT_M3, FOOT_M
from risk_engine.columns import Column
from risk_engine.portfolio import rules_of

OWNER = Column("text", max_length=1000)
INSPECTOR = Column("text")
NOTES = Column("text", max_length=10_000)
_RECORDS_ONLY = {"dams": {"owner": OWNER}, "inspections": {"inspector": INSPECTOR, "notes": NOTES}}


def columns_of(table: str) -> dict[str, Column]:
    """The engine's columns, and those that are kept on record but enter no calculation."""
    return rules_of(table) | _RECORDS_ONLY.get(table, {})


def fold(text: str) -> str:
    """Text without its case, accents, spacing or punctuation."""
    return re.sub(r"[\W_]+", "", unicodedata.normalize("NFKD", text).casefold())


@dataclass(frozen=True)
class Header:
    text: str
    column: str
    to_si: float = 1.0


# Where a file has several headers for one column, the earlier one here is read.
_NATIONAL_INVENTORY = (
    Header("Federal ID", "id"),
    Header("NID ID", "id"),
    Header("Dam Name", "name"),
    Header("Primary Dam Type", "type"),
    Header("NID Height (Ft)", "height_m", FOOT_M),
    Header("Dam Height (Ft)", "height_m", FOOT_M),
    Header("NID Storage (Acre-Ft)", "storage_m3", ACRE_FOOT_M3),
    Header("Max Storage (Acre-Ft)", "storage_m3", ACRE_FOOT_M3),
    Header("Hazard Potential Classification", "hazard"),
    Header("Condition Assessment", "condition"),
    Header("Owner Names", "owner"),
)


def headers_of(table: str) -> list[Header]:
    own = [Header(name, name) for name in columns_of(table)]
    return [*_NATIONAL_INVENTORY[:1], *own, *_NATIONAL_INVENTORY[1:]] if table == "dams" else own


SYNONYMS: dict[str, dict[str, str | None]] = {
    "type": {
        "earth": "earthfill",
        "multiarch": "arch",
        "rollercompactedconcrete": "concrete",
        "stone": "masonry",
        "timbercrib": "timber",
    },
    "hazard": {"undetermined": None},
    "condition": {"notrated": None},
    "dam_class": {"1": "I", "2": "II", "3": "III", "4": "IV"},
}
"""Folded words for each column's categories. None is a way to say "unknown"."""
