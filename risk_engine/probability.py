"""The one rule that combines probabilities, and the update of odds. Both stay accurate at 1e-12 and at 1."""

import numpy as np

from risk_engine.arrays import Floats, across


def log_survival(probability: Floats) -> Floats:
    """ln(1 − p), which is −inf at 1."""
    with np.errstate(divide="ignore"):
        return np.log1p(-probability)


def from_frequency(frequency: Floats) -> Floats:
    """The probability of at least one event in a year, 1 − e^(−λ) (Franzini, McCann and Shah, Eq. 2)."""
    return 0.0 - np.expm1(-frequency)


def union(probabilities: Floats) -> Floats:
    """U = 1 − ∏(1 − pᵢ) over the last axis."""
    return from_frequency(-across(np.add, log_survival(probabilities)))


def allot(probabilities: Floats) -> Floats:
    """Each part's share of the union, pᵢ·U/Σp, over the last axis. The shares are mutually exclusive."""
    total = across(np.add, probabilities)
    scale = np.divide(union(probabilities), total, out=np.zeros_like(total), where=total > 0)
    allotted: Floats = probabilities * scale[..., np.newaxis]
    return allotted


def update_odds(probability: Floats, likelihood_ratio: Floats | float) -> Floats:
    """Bayes' rule: multiplies the odds p/(1 − p) by the likelihood ratio."""
    weighted = probability * likelihood_ratio
    return weighted / (weighted + (1 - probability))
