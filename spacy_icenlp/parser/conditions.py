"""The meaning of `[…]` in a grammar: which states of the automaton an item may enter.

Every condition concerns one property of an item. For each value of a property there is a row: the
set of states whose conditions on that property it meets. An item may enter those in all its rows.
"""

import re
from collections import defaultdict
from collections.abc import Hashable, Iterable
from typing import NoReturn

import numpy

from ..common.cache import Cache
from ..common.errors import InputError
from ..patterns.syntax import Anchor, Condition, Test
from ..tagset import CATEGORIES, FEATURE_BITS
from ..tagset.glossary import FUNCTIONS, PHRASES
from .actions import END, START, WORD, Actions

AGREEING = ("case", "number", "gender", "person")
FRAME_KEYS = ("subject", "object", "indirect")
CAPITAL, CLITIC = "capital", "clitic"
NUMBER_SHAPES = {
    "ordinal": re.compile(r"\d+\."),
    "year": re.compile(r"(1\d|20)\d\d([-–]+\d+)?"),
    "percent": re.compile(r"[\d.,]+ ?%"),
}

_PROPERTY_OF_KEY = {
    **dict.fromkeys(("word", "lemma", "ending", "shape", *FRAME_KEYS), "word"),
    **dict.fromkeys(("mark", "has"), "marks"),
    "agrees": "agreement",
}
_CLOSED_KEYS = {
    "agrees": (*AGREEING, "all"),
    "shape": (CAPITAL, CLITIC, *NUMBER_SHAPES),
    **dict.fromkeys(FRAME_KEYS, CATEGORIES["case"]),
}

# A key and one of its values. A condition holds if the item has any of its atoms.
Atom = tuple[str, str]


def state_words(states: int, size: int) -> bytes:
    """A set of states as `size` native machine words."""
    return numpy.frombuffer(states.to_bytes(8 * size, "little"), "<u8").astype("=u8").tobytes()


class Property:
    """The conditions on one property, and the row for any set of its atoms."""

    def __init__(self, size: int) -> None:
        self._size = size
        # For each atom, the numbers of the conditions that it meets.
        self.conditions: defaultdict[Atom, list[int]] = defaultdict(list)
        self._numbers: dict[Hashable, int] = {}
        # A state's first positive condition is in layer 0, its second in layer 1, and so on.
        # Negated conditions are layer -1.
        self._layers: defaultdict[int, dict[int, int]] = defaultdict(dict)
        self._constrained: defaultdict[int, int] = defaultdict(int)

    def add(self, key: str, values: tuple[str, ...], layer: int, states: int) -> None:
        if (key, values) not in self._numbers:
            self._numbers[key, values] = len(self._numbers)
            for value in values:
                self.conditions[key, value].append(self._numbers[key, values])
        number = self._numbers[key, values]
        self._layers[layer][number] = self._layers[layer].get(number, 0) | states
        self._constrained[layer] |= states

    def met(self, atoms: Iterable[Atom]) -> frozenset[int]:
        return frozenset(number for atom in atoms for number in self.conditions.get(atom, ()))

    def row(self, met: frozenset[int]) -> bytes:
        barred = 0
        for layer, states_of in self._layers.items():
            meeting = 0
            for number in met & states_of.keys():
                meeting |= states_of[number]
            barred |= meeting if layer < 0 else self._constrained[layer] ^ meeting
        return state_words(barred ^ ((1 << 64 * self._size) - 1), self._size)


class Rows:
    """All the rows of a grammar. Those that depend on the text are made when first needed."""

    def __init__(self, tests: dict[Test | Anchor, int], actions: Actions, size: int) -> None:
        self._marks = actions.marks
        self._label_names = {"any", WORD.name, *PHRASES}
        self._label_names.update(name + arrow for name in FUNCTIONS for arrow in ("", "<", ">"))
        self._label_names.update(name for label in actions.labels for name in label[:2])
        self._properties = {
            name: Property(size) for name in ("label", "features", *_PROPERTY_OF_KEY.values())
        }
        for test, states in tests.items():
            self._add(test, states)
        self.word = self._properties["word"]
        self.everything = state_words((1 << 64 * size) - 1, size)
        self.labels = [
            self._row("label", [("", name) for name in (*label[:2], "any")])
            if label not in (START, END)
            else self._row("label", [("", label.name)])
            for label in actions.labels
        ]
        self.agreements = [self._agreement_row(bits) for bits in range(1 << len(AGREEING))]
        # The cascade points into these rows, so they are never dropped. The tagset and the
        # grammar bound their number.
        self.features = Cache(self._feature_row, limit=2**62)
        self.marks = Cache(self._mark_row, limit=2**62)

    def _agreement_row(self, bits: int) -> bytes:
        agreed = [category for bit, category in enumerate(AGREEING) if bits >> bit & 1]
        agreed += ["all"] * (len(agreed) == len(AGREEING))
        return self._row("agreement", [("agrees", category) for category in agreed])

    def _feature_row(self, bits: int) -> bytes:
        return self._row(
            "features", [("", name) for name, bit in FEATURE_BITS.items() if bits & bit]
        )

    def _mark_row(self, bits: int) -> bytes:
        return self._row("marks", [atom for atom, bit in self._marks.items() if bits & bit])

    def _row(self, name: str, atoms: list[Atom]) -> bytes:
        return self._properties[name].row(self._properties[name].met(atoms))

    def _add(self, test: Test | Anchor, states: int) -> None:
        label = self._properties["label"]
        if isinstance(test, Anchor):
            label.add("", ((START if test.at_start else END).name,), 0, states)
            return
        layers: defaultdict[str, int] = defaultdict(int)
        names = [self._property_name(condition) for condition in test.conditions]
        for name, condition in zip(names, test.conditions, strict=True):
            values = condition.values
            if condition.key in ("word", "lemma", "ending"):
                values = tuple(value.lower() for value in values)
            layer = -1 if condition.negated else layers[name]
            layers[name] += not condition.negated
            self._properties[name].add(condition.key, values, layer, states)
        if not layers["label"]:
            only_words = "label" not in names and any(layers.values())
            label.add("", (WORD.name if only_words else "any",), 0, states)

    def _property_name(self, condition: Condition) -> str:
        key, values = condition.key, condition.values
        if not key:
            if all(value in FEATURE_BITS for value in values):
                return "features"
            for value in values:
                if value not in self._label_names and value not in FEATURE_BITS:
                    _fail(condition, f"{value!r} is no feature, and no rule makes such a label")
            if not self._label_names.issuperset(values):
                _fail(condition, "`|` cannot join a label and a feature; write two tests")
            return "label"
        if key not in _PROPERTY_OF_KEY:
            _fail(condition, f"unknown key {key!r}: expected one of {', '.join(_PROPERTY_OF_KEY)}")
        known = _CLOSED_KEYS.get(key)
        if _PROPERTY_OF_KEY[key] == "marks":
            known = tuple(value for mark_key, value in self._marks if mark_key == key)
            known += tuple(FUNCTIONS) if key == "has" else ()
        if known is not None and (unknown := [value for value in values if value not in known]):
            choices = f": expected one of {', '.join(dict.fromkeys(known))}" if known else ""
            _fail(condition, f"unknown value {unknown[0]!r} of {key}{choices}")
        return _PROPERTY_OF_KEY[key]


def _fail(condition: Condition, cause: str) -> NoReturn:
    raise InputError(condition.source, condition.line, cause)
