"""Writes history. The middleware supplies who is acting, so that no view can forget to."""

from collections.abc import Callable, Mapping
from contextvars import ContextVar
from datetime import date
from typing import Any

from django.db import models
from django.http import HttpRequest, HttpResponse

from dam_portfolio.history.models import Change

_request: ContextVar[HttpRequest | None] = ContextVar("request", default=None)
_BOOKKEEPING = {"id", "edition", "token", "jurisdiction", "dam", "content", "digest", "created", "created_by"}
_BOOKKEEPING |= {"entered_by", "reviewed_by", "reviewed_at", "reminded_on"}
_TOO_LONG_TO_LIST = {"document", "values"}
"""Models and assumptions keep every version themselves."""


def remember_request(get_response: Callable[[HttpRequest], HttpResponse]) -> Callable[[HttpRequest], HttpResponse]:
    def middleware(request: HttpRequest) -> HttpResponse:
        mark = _request.set(request)
        try:
            return get_response(request)
        finally:
            _request.reset(mark)

    return middleware


def values_of(record: models.Model) -> dict[str, Any]:
    fields = [field for field in record._meta.concrete_fields if field.name not in _BOOKKEEPING | _TOO_LONG_TO_LIST]
    return {field.name: field.value_from_object(record) for field in fields}


def entry(
    record: models.Model,
    before: Mapping[str, Any] | None,
    after: Mapping[str, Any] | None,
    *,
    jurisdiction_id: int,
    dam_id: int | None = None,
    file: str = "",
) -> Change:
    """An unsaved change. `before` is None for a new record, and `after` for a deleted one."""
    old, new = before or {}, after or {}
    pairs = {name: [_plain(old.get(name)), _plain(new.get(name))] for name in {**old, **new}}
    request = _request.get()
    via = "a command" if request is None else "the API" if request.path.startswith("/api/") else "the site"
    return Change(
        jurisdiction_id=jurisdiction_id,
        dam_id=dam_id,
        kind=record._meta.model_name or "",
        record_id=record.pk,
        label=str(record)[:300],
        action=Change.Action.CREATED
        if before is None
        else Change.Action.DELETED
        if after is None
        else Change.Action.CHANGED,
        values={name: pair for name, pair in pairs.items() if pair[0] != pair[1]},
        user_id=request.user.pk if request else None,
        via=f"an import of {file[-200:]} through {via}" if file else via,
    )


def record_change(
    record: models.Model,
    before: Mapping[str, Any] | None,
    after: Mapping[str, Any] | None,
    *,
    jurisdiction_id: int,
    dam_id: int | None = None,
) -> None:
    change = entry(record, before, after, jurisdiction_id=jurisdiction_id, dam_id=dam_id)
    if change.values or change.action != Change.Action.CHANGED:
        change.save()


def _plain(value: Any) -> Any:
    return value.isoformat() if isinstance(value, date) else None if value in ("", [], {}) or value is False else value
