"""Fatality rates by flood severity, warning and understanding (Graham 1999)."""

import numpy as np

from risk_engine.arrays import Floats, Ints, Texts, label
from risk_engine.assumptions.consequence import GrahamRates


def severity(depth_m: Floats, velocity_m_s: Floats, rates: GrahamRates) -> Texts:
    """Low or medium. Only the user can call a flood high. With no depth it is taken as medium."""
    # Rounded, so that a product such as 2.3 × 2.0 meets a threshold of 4.6 as it does on paper.
    intensity = np.round(depth_m * velocity_m_s, 9)
    medium = ~(depth_m < rates.medium_depth_m) | (intensity >= rates.medium_intensity_m2_s)
    return label([medium], ["medium"], "low")


def warning_band(warning_h: Floats) -> Ints:
    """0 under a quarter of an hour, 1 up to and including an hour, and 2 beyond."""
    return (warning_h >= 0.25).astype(np.int64) + (warning_h > 1.0)


def fatality_rate(severity: Texts, warning_h: Floats, understanding: Texts, rates: GrahamRates) -> Floats:
    """The share of the people present who die.

    Graham gives one rate for high severity whatever the warning, to be applied to those who remain.
    """
    table = np.array(
        [
            [
                [rates.low_none, rates.low_none],
                [rates.low_some_vague, rates.low_some_precise],
                [rates.low_ample_vague, rates.low_ample_precise],
            ],
            [
                [rates.medium_none, rates.medium_none],
                [rates.medium_some_vague, rates.medium_some_precise],
                [rates.medium_ample_vague, rates.medium_ample_precise],
            ],
        ]
    )
    rate = table.take((severity == "medium") * 6 + warning_band(warning_h) * 2 + (understanding == "precise"))
    return np.where(severity == "high", rates.high, rate)
