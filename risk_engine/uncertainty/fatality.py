"""Life loss in zones, sample by sample, within the published ranges of the fatality rates."""

from functools import reduce

import numpy as np

from risk_engine.arrays import Floats, Ints, Texts, fold_by, known_or
from risk_engine.assumptions import Assumptions
from risk_engine.assumptions.consequence import GrahamRates, LeiRates
from risk_engine.consequence import graham, lei
from risk_engine.consequence import zones as zone_losses
from risk_engine.inputs import Zones
from risk_engine.probability import update_odds
from risk_engine.uncertainty import variables
from risk_engine.uncertainty.draws import Draws


def by_graham(
    severity: Texts, warning_h: Floats, understanding: Texts, assumptions: Assumptions, draws: Draws
) -> Floats:
    ranges = assumptions.graham_ranges.model_dump()
    low, high = (GrahamRates.model_construct(None, **{k: ends[end] for k, ends in ranges.items()}) for end in (0, 1))
    ends = [graham.fatality_rate(severity, warning_h, understanding, each) for each in (low, assumptions.graham, high)]
    return _by_severity("graham", severity, ends, draws)


def _by_lei(found: zone_losses.ZoneLosses, time: int, assumptions: Assumptions, draws: Draws) -> Floats:
    ranges = assumptions.lei_ranges.model_dump()
    low, high = (
        LeiRates.model_construct(None, **{k.removesuffix(end): v for k, v in ranges.items() if k.endswith(end)})
        for end in ("_from", "_to")
    )
    band = graham.warning_band(found.warning_h)
    ends = [lei.fatality_rate(found.severity, band, found.understanding, each) for each in (low, assumptions.lei, high)]
    return _by_severity("lei", found.severity, [each[:, time] for each in ends], draws)


def _by_severity(method: str, severity: Texts, ends: list[Floats], draws: Draws) -> Floats:
    """The draws are shared, so each cell of the method's table is drawn once."""
    drawn: list[Floats] = []
    place = np.empty(len(severity), dtype=np.int64)
    for level in np.unique(severity).tolist():
        cells, cell = np.unique(np.column_stack(ends)[severity == level], axis=0, return_inverse=True)
        place[severity == level] = len(drawn) + cell
        drawn.extend(draws.between(variables.fatality_rates(method, level), *cells.T))
    rates: Floats = np.stack(np.broadcast_arrays(*drawn))[place]
    return rates


def in_zones(
    zones: Zones, floor_h: Floats, assumptions: Assumptions, draws: Draws, chosen: Floats | None = None
) -> tuple[Floats, Floats]:
    """Lives, of shape (dams, breaches, day and night, samples), and each breach's highest chance of death.

    Every dam must have a zone. The other arguments are those of `zones.estimate`.
    """
    spreads, draws = assumptions.uncertainty, draws.of_rows(zones.dam)
    found = zone_losses.estimate(zones, floor_h, assumptions, chosen)
    ends = zones.population_low, zones.population, zones.population_high
    population = draws.given(variables.ZONE_POPULATION, *ends, spreads.population)
    present = known_or(np.stack([zones.day_fraction, zones.night_fraction]), 1.0)
    # Only Lei's method and a model's own rates differ between day and night.
    by_time = assumptions.life_loss_method == "lei" or chosen is not None
    rates = [_rate(zones, found, time, assumptions, draws, chosen) for time in range(1 + by_time)]
    times = range(1 + (by_time or bool((present[0] != present[1]).any())))
    breaches = found.counts.T[: 1 + bool((found.counts[:, 0] != found.counts[:, 1]).any())]

    deaths = [population * rate for rate in rates]
    lives = [
        [_fold(np.add, deaths[time * by_time], zones.dam, present[time] * counts) for time in times]
        for counts in breaches
    ]
    there = present > 0 if by_time else [present.any(axis=0)]
    if (zones.population == 0).any():
        rates = [rate * (population > 0) for rate in rates]
    highest = [
        reduce(
            np.maximum,
            (_fold(np.maximum, rate, zones.dam, 1.0 * (who & counts)) for rate, who in zip(rates, there, strict=True)),
        )
        for counts in breaches
    ]
    by_breach = [np.stack(np.broadcast_arrays(*each), axis=1) for each in lives]
    return np.stack(by_breach, axis=1), np.stack(highest, axis=1)


def _fold(join: np.ufunc, values: Floats, dam: Ints, weight: Floats) -> Floats:
    return fold_by(join, dam, values if (weight == 1).all() else values * weight[:, np.newaxis])


def _rate(
    zones: Zones,
    found: zone_losses.ZoneLosses,
    time: int,
    assumptions: Assumptions,
    draws: Draws,
    chosen: Floats | None,
) -> Floats:
    spreads, point = assumptions.uncertainty, found.fatality_rate[:, time]
    if assumptions.life_loss_method == "graham":
        rate = by_graham(found.severity, found.warning_h, found.understanding[:, time], assumptions, draws)
    elif assumptions.life_loss_method == "lei":
        rate = _by_lei(found, time, assumptions, draws)
    else:
        rate = update_odds(point[:, np.newaxis], draws.factor(variables.DEPTH_RATES, spreads.depth_rates))
    if chosen is not None:
        picked = ~np.isnan(chosen[graham.warning_band(found.warning_h), time])
        rate = np.where(picked[:, np.newaxis], point[:, np.newaxis], rate)
    if (stated := ~np.isnan(zones.fatality_rate)).any():
        within = draws.between(variables.GIVEN_RATES, zones.fatality_rate_low, point, zones.fatality_rate_high)
        rate = np.where(stated[:, np.newaxis], within, rate)
    if (guessed := (found.incomplete | found.borrowed) & ~stated).any():
        rate = np.where(guessed[:, np.newaxis], unstudied(rate, assumptions, draws), rate)
    return rate if assumptions.life_loss_method == "graham" else rate * found.factor[:, [time]]


def unstudied(rate: Floats, assumptions: Assumptions, draws: Draws) -> Floats:
    spread = assumptions.uncertainty.unstudied_flood
    return update_odds(rate, draws.factor(variables.UNSTUDIED_FLOOD, spread, mean_of_one=True))
