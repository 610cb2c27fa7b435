"""From the text of one cell to a checked value."""

import re
from datetime import date
from typing import Any

from dam_portfolio.exchange.vocabulary import SYNONYMS, fold
from risk_engine.columns import ABSENT, Column

_UNKNOWN = {"", "-", "unknown", "not available", "n/a", "na", "null"}
_ZERO_IS_UNKNOWN = {"height_m", "storage_m3", "year_completed"}
_NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?", re.ASCII | re.IGNORECASE)


def parse(text: str, name: str, rule: Column, to_si: float) -> Any:
    """The cell's value, or None where it is unknown. Raises ValueError with the cause."""
    value = _value(text.strip(), name, rule, to_si)
    if value is None:
        if rule.required:
            raise ValueError("is required")
    elif cause := rule.fault(value):
        raise ValueError(cause)
    return value


def _value(text: str, name: str, rule: Column, to_si: float) -> Any:
    if rule.kind == "text" and not rule.choices:
        return text or None
    if rule.kind == "score" and text.casefold() == "n/a":
        return ABSENT
    if text.casefold() in _UNKNOWN:
        return None
    if rule.choices:
        words = {fold(choice): choice for choice in rule.choices} | SYNONYMS.get(name, {})
        return words.get(fold(text), text)
    if rule.kind == "date":
        try:
            return date.fromisoformat(text)
        except ValueError:
            raise ValueError(f"“{text}” is not a date written as YYYY-MM-DD") from None
    if not _NUMBER.fullmatch(text):
        raise ValueError(f"“{text}” is not a number. Use a decimal point, and no thousands marks or units")
    number = float(text)
    if abs(number) == ABSENT:
        raise ValueError(f"“{text}” is too large")
    return None if number == 0 and name in _ZERO_IS_UNKNOWN else number * to_si
