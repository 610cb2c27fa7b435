"""Signs that a loading's answer, though rightly computed, may understate the risk."""

from collections.abc import Iterator, Sequence

import numpy as np

from risk_engine.arrays import Floats
from risk_engine.likelihood.combination import Responses
from risk_engine.likelihood.load_states import States
from risk_engine.model.loads import hazard_curve
from risk_engine.model.modes import ReadMode
from risk_engine.model.schema.loading import Loading
from risk_engine.probability import union

_NOTABLE_SHARE = 0.1


def of_curve(loading: Loading, by_state: Floats, responses: Responses) -> Iterator[str]:
    """The answer should come from the part of the curve that is known."""
    if loading.curve is None:
        return
    curve, total = hazard_curve(loading.curve), by_state.sum()
    if not total:
        yield f"No mode of “{loading.name}” can happen anywhere on its curve. Check the units, or extend the curve."
        return
    if by_state[-1] > _NOTABLE_SHARE * total:
        yield (
            f"{by_state[-1] / total:.0%} of the probability of “{loading.name}” lies beyond the curve's last point, "
            "and is kept at that load. Extend the curve: the true figure may be higher."
        )
    below = curve.level[0] if loading.in_frequencies else (1 - curve.level[0]) * (loading.kind != "normal")
    if below * union(responses(curve.load[:1]))[0] > _NOTABLE_SHARE * total:
        yield f"“{loading.name}” can fail at the curve's first point, and smaller loads are left out. Extend the curve."
    last = len(curve.without_zeros().load) - 1
    if last + 1 < len(curve.load):
        kept, at_zero = union(responses(curve.load[last : last + 2]))
        if curve.level[last] * (at_zero - kept) > _NOTABLE_SHARE * total:
            yield (
                f"The curve of “{loading.name}” drops to 0 between {curve.load[last]:g} and {curve.load[last + 1]:g}, "
                "where failure grows much likelier. Add points between them: the true figure may be higher."
            )


def of_modes(loading: Loading, modes: Sequence[ReadMode], states: States, conditional: Floats) -> Iterator[str]:
    rising = np.argsort(states.load, kind="stable")
    for given, mode, response in zip(loading.modes, modes, conditional[rising].T, strict=True):
        if mode.response.depends_on_load and conditional.any() and not response.any():
            yield f"“{given.label}” cannot happen at any load of “{loading.name}”. Check its units and range."
        if (response < np.maximum.accumulate(response) * (1 - 1e-6)).any():
            yield f"“{given.label}” grows less likely as the load rises. Check the order of its values."
    if loading.combine == "largest":
        chosen = (states.weight @ conditional).argmax()
        deaths = [
            sum(
                (states.weight * response * then.share.at(states.load)) @ then.lives.at(states.load).mean(axis=1)
                for then in mode.consequences
            )
            for mode, response in zip(modes, conditional.T, strict=True)
        ]
        for given, expected in zip(loading.modes, deaths, strict=True):
            if expected > deaths[chosen]:
                yield (
                    f"“{loading.modes[chosen].label}” stands for “{loading.name}” as its likeliest mode, but "
                    f"“{given.label}”, which is left out, has the higher expected life loss."
                )
