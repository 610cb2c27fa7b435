"""A form with a field for every assumption, built from the engine's own declarations."""

from collections.abc import Iterator
from typing import Any

from django import forms
from pydantic import ValidationError

from risk_engine import Assumptions
from risk_engine.assumptions import entries
from risk_engine.assumptions.entry import Entry
from risk_engine.errors import cause_of


class AssumptionForm(forms.Form):
    cleaned_assumptions: Assumptions

    def __init__(self, data: Any, current: Assumptions) -> None:
        super().__init__(data)
        self.current = current
        for entry in entries(current):
            self.fields[entry.key] = _field(entry)
            self.fields[f"source.{entry.key}"] = forms.CharField(
                label=f"Your source for: {entry.title}",
                initial=current.sources.get(entry.key, ""),
                required=False,
                max_length=300,
                widget=forms.TextInput({"placeholder": entry.source}),
            )

    def rows(self) -> Iterator[dict[str, Any]]:
        for entry in entries(self.current):
            yield {"entry": entry, "value": self[entry.key], "source": self[f"source.{entry.key}"]}

    def clean(self) -> dict[str, Any]:
        cleaned = super().clean() or {}
        if self.errors:
            return cleaned
        values: dict[str, Any] = self.current.model_dump(mode="json") | {"sources": {}}
        for entry in entries(self.current):
            group, _, name = entry.key.rpartition(".")
            (values[group] if group else values)[name] = cleaned[entry.key]
            if source := cleaned[f"source.{entry.key}"]:
                values["sources"][entry.key] = source
        try:
            self.cleaned_assumptions = Assumptions.model_validate(values)
        except ValidationError as error:
            for finding in error.errors():
                key = ".".join(step for step in finding["loc"] if isinstance(step, str))
                field = next((name for name in self.fields if f"{name}.".startswith(f"{key}.")), None)
                self.add_error(field, cause_of(finding))
        return cleaned


class _ListField(forms.CharField):
    def clean(self, value: Any) -> list[str]:
        return str(super().clean(value)).replace(",", " ").split()


def _field(entry: Entry) -> forms.Field:
    if entry.choices:
        return forms.ChoiceField(label=entry.title, initial=entry.value, choices=[(c, c) for c in entry.choices])
    if isinstance(entry.value, tuple):
        return _ListField(label=entry.title, initial=entry.text(15), required=False)
    if isinstance(entry.value, str):
        return forms.CharField(label=entry.title, initial=entry.value)
    return forms.FloatField(label=entry.title, initial=repr(entry.value).removesuffix(".0"))
