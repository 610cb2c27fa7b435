"""The limits on memory and stack within which oxidd is run."""

import os
import threading
from collections.abc import Callable, Iterable
from concurrent.futures import Future
from contextlib import suppress
from typing import TypeVar

from oxidd.bdd import BDDManager
from oxidd.util import DDMemoryError
from oxidd.zbdd import ZBDDManager

MOST_EVENTS = 100_000
MOST_NODES = 8_000_000
"""In a finished diagram."""
MOST_WORKING_NODES = 40_000_000
"""In a manager, which also holds the intermediate results."""

_MOST_CACHED = 1 << 23
_EVENTS_ON_ANY_STACK = 300
_STACK_BYTES = 128 << 20
_stack_size_lock = threading.Lock()
# Otherwise each manager's worker thread reserves 1 GB of address space, which fails under `ulimit -v`.
os.environ.setdefault("OXIDD_STACK_SIZE", str(_STACK_BYTES))

Manager = TypeVar("Manager", BDDManager, ZBDDManager)
Result = TypeVar("Result")


class TooLargeError(Exception):
    """A diagram has outgrown the room that it was given."""


def new_manager(kind: type[Manager], events: int, nodes: int) -> Manager:
    """Each calculation has a manager of its own, so threads share nothing and its memory goes when it ends."""
    # A ZBDD manager makes a node for each variable at once, and aborts the process if they do not fit.
    capacity = nodes + 2 * events
    manager = kind(capacity, min(capacity // 2, _MOST_CACHED), 1)
    manager.add_vars(events)
    return manager


def in_least_room(work: Callable[[int], Result], sizes: Iterable[int]) -> Result:
    """Tries `work` with each number of nodes in turn, since a manager cannot grow and a large one is slow to make."""
    for nodes in sizes:
        with suppress(DDMemoryError):
            return work(nodes)
    raise TooLargeError


def on_deep_stack(events: int, work: Callable[[], Result]) -> Result:
    """oxidd recurses once for each event on its caller's stack, and an overflow there would end the process."""
    if events <= _EVENTS_ON_ANY_STACK:
        return work()
    outcome: Future[Result] = Future()

    def run() -> None:
        try:
            outcome.set_result(work())
        except BaseException as error:
            outcome.set_exception(error)

    with _stack_size_lock:
        usual = threading.stack_size(_STACK_BYTES)
        try:
            threading.Thread(target=run, daemon=True).start()
        finally:
            threading.stack_size(usual)
    return outcome.result()
