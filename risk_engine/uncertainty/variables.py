"""What is uncertain."""

from dataclasses import dataclass
from typing import Literal

from risk_engine.inputs import ELEMENTS

Study = Literal["inspection", "inundation"]
STUDIES: tuple[Study, ...] = ("inspection", "inundation")


@dataclass(frozen=True)
class Variable:
    key: str
    """It seeds the draws, so changing it changes the samples."""
    label: str
    shared: bool = False
    """It takes one draw for all dams. Otherwise each dam has its own."""
    study: Study | None = None
    """What would settle it."""
    downstream: bool = False
    """It belongs to a dam that this one would take with it."""


DESIGN_FLOOD = Variable("design flood", "Probability of a sound dam of its class", shared=True)
RATING = Variable("rating", "How much a condition rating tells", shared=True)
SCREENED = Variable("screened", "State of the elements that have no score", study="inspection")
INSPECTED = Variable("inspected", "How well scores foretell failure")
SCORES = tuple(Variable(f"score {name}", f"Score of the {name}", study="inspection") for name in ELEMENTS)

HAZARD_CLASS = Variable("hazard class", "Life loss assumed for each hazard class", shared=True, study="inundation")
OWN_VALLEY = Variable("valley", "Its own assumed life loss", study="inundation")
UNSTUDIED_FLOOD = Variable("flood", "Flood and warning, where they are assumed", study="inundation")
POPULATION_AT_RISK = Variable("population", "Population at risk", study="inundation")
ZONE_POPULATION = Variable("population", "Population of the zones")
GIVEN_RATES = Variable("given rates", "Fatality rates that were given")
DEPTH_RATES = Variable("depth rates", "Fatality rates by depth", shared=True)
LIFE_LOSS = Variable("life loss", "Life loss that was given")
ECONOMIC_LOSS = Variable("economic loss", "Economic loss")
COST = Variable("cost", "Cost of the works")
CASCADE = Variable("cascade", "Whether the next dam fails in turn")


def failure_rate(name: str, title: str) -> Variable:
    return Variable(f"rate {name}", f"Historical failure rate: {title[0].lower()}{title[1:]}", shared=True)


def fatality_rates(method: str, severity: str) -> Variable:
    """One draw serves every warning time, so that a longer warning never costs lives."""
    return Variable(f"{method} {severity}", f"{method.title()}'s fatality rates, {severity} severity", shared=True)


def judgment(name: str, low: float, high: float) -> Variable:
    """What has the same name and range in one model is one judgment, wherever it stands."""
    return Variable(f"judgment {name} {low:.9g} {high:.9g}", f"“{name}”, {low:.2g} to {high:.2g}")


def loading(name: str) -> Variable:
    return Variable(f"loading {name}", f"Loads and other figures in “{name}”")
