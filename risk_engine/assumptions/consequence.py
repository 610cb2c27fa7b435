"""The judgment values behind life loss."""

from typing import Any, Literal

from risk_engine.assumptions.entry import Group, value

_GRAHAM = "Graham 1999 (DSO-99-06), seen at second hand"
_MEDIAN = "assumption: the median of the 2019 National Inventory of Dams"


def _rate(default: float, title: str) -> Any:
    return value(default, title, _GRAHAM, ge=0, le=1)


class GrahamRates(Group):
    medium_depth_m: float = value(3.05, "Medium severity from this depth, m", _GRAHAM, gt=0)
    medium_intensity_m2_s: float = value(4.6, "Medium severity from this depth × velocity, m²/s", _GRAHAM, gt=0)
    high: float = _rate(0.75, "High severity, of those who remain")
    medium_none: float = _rate(0.15, "Medium severity, warning under 0.25 h")
    medium_some_vague: float = _rate(0.04, "Medium severity, up to 1 h, vague")
    medium_some_precise: float = _rate(0.02, "Medium severity, up to 1 h, precise")
    medium_ample_vague: float = _rate(0.03, "Medium severity, over 1 h, vague")
    medium_ample_precise: float = _rate(0.01, "Medium severity, over 1 h, precise")
    low_none: float = _rate(0.01, "Low severity, warning under 0.25 h")
    low_some_vague: float = _rate(0.007, "Low severity, up to 1 h, vague")
    low_some_precise: float = _rate(0.002, "Low severity, up to 1 h, precise")
    low_ample_vague: float = _rate(0.0003, "Low severity, over 1 h, vague")
    low_ample_precise: float = _rate(0.0002, "Low severity, over 1 h, precise")


class UnstudiedFlood(Group):
    severity: Literal["low", "medium", "high"] = value("medium", "Severity")
    warning_h: float = value(0.5, "Warning time, h", ge=0)
    understanding: Literal["vague", "precise"] = value("vague", "Understanding of the danger")


class AssumedLifeLoss(Group):
    outflow_per_death_m3_s: float = value(500.0, "High hazard: one death, plus one per this outflow, m³/s", ge=1e-3)
    significant_share: float = value(0.05, "Significant hazard: share of the high-hazard figure", gt=0, le=1)
    significant_limit: float = value(0.5, "Significant hazard: deaths at most", gt=0)
    low_share: float = value(0.005, "Low hazard: share of the high-hazard figure", gt=0, le=1)
    low_limit: float = value(0.05, "Low hazard: deaths at most", gt=0)
    unknown_share: float = value(0.5, "Unknown hazard: share of the high-hazard figure", gt=0, le=1)
    height_m: float = value(7.3, "Height where unknown, m", _MEDIAN, gt=0, le=500)
    storage_m3: float = value(170_000.0, "Storage where unknown, m³", _MEDIAN, gt=0, le=1e13)
