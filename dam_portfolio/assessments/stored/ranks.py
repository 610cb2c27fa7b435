"""A run's ranks: the orders of its series' full run, and the ranks of the dams that have been calculated since."""

import io
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Self

import numpy as np

from risk_engine.arrays import Floats, Ints
from risk_engine.decision import ranking
from risk_engine.decision.ranking import RANKINGS

_STRIDE = 64
_NOTHING = dict.fromkeys(("dams", "left", *RANKINGS), np.empty(0, dtype=np.int64))


@dataclass(frozen=True, eq=False)
class Ranks:
    """Dams are named by primary key. Those that were not calculated again keep their order among themselves."""

    full: Mapping[str, Ints]
    """For each ranking, the dams of the full run in order."""
    reranked: Mapping[str, Ints]
    """`dams`, with their ranks in each ranking, and the dams that have `left` the list."""

    def __len__(self) -> int:
        return len(self.full["life-loss"])

    @classmethod
    def from_bytes(cls, full: bytes, reranked: bytes) -> Self:
        return cls(_arrays(full), _arrays(reranked) if reranked else _NOTHING)

    @classmethod
    def of_no_dams(cls) -> Self:
        return cls(_NOTHING, _NOTHING)

    def order(self, by: str) -> Ints:
        """The dams, first priority first."""
        full, dams, places = self.full[by], self.reranked["dams"], self.reranked[by] - 1
        if not self.amended:
            return full
        steady = full[~np.isin(full, np.concatenate([dams, self.reranked["left"]]))]
        rising = np.argsort(places)
        return np.insert(steady, places[rising] - np.arange(len(places)), dams[rising])

    def of_dam(self, dam: int) -> dict[str, int]:
        return {by: int(np.flatnonzero(self.order(by) == dam)[0]) + 1 for by in RANKINGS}

    @property
    def amended(self) -> int:
        """How many dams differ from the full run."""
        return len(self.reranked["dams"]) + len(self.reranked["left"])


def to_bytes(arrays: Mapping[str, Ints]) -> bytes:
    stream = io.BytesIO()
    narrow = {name: array.astype(np.min_scalar_type(array.max(initial=0))) for name, array in arrays.items()}
    np.savez(stream, allow_pickle=False, **narrow)
    return stream.getvalue()


def _arrays(data: bytes) -> dict[str, Ints]:
    with np.load(io.BytesIO(data), allow_pickle=False) as archive:
        return {name: archive[name].astype(np.int64) for name in archive}


def merged(order: Ints, others: Ints, by: str, figures: Mapping[str, Floats]) -> Ints:
    """What `ranking.order` gives for all the dams, where those in `order` are in order already. All are positions.

    The others are sorted with a sample of the list, and then with the stretches of it in which they turn out to lie.
    """
    place = np.full(len(figures["failure_probability"]), -1)
    place[order] = np.arange(len(order))

    def among(dams: Ints) -> tuple[Ints, Ints]:
        """The others in order, and for each the place in `order` of the last of `dams` before it, or −1."""
        both = np.sort(np.concatenate([dams, others]))
        both = both[ranking.order(by, {name: figures[name][both] for name in RANKINGS.values()})]
        is_other = place[both] < 0
        return both[is_other], np.maximum.accumulate(place[both])[is_other]

    _, starts = among(order[::_STRIDE])
    near = (np.unique(starts[starts >= 0])[:, np.newaxis] + np.arange(_STRIDE)).ravel()
    ranked, after = among(order[near[near < len(order)]])
    return np.insert(order, after + 1, ranked)
