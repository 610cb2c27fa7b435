"""The one error that bad input raises."""

from collections.abc import Mapping
from typing import Any, TypeVar

from pydantic import BaseModel, ValidationError
from pydantic_core import ErrorDetails

_Model = TypeVar("_Model", bound=BaseModel)


class InputError(ValueError):
    """Input that cannot be used. The message names the place and the cause, and is fit to show a user."""


_PLAINER = {
    "extra_forbidden": "there is no such key",
    "missing": "is required",
    "model_type": "must be a set of keys and values",
    "recursion_loop": "is nested too deeply",
}


def cause_of(finding: ErrorDetails) -> str:
    if finding["type"] == "float_parsing":
        return f"“{finding['input']}” is not a number"
    if finding["type"].startswith("date_"):
        return f"“{finding['input']}” is not a date written as YYYY-MM-DD"
    if "maximum validation depth" in finding["msg"]:
        return _PLAINER["recursion_loop"]
    return _PLAINER.get(finding["type"]) or finding["msg"].removeprefix("Value error, ")


def explain(error: ValidationError) -> str:
    """One line for each of pydantic's findings, as `place: cause`."""
    lines = [(".".join(map(str, finding["loc"])), cause_of(finding)) for finding in error.errors()]
    return "\n".join(f"{place}: {cause}" if place else cause for place, cause in lines)


def validated(kind: type[_Model], values: Mapping[str, Any]) -> _Model:
    try:
        return kind.model_validate(values)
    except ValidationError as error:
        raise InputError(explain(error)) from error
