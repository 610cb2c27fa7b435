"""The units in which a user reads and types quantities. The database always holds SI."""

from dam_portfolio.accounts.models import Units
from dam_portfolio.formatting import ACRE_FOOT_M3, FOOT_M, MILE_KM

_UNITS = {
    "_m3_s": ("m³/s", "ft³/s", FOOT_M**3),
    "_m_s": ("m/s", "ft/s", FOOT_M),
    "_m_h": ("m/h", "ft/h", FOOT_M),
    "_m3": ("m³", "acre-ft", ACRE_FOOT_M3),
    "_km": ("km", "miles", MILE_KM),
    "_m": ("m", "ft", FOOT_M),
}


def unit_of(name: str, units: str) -> tuple[str, float] | None:
    """The symbol of the unit for a field, found from the end of its name, and the unit's size in SI."""
    for ending, (metric, customary, size) in _UNITS.items():
        if name.endswith(ending):
            return (customary, size) if units == Units.US else (metric, 1.0)
    return None
