"""Direct economic loss: property and cropland, by zone, through a depth-damage table."""

import numpy as np

from risk_engine.arrays import Floats, known_or
from risk_engine.assumptions.consequence import DepthDamage
from risk_engine.inputs import Zones


def zone_damage(zones: Zones, table: DepthDamage) -> Floats:
    """NaN where a zone gives neither value. With no depth, the table's last row applies."""
    depth = known_or(zones.depth_m, np.inf)
    damage = np.full(len(zones), np.nan)
    for value, shares in ((zones.property_value, table.property_shares), (zones.cropland_value, table.cropland_shares)):
        if not np.isnan(value).all():
            lost = value * np.interp(depth, table.depths_m, shares)
            damage = known_or(damage + lost, np.fmax(damage, lost))
    return damage
