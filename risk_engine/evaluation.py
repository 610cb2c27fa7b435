"""From evidence to scenarios. Dams as they are and dams after works go down the same path."""

from dataclasses import dataclass, replace

import numpy as np

from risk_engine import scenarios
from risk_engine.arrays import Floats, known_or
from risk_engine.assumptions import Assumptions
from risk_engine.consequence import losses, zones
from risk_engine.decision.risk import Risk, summarise
from risk_engine.inputs import LOADINGS, Dams, Zones
from risk_engine.likelihood.elements import Likelihood, raise_to_targets
from risk_engine.portfolio import Portfolio
from risk_engine.probability import allot


@dataclass(frozen=True, eq=False)
class Evaluation:
    zone_losses: zones.ZoneLosses
    losses: losses.Losses
    scenarios: scenarios.Scenarios
    risk: Risk


def as_they_are(portfolio: Portfolio, likelihood: Likelihood, assumptions: Assumptions) -> Evaluation:
    none = np.full(len(portfolio.dams), np.nan)
    return _evaluate(portfolio.dams, portfolio.zones, likelihood.probability, none, none, assumptions)


def after_works(portfolio: Portfolio, likelihood: Likelihood, assumptions: Assumptions) -> Evaluation:
    """Each alternative is evaluated as a dam of its own. Target scores apply before the factors."""
    works = portfolio.alternatives
    probability = raise_to_targets(likelihood.probability[works.dam], likelihood.sound[works.dam], works.scores)
    loading = works.loading[:, np.newaxis]
    affected = (loading == "") | (loading == np.array(LOADINGS)[scenarios.ELEMENT_LOADING])
    factor = np.where(affected, known_or(works.probability_factor, 1.0)[:, np.newaxis], 1.0)
    return _evaluate(
        portfolio.dams.of_dams(works.dam),
        portfolio.zones.of_dams(works.dam),
        np.minimum(probability * factor, 1.0),
        works.warning_h,
        works.life_loss_factor,
        assumptions,
    )


def _evaluate(
    dams: Dams,
    dam_zones: Zones,
    element_probability: Floats,
    warning_floor_h: Floats,
    life_loss_factor: Floats,
    assumptions: Assumptions,
) -> Evaluation:
    zone_losses = zones.estimate(dam_zones, warning_floor_h, assumptions)
    lost = losses.estimate(dams, zone_losses, warning_floor_h, assumptions)
    table = scenarios.from_elements(allot(element_probability), lost.lives, lost.economic_loss, assumptions.night_share)
    factor = known_or(life_loss_factor, 1.0)
    table = replace(table, lives=table.lives * factor[table.dam])
    risk = summarise(table, np.minimum(lost.highest_fatality_rate * factor, 1.0))
    return Evaluation(zone_losses, lost, table, risk)
