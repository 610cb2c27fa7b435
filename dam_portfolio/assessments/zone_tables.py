"""Lays out life loss in zones, whether they are a dam's or a model's."""

from typing import Any

import numpy as np

from risk_engine import Assumptions
from risk_engine.arrays import Floats
from risk_engine.consequence.zones import METHODS, ZoneLosses, lives_by_warning
from risk_engine.inputs import BREACHES, Zones
from risk_engine.table import records_of

_BANDS = ("Under 0.25 h", "0.25 to 1 h", "Over 1 h")


def zone_rows(zones: Zones, losses: ZoneLosses, assumptions: Assumptions) -> dict[str, Any]:
    rows = []
    for given, used in zip(records_of(zones), range(len(zones)), strict=True):
        row = given | {name: array[used].tolist() for name, array in losses.arrays().items()}
        row["breaches"] = [name for name, counts in zip(BREACHES, row["counts"], strict=True) if counts]
        columns = ("people", "understanding", "fatality_rate", "factor", "lives")
        times = [
            dict(zip(columns, values, strict=True)) for values in zip(*(row[name] for name in columns), strict=True)
        ]
        row["times"] = {"any": times[0]} if times[0] == times[1] else {"day": times[0], "night": times[1]}
        rows.append(row | {"rate_is_given": given["fatality_rate"] is not None})
    return {
        "method": assumptions.life_loss_method,
        "rows": rows,
        "totals": dict(zip(BREACHES, losses.lives_by_breach(1)[0].tolist(), strict=True)),
        "has_damage": not np.isnan(losses.damage).all(),
    }


def warning_table(zones: Zones, assumptions: Assumptions, chosen_rates: Floats | None = None) -> dict[str, Any]:
    """Deaths by warning time under each method. Rates chosen for one method are not applied to the others."""
    used = assumptions.life_loss_method
    lives = np.array(
        [
            lives_by_warning(
                zones,
                assumptions.model_copy(update={"life_loss_method": method}),
                chosen_rates if method == used else None,
            )
            for method in METHODS
        ]
    )
    breaches = ["any"] if (lives[:, :, 0] == lives[:, :, 1]).all() else BREACHES
    rows = [
        {"breach": breach, "band": band, "lives": lives[:, at, place].ravel().tolist()}
        for place, breach in enumerate(breaches)
        for at, band in enumerate(_BANDS)
    ]
    return {"methods": list(METHODS), "used": used, "rows": rows}
