"""From a loading's states or curve to the load states that are summed over."""

from collections.abc import Callable

import numpy as np

from risk_engine.arrays import Floats
from risk_engine.interpolation import Scale
from risk_engine.likelihood.load_states import HazardCurve, States, converged_states, midpoint_states
from risk_engine.model.schema.loading import Curve, Loading

_AXES: dict[str, tuple[Scale, Scale]] = {
    "normal-z": ("linear", "normal-z"),
    "log": ("linear", "log"),
    "log-log": ("log", "log"),
    "linear": ("linear", "linear"),
}
_USUAL_SCALE = {"frequency": "log-log", "duration": "linear"}
_AUTOMATIC_Z = (-4.0, 6.0)
"""The span of a lognormal curve that automatic partitions divide."""


def hazard_curve(curve: Curve) -> HazardCurve:
    if curve.lognormal:
        return HazardCurve.lognormal(curve.lognormal.median, curve.lognormal.beta)
    axes = _AXES[curve.scale or _USUAL_SCALE.get(curve.measure, "normal-z")]
    return HazardCurve(np.array(curve.load), np.array(curve.levels), *axes)


def states_of(loading: Loading, responses: Callable[[Floats], Floats], knots: Floats) -> States:
    """For a curve, the last state is what lies beyond its last point."""
    if loading.states:
        loads = np.array([state.load for state in loading.states], dtype=float)
        weights = np.array([state.probability or state.frequency or 0.0 for state in loading.states])
        return States(loads, weights if loading.in_frequencies else weights / max(weights.sum(), 1.0))
    if (given := loading.curve) is None:
        return States(np.array([np.nan]), np.ones(1))

    curve = hazard_curve(given)
    if given.partition or given.partitions:
        states = midpoint_states(curve.at_points(_cuts(given, curve)))
    else:
        states = (
            midpoint_states(curve) if given.integration == "midpoint" else converged_states(curve, responses, knots)
        )
    if loading.kind == "normal" and not loading.in_frequencies:
        # The pool is always somewhere, so the time below the curve's first level is spent at that level.
        return States(np.append(curve.load[0], states.load), np.append(max(1 - states.weight.sum(), 0), states.weight))
    return states


def _cuts(given: Curve, curve: HazardCurve) -> Floats:
    ends = curve.load[[0, -1]]
    if given.partition:
        return np.unique(np.concatenate([ends, np.clip(given.partition, *ends)]))
    if given.lognormal:
        ends = given.lognormal.median * np.exp(given.lognormal.beta * np.array(_AUTOMATIC_Z))
    return np.linspace(ends[0], ends[1], (given.partitions or 1) + 1)
