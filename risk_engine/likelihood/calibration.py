"""Fits the published values to a jurisdiction's own record."""

import numpy as np

from risk_engine.arrays import Floats
from risk_engine.assumptions import Assumptions
from risk_engine.inputs import ELEMENTS


def local_rate_factor(assumptions: Assumptions) -> float:
    """The posterior failure rate over the published one, by which every historical rate is scaled.

    The prior is a gamma distribution with the published mean, as firm as if it rested on `prior_failures`
    failures. With k failures in T dam-years, the posterior mean is (a + k)/(a/rate + T).
    """
    record = assumptions.local_record
    expected = assumptions.failure_rates.all_dams * record.dam_years
    return (record.prior_failures + record.failures) / (record.prior_failures + expected)


def element_weights(assumptions: Assumptions) -> Floats:
    """From the jurisdiction's own counts where it has them (Opyrchał et al., Eq. 9)."""
    if counts := assumptions.local_record.element_counts:
        return np.array([count / counts[ELEMENTS.index("spillway")] for count in counts])
    return np.array([getattr(assumptions.element_weights, element) for element in ELEMENTS])
