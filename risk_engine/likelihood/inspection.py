"""Failure probability from six scores (Opyrchał, Hrabowski and Jankowski 2003)."""

from datetime import date

import numpy as np

from risk_engine.arrays import Dates, Floats
from risk_engine.columns import ABSENT
from risk_engine.inputs import ELEMENTS, Inspections


def element_probability(sound: Floats, score: Floats) -> Floats:
    """P = Pmin^((score − 1)/9), from Eq. 3 and 4. An absent element gives 0, and no score gives NaN."""
    probability = np.power(sound, (score - 1) / 9)
    return np.where(score == ABSENT, 0.0, np.where(np.isnan(score), np.nan, probability))


def last_known_scores(inspections: Inspections, dams: int, as_of: date) -> tuple[Floats, Dates]:
    """Each element's latest score on or before `as_of`, and its date. Both have shape (dams, elements)."""
    scores = np.full((dams, len(ELEMENTS)), np.nan)
    dates = np.full(scores.shape, np.datetime64("NaT", "D"))
    counts = inspections.date <= np.datetime64(as_of)
    for place, element in enumerate(ELEMENTS):
        given = getattr(inspections, element)
        rows = np.flatnonzero(counts & ~np.isnan(given))
        # Rows are sorted by dam and date, so a dam's last row is its latest.
        rows = rows[np.diff(inspections.dam[rows], append=-1) != 0]
        scores[inspections.dam[rows], place] = given[rows]
        dates[inspections.dam[rows], place] = inspections.date[rows]
    # A dam with no element at all is a slip of the pen, and must not read as a dam that cannot fail.
    void = (scores == ABSENT).all(axis=1)
    scores[void], dates[void] = np.nan, np.datetime64("NaT", "D")
    return scores, dates
