"""How much each basic event matters to the top. docs/fault-trees.md gives the formulas."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Context, Decimal, localcontext

from risk_engine.likelihood.fault_tree.diagram import Diagram

# The measures are differences of probabilities that may agree in more digits than a float has.
_DIGITS = 70
_ROUNDING = Decimal(10) ** (10 - _DIGITS)
_ZERO = Decimal(0)


@dataclass(frozen=True)
class Importance:
    """P is the top's probability, P₁ that with the event certain, and P₀ that with the event impossible.

    A measure is None where it is undefined or infinite.
    """

    event: str
    probability: float
    birnbaum: float
    """P₁ − P₀, which is negative where the event makes the top less likely."""
    criticality: float | None
    """(P − P₀)/P: the share of P that goes if the event is prevented."""
    fussell_vesely: float | None
    """The probability, given the top, that a minimal cut set holding the event has occurred.

    Also None for a tree with negation, and for one too large to work it out exactly.
    """
    risk_achievement_worth: float | None
    """P₁/P"""
    risk_reduction_worth: float | None
    """P/P₀"""


def measure(
    diagram: Diagram, events: Sequence[str], probabilities: Sequence[float], unions: Sequence[float] | None
) -> list[Importance]:
    """Greatest criticality first. `unions` holds the probability of the minimal cut sets of each event."""
    with localcontext(Context(prec=_DIGITS)):
        occurs = [+Decimal(probability) for probability in probabilities]
        top, slopes = _top_and_slopes(diagram, occurs)
        measures = []
        for level, (event, p, (rise, fall)) in enumerate(zip(events, occurs, slopes, strict=True)):
            birnbaum = _difference(rise, fall)
            certain, prevented = _difference(top, (p - 1) * birnbaum), _difference(top, p * birnbaum)
            share = None if unions is None else _ratio(Decimal(unions[level]), top)
            measures.append(
                Importance(
                    event=event,
                    probability=probabilities[level],
                    birnbaum=float(birnbaum),
                    criticality=_ratio(p * birnbaum, top),
                    fussell_vesely=None if share is None else min(share, 1.0),
                    risk_achievement_worth=_ratio(certain, top),
                    risk_reduction_worth=_ratio(top, prevented),
                )
            )
    return sorted(measures, key=lambda each: (-(each.criticality or 0), -each.birnbaum, each.event))


def _top_and_slopes(diagram: Diagram, occurs: Sequence[Decimal]) -> tuple[Decimal, list[tuple[Decimal, Decimal]]]:
    """P, and for each event the parts of P₁ and P₀ that come from paths which ask about it. Two passes serve all."""
    spared = [1 - p for p in occurs]
    value = [_ZERO, Decimal(1)]
    for _, level, high, low in diagram.nodes():
        value.append(occurs[level] * value[high] + spared[level] * value[low])

    rise, fall = [_ZERO] * len(occurs), [_ZERO] * len(occurs)
    reach = [_ZERO] * len(diagram)
    reach[diagram.roots[0]] = Decimal(1)
    for node, level, high, low in diagram.nodes(downward=True):
        here, reach[node] = reach[node], _ZERO
        reach[high] += here * occurs[level]
        reach[low] += here * spared[level]
        rise[level] += here * value[high]
        fall[level] += here * value[low]
    return value[diagram.roots[0]], list(zip(rise, fall, strict=True))


def _difference(first: Decimal, second: Decimal) -> Decimal:
    """Exactly zero where only rounding is left, so that an infinite ratio is not reported as a vast one."""
    difference = first - second
    return difference if abs(difference) > _ROUNDING * first else _ZERO


def _ratio(numerator: Decimal, denominator: Decimal) -> float | None:
    ratio = float(numerator / denominator) + 0.0 if denominator else math.inf
    return ratio if math.isfinite(ratio) else None
