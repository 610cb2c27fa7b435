from typing import Any

from django import forms

from dam_portfolio.accounts.models import Role
from dam_portfolio.inventory.forms.base import RANGES, InventoryForm
from dam_portfolio.inventory.models import Dam
from risk_engine.inputs import RANGED, ends_of
from risk_engine.rivers import first_broken_river

_SECTIONS = {
    "Identity": ("code", "name", "owner", "latitude", "longitude"),
    "Structure": ("type", "year_completed", "height_m", "storage_m3"),
    "Likelihood of failure": ("condition", "dam_class", "design_flood_aep"),
    "Consequences of failure": ("hazard", "population_at_risk", "life_loss", "economic_loss"),
    RANGES: ends_of(*RANGED["dams"]),
    "Other dams": ("downstream_dam", "cascade_probability", "main_dam"),
    "Access": ("keepers",),
}


class DamForm(InventoryForm):
    sections = _SECTIONS
    parent = "jurisdiction"
    key = ("code",)
    repeated = "Another dam already has this id. It may be among the archived dams."

    class Meta:
        model = Dam
        fields = [name for names in _SECTIONS.values() for name in names]
        widgets = {"keepers": forms.CheckboxSelectMultiple}
        labels = {
            "height_m": "Height",
            "storage_m3": "Storage",
            "dam_class": "Class",
            "design_flood_aep": "Design flood, annual probability",
            "hazard": "Hazard class",
            "life_loss": "Life loss if it fails",
            "economic_loss": "Economic loss if it fails",
            "downstream_dam": "Id of the next dam downstream",
            "cascade_probability": "Probability that it fails in turn",
            "main_dam": "Id of the main dam, if this is a saddle dam",
            "keepers": "Owners' accounts that can see this dam",
        }
        help_texts = {
            "code": "Uploads find the dam by its id, so it cannot be changed later.",
            "latitude": "Decimal degrees.",
            "condition": "The engineer's overall rating. Inspection scores take its place.",
            "dam_class": "The Polish classes, where I is the most important. Not the hazard class.",
            "design_flood_aep": "0.001 for the 1,000-year flood. Takes the place of the class.",
            "hazard": "High means that a failure would probably kill someone.",
            "population_at_risk": "People in the flooded area. Zones take its place.",
            "life_loss": "From a study. Takes the place of zones and population at risk.",
        }

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["code"].disabled = self.instance.pk is not None
        owners = self.member.jurisdiction.memberships.filter(role=Role.OWNER).select_related("user")
        keepers: Any = self.fields["keepers"]
        keepers.queryset = owners
        keepers.label_from_instance = lambda member: member.user.username
        if not (self.member.is_regulator and owners):
            del self.fields["keepers"]

    def _other_dam(self, field: str) -> str:
        code: str = self.cleaned_data[field]
        if code and field in self.changed_data and not self.member.jurisdiction.dams.filter(code=code).exists():
            raise forms.ValidationError("There is no dam with this id.")
        return code

    def clean_main_dam(self) -> str:
        return self._other_dam("main_dam")

    def clean_downstream_dam(self) -> str:
        code = self._other_dam("downstream_dam")
        links = {self.cleaned_data.get("code", ""): code}
        if code and (broken := first_broken_river(self.member.jurisdiction.dams.rivers() | links)):
            raise forms.ValidationError(f"With this, {broken[1]}.")
        return code
