"""Expert judgment: verbal scales, fuzzy panels and the weights of experts."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from risk_engine.arrays import Floats

Trapezoid = tuple[float, float, float, float]

FUZZY_TERMS: dict[str, Trapezoid] = {
    "extremely unlikely": (0, 0, 0, 0.1),
    "very unlikely": (0.1, 0.2, 0.2, 0.3),
    "less likely": (0.2, 0.3, 0.4, 0.5),
    "uncertain": (0.4, 0.5, 0.5, 0.6),
    "likely": (0.5, 0.6, 0.7, 0.8),
    "very likely": (0.7, 0.8, 0.8, 0.9),
    "extremely likely": (0.8, 0.9, 1, 1),
}
"""Fu et al. 2018, Table 3. The last is printed as a triangle, but its λ-cut shows this trapezoid."""

_POINT_SCALES = {
    # Bureau of Reclamation and USACE.
    "usace": {
        "virtually certain": 0.999,
        "very likely": 0.99,
        "likely": 0.9,
        "neutral": 0.5,
        "unlikely": 0.1,
        "very unlikely": 0.01,
        "virtually impossible": 0.001,
    },
    # INRAE 2010, as printed by Laugier and Peyras 2022.
    "inrae": {
        "très probable": 0.60,
        "probable": 0.40,
        "moyennement probable": 0.20,
        "peu probable": 0.10,
        "très peu probable": 0.01,
        "extrêmement peu probable": 0.001,
    },
}
_VICK = (
    (0.01, 0.00, 0.05),
    (0.10, 0.02, 0.15),
    (0.15, 0.04, 0.45),
    (0.25, 0.02, 0.75),
    (0.50, 0.25, 0.85),
    (0.75, 0.25, 0.95),
    (0.80, 0.30, 0.99),
    (0.90, 0.75, 0.99),
    (0.99, 0.90, 1.00),
)
"""Vick 1997, as printed by Laugier and Peyras. The rows' words were not seen, so they go by number."""

_RANDOM_INDEX = {3: 0.58, 4: 0.90, 5: 1.12, 6: 1.24, 7: 1.32, 8: 1.41, 9: 1.45, 10: 1.49}
"""Saaty's mean consistency index of random matrices."""
MOST_COMPARED = max(_RANDOM_INDEX)
CONSISTENT_UP_TO = 0.10
SMALLEST_SOUND_JUDGMENT = 1e-3


class Judgment(NamedTuple):
    value: float
    low: float
    high: float


def liou(number: Trapezoid, optimism: float) -> Judgment:
    """Liou's integral value (Fu et al., Eq. 6 and 7). An optimism of 0 or 1 gives its bounds."""
    left, right = (number[0] + number[1]) / 2, (number[2] + number[3]) / 2
    return Judgment(optimism * right + (1 - optimism) * left, left, right)


def scale_of(name: str, optimism: float = 0.5) -> dict[str, Judgment]:
    if name == "fuzzy":
        return {words: liou(number, optimism) for words, number in FUZZY_TERMS.items()}
    if name == "vick":
        return {f"row {row}": Judgment(*values) for row, values in enumerate(_VICK, 1)}
    return {words: Judgment(value, value, value) for words, value in _POINT_SCALES[name].items()}


def bounded(terms: dict[str, Judgment]) -> dict[str, Judgment]:
    """Gives bounds to words that have none, which is an assumption.

    A word covers the probabilities that are nearer to it than to its neighbours, in log-odds. The first and
    the last reach as far outward as inward.
    """
    if any(judgment.low < judgment.high for judgment in terms.values()):
        return terms
    values = np.sort([judgment.value for judgment in terms.values()])
    log_odds = np.pad(np.log(values / (1 - values)), 1, mode="reflect", reflect_type="odd")
    borders = (1 / (1 + np.exp(-(log_odds[1:] + log_odds[:-1]) / 2))).tolist()
    places = {words: int(np.searchsorted(values, judgment.value)) for words, judgment in terms.items()}
    return {words: Judgment(terms[words].value, borders[at], borders[at + 1]) for words, at in places.items()}


def pool(judgments: Sequence[Judgment], weights: Floats) -> Judgment:
    """The weighted mean (Fu et al., Eq. 15). Liou's value is linear, so it may be taken before pooling."""
    return Judgment(*np.minimum(weights @ np.array(judgments) / weights.sum(), 1.0).tolist())


def credibility(scores: Floats) -> Floats:
    """From each expert's four scores out of 10 (Fu et al., Eq. 5)."""
    weights: Floats = scores.sum(axis=1) / 40
    return weights


def compared_weights(comparisons: Floats) -> Floats:
    """Row geometric means, which are what Fu et al.'s Table 7 prints."""
    means: Floats = np.exp(np.log(comparisons).mean(axis=1))
    return means / float(means.sum())


def principal_eigenvalue(comparisons: Floats) -> float:
    return float(np.linalg.eigvals(comparisons).real.max())


def consistency_ratio(comparisons: Floats) -> float:
    """Saaty's ratio. One or two experts cannot be compared inconsistently."""
    size = len(comparisons)
    return max(principal_eigenvalue(comparisons) - size, 0.0) / (size - 1) / _RANDOM_INDEX[size] if size > 2 else 0.0
