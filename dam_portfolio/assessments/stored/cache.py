"""Keeps in this process what has been read of stored runs. They never change, so nothing here goes stale."""

import threading
from collections.abc import Callable, Hashable
from typing import Generic, TypeVar

_T = TypeVar("_T")
_OVERHEAD = 200
"""What an entry costs besides its dams, in dams."""


class Cache(Generic[_T]):
    """Drops what was used longest ago once it holds too many dams, but never the latest entry."""

    def __init__(self, dams_in: Callable[[_T], int], most_dams: int) -> None:
        self._dams_in, self._most, self._held = dams_in, most_dams, 0
        self._entries: dict[Hashable, _T] = {}
        self._lock = threading.Lock()

    def get(self, key: Hashable) -> _T | None:
        with self._lock:
            if key not in self._entries:
                return None
            self._entries[key] = value = self._entries.pop(key)
            return value

    def put(self, key: Hashable, value: _T) -> _T:
        with self._lock:
            if key not in self._entries:
                self._entries[key] = value
                self._held += self._dams_in(value) + _OVERHEAD
            while self._held > self._most and len(self._entries) > 1:
                self._held -= self._dams_in(self._entries.pop(next(iter(self._entries)))) + _OVERHEAD
            return value
