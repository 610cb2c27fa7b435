"""What a dam's own failure costs, sample by sample. It follows risk_engine.consequence.losses."""

from dataclasses import dataclass

import numpy as np

from risk_engine.arrays import Floats, Ints, Texts, known_or
from risk_engine.assumptions import Assumptions
from risk_engine.consequence import losses
from risk_engine.consequence import zones as zone_losses
from risk_engine.inputs import Dams, Zones
from risk_engine.uncertainty import fatality, variables
from risk_engine.uncertainty.draws import Draws, rows_of


@dataclass(frozen=True, eq=False)
class Losses:
    lives: Floats
    """Shape (dams, breaches, day and night, samples). The middle two have length 1 where they make no difference."""
    economic_loss: Floats
    """Shape (dams, breaches, samples)."""
    highest_rate: Floats

    def of_rows(self, rows: Ints) -> "Losses":
        return Losses(*(rows_of(values, rows) for values in (self.lives, self.economic_loss, self.highest_rate)))


def point_losses(dams: Dams, zones: Zones, floor_h: Floats, assumptions: Assumptions) -> losses.Losses:
    return losses.estimate(dams, zone_losses.estimate(zones, floor_h, assumptions), floor_h, assumptions)


def sample(dams: Dams, zones: Zones, floor_h: Floats, assumptions: Assumptions, draws: Draws) -> Losses:
    """The dams must all have the same basis."""
    point = point_losses(dams, zones, floor_h, assumptions)
    if point.basis[0] == "zones":
        lives, by_breach = fatality.in_zones(zones, floor_h, assumptions, draws)
        highest_rate = by_breach.max(axis=1)
    else:
        figure, highest_rate = _one_figure(dams, point.basis, point.lives[:, 0, 0], floor_h, assumptions, draws)
        lives = figure[:, np.newaxis, np.newaxis]

    spread, stated = assumptions.uncertainty.economic_loss, dams.economic_loss
    if np.isnan(point.economic_loss).all():
        return Losses(lives, point.economic_loss[:, :1, np.newaxis], highest_rate)
    money = point.economic_loss[..., np.newaxis] * draws.factor(variables.ECONOMIC_LOSS, spread)[:, np.newaxis]
    if (ranged := ~np.isnan(stated + np.fmax(dams.economic_loss_low, dams.economic_loss_high))).any():
        drawn = draws.given(variables.ECONOMIC_LOSS, dams.economic_loss_low, stated, dams.economic_loss_high, spread)
        money = np.where(ranged[:, np.newaxis, np.newaxis], drawn[:, np.newaxis], money)
    return Losses(lives, money, highest_rate)


def _one_figure(
    dams: Dams, basis: Texts, point: Floats, floor_h: Floats, assumptions: Assumptions, draws: Draws
) -> tuple[Floats, Floats]:
    spreads = assumptions.uncertainty
    if basis[0] == "population":
        ends = dams.population_at_risk_low, dams.population_at_risk, dams.population_at_risk_high
        people = draws.given(variables.POPULATION_AT_RISK, *ends, spreads.population)
        flood = assumptions.unstudied_flood
        severity, understanding = np.full(len(dams), flood.severity), np.full(len(dams), flood.understanding)
        usual = fatality.by_graham(severity, np.fmax(floor_h, flood.warning_h), understanding, assumptions, draws)
        rate = fatality.unstudied(usual, assumptions, draws)
        return people * rate, rate * (people > 0)
    if basis[0] == "given":
        lives = draws.given(variables.LIFE_LOSS, dams.life_loss_low, point, dams.life_loss_high, spreads.life_loss)
        # No more can die than are there, unless the user's own figures say so.
        there = known_or(np.fmax(dams.population_at_risk, dams.population_at_risk_high), np.inf)
        lives = np.minimum(lives, np.fmax(there, np.fmax(point, dams.life_loss_high))[:, np.newaxis])
    else:
        lives = point[:, np.newaxis] * draws.factor(variables.HAZARD_CLASS, spreads.assumed_life_loss)
        lives = lives * draws.factor(variables.OWN_VALLEY, spreads.assumed_dam, mean_of_one=True)
    return lives, np.minimum(lives, 1.0)
