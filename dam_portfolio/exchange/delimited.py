"""From the bytes of a CSV file to rows of text."""

import codecs
import csv
import io
import re
from dataclasses import dataclass, field

from risk_engine import InputError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_SEPARATORS = ",;\t|"


@dataclass
class Sheet:
    name: str
    rows: list[list[str]]
    warnings: list[str] = field(default_factory=list)


def read_sheet(name: str, data: bytes) -> Sheet:
    text, warnings = _decode(name, data)
    declared = re.match(r"sep=(.)\r?\n", text)
    separator = declared[1] if declared else _separator(text)
    reader = csv.reader(io.StringIO(text, newline=""), delimiter=separator, skipinitialspace=True, strict=True)
    rows: list[list[str]] = []
    try:
        rows.extend(reader)
    except csv.Error as error:
        raise InputError(f"{name}, row {len(rows) + 1}: cannot be read as CSV ({error}). Check its quotes.") from error
    return Sheet(name, rows, warnings)


def _decode(name: str, data: bytes) -> tuple[str, list[str]]:
    encoding = next((encoding for mark, encoding in _MARKS if data.startswith(mark)), None)
    if encoding is None and b"\0" in data:
        raise InputError(f"{name} is not a text file. Save it as CSV in UTF-8.")
    try:
        return data.decode(encoding or "utf-8"), []
    except UnicodeDecodeError as error:
        if encoding:
            raise InputError(f"{name} is marked as {encoding}, but byte {error.start} is not valid in it.") from error
    return data.decode("cp1252", "replace"), [f"{name} is not UTF-8 and was read as Windows-1252. Check its accents."]


def _separator(text: str) -> str:
    lines = [re.sub(r'"[^"]*"', "", line) for line in text[:200_000].splitlines()[:20]]
    return max(
        _SEPARATORS, key=lambda mark: (sum(mark in line for line in lines), sum(line.count(mark) for line in lines))
    )
