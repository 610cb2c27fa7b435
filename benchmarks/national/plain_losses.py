"""What one dam's failure would cost, for `plain_loop.py`."""

from bisect import bisect_right

from risk_engine import Assumptions
from risk_engine.flags import Assumed
from risk_engine.inputs import BREACHES


def losses_of(dam: dict, warning_floor_h: float | None, assumptions: Assumptions) -> dict:
    guess = assumptions.assumed_life_loss
    storage, height = dam["storage_m3"] or guess.storage_m3, dam["height_m"] or guess.height_m
    outflow = 0.607 * storage**0.295 * height**1.24
    zones = [_zone(zone, warning_floor_h, assumptions) for zone in dam["zones"]]
    by_breach, assumed = {}, 0
    if dam["life_loss"] is not None:
        basis, lives = "given", dam["life_loss"]
        highest_rate = min(lives, 1.0)
    elif zones:
        basis = "zones"
        highest_rate = 0.0
        if any(zone["incomplete"] for zone in zones):
            assumed |= Assumed.ZONE_DETAILS.value
    elif dam["population_at_risk"] is not None:
        flood = assumptions.unstudied_flood
        rate = _graham(flood.severity, max(flood.warning_h, warning_floor_h or 0.0), flood.understanding, assumptions)
        basis, lives, assumed = "population", dam["population_at_risk"] * rate, Assumed.FATALITY_RATE.value
        highest_rate = rate if lives else 0.0
    else:
        basis, lives = "assumed", _by_hazard(dam["hazard"], outflow, assumptions)
        highest_rate, assumed = min(lives, 1.0), Assumed.LIFE_LOSS.value
        if not dam["hazard"]:
            assumed |= Assumed.HAZARD.value
        if dam["height_m"] is None or dam["storage_m3"] is None:
            assumed |= Assumed.SIZE.value

    money = dict.fromkeys(BREACHES, dam["economic_loss"])
    for breach in BREACHES:
        if not zones:
            by_breach[breach] = lives, lives
            continue
        own = {zone["zone"] for zone in zones if zone["breach"] == breach}
        counted = [z for z in zones if z["breach"] == breach or (z["breach"] == "any" and z["zone"] not in own)]
        if basis == "zones":
            assumed |= 0 if counted else Assumed.OTHER_BREACH.value
            by_breach[breach] = tuple(sum(zone[time] for zone in counted or zones) for time in ("day", "night"))
            highest_rate = max([highest_rate, *(zone["rate"] for zone in counted or zones if zone["peopled"])])
        else:
            by_breach[breach] = lives, lives
        damage = [zone["damage"] for zone in counted or zones if zone["damage"] is not None]
        if damage and money[breach] is None:
            money[breach] = sum(damage)
            assumed |= Assumed.DAMAGE.value
    for breach, other in (BREACHES, BREACHES[::-1]):
        if money[breach] is None:
            money[breach] = money[other]
    steps = {"zones": zones, "outflow": outflow}
    return {
        "basis": basis,
        "assumed": assumed,
        "lives": by_breach,
        "money": money,
        "highest_rate": highest_rate,
        **steps,
    }


def _by_hazard(hazard: str | None, outflow: float, assumptions: Assumptions) -> float:
    guess = assumptions.assumed_life_loss
    if_high = 1 + outflow / guess.outflow_per_death_m3_s
    if hazard == "significant":
        return min(if_high * guess.significant_share, guess.significant_limit)
    if hazard == "low":
        return min(if_high * guess.low_share, guess.low_limit)
    return if_high if hazard == "high" else if_high * guess.unknown_share


def _graham(severity: str, warning_h: float, understanding: str, assumptions: Assumptions) -> float:
    if severity == "high":
        return assumptions.graham.high
    warning = "none" if warning_h < 0.25 else f"some_{understanding}" if warning_h <= 1 else f"ample_{understanding}"
    return getattr(assumptions.graham, f"{severity}_{warning}")


def _zone(zone: dict, warning_floor_h: float | None, assumptions: Assumptions) -> dict:
    depth, velocity, rates = zone["depth_m"], zone["velocity_m_s"], assumptions.graham
    warning = max(zone["warning_h"] or 0.0, warning_floor_h or 0.0)
    is_low = depth is not None and depth < rates.medium_depth_m
    is_low = is_low and (velocity is None or round(depth * velocity, 9) < rates.medium_intensity_m2_s)
    severity = zone["severity"] or ("low" if is_low else "medium")
    rate, incomplete = zone["fatality_rate"], False
    if rate is None:
        rate = _graham(severity, warning, zone["understanding"] or "vague", assumptions)
        flood_unknown = not zone["severity"] and (depth is None or (velocity is None and is_low))
        response_unknown = zone["warning_h"] is None or (not zone["understanding"] and warning >= 0.25)
        incomplete = flood_unknown or (response_unknown and severity != "high")
    day = zone["population"] * (1.0 if zone["day_fraction"] is None else zone["day_fraction"])
    night = zone["population"] * (1.0 if zone["night_fraction"] is None else zone["night_fraction"])
    table, damage = assumptions.damage, None
    for value, shares in (
        (zone["property_value"], table.property_shares),
        (zone["cropland_value"], table.cropland_shares),
    ):
        if value is not None:
            damage = (damage or 0.0) + value * _interpolate(depth, table.depths_m, shares)
    return {
        "zone": zone["zone"],
        "breach": zone["breach"],
        "severity": severity,
        "warning_h": warning,
        "rate": rate,
        "peopled": day > 0 or night > 0,
        "day": day * rate,
        "night": night * rate,
        "damage": damage,
        "incomplete": incomplete,
    }


def _interpolate(depth: float | None, depths: tuple[float, ...], shares: tuple[float, ...]) -> float:
    if depth is None or depth >= depths[-1]:
        return shares[-1]
    if (above := bisect_right(depths, depth)) == 0:
        return shares[0]
    slope = (shares[above] - shares[above - 1]) / (depths[above] - depths[above - 1])
    return shares[above - 1] + slope * (depth - depths[above - 1])
