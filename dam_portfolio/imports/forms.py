from typing import Any

from django import forms

from dam_portfolio.accounts.models import OFFICE, Jurisdiction, Membership
from risk_engine.portfolio import TABLES


class UploadForm(forms.Form):
    dams = forms.FileField(
        required=False, help_text="A National Inventory of Dams CSV as downloaded, or your own table of dams."
    )
    inspections = forms.FileField(required=False, help_text="They count as accepted.")
    zones = forms.FileField(label="Inundation zones", required=False)
    alternatives = forms.FileField(label="Remedial alternatives", required=False)
    apart = forms.CharField(
        label="Jurisdiction for the uploaded dams",
        initial="My dams",
        max_length=100,
        required=False,
        help_text="Your dams get their own list, apart from the invented ones. Clear this to add them to the demo.",
    )

    def __init__(self, *args: Any, member: Membership, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.member = member
        if not member.jurisdiction.is_invented:
            del self.fields["apart"]

    def clean(self) -> dict[str, Any]:
        values = super().clean() or {}
        if not self.errors and not any(values[kind] for kind in TABLES):
            raise forms.ValidationError("Choose at least one file.")
        return values

    def contents(self) -> dict[str, tuple[str, bytes]]:
        return {kind: (file.name, file.read()) for kind in TABLES if (file := self.cleaned_data[kind])}

    def destination(self) -> Jurisdiction:
        """Real dams leave the demo for a jurisdiction of their own, in which its office keeps its roles."""
        here, name = self.member.jurisdiction, self.cleaned_data.get("apart")
        if not (name and self.cleaned_data["dams"]):
            return here
        if held := self.member.user.memberships.filter(role__in=OFFICE, jurisdiction__name=name).first():
            return held.jurisdiction
        jurisdiction = Jurisdiction.create_named(name)
        for colleague in here.memberships.filter(role__in=OFFICE):
            jurisdiction.memberships.create(user_id=colleague.user_id, role=colleague.role)
        return jurisdiction
