"""Plotly figures of uncertainty."""

import math
import textwrap
from collections.abc import Sequence
from html import escape
from typing import Any

import numpy as np

from dam_portfolio.assessments import charts
from dam_portfolio.uncertainty.models import Spread
from risk_engine.arrays import Floats
from risk_engine.assumptions import Guidelines
from risk_engine.uncertainty.one_dam import Bar

_BAND, _PALE = "rgba(20,66,94,0.16)", "#9db7c9"
_DECADES_SHOWN = 6


def banded_fn(curve: charts.Curve, band: dict[str, Floats], guidelines: Guidelines) -> dict[str, Any]:
    # The upper edge is first drawn as a curve, which sets the axes so that they hold it.
    upper = charts.Curve("p95", np.column_stack([band["deaths"], band["p95"]])[band["p95"] > 0])
    figure = charts.fn_chart(
        charts.Curve("Point estimate", curve.points, curve.assumed), [upper], guidelines, summed=False
    )
    figure["data"] = [trace for trace in figure["data"] if trace["name"] != "p95"]
    left, floor = 10 ** figure["layout"]["xaxis"]["range"][0], 10 ** (figure["layout"]["yaxis"]["range"][0] - 1)
    if len(upper.points):
        deaths = [min(left, band["deaths"][0]), *band["deaths"].tolist(), band["deaths"][-1]]
        low, high = ([max(f, floor) for f in (band[name][0], *band[name].tolist(), 0.0)] for name in ("p05", "p95"))
        shape = {"mode": "lines", "line": {"width": 0}, "fill": "toself", "fillcolor": _BAND, "hoverinfo": "skip"}
        figure["data"].insert(
            0, shape | {"x": deaths + deaths[::-1], "y": high + low[::-1], "name": "5th to 95th percentile"}
        )
    return figure


def tornado(bars: Sequence[tuple[str, Bar]], point: float, title: str) -> dict[str, Any]:
    """On a log axis. A bar that ends at no risk runs off its left edge."""
    ends = [point, *(end for _, bar in bars for end in (bar.at_low, bar.at_high))]
    most = max(ends)
    least = max(min(end for end in ends if end > 0), most * 10**-_DECADES_SHOWN)
    left, right = math.log10(least) - (1 if min(ends) < least else 0.15), math.log10(most) + 0.15
    labels = [
        "<br>".join(escape(line, quote=False) for line in textwrap.wrap(text, 34, max_lines=2, placeholder="…"))
        for text, _ in bars
    ]
    figure = charts.base_figure().update_layout(
        barmode="overlay",
        xaxis={**charts.LOG_AXIS, "title": title, "range": [left, right], "exponentformat": "power", "minexponent": 0},
        yaxis={"tickvals": list(range(len(bars))), "ticktext": labels, "automargin": True, "zeroline": False},
    )
    figure.update_yaxes(range=[len(bars) - 0.4, -0.6], showgrid=False, tickfont={"size": 11})
    if right - left < 1.5:
        figure.update_xaxes(dtick="D2", tickformat=".1~g", minorloglabels="complete")
    start = max(point, 10**left)
    for name, colour, pattern in (("at_low", _PALE, "/"), ("at_high", charts.INK, "")):
        reached = [getattr(bar, name) for _, bar in bars]
        figure.add_bar(
            y=list(range(len(bars))),
            x=[max(end, 10**left) - start for end in reached],
            base=start,
            orientation="h",
            width=0.6,
            marker={
                "color": colour,
                "line": {"color": charts.INK, "width": 0.5},
                "pattern": {"shape": pattern, "fgcolor": charts.INK, "solidity": 0.1},
            },
            name=f"At its {'5th' if name == 'at_low' else '95th'} percentile",
            hovertext=[f"{end:.2g}" for end in reached],
            hoverinfo="text+name",
        )
    figure.add_scatter(
        x=[start] * 2, y=[-1, len(bars)], mode="lines", line={"color": "#212529", "width": 1.5}, name="Point estimate"
    )
    return charts.plain(figure)


def rank_ranges(spreads: Sequence[Spread], top: int) -> dict[str, Any]:
    lines, places = [each.line for each in spreads], list(range(len(spreads)))
    names = [escape(textwrap.shorten(str(each), 24, placeholder="…"), quote=False) for each in spreads]
    last = max(top + 1, *(max(line["rank_p95"], line["rank_point_estimate"]) for line in lines))
    axis = {"title": "Rank", "range": [-0.08, math.log10(last) + 0.08], "dtick": "D2", "minorloglabels": "complete"}
    figure = charts.base_figure().update_layout(
        xaxis=charts.LOG_AXIS | axis | {"tickformat": ",d"},
        yaxis={"tickvals": places, "ticktext": names, "automargin": True, "zeroline": False, "showgrid": False},
    )
    figure.update_yaxes(range=[len(lines) - 0.4, -0.6], tickfont={"size": 11})
    figure.add_scatter(
        x=[end for line in lines for end in (line["rank_p05"], line["rank_p95"], None)],
        y=[end for place in places for end in (place, place, None)],
        mode="lines",
        line={"color": _PALE, "width": 7},
        name="5th to 95th percentile",
        hovertemplate="Rank %{x:,d}<extra></extra>",
    )
    figure.add_scatter(
        x=[line["rank_point_estimate"] for line in lines],
        y=places,
        mode="markers",
        marker={"color": charts.INK, "size": 8},
        name="By point estimates",
        hovertemplate="Rank %{x:,d}<extra></extra>",
    )
    cut = {"color": charts.GUIDELINE, "dash": "dash", "width": 1.5}
    figure.add_scatter(
        x=[top + 0.5] * 2, y=[-1, len(lines)], mode="lines", line=cut, name=f"End of the top {top}", hoverinfo="skip"
    )
    return charts.plain(figure)
