"""Compiles rules into the tables that the cascade runs: a position automaton for each rule."""

from array import array
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import accumulate, chain, product
from typing import NamedTuple

from ..patterns.syntax import Action, Anchor, Choice, Pattern, Repeat, Rule, Sequence, Test
from ..patterns.vocabulary import AGREEING
from ..tagset import CATEGORIES
from .actions import CATEGORY_BITS, Actions
from .conditions import FITS, Constraint, Constraints, read_condition, state_words

# A pattern that says CASE is tried once for each case.
VARIABLES = {category.upper(): CATEGORIES[category] for category in AGREEING}
# Sets within sets can double a pattern's size at each step.
MAX_STATES = 10_000


class _Part(NamedTuple):
    """Part of a pattern: the states it may begin and end in, and whether it may be empty."""

    first: int
    last: int
    optional: bool


class _Automaton:
    """One state for each test of a pattern. Sets of states are the bits of an int."""

    def __init__(self, pattern: Pattern, rule: Rule) -> None:
        self._rule = rule
        self.tests: list[Test | Anchor] = []
        # The innermost action around each state, and each action with its parent; -1 for none.
        self.state_actions: list[int] = []
        self.actions: list[tuple[Action, int]] = []
        # Edges from every state of one set to every state of another, within so many actions.
        self.edges: list[tuple[int, int, int]] = []
        self.first, self.final, _ = self._build(pattern, -1, 0)
        self.consumed = self._consumed()

    def _build(self, pattern: Pattern, action: int, depth: int) -> _Part:
        if isinstance(pattern, Test | Anchor):
            if isinstance(pattern, Anchor) and depth:
                self._rule.fail("`^` and `$` belong outside the braces")
            if len(self.tests) == MAX_STATES:
                self._rule.fail(f"the pattern has more than {MAX_STATES:,} tests")
            state = 1 << len(self.tests)
            self.tests.append(pattern)
            self.state_actions.append(action)
            return _Part(state, state, False)
        if isinstance(pattern, Sequence):
            first, last, optional = self._build(pattern.items[0], action, depth)
            for item in pattern.items[1:]:
                part = self._build(item, action, depth)
                self.edges.append((last, part.first, depth))
                first |= part.first if optional else 0
                last = part.last | last if part.optional else part.last
                optional &= part.optional
            return _Part(first, last, optional)
        if isinstance(pattern, Choice):
            firsts, lasts, optionals = zip(
                *(self._build(option, action, depth) for option in pattern.options), strict=True
            )
            return _Part(sum(firsts), sum(lasts), any(optionals))
        if isinstance(pattern, Repeat):
            part = self._build(pattern.item, action, depth)
            if pattern.many:
                self.edges.append((part.last, part.first, depth))
            return _Part(part.first, part.last, part.optional or pattern.optional)
        self.actions.append((pattern, action))
        return self._build(pattern.item, len(self.actions) - 1, depth + 1)

    def _consumed(self) -> int:
        """The states in an action or before one. The rest only look ahead."""
        consumed = sum(1 << n for n, action in enumerate(self.state_actions) if action >= 0)
        if not consumed:
            self._rule.fail("the pattern does nothing: it needs an action such as {NP: …}")
        known = 0
        while known != consumed:
            known = consumed
            for sources, targets, _ in reversed(self.edges):
                consumed |= sources if targets & consumed else 0
        return consumed


def _members(states: int) -> Iterator[int]:
    while states:
        lowest = states & -states
        yield lowest.bit_length() - 1
        states ^= lowest


def _edge_entries(states: int, depth: int) -> list[int]:
    """(word, states, depth) for each machine word in which a set of states has members."""
    entries: list[int] = []
    while states:
        word = (states.bit_length() - 1) // 64
        entries += word, states >> 64 * word, depth
        states &= (1 << 64 * word) - 1
    return entries


def _read_test(test: Test | Anchor) -> Test | Anchor:
    """`agree=case` is a variable that an item without case fits too."""
    if isinstance(test, Anchor) or not any(condition.key for condition in test.conditions):
        return test
    conditions = []
    for condition in map(read_condition, test.conditions):
        if condition.key == "agree":
            conditions += [
                replace(condition, key=FITS, values=(name.upper(),)) for name in condition.values
            ]
        else:
            conditions.append(condition)
    return Test(tuple(conditions))


def _bind(test: Test | Anchor, values: dict[str, str]) -> Test | Anchor:
    if isinstance(test, Anchor):
        return test
    return Test(
        tuple(
            replace(condition, values=tuple(values.get(name, name) for name in condition.values))
            if not values.keys().isdisjoint(condition.values)
            else condition
            for condition in test.conditions
        )
    )


class Tables(NamedTuple):
    """A grammar as plain data: bytes are machine words. Each rule's states fill a run of them."""

    # Where each rule's run starts, and where the last ends.
    bounds: bytes
    first: bytes
    final: bytes
    consumed: bytes
    state_action: bytes
    # Where each state's edges begin, and all the edges.
    before_index: bytes
    before: bytes
    after_index: bytes
    after: bytes
    # The features of each category that items may agree in.
    categories: bytes
    actions: tuple[dict[str, int], ...]
    labels: tuple[tuple[str, str, str], ...]
    marks: dict[tuple[str, str], int]
    constraints: dict[str, tuple[Constraint, ...]]


def compile_tables(rules: Iterable[Rule]) -> Tables:
    return _Compiler(rules).tables()


class _Compiler:
    def __init__(self, rules: Iterable[Rule]) -> None:
        self._actions = Actions()
        self._tests: defaultdict[Test | Anchor, int] = defaultdict(int)
        self._first = self._final = self._consumed = 0
        self._before: list[list[int]] = []
        self._after: list[list[int]] = []
        self.state_action = array("Q")
        self.bounds = array("Q", [0])
        for rule in rules:
            self._add_rule(rule)

    def tables(self) -> Tables:
        size, actions = self.bounds[-1], self._actions
        return Tables(
            self.bounds.tobytes(),
            state_words(self._first, size),
            state_words(self._final, size),
            state_words(self._consumed, size),
            self.state_action.tobytes(),
            *_flatten(self._before),
            *_flatten(self._after),
            array("Q", (CATEGORY_BITS[category] for category in AGREEING)).tobytes(),
            tuple(step._asdict() for step in actions.steps),
            tuple(actions.labels),
            actions.marks,
            Constraints(self._tests, actions).by_property(size),
        )

    def _add_rule(self, rule: Rule) -> None:
        for pattern in rule.patterns:
            try:
                automaton = _Automaton(pattern, rule)
            except RecursionError:
                rule.fail("its sets nest too deeply")
            states_of: defaultdict[int, int] = defaultdict(int)
            for state, test in enumerate(automaton.tests):
                states_of[id(test)] |= 1 << state
            tests = {id(test): test for test in automaton.tests}
            tests = {key: _read_test(test) for key, test in tests.items()}
            variables = {key: _variables(test) for key, test in tests.items()}
            names = sorted(set().union(*variables.values()))
            for choice in product(*(VARIABLES[name] for name in names)):
                values = dict(zip(names, choice, strict=True))
                for key, test in tests.items():
                    bound = _bind(test, values) if variables[key] else test
                    self._tests[bound] |= states_of[key] << len(self.state_action)
                self._add_states(automaton, values, rule)
        padding = -len(self.state_action) % 64
        self.state_action.extend([0] * padding)
        self._before += [[]] * padding
        self._after += [[]] * padding
        self.bounds.append(len(self.state_action) // 64)

    def _add_states(self, automaton: _Automaton, values: dict[str, str], rule: Rule) -> None:
        offset = len(self.state_action)
        # A rule that is off still defines its labels and marks, which other rules may test.
        if not rule.off:
            self._first |= (automaton.first & automaton.consumed) << offset
        self._final |= automaton.final << offset
        self._consumed |= automaton.consumed << offset
        numbers = {-1: 0}
        for number, (action, parent) in enumerate(automaton.actions):
            arguments = [
                (condition.key, "!" * condition.negated + values.get(value, value))
                for condition in action.arguments
                for value in condition.values
            ]
            numbers[number] = self._actions.add(action, arguments, numbers[parent], rule.source)
        self.state_action.extend(numbers[action] for action in automaton.state_actions)
        shift = offset - 64 * self.bounds[-1]
        before = [0] * len(automaton.tests)
        after: list[list[int]] = [[] for _ in automaton.tests]
        for sources, targets, depth in automaton.edges:
            entries = _edge_entries(targets << shift, depth)
            for state in _members(sources):
                after[state] += entries
            for state in _members(targets):
                before[state] |= sources
        self._before += [_edge_entries(states << shift, 0) for states in before]
        self._after += after


def _variables(test: Test | Anchor) -> set[str]:
    conditions = test.conditions if isinstance(test, Test) else ()
    return {name for name in VARIABLES for condition in conditions if name in condition.values}


def _flatten(entries: list[list[int]]) -> tuple[bytes, bytes]:
    index = array("Q", accumulate((len(edges) // 3 for edges in entries), initial=0))
    return index.tobytes(), array("Q", chain.from_iterable(entries)).tobytes()
