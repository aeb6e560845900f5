"""The meaning of `[…]` in a grammar: which states of the automaton an item may enter.

Every condition concerns one property of an item. For each value of a property there is a row: the
set of states whose conditions on that property it meets. An item may enter those in all its rows.
"""

import sys
from array import array
from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import replace
from itertools import chain, combinations

from ..patterns.syntax import Anchor, Condition, Test
from ..patterns.vocabulary import AGREEING, checked, choose, fail
from ..tagset import CATEGORIES, FEATURE_BITS
from ..tagset.glossary import FUNCTIONS, PHRASES
from .actions import CATEGORY_BITS, END, START, WORD, Actions
from .labels import Label

FRAME_KEYS = ("subject", "object", "indirect")
WORD_KEYS = ("word", "lemma", "tag", "ends", "lemma-ends", "shape")
# What `agree=` becomes once the pattern's values are chosen: the item has the value, or none.
FITS = "fits value"

_PROPERTY_OF_KEY = {
    **dict.fromkeys((*WORD_KEYS, *FRAME_KEYS), "word"),
    **dict.fromkeys(("mark", "has"), "marks"),
    "agree-previous": "agreement",
    FITS: "features",
}

# A key and one of its values. A condition holds if the item has any of its atoms.
Atom = tuple[str, str]


def read_condition(condition: Condition) -> Condition:
    """Checks a condition's key, and spells its values as the rows do."""
    if not condition.key:
        return condition
    read = checked(condition, (*FRAME_KEYS, "has"))
    if read.key != "agree-previous":
        return read
    groups = [(value,) for value in condition.values] if condition.is_renamed else [read.values]
    return replace(read, values=tuple(map(_agreement_name, groups)))


def _agreement_name(categories: tuple[str, ...]) -> str:
    return "+".join(name for name in AGREEING if name in categories or "all" in categories)


def state_words(states: int, size: int) -> bytes:
    """A set of states as `size` native machine words."""
    words = array("Q", states.to_bytes(8 * size, "little"))
    if sys.byteorder == "big":
        words.byteswap()
    return words.tobytes()


# A condition's key and values, its layer, and the states that have it as little-endian bytes.
# A state's first positive condition on a property is in layer 0, its second in layer 1, and so on.
# Negated conditions are layer -1.
Constraint = tuple[str, tuple[str, ...], int, bytes]


class Property:
    """The conditions on one property, and the row for any set of its atoms."""

    def __init__(self, constraints: Iterable[Constraint], size: int) -> None:
        self._size, self._everything = size, (1 << 64 * size) - 1
        # For each atom, the numbers of the conditions that it meets.
        self.conditions: defaultdict[Atom, tuple[int, ...]] = defaultdict(tuple)
        self._layers: defaultdict[int, dict[int, int]] = defaultdict(dict)
        self._constrained: defaultdict[int, int] = defaultdict(int)
        numbers: dict[tuple[str, tuple[str, ...]], int] = {}
        for key, values, layer, bits in constraints:
            if (key, values) not in numbers:
                numbers[key, values] = len(numbers)
                for value in values:
                    self.conditions[key, value] += (numbers[key, values],)
            self._layers[layer][numbers[key, values]] = states = int.from_bytes(bits, "little")
            self._constrained[layer] |= states

    def met(self, atoms: Iterable[Atom]) -> frozenset[int]:
        return frozenset(chain.from_iterable(filter(None, map(self.conditions.get, atoms))))

    def row(self, met: frozenset[int]) -> bytes:
        barred = 0
        for layer, states_of in self._layers.items():
            meeting = 0
            for number in met & states_of.keys():
                meeting |= states_of[number]
            barred |= meeting if layer < 0 else self._constrained[layer] ^ meeting
        return state_words(barred ^ self._everything, self._size)


class Rows:
    """All the rows of a grammar. Those that depend on the text are made when first needed."""

    def __init__(
        self,
        constraints: Mapping[str, Iterable[Constraint]],
        labels: Iterable[Label],
        marks: Mapping[Atom, int],
        size: int,
    ) -> None:
        self._marks = marks
        self._properties = {name: Property(own, size) for name, own in constraints.items()}
        self.word = self._properties["word"]
        self.everything = state_words((1 << 64 * size) - 1, size)
        self.labels = [
            self._row("label", [("", name) for name in (*label[:2], "any")])
            if label not in (START, END)
            else self._row("label", [("", label.name)])
            for label in labels
        ]
        self.agreements = [self._agreement_row(bits) for bits in range(1 << len(AGREEING))]

    def _agreement_row(self, bits: int) -> bytes:
        agreed = [category for bit, category in enumerate(AGREEING) if bits >> bit & 1]
        groups = (group for size in range(len(agreed)) for group in combinations(agreed, size + 1))
        return self._row("agreement", [("agree-previous", "+".join(group)) for group in groups])

    def feature_row(self, bits: int) -> bytes:
        atoms = [("", name) for name, bit in FEATURE_BITS.items() if bits & bit]
        atoms += [(FITS, name) for _, name in atoms]
        for category in AGREEING:
            if not bits & CATEGORY_BITS[category]:
                values = ("p3",) if category == "person" else CATEGORIES[category]
                atoms += [(FITS, value) for value in values]
        return self._row("features", atoms)

    def mark_row(self, bits: int) -> bytes:
        return self._row("marks", [atom for atom, bit in self._marks.items() if bits & bit])

    def _row(self, name: str, atoms: list[Atom]) -> bytes:
        return self._properties[name].row(self._properties[name].met(atoms))


class Constraints:
    """Checks a grammar's tests, and sorts their conditions by property."""

    def __init__(self, tests: Mapping[Test | Anchor, int], actions: Actions) -> None:
        self._marks = actions.marks
        self._label_names = {"any", WORD.name, *PHRASES}
        self._label_names.update(name + arrow for name in FUNCTIONS for arrow in ("", "<", ">"))
        self._label_names.update(name for label in actions.labels for name in label[:2])
        self._states: dict[str, defaultdict[tuple[str, tuple[str, ...], int], int]] = {
            name: defaultdict(int) for name in ("label", *_PROPERTY_OF_KEY.values())
        }
        for test, states in tests.items():
            self._add(test, states)

    def by_property(self, size: int) -> dict[str, tuple[Constraint, ...]]:
        return {
            name: tuple((*key, states.to_bytes(8 * size, "little")) for key, states in own.items())
            for name, own in self._states.items()
        }

    def _add(self, test: Test | Anchor, states: int) -> None:
        label = self._states["label"]
        if isinstance(test, Anchor):
            label["", ((START if test.at_start else END).name,), 0] |= states
            return
        layers: defaultdict[str, int] = defaultdict(int)
        names = [self._property_name(condition) for condition in test.conditions]
        for name, condition in zip(names, test.conditions, strict=True):
            layer = -1 if condition.negated else layers[name]
            layers[name] += not condition.negated
            self._states[name][condition.key, condition.values, layer] |= states
        if not layers["label"]:
            only_words = "label" not in names and any(layers.values())
            label["", (WORD.name if only_words else "any",), 0] |= states

    def _property_name(self, condition: Condition) -> str:
        key, values = condition.key, condition.values
        if not key:
            if all(value in FEATURE_BITS for value in values):
                return "features"
            for value in values:
                if value not in self._label_names and value not in FEATURE_BITS:
                    fail(condition, f"{value!r} is no feature, and no rule makes such a label")
            if not self._label_names.issuperset(values):
                fail(condition, "`|` cannot join a label and a feature; write two tests")
            return "label"
        if key in FRAME_KEYS:
            for value in values:
                choose(condition, value, CATEGORIES["case"], "case")
        elif _PROPERTY_OF_KEY[key] == "marks":
            known = [value for mark_key, value in self._marks if mark_key == key]
            for value in values:
                if key == "has":
                    choose(condition, value, dict.fromkeys([*known, *FUNCTIONS]), "function")
                else:
                    choose(condition, value, known, "mark")
        return _PROPERTY_OF_KEY[key]
