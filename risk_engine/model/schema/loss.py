"""The forms of a life loss and an economic loss."""

from typing import Annotated, Any, Literal

from pydantic import Discriminator, Field, Tag

from risk_engine.assumptions import LifeLossMethod
from risk_engine.model.schema.base import Amount, Deaths, Name, Node, Number, Share, check_columns, one_of

LIFE_LOSS_FORMS = {
    "day": ("day", "night"),
    "lives": ("load", "lives"),
    "zones": ("method", "zones", "day_rates", "night_rates"),
}
ECONOMIC_LOSS_FORMS = {"loss": ("load", "loss")}


class Zone(Node):
    """A row of the table of zones, without its dam."""

    zone: Name
    breach: Literal["any", "sunny", "flood"] = "any"
    population: Amount
    day_fraction: Share | None = None
    night_fraction: Share | None = None
    depth_m: Amount | None = None
    velocity_m_s: Amount | None = None
    rise_rate_m_h: Amount | None = None
    distance_km: Amount | None = None
    warning_h: Amount | None = None
    understanding: Literal["vague", "precise"] | None = None
    severity: Literal["low", "medium", "high"] | None = None
    fatality_rate: Share | None = None
    property_value: Amount | None = None
    cropland_value: Amount | None = None
    population_low: Amount | None = None
    population_high: Amount | None = None
    fatality_rate_low: Share | None = None
    fatality_rate_high: Share | None = None


class ChosenRates(Node):
    """Fatality rates that replace the method's, by the warning time."""

    little_warning: Share | None = None
    """Under 0.25 h."""
    some_warning: Share | None = None
    """Up to 1 h."""
    ample_warning: Share | None = None
    """Over 1 h."""


class LifeLossDetail(Node):
    day: Deaths | None = None
    night: Deaths | None = None
    load: list[Number] | None = Field(None, min_length=1)
    lives: list[Deaths] | None = None
    method: LifeLossMethod | None = None
    """If blank, the jurisdiction's."""
    zones: list[Zone] | None = Field(None, min_length=1)
    day_rates: ChosenRates | None = None
    night_rates: ChosenRates | None = None

    def _check(self) -> None:
        form = one_of(self, *LIFE_LOSS_FORMS)
        if strays := set(self.given(*type(self).model_fields)) - set(LIFE_LOSS_FORMS[form]):
            raise ValueError(f"{min(strays)} does not go with {form}")
        if form == "day" and self.night is None:
            raise ValueError("day needs night")
        if self.lives is not None:
            if self.load is None:
                raise ValueError("lives needs load")
            check_columns("load", self.load, "lives", self.lives)


class EconomicLossTable(Node):
    load: list[Number] = Field(min_length=1)
    loss: list[Amount]

    def _check(self) -> None:
        check_columns("load", self.load, "loss", self.loss)


def _form(value: Any) -> str:
    return "~detail" if isinstance(value, dict | Node) else "~number"


LifeLoss = Annotated[
    Annotated[Deaths, Tag("~number")] | Annotated[LifeLossDetail, Tag("~detail")], Discriminator(_form)
]
EconomicLoss = Annotated[
    Annotated[Amount, Tag("~number")] | Annotated[EconomicLossTable, Tag("~detail")], Discriminator(_form)
]
