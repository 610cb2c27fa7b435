"""The structure of a fault tree. Probabilities are kept apart, so that one tree serves every load."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, get_args

from risk_engine.errors import InputError

Kind = Literal["and", "or", "at_least", "not", "xor"]


@dataclass(frozen=True)
class Gate:
    """`not` has one input and `xor` two. Only `at_least` has a `minimum`."""

    kind: Kind
    inputs: tuple[str, ...]
    minimum: int | None = None


@dataclass(frozen=True)
class FaultTree:
    """Any input that is not a gate's name is a basic event. Basic events are independent of each other."""

    top: str
    gates: Mapping[str, Gate]

    def __post_init__(self) -> None:
        # A copy, so that the caller cannot change what has been checked.
        object.__setattr__(self, "gates", dict(self.gates))
        if self.top not in self.gates:
            raise InputError(f"the top gate “{self.top}” is not among the gates.")
        for name, gate in self.gates.items():
            if flaw := _flaw(gate):
                raise InputError(f"gate “{name}” {flaw}.")
        inputs_first(self.gates, self.inputs_of)

    def inputs_of(self, name: str) -> tuple[str, ...]:
        return self.gates[name].inputs if name in self.gates else ()

    @cached_property
    def names(self) -> tuple[str, ...]:
        """The top, and every gate and event under it. Each comes after its inputs."""
        return tuple(inputs_first([self.top], self.inputs_of))

    @cached_property
    def events(self) -> tuple[str, ...]:
        """The basic events under the top, in the order first met."""
        return tuple(name for name in self.names if name not in self.gates)

    @cached_property
    def coherent(self) -> bool:
        """Whether the tree is free of negation, so that no failure can make the top less likely."""
        return not any(self.gates[name].kind in ("not", "xor") for name in self.names if name in self.gates)


def inputs_first(starts: Iterable[str], inputs_of: Callable[[str], Iterable[str]]) -> list[str]:
    """Each name reached from `starts`, once and after its inputs. It does not recurse, as trees can be deep."""
    done: dict[str, None] = {}
    for start in starts:
        path: dict[str, Iterator[str]] = {} if start in done else {start: iter(inputs_of(start))}
        while path:
            name, inputs = path.popitem()
            following = next((each for each in inputs if each not in done), None)
            if following is None:
                done[name] = None
                continue
            path[name] = inputs
            if following in path:
                loop = list(path)[list(path).index(following) :]
                shown = loop if len(loop) <= 8 else [*loop[:4], "…", *loop[-3:]]
                raise InputError(f"gate “{following}” is in a loop: {' → '.join([*shown, following])}.")
            path[following] = iter(inputs_of(following))
    return list(done)


def _flaw(gate: Gate) -> str | None:
    count = len(gate.inputs)
    if gate.kind not in get_args(Kind):
        return f"is of the unknown kind “{gate.kind}”"
    if count == 0:
        return "has no inputs"
    if gate.kind == "not" and count != 1:
        return f"is a “not”, which takes one input, and has {count}"
    if gate.kind == "xor" and count != 2:
        # With more, some tools mean “exactly one” and others “an odd number”.
        return f"is an “xor”, which takes two inputs, and has {count}"
    if gate.kind != "at_least":
        return None if gate.minimum is None else "has a minimum, which only an “at_least” gate takes"
    if not isinstance(gate.minimum, int) or not 1 <= gate.minimum <= count:
        return f"needs a minimum from 1 to {count}, the number of its inputs"
    if len(set(gate.inputs)) < count:
        return "lists an input twice, so that one failure would count as two"
    return None
