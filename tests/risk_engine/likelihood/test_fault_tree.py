"""Against closed forms, and against enumerating every state in exact fractions."""

import itertools
import math
import random
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction

import numpy as np
import pytest

from risk_engine import InputError
from risk_engine.likelihood.fault_tree import FaultTree, Gate, building, ordering, solve
from tests.support import close


def tree_of(**gates):
    """The first gate is the top. Each is a kind or a minimum, then its inputs."""
    made = {}
    for name, text in gates.items():
        kind, *inputs = text.split()
        made[name] = Gate("at_least", tuple(inputs), int(kind)) if kind.isdigit() else Gate(kind, tuple(inputs))
    return FaultTree(next(iter(gates)), made)


def random_tree(seed):
    draw = random.Random(seed)
    names, gates = list("abcdef"), {}
    for index in range(draw.randint(1, 8)):
        kind = draw.choice(["and", "or", "at_least"] + ["not", "xor"] * (seed % 2))
        size = {"not": 1, "xor": 2}.get(kind) or draw.randint(2, 4)
        inputs = (names[-1], *draw.sample(names[:-1], size - 1))
        gates[f"g{index}"] = Gate(kind, inputs, draw.randint(1, size) if kind == "at_least" else None)
        names.append(f"g{index}")
    choices = (0.0, 1.0, 0.5, 1e-14, 1 - 1e-12, *(draw.random() for _ in range(8)))
    return FaultTree(names[-1], gates), {event: draw.choice(choices) for event in "abcdef"}


def occurs(tree, name, failed):
    if name not in tree.gates:
        return name in failed
    gate = tree.gates[name]
    count = sum(occurs(tree, each, failed) for each in gate.inputs)
    rules = {"and": count == len(gate.inputs), "or": count > 0, "not": count == 0, "xor": count == 1}
    return count >= gate.minimum if gate.minimum else rules[gate.kind]


def states(tree):
    return [frozenset(c) for size in range(len(tree.events) + 1) for c in itertools.combinations(tree.events, size)]


def chance(tree, some_states, events):
    exact = {event: Fraction(events[event]) for event in tree.events}
    return sum(math.prod(p if event in state else 1 - p for event, p in exact.items()) for state in some_states)


def ratio(numerator, denominator):
    return close(float(numerator / denominator), 1e-12) if denominator else None


@pytest.mark.parametrize("seed", range(120))
def test_every_result_agrees_with_enumeration(seed):
    tree, events = random_tree(seed)
    solved = solve(tree)
    failing = {gate: [s for s in states(tree) if occurs(tree, gate, s)] for gate in tree.gates}
    top = chance(tree, failing[tree.top], events)
    assert solved.probability(events) == close(float(top), 1e-13)
    assert solved.gate_probabilities(events) == close({g: float(chance(tree, s, events)) for g, s in failing.items()})

    minimal = [s for s in failing[tree.top] if not any(other < s for other in failing[tree.top])]
    products = {tuple(sorted(s)): float(math.prod(events[event] for event in s)) for s in minimal}
    assert solved.count_cut_sets() == len(minimal)
    assert dict(solved.likeliest_cut_sets(events, 100)) == close(products)
    assert [p for _, p in solved.likeliest_cut_sets(events, 3)] == close(sorted(products.values(), reverse=True)[:3])

    measures = solved.importance(events)
    assert sorted(each.event for each in measures) == sorted(tree.events)
    assert measures == sorted(measures, key=lambda each: -(each.criticality or 0))
    for each in measures:
        certain, prevented = (chance(tree, failing[tree.top], {**events, each.event: p}) for p in (1, 0))
        union = chance(tree, [s for s in states(tree) if any(each.event in c and c <= s for c in minimal)], events)
        assert each.birnbaum == close(float(certain - prevented), 1e-12)
        assert each.criticality == ratio(top - prevented, top)
        assert each.fussell_vesely == (ratio(union, top) if tree.coherent else None)
        assert each.risk_achievement_worth == ratio(certain, top)
        assert each.risk_reduction_worth == ratio(top, prevented)


@pytest.mark.parametrize("seed", range(10))
def test_every_order_holds_each_event_once(seed):
    tree, _ = random_tree(seed)
    assert [sorted(order) for order in ordering.orders(tree)] == [sorted(tree.events)] * 5


def test_a_repeated_event_counts_once():
    tree = tree_of(top="and left right", left="or power a", right="or power b", unused="not z")
    assert (tree.events, tree.coherent) == (("power", "a", "b"), True)
    probability = solve(tree).probability({"power": 0.1, "a": 0.2, "b": 0.3})
    assert (probability.shape, probability) == ((), close(0.1 + 0.9 * 0.2 * 0.3))


def test_a_tiny_probability_survives_negation():
    tree = tree_of(top="not sound", sound="and no_a no_b", no_a="not a", no_b="not b")
    assert solve(tree).probability({"a": 1e-30, "b": 2e-30}) == close(3e-30, 1e-14)


@pytest.mark.parametrize("loads", [0, 1, 700_001])
def test_probabilities_that_depend_on_load_broadcast(loads):
    a = np.linspace(0, 1, loads)
    result = solve(tree_of(top="2 a b c")).probability({"a": a, "b": 0.5, "c": a})
    np.testing.assert_allclose(result, a * a + 2 * a * (1 - a) * 0.5, rtol=1e-14, strict=True)


def test_cut_sets_are_counted_without_listing_them():
    events = {f"e{i}": 0.25 for i in range(100)}
    solved = solve(FaultTree("top", {"top": Gate("at_least", tuple(events), 50)}))
    assert solved.count_cut_sets() == math.comb(100, 50)
    assert solved.probability(events) == close(sum(math.comb(100, k) * 3 ** (100 - k) for k in range(50, 101)) / 4**100)
    assert [p for _, p in solved.likeliest_cut_sets(events, 2)] == close([0.25**50] * 2)


@pytest.mark.parametrize("shape", ["deep", "wide"])
def test_depth_and_width_meet_no_recursion_limit(shape):
    events = {f"e{i}": 1e-5 for i in range(5_000)}
    gates = {f"g{i}": Gate("or", (f"g{i + 1}", f"e{i}") if i < 4_999 else (f"e{i}",)) for i in range(5_000)}
    solved = solve(FaultTree("g0", gates if shape == "deep" else {"g0": Gate("or", tuple(events))}))
    assert solved.probability(events) == close(-math.expm1(5_000 * math.log1p(-1e-5)))
    assert solved.count_cut_sets() == 5_000
    least = solved.importance(events)[-1]
    assert (least.birnbaum, least.fussell_vesely) == (close((1 - 1e-5) ** 4_999), None)


def test_threads_do_not_disturb_each_other():
    def probability(count):
        events = {f"e{i}": 0.5 for i in range(count)}
        return solve(FaultTree("top", {"top": Gate("and", tuple(events))})).probability(events)

    with ThreadPoolExecutor(8) as pool:
        assert list(pool.map(probability, range(1, 400, 5))) == [0.5**count for count in range(1, 400, 5)]


def test_a_tree_that_outgrows_every_round_is_solved_in_the_largest_room(monkeypatch):
    monkeypatch.setattr(building, "_ROUNDS", ((5_000, 1),))
    monkeypatch.setattr(building, "MOST_WORKING_NODES", 200_000)
    events = {f"e{i}": 0.5 for i in range(401)}
    tree = FaultTree("top", {"top": Gate("at_least", tuple(events), 201)})
    assert solve(tree).probability(events) == close(0.5)


def test_a_tree_that_outgrows_the_limit_is_refused(monkeypatch):
    monkeypatch.setattr(building, "_ROUNDS", ((5_000, 1),))
    monkeypatch.setattr(building, "MOST_WORKING_NODES", 6_000)
    with pytest.raises(InputError, match="“top” is too large"):
        solve(FaultTree("top", {"top": Gate("at_least", tuple(f"e{i}" for i in range(400)), 200)}))


@pytest.mark.parametrize(
    ("gates", "message"),
    [
        ({"top": "or a g", "g": "and h b", "h": "or g c"}, "“g” is in a loop: g → h → g"),
        ({"top": "or top"}, "“top” is in a loop"),
        ({"top": "and"}, "“top” has no inputs"),
        ({"top": "not a b"}, "“top” .* one input"),
        ({"top": "xor a b c"}, "“top” .* two inputs"),
        ({"top": "3 a b"}, "“top” needs a minimum from 1 to 2"),
        ({"top": "0 a b"}, "“top” needs a minimum"),
        ({"top": "at_least a b"}, "“top” needs a minimum"),
        ({"top": "2 a a b"}, "“top” lists an input twice"),
        ({"top": "nand a b"}, "unknown kind “nand”"),
    ],
)
def test_a_flawed_gate_is_named(gates, message):
    with pytest.raises(InputError, match=message):
        tree_of(**gates)


def test_the_top_must_be_a_gate():
    with pytest.raises(InputError, match="top gate “a”"):
        FaultTree("a", {"top": Gate("or", ("a",))})


@pytest.mark.parametrize(
    ("events", "message"),
    [
        ({"a": 0.1}, "“b” has no probability"),
        ({"a": 0.1, "b": 1.5}, "“b” has the probability 1.5"),
        ({"a": 0.1, "b": np.array([0.1, np.nan])}, "“b” has the probability nan"),
        ({"a": np.zeros(2), "b": np.zeros(3)}, "number of loads"),
    ],
)
def test_unusable_probabilities_are_refused(events, message):
    with pytest.raises(InputError, match=message):
        solve(tree_of(top="or a b")).probability(events)
