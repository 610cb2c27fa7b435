"""The probability of each of a dam's six elements, from the best evidence that it has."""

from dataclasses import dataclass
from datetime import date

import numpy as np

from risk_engine.arrays import Dates, Floats, Ints, Texts, across, distinct, known_or, label, look_up
from risk_engine.assumptions import Assumptions
from risk_engine.flags import Assumed, mark
from risk_engine.inputs import DAM_CLASSES, Dams, Inspections
from risk_engine.likelihood import calibration, inspection, screening
from risk_engine.probability import from_frequency, union, update_odds
from risk_engine.table import Table


@dataclass(frozen=True, eq=False)
class Likelihood(Table):
    """One row for each dam, with every step of the calculation. The last five have a column per element."""

    basis: Texts
    assumed: Ints
    design_flood_aep: Floats
    """NaN where the dam hangs from the historical rate."""
    era_rate: Floats
    published_rate: Floats
    historical_rate: Floats
    sound_probability: Floats
    condition_ratio: Floats
    screening_probability: Floats
    sound: Floats
    screened: Floats
    score: Floats
    scored_on: Dates
    probability: Floats


def estimate(dams: Dams, inspections: Inspections, assumptions: Assumptions, as_of: date) -> Likelihood:
    ratios = assumptions.likelihood_ratios
    weights = calibration.element_weights(assumptions)

    design_flood = _design_flood(dams, assumptions)
    historical = np.isnan(design_flood)
    era_rate = screening.era_rate(dams.year_completed, assumptions.failure_rates)
    published_rate = np.maximum(era_rate, screening.type_rate(dams.type, assumptions.failure_rates))
    rate = np.minimum(published_rate * calibration.local_rate_factor(assumptions), 1.0)
    ratio = screening.condition_ratio(dams.condition, ratios)

    # Screening tells few kinds of dam apart, so it is worked out once for each.
    kinds, kind = distinct(design_flood, rate, ratio)
    sound = np.where(
        historical[kinds, np.newaxis],
        screening.share_among_elements(update_odds(from_frequency(rate[kinds]), ratios.satisfactory), weights),
        np.minimum(np.outer(design_flood[kinds], weights), 1.0),
    )
    screened = screening.apply_rating(sound, ratio[kinds] / ratios.satisfactory)
    sound_probability, screening_probability = union(sound)[kind], union(screened)[kind]
    sound, screened = sound.take(kind, axis=0), screened.take(kind, axis=0)

    score, scored_on = inspection.last_known_scores(inspections, len(dams), as_of)
    unscored = np.isnan(score)
    inspected, has_gaps = ~across(np.logical_and, unscored), across(np.logical_or, unscored)
    era_is_assumed = ~(dams.year_completed <= 1970)

    return Likelihood(
        basis=label([inspected], ["inspection"], "screening"),
        assumed=mark(historical & era_is_assumed & (published_rate == era_rate), Assumed.FAILURE_RATE)
        | mark((dams.condition == "") & has_gaps, Assumed.CONDITION)
        | mark(inspected & has_gaps, Assumed.UNSCORED_ELEMENTS),
        design_flood_aep=design_flood,
        era_rate=era_rate,
        published_rate=published_rate,
        historical_rate=rate,
        sound_probability=sound_probability,
        condition_ratio=ratio,
        screening_probability=screening_probability,
        sound=sound,
        screened=screened,
        score=score,
        scored_on=scored_on,
        probability=known_or(inspection.element_probability(sound, score), screened)
        if inspected.any()
        else screened.copy(),
    )


def raise_to_targets(probability: Floats, sound: Floats, target: Floats) -> Floats:
    """Element probabilities once works have brought each up to its target score, which never lowers one."""
    raised, aimed = probability.copy(), np.flatnonzero(~np.isnan(target))
    reached = inspection.element_probability(sound.take(aimed), target.take(aimed))
    raised.put(aimed, np.minimum(probability.take(aimed), reached))
    return raised


def _design_flood(dams: Dams, assumptions: Assumptions) -> Floats:
    """The dam's own design flood is better evidence than the one that its class implies."""
    if assumptions.anchor == "historical":
        return np.full(len(dams), np.nan)
    floods = {name: getattr(assumptions.class_design_floods, f"class_{name.lower()}") for name in DAM_CLASSES}
    return known_or(dams.design_flood_aep, look_up(dams.dam_class, floods))
