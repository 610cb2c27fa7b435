from collections.abc import Iterator
from typing import Any

from django import forms
from django.utils import timezone

from dam_portfolio.inventory.forms.base import RANGES, InventoryForm
from dam_portfolio.inventory.guidance import BANDS, GUIDANCE
from dam_portfolio.inventory.models import Alternative, Inspection, Status, Zone
from risk_engine.inputs import ELEMENTS, RANGED, ends_of

_SCORE_WIDGETS = {name: forms.NumberInput({"min": 1, "max": 10, "inputmode": "decimal"}) for name in ELEMENTS}


class InspectionForm(InventoryForm):
    key = ("date",)
    repeated = "This dam already has an inspection on this date."
    absent_elements = forms.MultipleChoiceField(
        choices=[(name, name) for name in ELEMENTS], widget=forms.CheckboxSelectMultiple, required=False
    )

    class Meta:
        model = Inspection
        fields = ["date", "inspector", *ELEMENTS, "absent_elements", "notes"]
        widgets = {
            **_SCORE_WIDGETS,
            "date": forms.DateInput({"type": "date"}, format="%Y-%m-%d"),
            "notes": forms.Textarea({"rows": 3}),
        }

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.initial["date"] = self.instance.date or timezone.localdate()

    def elements(self) -> Iterator[dict[str, Any]]:
        """Each score's field, its "no such element" box, and the score that would stand if it were left blank."""
        earlier = self.instance.dam.inspections.filter(status=Status.ACCEPTED)
        if self.instance.pk:
            earlier = earlier.filter(date__lt=self.initial["date"])
        for name, absent in zip(ELEMENTS, self["absent_elements"].subwidgets, strict=True):
            last = next((found for found in earlier if found.scores[name] is not None), None)
            scope, *signs = GUIDANCE[name]
            yield {
                "field": self[name],
                "scope": scope,
                "bands": list(zip(BANDS, signs, strict=True)),
                "absent": absent,
                "last": last,
                "last_score": last and last.scores[name],
            }

    def clean(self) -> dict[str, Any]:
        values = super().clean()
        absent = values.get("absent_elements", [])
        scored = [name for name in ELEMENTS if values.get(name) is not None]
        for name in set(absent) & set(scored):
            self.add_error(name, "Give a score or tick “no such element”, not both.")
        if len(set(absent)) == len(ELEMENTS):
            self.add_error(None, "A dam has at least one of the six elements.")
        elif not (scored or absent or self.errors or self.is_draft):
            self.add_error(None, "Score at least one element.")
        return values


_ZONE_SECTIONS = {
    "Place and people": ("zone", "breach", "population", "distance_km", "day_fraction", "night_fraction"),
    "The flood": ("depth_m", "velocity_m_s", "rise_rate_m_h", "severity"),
    "Warning": ("warning_h", "understanding", "fatality_rate"),
    "Property": ("property_value", "cropland_value"),
    RANGES: ends_of(*RANGED["zones"]),
}


class ZoneForm(InventoryForm):
    sections = _ZONE_SECTIONS
    key = ("zone", "breach")
    repeated = "This dam already has a zone of this name for this breach."

    class Meta:
        model = Zone
        fields = [name for names in _ZONE_SECTIONS.values() for name in names]
        labels = {
            "zone": "Name",
            "depth_m": "Depth",
            "velocity_m_s": "Velocity",
            "rise_rate_m_h": "Rate of rise",
            "distance_km": "Distance from the dam",
            "warning_h": "Warning time, hours",
            "day_fraction": "Share present by day",
            "night_fraction": "Share present by night",
        }
        help_texts = {
            "breach": "Flood: the dam fails in a flood. Sunny: it fails in any other way.",
            "day_fraction": "From 0 to 1. Blank means everyone.",
            "night_fraction": "From 0 to 1. Blank means everyone.",
            "severity": "Blank derives it from depth and velocity. High is for a near-instant failure.",
            "warning_h": "From the warning to the water's arrival. Blank is taken as none.",
            "understanding": "Precise if those who warn know how bad the flood is.",
            "fatality_rate": "From 0 to 1. Takes the place of the published rate.",
        }


_ALTERNATIVE_SECTIONS = {
    "The works": ("name", "cost", "annual_cost", "annual_savings", "life_years"),
    "Scores after the works, from 1 to 10. A target never lowers a score": ELEMENTS,
    "Other effects": ("probability_factor", "loading", "mode", "life_loss_factor", "warning_h"),
    RANGES: ends_of(*RANGED["alternatives"]),
}


class AlternativeForm(InventoryForm):
    sections = _ALTERNATIVE_SECTIONS
    key = ("name",)
    repeated = "This dam already has an alternative of this name."

    class Meta:
        model = Alternative
        fields = [name for names in _ALTERNATIVE_SECTIONS.values() for name in names]
        widgets = _SCORE_WIDGETS
        labels = {
            "cost": "Capital cost",
            "annual_cost": "Running cost, a year",
            "annual_savings": "Operating savings, a year",
            "life_years": "Life of the works, years",
            "loading": "Loading that the factor applies to",
            "mode": "Mode that the factor applies to",
            "warning_h": "Warning time of at least, hours",
        }
        help_texts = {
            "cost": "Blank means not costed yet. Write 0 if there is none.",
            "life_years": "Blank uses the jurisdiction's assumption.",
            "probability_factor": "0.5 halves the probability of each element.",
            "loading": "Blank for all. The spillway is flood, and the other elements are normal.",
            "mode": "Blank for all. The name of an element, or of a mode in the dam's model. A factor of 0 removes it.",
            "life_loss_factor": "0.5 halves the deaths in a failure.",
            "warning_h": "Acts on zones or a population at risk.",
        }

    def clean(self) -> dict[str, Any]:
        values = super().clean()
        effects = (*ELEMENTS, "probability_factor", "life_loss_factor", "warning_h")
        if not self.errors and all(values.get(name) is None for name in effects):
            self.add_error(None, "Say what the works change: a score, a factor or a warning time.")
        self.instance.absent_elements = [name for name in self.instance.absent_elements if values.get(name) is None]
        return values
