"""The table in which every method ends, and the only one that decisions read."""

from dataclasses import dataclass

import numpy as np

from risk_engine.arrays import Bools, Floats, Ints
from risk_engine.inputs import BREACHES, ELEMENTS, LOADINGS
from risk_engine.table import ChildTable

EXPOSURES = ("any", "day", "night")
ELEMENT_LOADING = np.array([LOADINGS.index("flood" if name == "spillway" else "normal") for name in ELEMENTS])
LOADING_BREACH = np.array([BREACHES.index("flood" if name == "flood" else "sunny") for name in LOADINGS])


@dataclass(frozen=True, eq=False)
class Scenarios(ChildTable):
    """The ways in which dams fail. One dam's scenarios are mutually exclusive, so their probabilities add."""

    loading: Ints
    """A position in LOADINGS."""
    mode: Ints
    """A position in ELEMENTS."""
    exposure: Ints
    """A position in EXPOSURES. It is `any` where day and night cost the same."""
    probability: Floats
    lives: Floats
    economic_loss: Floats


def expand(
    dam: Ints, loading: Ints, mode: Ints, probability: Floats, lives: Floats, economic_loss: Floats, night_share: float
) -> Scenarios:
    """Scenarios from failures whose `lives` have shape (failures, day and night).

    Day and night stay apart where they differ, because their mean would cut the tail off the F-N curve.
    """
    differs: Bools = lives[:, 0] != lives[:, 1]
    row = np.repeat(np.arange(len(dam)), (probability > 0) * (1 + differs))
    night = np.diff(row, prepend=-1) == 0
    exposure = differs[row] * (1 + night)
    share = np.array([1.0, 1 - night_share, night_share])[exposure]
    return Scenarios(
        dam[row], loading[row], mode[row], exposure, probability[row] * share, lives[row, night * 1], economic_loss[row]
    )


def from_elements(probability: Floats, lives: Floats, economic_loss: Floats, night_share: float) -> Scenarios:
    """Scenarios from each element's allotted probability, and the dam's losses for each kind of breach."""
    dams = len(probability)
    breach = LOADING_BREACH[ELEMENT_LOADING]
    return expand(
        np.repeat(np.arange(dams), len(ELEMENTS)),
        np.tile(ELEMENT_LOADING, dams),
        np.tile(np.arange(len(ELEMENTS)), dams),
        probability.ravel(),
        lives[:, breach].reshape(-1, 2),
        economic_loss[:, breach].ravel(),
        night_share,
    )
