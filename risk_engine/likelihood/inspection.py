"""Failure probability from six scores (Opyrchał, Hrabowski and Jankowski 2003)."""

from datetime import date

import numpy as np

from risk_engine.arrays import Dates, Floats, across
from risk_engine.columns import ABSENT
from risk_engine.inputs import ELEMENTS, Inspections


def element_probability(sound: Floats, score: Floats) -> Floats:
    """P = Pmin^((score − 1)/9), from Eq. 3 and 4. An absent element gives 0, and no score gives NaN."""
    scored = np.isfinite(score)
    # The power is slow to find that NaN gives NaN, so it is given a number.
    probability = np.power(sound, (np.fmin(score, 10) - 1) / 9)
    return probability if scored.all() else np.where(scored, probability, np.where(score == ABSENT, 0.0, np.nan))


def last_known_scores(inspections: Inspections, dams: int, as_of: date) -> tuple[Floats, Dates]:
    """Each element's latest score on or before `as_of`, and its date. Both have shape (dams, elements)."""
    scores = np.full((dams, len(ELEMENTS)), np.nan)
    dates = np.full(scores.shape, np.datetime64("NaT", "D"))
    counts = inspections.date <= np.datetime64(as_of)
    if not counts.any():
        return scores, dates
    for place, element in enumerate(ELEMENTS):
        given = getattr(inspections, element)
        rows = np.flatnonzero(counts & ~np.isnan(given))
        # Rows are sorted by dam and date, so a dam's last row is its latest.
        rows = rows[np.diff(inspections.dam[rows], append=-1) != 0]
        dam = inspections.dam[rows]
        scores[:, place][dam], dates[:, place][dam] = given[rows], inspections.date[rows]
    # A dam with no element at all is a slip of the pen, and must not read as a dam that cannot fail.
    void = np.flatnonzero(across(np.logical_and, scores == ABSENT))
    scores[void], dates[void] = np.nan, np.datetime64("NaT", "D")
    return scores, dates
