"""The five ways to combine the failure modes of one loading. Probabilities have shape (loads, modes)."""

from collections.abc import Callable, Iterator
from itertools import combinations

import numpy as np

from risk_engine.arrays import Floats
from risk_engine.errors import InputError
from risk_engine.probability import allot, union

Responses = Callable[[Floats], Floats]

MOST_JOINT_MODES = 8
_STEPS_BETWEEN_KNOTS = 24


def exclusive(probability: Floats) -> Floats:
    """Modes that cannot happen together keep their own probabilities, which can add up to 1 at most."""
    shares: Floats = probability / np.maximum(probability.sum(axis=1, keepdims=True), 1.0)
    return shares


def largest(probability: Floats, weight: Floats) -> Floats:
    """The mode that is likeliest over all loads stands for the dam (Franzini, McCann and Shah)."""
    shares: Floats = probability * (np.arange(probability.shape[1]) == (weight @ probability).argmax())
    return shares


def competing(responses: Responses, loads: Floats, knots: Floats) -> Floats:
    """The weakest mode fails first as the load rises: mode j's share at x is ∫ fⱼ·∏(1 − Fₘ) up to x."""
    if not len(knots):
        return allot(responses(loads))
    # A table's step is met from just below, so that modes which fail at lower loads have had their turn.
    knots = np.append(knots, np.nextafter(knots.min(), -np.inf))
    coarse = np.unique(np.concatenate([knots[knots < loads.max()], [loads.min(), loads.max()]]))
    fine = np.linspace(coarse[:-1], coarse[1:], _STEPS_BETWEEN_KNOTS, endpoint=False).ravel()
    grid = np.unique(np.concatenate([fine, loads]))
    failed = responses(grid)
    rise = np.diff(failed, axis=0)
    if (rise < -1e-12).any():
        raise InputError("competing modes need responses that do not fall as the load rises")

    # Within a step each mode's rise counts as far as the others survive, and together they make up the union's.
    survival = 1 - (failed[1:] + failed[:-1]) / 2
    padded = np.pad(survival, ((0, 0), (1, 1)), constant_values=1.0)
    others = padded.cumprod(axis=1)[:, :-2] * padded[:, ::-1].cumprod(axis=1)[:, ::-1][:, 2:]
    claim = np.maximum(rise, 0) * others
    total = claim.sum(axis=1)
    scale = np.divide(np.maximum(np.diff(union(failed)), 0), total, out=np.zeros_like(total), where=total > 0)
    shares: Floats = np.cumsum(np.concatenate([allot(failed[:1]), claim * scale[:, np.newaxis]]), axis=0)
    return shares[np.searchsorted(grid, loads)]


def joint(probability: Floats) -> Iterator[tuple[tuple[int, ...], Floats]]:
    """Each set of independent modes, and the probability that just those happen."""
    modes = range(probability.shape[1])
    for size in range(1, len(modes) + 1):
        for members in combinations(modes, size):
            yield members, np.where(np.isin(modes, members), probability, 1 - probability).prod(axis=1)
