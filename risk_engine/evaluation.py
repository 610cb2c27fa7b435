"""From evidence to scenarios. Dams as they are and dams after works go down the same path."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from risk_engine.arrays import Floats, any_by, known_or
from risk_engine.assumptions import Assumptions
from risk_engine.consequence import cascade, losses, zones
from risk_engine.decision.risk import Risk, summarise
from risk_engine.flags import Assumed, mark
from risk_engine.inputs import ELEMENTS, LOADINGS, Dams, Zones
from risk_engine.likelihood.elements import Likelihood, raise_to_targets
from risk_engine.model.modes import Works
from risk_engine.model.schema import Document
from risk_engine.portfolio import Portfolio
from risk_engine.scenarios import ELEMENT_LOADING, Failures, Scenarios
from risk_engine.studies import Studies


@dataclass(frozen=True, eq=False)
class _Alone:
    """Each dam's own failures, before any cascade."""

    zone_losses: zones.ZoneLosses
    losses: losses.Losses
    studies: Studies
    failures: Failures


@dataclass(frozen=True, eq=False)
class Evaluation:
    zone_losses: zones.ZoneLosses
    losses: losses.Losses
    studies: Studies
    cascades: cascade.Cascades
    scenarios: Scenarios
    risk: Risk


def as_they_are(
    portfolio: Portfolio, documents: Mapping[int, Document], likelihood: Likelihood, assumptions: Assumptions
) -> Evaluation:
    dams = portfolio.dams
    models = {dam: (document, Works()) for dam, document in documents.items()}
    own = _alone(dams, portfolio.zones, likelihood.probability, np.full(len(dams), np.nan), models, assumptions)
    lives, money = own.studies.mean_losses(own.failures, own.losses)
    cascades = cascade.trace(dams, lives, money, own.losses.assumed, assumptions.cascade_probability)
    scenarios = cascade.spread(own.failures, cascades).scenarios(assumptions.night_share)

    loss_left_out = np.isnan(cascades.economic_loss[:, 0]) & ~np.isnan(money[cascades.dam, 0])
    doubtful = any_by(cascades.dam, (cascades.assumed != 0) | cascades.link_is_assumed | loss_left_out, len(dams))
    lost = replace(own.losses, assumed=own.losses.assumed | mark(doubtful, Assumed.CASCADE))
    risk = summarise(scenarios, lost.highest_fatality_rate)
    return Evaluation(own.zone_losses, lost, own.studies, cascades, scenarios, risk)


def after_works(
    portfolio: Portfolio,
    documents: Mapping[int, Document],
    likelihood: Likelihood,
    cascades: cascade.Cascades,
    assumptions: Assumptions,
) -> Risk:
    """Each alternative is evaluated as a dam of its own. Target scores apply before the factors.

    Its warning time and life-loss factor act on the dam's own valley, not on those of the dams downstream.
    """
    works = portfolio.alternatives
    probability = raise_to_targets(likelihood.probability[works.dam], likelihood.sound[works.dam], works.scores)
    loading, mode = works.loading[:, np.newaxis], works.mode[:, np.newaxis]
    affected = ((loading == "") | (loading == np.array(LOADINGS)[ELEMENT_LOADING])) & (
        (mode == "") | (mode == ELEMENTS)
    )
    probability = np.minimum(probability * np.where(affected, known_or(works.probability_factor, 1.0)[:, None], 1), 1)
    effects = (works.name, works.probability_factor, works.loading, works.mode, works.warning_h)
    models = {
        row: (documents[works.dam[row]], Works(*(column[row].item() for column in effects)))
        for row in np.flatnonzero(np.isin(works.dam, list(documents))).tolist()
    }
    dams, dam_zones = portfolio.dams.of_dams(works.dam), portfolio.zones.of_dams(works.dam)
    own = _alone(dams, dam_zones, probability, works.warning_h, models, assumptions)
    factor = known_or(works.life_loss_factor, 1.0)
    failures = replace(own.failures, lives=own.failures.lives * factor[own.failures.dam, np.newaxis])
    scenarios = cascade.spread(failures, cascades.of_dams(works.dam)).scenarios(assumptions.night_share)
    return summarise(scenarios, np.minimum(own.losses.highest_fatality_rate * factor, 1.0))


def _alone(
    dams: Dams,
    dam_zones: Zones,
    element_probability: Floats,
    warning_floor_h: Floats,
    models: Mapping[int, tuple[Document, Works]],
    assumptions: Assumptions,
) -> _Alone:
    zone_losses = zones.estimate(dam_zones, warning_floor_h, assumptions)
    lost = losses.estimate(dams, zone_losses, warning_floor_h, assumptions)
    studies = Studies.evaluate(dams, models, lost, assumptions)
    return _Alone(zone_losses, studies.amend_losses(lost), studies, studies.failures(element_probability, lost))
