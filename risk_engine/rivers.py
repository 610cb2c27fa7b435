"""Which dam lies below which."""

from collections.abc import Mapping

import numpy as np

from risk_engine.arrays import Ints, Texts

LONGEST_CHAIN = 100
"""More dams in a row than any river has. Scenarios grow with the square of a chain's length."""


def downstream_positions(ids: Texts, downstream: Texts) -> Ints:
    """The position among the sorted `ids` of each dam's downstream dam, or −1."""
    return np.where(downstream == "", -1, np.searchsorted(ids, downstream))


def first_broken_river(downstream: Mapping[str, str]) -> tuple[str, str] | None:
    """A dam whose river runs in a loop or is too long, and the cause. `downstream` maps ids to ids."""
    for start in downstream:
        path = [start]
        while (below := downstream.get(path[-1])) and below not in path and len(path) <= LONGEST_CHAIN:
            path.append(below)
        if below in path:
            loop = [*path[path.index(below) :], below]
            return below, f"the dams downstream form a loop: {' → '.join(loop)}"
        if below:
            return start, f"there are more than {LONGEST_CHAIN} dams in a row downstream of {start}"
    return None
