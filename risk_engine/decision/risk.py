"""Each dam's risk, summed from its scenarios."""

from dataclasses import dataclass, replace

import numpy as np

from risk_engine.arrays import Floats, sum_by
from risk_engine.scenarios import Scenarios
from risk_engine.table import Table


@dataclass(frozen=True, eq=False)
class Risk(Table):
    """One row for each dam. Everything is per year."""

    failure_probability: Floats
    expected_life_loss: Floats
    economic_risk: Floats
    """NaN where the economic loss is unknown."""
    individual_risk: Floats

    @property
    def mean_life_loss(self) -> Floats:
        """The mean number of deaths if the dam fails."""
        fails = self.failure_probability > 0
        return np.divide(self.expected_life_loss, self.failure_probability, out=np.zeros(len(self)), where=fails)


def summarise(scenarios: Scenarios, highest_fatality_rate: Floats) -> Risk:
    """Expected life loss is Franzini, McCann and Shah's Eq. 5."""
    dams = len(highest_fatality_rate)
    # Shares of a certain failure can add up to a rounding error more than 1.
    probability = np.minimum(sum_by(scenarios.dam, scenarios.probability, dams), 1.0)
    return Risk(
        failure_probability=probability,
        expected_life_loss=sum_by(scenarios.dam, scenarios.probability * scenarios.lives, dams),
        economic_risk=sum_by(scenarios.dam, scenarios.probability * scenarios.economic_loss, dams),
        individual_risk=probability * highest_fatality_rate,
    )


def by_mode(scenarios: Scenarios, modes: int) -> Risk:
    """One dam's risk, with a row for each failure mode. Individual risk is not divided among modes."""
    return summarise(replace(scenarios, dam=scenarios.mode), np.full(modes, np.nan))
