"""Screening: a historical failure rate, updated by the condition rating (Franzini, McCann and Shah)."""

import numpy as np

from risk_engine.arrays import Floats, Texts, look_up
from risk_engine.assumptions.likelihood import FailureRates, LikelihoodRatios
from risk_engine.inputs import CONDITIONS
from risk_engine.probability import from_frequency, log_survival, union, update_odds


def era_rate(year_completed: Floats, rates: FailureRates) -> Floats:
    """Failures per dam-year among dams of the same era."""
    year = year_completed
    return np.select(
        [np.isnan(year), year < 1920, year < 1950, year <= 1970],
        [rates.all_dams, rates.before_1920, rates.from_1920, rates.from_1950],
        rates.after_1970,
    )


def type_rate(dam_type: Texts, rates: FailureRates) -> Floats:
    """The least rate of each type. The source bounds three types from below, and gives no era for them."""
    floors = {"masonry": rates.masonry, "rockfill": rates.rockfill, "timber": rates.timber}
    return look_up(dam_type, floors, default=0.0)


def condition_ratio(condition: Texts, ratios: LikelihoodRatios) -> Floats:
    return look_up(condition, {name: getattr(ratios, name) for name in CONDITIONS}, ratios.not_rated)


def share_among_elements(probability: Floats, weights: Floats) -> Floats:
    """Element probabilities, in the ratio of the weights as frequencies, whose union is `probability`."""
    return from_frequency(np.outer(-log_survival(probability), weights / weights.sum()))


def apply_rating(sound: Floats, odds_ratio: Floats) -> Floats:
    """Scales a sound dam's elements together, so that the odds of their union rise by `odds_ratio`."""
    before = union(sound)
    after = update_odds(before, odds_ratio)
    changes = (odds_ratio != 1) & (before > 0) & (before < 1)
    scale = np.divide(log_survival(after), log_survival(before), out=np.ones_like(before), where=changes)
    rated = from_frequency(-log_survival(sound) * scale[:, np.newaxis])
    return np.where(changes[:, np.newaxis], rated, sound)
