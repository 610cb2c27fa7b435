"""Each kind of column, from either database to JSON and from JSON to either database."""

import math
import re
from base64 import b64decode, b64encode
from collections.abc import Callable
from datetime import UTC, datetime, timedelta
from decimal import Decimal
from typing import Any
from uuid import UUID

from django.db import connection
from django.db.models import Field

from risk_engine import InputError

Conversion = Callable[[Any], Any]

_MICROSECOND = timedelta(microseconds=1)
_TEXTS = ("CharField", "SlugField", "TextField", "FileField", "FilePathField", "GenericIPAddressField")
_NUL_SIGN = "␀"
_JSON_ESCAPE = re.compile(r"\\(?:ud[89ab]..\\ud[c-f]..|(u0000)|(ud[89a-f]..)|.)", re.IGNORECASE)
_JSON_STRING_OR_LARGE_FLOAT = re.compile(r'"[^"\\]*(?:\\.[^"\\]*)*"|(\d+(?:\.\d+)?e\+\d+)')


def _moment(value: datetime) -> str:
    """SQLite keeps UTC, and does not say so."""
    return (value.astimezone(UTC) if value.tzinfo else value.replace(tzinfo=UTC)).isoformat()


_KINDS: dict[str, tuple[Conversion | None, Conversion | None]] = {
    **dict.fromkeys(_TEXTS, (str, None)),
    "Integer": (None, None),
    # JSON stays the text that it was, which keeps the order of keys, and `null` apart from no value.
    "JSONField": (None, None),
    "BooleanField": (bool, None),
    "FloatField": (lambda value: value if math.isfinite(value) else str(value), float),
    "DecimalField": (str, None),
    "DateField": (str, None),
    "TimeField": (str, None),
    "DateTimeField": (_moment, lambda text: connection.ops.adapt_datetimefield_value(datetime.fromisoformat(text))),
    "DurationField": (
        lambda value: value if isinstance(value, int) else value // _MICROSECOND,
        lambda count: count if connection.vendor == "sqlite" else count * _MICROSECOND,
    ),
    "UUIDField": (lambda value: str(UUID(str(value))), lambda text: UUID(text).hex),
    "BinaryField": (lambda value: b64encode(value).decode(), b64decode),
}


def kind_of(field: "Field[Any, Any]") -> str:
    while field.is_relation:
        field = field.target_field  # type: ignore[attr-defined]
    kind = field.get_internal_type()
    kind = "Integer" if kind.endswith(("IntegerField", "AutoField")) else kind
    if kind not in _KINDS:
        raise InputError(f"{field} is a {kind}, which a backup cannot hold.")
    return kind


def packer(field: "Field[Any, Any]") -> Conversion | None:
    return _KINDS[kind_of(field)][0]


def unpacker(field: "Field[Any, Any]", altered: Callable[[str], None]) -> Conversion | None:
    """Calls `altered` with what it did to a value that this database cannot hold."""

    def text(value: str) -> str:
        if "\0" not in value:
            return value
        altered(f"PostgreSQL cannot hold the NUL character, so {_NUL_SIGN} stands for it")
        return value.replace("\0", _NUL_SIGN)

    def escape(found: re.Match[str]) -> str:
        if found[2]:
            altered("PostgreSQL cannot hold half a surrogate pair, so \ufffd stands for it")
        return text("\0") if found[1] else "\ufffd" if found[2] else found[0]

    def document(value: str) -> str:
        if "e+" in value:
            # PostgreSQL would keep 1e+23 as an integer, which is not the same number as that float.
            value = _JSON_STRING_OR_LARGE_FLOAT.sub(lambda m: f"{Decimal(m[1]):.1f}" if m[1] else m[0], value)
        return _JSON_ESCAPE.sub(escape, value) if "\\u" in value else value

    def number(value: float | str) -> float:
        if value == "nan":
            altered("SQLite cannot hold NaN, so the value is blank")
        return float(value)

    kind = kind_of(field)
    own: dict[str, Conversion] = (
        {"FloatField": number}
        if connection.vendor == "sqlite"
        else {"JSONField": document, **dict.fromkeys(_TEXTS, text)}
    )
    return own.get(kind, _KINDS[kind][1])


def row_converter(conversions: list[Conversion | None]) -> Callable[[Any], list[Any]]:
    needed = [(place, conversion) for place, conversion in enumerate(conversions) if conversion]

    def convert(row: Any) -> list[Any]:
        values = list(row)
        for place, conversion in needed:
            if values[place] is not None:
                values[place] = conversion(values[place])
        return values

    return convert
