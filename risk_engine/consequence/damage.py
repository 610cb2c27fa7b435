"""Direct economic loss: property and cropland, by zone, through a depth-damage table."""

import numpy as np

from risk_engine.arrays import Floats, known_or
from risk_engine.assumptions.consequence import DepthDamage
from risk_engine.inputs import Zones


def zone_damage(zones: Zones, table: DepthDamage) -> Floats:
    """NaN where a zone gives neither value. With no depth, the table's last row applies."""
    depth = known_or(zones.depth_m, np.inf)
    lost = [
        zones.property_value * np.interp(depth, table.depths_m, table.property_shares),
        zones.cropland_value * np.interp(depth, table.depths_m, table.cropland_shares),
    ]
    return np.where(np.isnan(lost).all(axis=0), np.nan, np.nansum(lost, axis=0))
