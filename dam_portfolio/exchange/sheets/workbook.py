"""Spreadsheets: xlsx, xls and ods."""

import datetime
import io
import re
import zipfile
from collections.abc import Iterator
from typing import Any

from dam_portfolio.exchange.sheets.sheet import MOST_BYTES, MOST_CELLS, Exact, Sheet, check_size
from risk_engine import InputError

_MOST_XML_BYTES = 4 * MOST_BYTES
"""A spreadsheet's XML is about four times as long as the same table in CSV."""
_FILLED_CELL = re.compile(rb'<(?:\w+:)?c r="([A-Z]+)(\d+)"[^>]*(?<!/)>')
_REPEAT = re.compile(rb'<table:table-(row|cell)\b[^>]*?-repeated="(\d+)"[^>]*>')


def recognises(archive: zipfile.ZipFile) -> bool:
    names = set(archive.namelist())
    return "xl/workbook.xml" in names or "xl/workbook.bin" in names or {"mimetype", "content.xml"} <= names


def check_extent(name: str, archive: zipfile.ZipFile) -> None:
    """Before parsing: a single far-off cell makes the parser fill the whole rectangle up to it."""
    if sum(info.file_size for info in archive.infolist()) > _MOST_XML_BYTES:
        raise InputError(f"{name} expands to more than the limit of {_MOST_XML_BYTES // 2**20} MB for a spreadsheet.")
    for info in archive.infolist():
        rows = columns = 0
        # Reading every member to its end also proves that it is no longer than it claims.
        for chunk in _chunks(archive, info):
            if info.filename.startswith("xl/worksheets/") and (cells := _FILLED_CELL.findall(chunk)):
                letters, numbers = zip(*cells, strict=True)
                rows, columns = max(rows, *map(int, set(numbers))), max(columns, *map(_column_number, set(letters)))
                check_size(name, rows, columns)
            elif info.filename == "content.xml" and any(int(n) > MOST_CELLS for _, n in _REPEAT.findall(chunk)):
                check_size(name, MOST_CELLS, 1)


def _chunks(archive: zipfile.ZipFile, info: zipfile.ZipInfo) -> Iterator[bytes]:
    with archive.open(info) as stream:
        overlap = b""
        while chunk := stream.read(2**22):
            yield overlap + chunk
            overlap = chunk[-200:]


def _column_number(letters: bytes) -> int:
    return sum((letter - 64) * 26**place for place, letter in enumerate(reversed(letters)))


def read(name: str, data: bytes) -> list[Sheet]:
    from python_calamine import CalamineError, CalamineWorkbook

    sheets = []
    try:
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        for title in book.sheet_names:
            sheet = book.get_sheet_by_name(title)
            if sheet.end:
                check_size(name, sheet.end[0] + 1, sheet.end[1] + 1)
                rows = [list(map(text_of, row)) for row in sheet.to_python(skip_empty_area=False)]
                sheets.append(Sheet(f"{name}, sheet {title}" if len(book.sheet_names) > 1 else name, rows, title=title))
    except CalamineError as error:
        raise InputError(f"{name} cannot be read as a spreadsheet: {error}") from error
    if not sheets:
        raise InputError(f"{name} is empty.")
    return sheets


def text_of(value: Any) -> str:
    if isinstance(value, str):
        return value.replace("\0", "")
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, int | float):
        return Exact.of(value)
    return value.isoformat() if isinstance(value, datetime.date) else "" if value is None else str(value)
