"""An upstream dam carries the consequences of the dams that it would take with it (De Silva and Premkumar)."""

from dataclasses import dataclass, replace

import numpy as np

from risk_engine.arrays import Bools, Floats, Ints, Texts, known_or, rows_of
from risk_engine.inputs import Dams
from risk_engine.rivers import downstream_positions
from risk_engine.scenarios import LOADING_BREACH, Failures
from risk_engine.table import ChildTable


@dataclass(frozen=True, eq=False)
class Cascades(ChildTable):
    """A row for each dam downstream that a dam can take with it, nearest first."""

    downstream: Texts
    reach: Floats
    """The probability that the failure gets as far as this dam."""
    lives: Floats
    """Its own, not counting those further down. Shape (rows, breaches, day and night)."""
    economic_loss: Floats
    assumed: Ints
    """The flags of its own consequences."""
    link_is_assumed: Bools


def trace(dams: Dams, lives: Floats, economic_loss: Floats, assumed: Ints, usual_probability: float) -> Cascades:
    """Follows every river at once, a dam at a time. The arguments hold each dam's own consequences."""
    below, linked = np.full(len(dams), -1), dams.downstream_dam != ""
    below[linked] = downstream_positions(dams.id, dams.downstream_dam[linked])
    link = known_or(dams.cascade_probability, usual_probability) * (below >= 0)
    origin = at = np.flatnonzero(link > 0)
    reach = np.ones(len(origin))
    steps = [(origin[:0], origin[:0], reach[:0])]
    while len(origin):
        reach = reach * link[at]
        steps.append((origin, at, reach))
        goes_on = link[below[at]] > 0
        origin, at, reach = origin[goes_on], below[at][goes_on], reach[goes_on]
    origin, at, reach = (np.concatenate(column) for column in zip(*steps, strict=True))
    hit = below[at]
    unstated = np.isnan(dams.cascade_probability[at])
    table = Cascades(origin, dams.id[hit], reach, lives[hit], economic_loss[hit], assumed[hit], unstated)
    return table.take(np.argsort(origin, kind="stable"))


def spread(failures: Failures, cascades: Cascades) -> Failures:
    """Splits each failure by how far it gets, so that the F-N curve keeps the tail of the full cascade.

    A dam downstream fails in the same weather and at the same hour. If its economic loss is unknown it adds none.
    """
    if not len(cascades):
        return failures
    last = np.diff(cascades.dam, append=-1) != 0
    stops_here = cascades.reach - np.where(last, 0.0, np.roll(cascades.reach, -1))
    lives, loss = cascades.lives.copy(), np.nan_to_num(cascades.economic_loss)
    depth = np.arange(len(cascades)) - np.searchsorted(cascades.dam, cascades.dam)
    for step in range(1, depth.max() + 1):
        rows = np.flatnonzero(depth == step)
        lives[rows] += lives[rows - 1]
        loss[rows] += loss[rows - 1]

    link, failure = rows_of(cascades.dam, failures.dam)
    further = failures.take(failure)
    breach = LOADING_BREACH[further.loading]
    further = replace(
        further,
        probability=further.probability * stops_here[link],
        lives=further.lives + lives[link, breach],
        economic_loss=further.economic_loss + loss[link, breach],
    )
    contained = np.ones(len(failures))
    nearest = depth[link] == 0
    contained[failure[nearest]] -= cascades.reach[link[nearest]]
    return Failures.merge([replace(failures, probability=failures.probability * contained), further])
