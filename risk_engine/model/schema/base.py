"""What the parts of a model document share."""

import re
from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import Annotated, Any, Self

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, model_validator

BRANCH_MARK = "~"
"""Starts the tag of a union's member, so that errors can leave it out of the place that they name."""

NUMBER_AS_TEXT = r"^[-+]?[0-9.]+([eE][-+]?[0-9]+)?$|^[0-9.]+ *(/|in) *[0-9.,]+([eE][+]?[0-9]+)?$"
_RATIO = re.compile(r"([\d.]+)\s*(?:/|in)\s*(\d{1,3}(?:,\d{3})+|[\d.]+(?:e\+?\d+)?)", re.IGNORECASE)


def _number(value: Any) -> Any:
    """Also reads `1/3` and `1 in 10,000`."""
    if isinstance(value, bool):
        raise ValueError("a number is needed, not true or false")
    if isinstance(value, str) and (ratio := _RATIO.fullmatch(value.strip())):
        if re.fullmatch(r"[1-9]\d{0,2}\.\d\d0", ratio[2]):
            raise ValueError(
                f"in “{value}”, the point may mark thousands or decimals. Leave it out, or drop the last 0"
            )
        if not (denominator := float(ratio[2].replace(",", ""))):
            raise ValueError(f"“{value}” divides by zero")
        return float(ratio[1]) / denominator
    return value


_READ = BeforeValidator(_number)
Number = Annotated[float, Field(ge=-1e18, le=1e18), _READ]
Amount = Annotated[float, Field(ge=0, le=1e18), _READ]
Positive = Annotated[float, Field(gt=0, le=1e18), _READ]
Share = Annotated[float, Field(ge=0, le=1), _READ]
Factor = Annotated[float, Field(ge=0, le=1000), _READ]
Deaths = Annotated[float, Field(ge=0, le=1e9), _READ]
Name = Annotated[str, Field(min_length=1, max_length=200, pattern=r"^[^\x00]*$")]
Text = Annotated[str, Field(max_length=5000, pattern=r"^[^\x00]*$")]


class Node(BaseModel):
    model_config = ConfigDict(
        extra="forbid",
        frozen=True,
        allow_inf_nan=False,
        coerce_numbers_to_str=True,
        str_strip_whitespace=True,
        use_attribute_docstrings=True,
        defer_build=True,
    )

    @model_validator(mode="after")
    def _run_check(self) -> Self:
        self._check()
        return self

    def _check(self) -> None:
        """Raises ValueError if the fields do not fit together."""

    def given(self, *names: str) -> list[str]:
        return [name for name in names if getattr(self, name) is not None]


def one_of(node: Node, *names: str) -> str:
    if len(given := node.given(*names)) != 1:
        found = f", but it has {' and '.join(given)}" if given else ""
        raise ValueError(f"needs exactly one of {', '.join(names)}{found}")
    return given[0]


def check_columns(name: str, along: Sequence[float], other: str, values: Sequence[Any]) -> None:
    """Two columns of a table, of which the first must not fall."""
    if len(along) != len(values):
        raise ValueError(f"{name} has {len(along)} values, but {other} has {len(values)}")
    for point, (earlier, later) in enumerate(pairwise(along), 2):
        if later < earlier:
            raise ValueError(f"{name} must not fall, but goes from {earlier:g} to {later:g} at point {point}")


def check_distinct(what: str, names: Iterable[str]) -> None:
    seen = set()
    for name in names:
        if name in seen:
            raise ValueError(f"two {what} are called “{name}”")
        seen.add(name)
