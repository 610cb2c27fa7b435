"""From evidence to scenarios. Dams as they are and dams after works go down the same path."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from risk_engine.arrays import Floats, any_by, known_or, rows_of
from risk_engine.assumptions import Assumptions
from risk_engine.consequence import cascade, losses, zones
from risk_engine.decision.risk import Risk, summarise
from risk_engine.flags import Assumed, mark
from risk_engine.inputs import ELEMENTS, LOADINGS, Alternatives
from risk_engine.likelihood.elements import Likelihood, raise_to_targets
from risk_engine.model.modes import Works
from risk_engine.model.schema import Document
from risk_engine.portfolio import Portfolio
from risk_engine.scenarios import ELEMENT_LOADING, Scenarios
from risk_engine.studies import RefusedModelsError, Studies

_WORKS_AT_A_TIME = 16_000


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
    no_floor = np.full(len(dams), np.nan)
    zone_losses = zones.estimate(portfolio.zones, no_floor, assumptions)
    lost = losses.estimate(dams, zone_losses, no_floor, assumptions)
    studies = Studies.evaluate(dams, models, lost, assumptions)
    failures, lives, money = studies.failures(likelihood.probability, lost), lost.lives, lost.economic_loss
    if models:
        lost = studies.amend_losses(lost)
        lives, money = studies.mean_losses(failures, lost)
    cascades = cascade.trace(dams, lives, money, lost.assumed, assumptions.cascade_probability)
    scenarios = cascade.spread(failures, cascades).scenarios(assumptions.night_share)

    loss_left_out = np.isnan(cascades.economic_loss[:, 0]) & ~np.isnan(money[cascades.dam, 0])
    doubtful = any_by(cascades.dam, (cascades.assumed != 0) | cascades.link_is_assumed | loss_left_out, len(dams))
    lost = replace(lost, assumed=lost.assumed | mark(doubtful, Assumed.CASCADE))
    return Evaluation(zone_losses, lost, studies, cascades, scenarios, summarise(scenarios, lost.highest_fatality_rate))


def after_works(
    portfolio: Portfolio,
    documents: Mapping[int, Document],
    likelihood: Likelihood,
    cascades: cascade.Cascades,
    assumptions: Assumptions,
    today: losses.Losses | None = None,
) -> Risk:
    """Some thousands of alternatives at a time, which is quicker than all at once and keeps memory small."""
    works, risks = portfolio.alternatives, []
    if not len(works):
        return Risk(*np.empty((4, 0)))
    refused: dict[str, str] = {}
    for start in range(0, len(works), _WORKS_AT_A_TIME):
        some = replace(portfolio, alternatives=works.part(start, start + _WORKS_AT_A_TIME))
        try:
            risks.append(summarise(*scenarios_after_works(some, documents, likelihood, cascades, assumptions, today)))
        except RefusedModelsError as error:
            refused |= error.reasons
    if refused:
        raise RefusedModelsError(refused)
    return Risk.concatenate(risks)


def scenarios_after_works(
    portfolio: Portfolio,
    documents: Mapping[int, Document],
    likelihood: Likelihood,
    cascades: cascade.Cascades,
    assumptions: Assumptions,
    today: losses.Losses | None = None,
) -> tuple[Scenarios, Floats]:
    """Each alternative as a dam of its own, with its highest fatality rate. Target scores apply before the factors.

    Its warning time and life-loss factor act on the dam's own valley, not on those of the dams downstream.
    `today` has the dams' losses as they are. With them, only those that the works may change are estimated again.
    """
    works = portfolio.alternatives
    before, sound = (values.take(works.dam, axis=0) for values in (likelihood.probability, likelihood.sound))
    probability = np.minimum(raise_to_targets(before, sound, works.scores) * element_factors(works), 1)
    modelled = np.isin(works.dam, list(documents))
    models = {row: (documents[works.dam[row]], works_of(works, row)) for row in np.flatnonzero(modelled).tolist()}

    anew = np.arange(len(works)) if today is None else np.flatnonzero(modelled | ~np.isnan(works.warning_h))
    dams, floor_h = works.dam[anew], works.warning_h[anew]
    rows, owner = rows_of(portfolio.zones.dam, dams)
    zone_losses = zones.estimate(portfolio.zones.glance(rows, dam=owner), floor_h, assumptions)
    lost = losses.estimate(portfolio.dams.glance(dams), zone_losses, floor_h, assumptions)
    if today is not None:
        lost = today.of_dams(works.dam).with_rows(anew, lost)
    studies = Studies.evaluate(portfolio.dams.glance(works.dam), models, lost, assumptions)
    failures = studies.failures(probability, lost)
    highest_rate = (studies.amend_losses(lost) if models else lost).highest_fatality_rate

    factor = known_or(works.life_loss_factor, 1.0)
    if (factor != 1).any():
        failures = replace(failures, lives=failures.lives * factor[failures.dam, np.newaxis])
    scenarios = cascade.spread(failures, cascades.of_dams(works.dam)).scenarios(assumptions.night_share)
    return scenarios, np.minimum(highest_rate * factor, 1.0)


def element_factors(works: Alternatives) -> Floats:
    """What each alternative multiplies each element's probability by."""
    factors = known_or(works.probability_factor, 1.0)[:, np.newaxis].repeat(len(ELEMENTS), axis=1)
    aimed = np.flatnonzero((works.loading != "") | (works.mode != ""))
    loading, mode = works.loading[aimed, np.newaxis], works.mode[aimed, np.newaxis]
    affected = ((loading == "") | (loading == np.array(LOADINGS)[ELEMENT_LOADING])) & (
        (mode == "") | (mode == ELEMENTS)
    )
    factors[aimed] = np.where(affected, factors[aimed], 1.0)
    return factors


def works_of(works: Alternatives, row: int) -> Works:
    effects = (works.name, works.probability_factor, works.loading, works.mode, works.warning_h)
    return Works(*(column[row].item() for column in effects))
