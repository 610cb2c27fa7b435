"""How an assumption is declared, and how a set of them is listed with its sources."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any, get_args

from pydantic import BaseModel, ConfigDict, Field

ASSUMPTION = "assumption"


class Group(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)


def value(default: Any, title: str, source: str = ASSUMPTION, **limits: Any) -> Any:
    return Field(default, title=title, description=source, **limits)


def group(kind: type[Group], title: str) -> Any:
    return Field(default_factory=kind, title=title)


@dataclass(frozen=True)
class Entry:
    key: str
    section: str
    title: str
    value: Any
    source: str
    choices: tuple[str, ...]

    def text(self, digits: int = 7) -> str:
        values = self.value if isinstance(self.value, tuple) else (self.value,)
        return ", ".join(item if isinstance(item, str) else f"{item:.{digits}g}" for item in values)


def entries_of(
    values: Group, sources: Mapping[str, str], prefix: str = "", section: str = "General"
) -> Iterator[Entry]:
    for name, field in type(values).model_fields.items():
        held, key = getattr(values, name), prefix + name
        if isinstance(held, Group):
            yield from entries_of(held, sources, f"{key}.", str(field.title))
        elif field.title:
            # A citation vouches for the published value only.
            published = field.description if held == field.default else None
            source = sources.get(key) or published or ASSUMPTION
            choices = get_args(field.annotation) if isinstance(held, str) else ()
            yield Entry(key, section, field.title, held, source, choices)
