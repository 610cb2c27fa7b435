"""Puts model documents into a portfolio."""

import json
from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from risk_engine.arrays import known_or
from risk_engine.errors import InputError
from risk_engine.inputs import Alternatives, Models
from risk_engine.model.schema import Document, parse
from risk_engine.portfolio import Portfolio, child_table, positions_of

_SHARED_COLUMNS = ("cost", "annual_cost", "life_years", "life_loss_factor", "warning_h")


def attach(portfolio: Portfolio, documents: Iterable[Document]) -> Portfolio:
    """Each document's alternatives join the table, or fill the blanks of the row with the same name."""
    by_dam: dict[str, Document] = {}
    for document in documents:
        if document.dam is None:
            raise InputError("a model in a ranking must name its dam")
        if by_dam.setdefault(document.dam, document) is not document:
            raise InputError(f"two models name the dam “{document.dam}”")
    if not by_dam:
        return portfolio
    ids = sorted(by_dam)
    dams = positions_of(portfolio.dams.id, np.array(ids), "a model's dam")
    texts = np.array([json.dumps(by_dam[dam].plain()) for dam in ids])
    added = [alternatives_of(by_dam[dam], position) for dam, position in zip(ids, dams.tolist(), strict=True)]
    return replace(portfolio, models=Models(dams, texts), alternatives=_merged([portfolio.alternatives, *added]))


def documents_of(models: Models) -> dict[int, Document]:
    return {
        dam: parse(json.loads(text)) for dam, text in zip(models.dam.tolist(), models.document.tolist(), strict=True)
    }


def parse_each(models: Iterable[Mapping[str, Any]]) -> tuple[list[Document], dict[str, str]]:
    """The documents, and by dam why the others are wrong. A fault that belongs to no dam is raised."""
    documents, refused = [], {}
    for model in models:
        try:
            documents.append(parse(model))
        except InputError as error:
            if not isinstance(model, Mapping) or not isinstance(model.get("dam"), str | int):
                raise
            refused[str(model["dam"]).strip()] = str(error)
    return documents, refused


def alternatives_of(document: Document, position: int = 0) -> Alternatives:
    rows = document.alternatives
    columns = {name: [getattr(row, name) for row in rows] for name in ("name", *_SHARED_COLUMNS)}
    table = child_table(Alternatives, "alternatives", columns | {"dam": ["-"] * len(rows)}, np.array(["-"]))
    return replace(table, dam=table.dam + position)


def _merged(tables: list[Alternatives]) -> Alternatives:
    joined = Alternatives.concatenate(tables)
    joined = joined.take(np.lexsort([joined.name, joined.dam]))
    repeats = np.flatnonzero((joined.dam[1:] == joined.dam[:-1]) & (joined.name[1:] == joined.name[:-1])) + 1
    for name in _SHARED_COLUMNS:
        column = getattr(joined, name)
        column[repeats - 1] = known_or(column[repeats - 1], column[repeats])
    return joined.take(np.delete(np.arange(len(joined)), repeats))
