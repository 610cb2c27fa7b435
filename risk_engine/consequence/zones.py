"""Life loss in inundation zones, for each kind of breach, by day and by night."""

from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from risk_engine.arrays import Bools, Floats, Ints, Texts, across, any_by, known_or, max_by, sum_by
from risk_engine.assumptions import Assumptions
from risk_engine.consequence import damage, depth, graham, lei
from risk_engine.flags import Assumed, mark
from risk_engine.inputs import BREACHES, Zones
from risk_engine.table import ChildTable

WARNING_BANDS_H = (0.0, 0.5, 1.5)
"""A warning time inside each of the three bands."""


@dataclass(frozen=True, eq=False)
class ZoneLosses(ChildTable):
    """One row for each zone, with the values that were used."""

    severity: Texts
    warning_h: Floats
    understanding: Texts
    """Shape (zones, day and night), as are the next four."""
    fatality_rate: Floats
    factor: Floats
    """Lei's ω, or the share r who remain. It is 1 for Graham."""
    people: Floats
    lives: Floats
    damage: Floats
    counts: Bools
    """Shape (zones, breaches): whether the zone is counted in that breach."""
    borrowed: Bools
    """The zone also stands in for a breach that no zone of its dam describes."""
    incomplete: Bools
    """Something that its rate depends on is unknown, and was assumed."""

    def lives_by_breach(self, dams: int) -> Floats:
        """Shape (dams, breaches, day and night)."""
        lives = np.empty((dams, len(BREACHES), 2))
        if self.counts.all():
            for time in range(2):
                lives[:, 0, time] = lives[:, 1, time] = sum_by(self.dam, self.lives[:, time], dams)
            return lives
        for breach, time in np.ndindex(len(BREACHES), 2):
            lives[:, breach, time] = sum_by(self.dam, self.lives[:, time] * self.counts[:, breach], dams)
        return lives

    def damage_by_breach(self, dams: int) -> Floats:
        """Shape (dams, breaches). A breach whose zones give no value takes the other's, and NaN if neither does."""
        damage, valued = np.full((dams, len(BREACHES)), np.nan), ~np.isnan(self.damage)
        if not valued.any():
            return damage
        for breach in range(len(BREACHES)):
            rows = valued & self.counts[:, breach]
            total = sum_by(self.dam, np.where(rows, self.damage, 0.0), dams)
            damage[:, breach] = np.where(any_by(self.dam, rows, dams), total, np.nan)
        return known_or(damage, damage[:, ::-1])

    def highest_rate(self, dams: int) -> Floats:
        """The highest chance of death in any zone where someone is present."""
        rate = across(np.maximum, np.where(self.people > 0, self.fatality_rate * self.factor, 0.0))
        return max_by(self.dam, rate * across(np.logical_or, self.counts), dams)

    def assumed(self, dams: int) -> Ints:
        return mark(any_by(self.dam, self.incomplete, dams), Assumed.ZONE_DETAILS) | mark(
            any_by(self.dam, self.borrowed, dams), Assumed.OTHER_BREACH
        )


class _Rates(NamedTuple):
    severity: Texts
    understanding: Texts
    rate: Floats
    factor: Floats
    guessed: Bools


def estimate(
    zones: Zones, warning_floor_h: Floats, assumptions: Assumptions, chosen_rates: Floats | None = None
) -> ZoneLosses:
    """By the method that the assumptions name.

    `warning_floor_h` has one entry for each dam, and is NaN where there is no floor. `chosen_rates`, of shape
    (warning bands, day and night), replace the method's rates where they are not NaN.
    """
    warning = np.fmax(known_or(zones.warning_h, 0.0), warning_floor_h[zones.dam])
    found = METHODS[assumptions.life_loss_method](zones, warning, assumptions)
    rate = found.rate if chosen_rates is None else known_or(chosen_rates[graham.warning_band(warning)], found.rate)
    if not np.isnan(zones.fatality_rate).all():
        rate = known_or(_day_and_night(zones.fatality_rate), rate)
    present = known_or(np.stack([zones.day_fraction, zones.night_fraction], axis=1), 1.0)
    people = zones.population[:, np.newaxis] * present
    counts, borrowed = _breaches_covered(zones, len(warning_floor_h))
    return ZoneLosses(
        dam=zones.dam,
        severity=found.severity,
        warning_h=warning,
        understanding=found.understanding,
        fatality_rate=rate,
        factor=found.factor,
        people=people,
        lives=people * rate * found.factor,
        damage=damage.zone_damage(zones, assumptions.damage),
        counts=counts,
        borrowed=borrowed,
        incomplete=found.guessed & np.isnan(zones.fatality_rate),
    )


def _by_graham(zones: Zones, warning_h: Floats, assumptions: Assumptions) -> _Rates:
    derived = graham.severity(zones.depth_m, zones.velocity_m_s, assumptions.graham)
    severity = _stated_or(zones.severity, derived)
    understanding = _stated_or(zones.understanding, np.full(len(zones), "vague"))
    rate = _day_and_night(graham.fatality_rate(severity, warning_h, understanding, assumptions.graham))
    flood_unknown = np.isnan(zones.depth_m) | (np.isnan(zones.velocity_m_s) & (derived == "low"))
    response_unknown = np.isnan(zones.warning_h) | ((zones.understanding == "") & (warning_h >= 0.25))
    guessed = ((zones.severity == "") & flood_unknown) | (response_unknown & (severity != "high"))
    return _Rates(severity, _day_and_night(understanding), rate, np.ones_like(rate), guessed)


def _by_lei(zones: Zones, warning_h: Floats, assumptions: Assumptions) -> _Rates:
    rates, band = assumptions.lei, graham.warning_band(warning_h)
    severity = np.where(zones.severity == "", lei.severity(zones.depth_m, zones.velocity_m_s, rates), zones.severity)
    stated = _day_and_night(zones.understanding)
    understanding = np.where(stated == "", lei.usual_understanding(band, rates), stated)
    flood_unknown = (zones.severity == "") & np.isnan(zones.depth_m * zones.velocity_m_s)
    guessed = flood_unknown | np.isnan(zones.warning_h) | (zones.understanding == "")
    rate = lei.fatality_rate(severity, band, understanding, rates)
    return _Rates(severity, understanding, rate, lei.correction(band, rates), guessed)


def _by_depth(zones: Zones, warning_h: Floats, assumptions: Assumptions) -> _Rates:
    method = assumptions.depth
    rate = depth.fatality_rate(zones.depth_m, zones.velocity_m_s, zones.rise_rate_m_h, method)
    remaining = depth.share_remaining(zones.distance_km, graham.warning_band(warning_h), method)
    guessed = np.isnan(zones.depth_m * zones.warning_h * zones.distance_km)
    if not method.depths_m:
        guessed |= np.isnan(zones.velocity_m_s * zones.rise_rate_m_h)
    unused = np.full(len(zones), "")
    return _Rates(unused, _day_and_night(unused), _day_and_night(rate), _day_and_night(remaining), guessed)


METHODS = {"graham": _by_graham, "lei": _by_lei, "depth": _by_depth}


def _day_and_night(values: NDArray[Any]) -> NDArray[Any]:
    return values.repeat(2).reshape(-1, 2)


def _stated_or(stated: Texts, fallback: Texts) -> Texts:
    """A column is most often all blank or all filled, and mixing text is slow."""
    blank = stated == ""
    if blank.any() and not blank.all():
        return np.where(blank, fallback, stated)
    return (fallback if blank.any() else stated).astype(np.result_type(stated, fallback), copy=False)


def lives_by_warning(zones: Zones, assumptions: Assumptions, chosen_rates: Floats | None = None) -> Floats:
    """One dam's deaths if every zone had the same warning. Shape (warning bands, breaches, day and night)."""
    copies = zones.of_dams(np.zeros(len(WARNING_BANDS_H), dtype=np.int64))
    unwarned = replace(copies, warning_h=np.zeros(len(copies)))
    return estimate(unwarned, np.array(WARNING_BANDS_H), assumptions, chosen_rates).lives_by_breach(3)


def _breaches_covered(zones: Zones, dams: int) -> tuple[Bools, Bools]:
    """Which zones count in which breach.

    A zone's own row for a breach replaces its `any` row, so nobody is counted twice. Where a dam's zones
    describe one breach only, they stand for the other too, since leaving it out would read as no deaths.
    """
    if (zones.breach == "any").all():
        return np.ones((len(zones), len(BREACHES)), dtype=bool), np.zeros(len(zones), dtype=bool)
    new_place = np.ones(len(zones), dtype=bool)
    new_place[1:] = (zones.dam[1:] != zones.dam[:-1]) | (zones.zone[1:] != zones.zone[:-1])
    place = np.cumsum(new_place) - 1
    counts = np.empty((len(zones), len(BREACHES)), dtype=bool)
    borrowed = np.zeros(len(zones), dtype=bool)
    for index, breach in enumerate(BREACHES):
        own = zones.breach == breach
        described = own | ((zones.breach == "any") & ~any_by(place, own, len(zones))[place])
        stands_in = ~any_by(zones.dam, described, dams)[zones.dam]
        counts[:, index] = described | stands_in
        borrowed |= stands_in
    return counts, borrowed
