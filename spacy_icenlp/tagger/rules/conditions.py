"""What the conditions in a `[test]` mean to the tagger."""

from collections.abc import Hashable
from dataclasses import replace
from functools import cache
from typing import NamedTuple, TypeVar

from ...patterns.shapes import SHAPES
from ...patterns.syntax import Condition
from ...patterns.vocabulary import AGREEING, checked, choose, fail
from ...tagset import FEATURE_BITS, TAG_IDS, TAGS, features
from .matcher import MAX_MARKS, MIDDLE, Key, Quantifier

MARKS = (
    "first", "clause", "pp", "verb", "subject", "object", "complement", "modifier", "head",
    "qualifier", "governed", "passive", "has-subject",
)  # fmt: skip
QUANTIFIERS = {member.name.lower(): member for member in Quantifier}
LOOKUP_KEYS = {"word": Key.WORD_KEY, "lemma": Key.LEMMA_KEY, "class": Key.CLASS_KEY}
EVERY_TAG: int = (1 << len(TAGS)) - 1

_NEGATIVE = (Quantifier.UNLIKELY, Quantifier.NO)

Item = TypeVar("Item", bound=Hashable)


class Numbering(dict[Item, int]):
    """Gives each item the next number when it is first asked for."""

    def __missing__(self, item: Item) -> int:
        number = self[item] = len(self)
        return number


class Clause(NamedTuple):
    """A quantifier and the conditions after it. -1 stands for no condition."""

    quantifier: int
    selector: int = -1
    lemma_in: int = -1
    lemma_out: int = -1
    word_in: int = -1
    word_out: int = -1
    flags_in: int = 0
    flags_out: int = 0
    ending_in: int = -1
    ending_out: int = -1
    lemma_ending_in: int = -1
    lemma_ending_out: int = -1
    # Categories in which a tag must agree with the word before, or must not, as bits by AGREEING.
    previous_in: int = 0
    previous_out: int = 0
    next: int = -1


class WordTest(NamedTuple):
    clause: int
    agreement: frozenset[str]
    key: int
    # Whether the test has no quantifier, and so counts by the share of the tags that pass.
    graded: bool
    # No word can pass without one of these tags (a bit set), or without being one of these words.
    tags: int
    words: frozenset[str] | None
    # For each condition on marks, those that it names.
    marks: tuple[int, ...]


@cache
def feature_tags() -> dict[str, int]:
    """For each feature, its tags as a bit set."""
    sets = dict.fromkeys(FEATURE_BITS, 0)
    for number, tag in enumerate(TAGS):
        bit = 1 << number
        for name in features(tag):
            sets[name] |= bit
    return sets


def _named_tags(condition: Condition) -> int:
    tags = 0
    for value in condition.values:
        if condition.key == "tag":
            tags |= 1 << TAG_IDS[value]
        elif value in FEATURE_BITS:
            tags |= feature_tags()[value]
        elif value in QUANTIFIERS:
            fail(condition, f"`{value}` stands alone, without ! or |")
        else:
            choose(condition, value, [*FEATURE_BITS, *QUANTIFIERS], "feature")
    return tags ^ EVERY_TAG if condition.negated else tags


def with_middle_verbs(condition: Condition) -> Condition:
    """`lemma=finnast` also names the middle forms of `finna`, the analyser's lemma for them."""
    if condition.key != "lemma":
        return condition
    middle = [lemma[:-2] + MIDDLE for lemma in condition.values if lemma.endswith("st")]
    return replace(condition, values=(*condition.values, *middle))


class TestCompiler:
    """Turns tests into chains of clauses, and numbers the sets that those refer to."""

    def __init__(self) -> None:
        self.marks = list(MARKS)
        self.clauses: Numbering[Clause] = Numbering()
        self.selectors: Numbering[int] = Numbering()
        self.lists: Numbering[frozenset[str]] = Numbering()
        self.endings: Numbering[tuple[str, ...]] = Numbering()
        self._done: dict[tuple[Condition, ...], WordTest] = {}

    def add_marks(self, condition: Condition) -> int:
        """The marks that `MARK` names, as a bit set."""
        if condition.key or condition.negated:
            fail(condition, "MARK takes only the names of marks")
        self.marks += [name for name in dict.fromkeys(condition.values) if name not in self.marks]
        if len(self.marks) > MAX_MARKS:
            fail(condition, f"there can be only {MAX_MARKS - len(MARKS)} marks of your own")
        return sum({1 << self.marks.index(name) for name in condition.values})

    def compile(self, conditions: tuple[Condition, ...]) -> WordTest:
        test = self._done.get(conditions)
        if test is None:
            test = self._done[conditions] = self._compile(conditions)
        return test

    def _compile(self, conditions: tuple[Condition, ...]) -> WordTest:
        groups: list[tuple[Quantifier | None, list[Condition]]] = []
        agreement: set[str] = set()
        key = Key.NO_KEY
        for condition in conditions:
            condition = checked(condition, ["key"]) if condition.key else condition
            name, value = condition.key, "|".join(condition.values)
            if name == "agree":
                agreement.update(condition.values)
            elif name == "key":
                if condition.negated:
                    fail(condition, "`key=` cannot be negated")
                choose(condition, value, LOOKUP_KEYS, "look-up key")
                key = LOOKUP_KEYS[value]
            elif not name and not condition.negated and value in QUANTIFIERS:
                groups.append((QUANTIFIERS[value], []))
            elif groups:
                groups[-1][1].append(condition)
            else:
                groups.append((None, [condition]))
        following = -1
        for quantifier, group in reversed(groups or [(Quantifier.SOME, [])]):
            following, tags, words = self._clause(quantifier or Quantifier.SOME, group, following)
        marks = tuple(
            sum({1 << self.marks.index(name) for name in each.values})
            for each in conditions
            if each.key == "mark"
        )
        graded = quantifier is None
        return WordTest(following, frozenset(agreement), key, graded, tags, words, marks)

    def _clause(
        self, quantifier: int, conditions: list[Condition], following: int
    ) -> tuple[int, int, frozenset[str] | None]:
        tags, fields = EVERY_TAG, {}
        lists: dict[str, frozenset[str]] = {}
        for condition in conditions:
            side = "out" if condition.negated else "in"
            if condition.key in ("", "tag"):
                tags &= _named_tags(condition)
            elif condition.key in ("word", "lemma"):
                field, words = f"{condition.key}_{side}", frozenset(condition.values)
                before = lists.get(field, words)
                lists[field] = before | words if condition.negated else before & words
            else:
                field, value = self._form_condition(condition)
                field = f"{field}_{side}"
                if field in fields:
                    further = Clause(Quantifier.SOME, next=following, **{field: value})
                    following = self.clauses[further]
                else:
                    fields[field] = value
        if not tags:
            fail(conditions[0], "no tag has all these features; write a|b for either")
        fields.update((field, self.lists[words]) for field, words in lists.items())
        selector = -1 if tags == EVERY_TAG else self.selectors[tags]
        number = self.clauses[Clause(quantifier, selector, next=following, **fields)]
        if quantifier in _NEGATIVE:
            return number, EVERY_TAG, lists.get("word_in")
        return number, tags, lists.get("word_in", lists.get("lemma_in"))

    def _form_condition(self, condition: Condition) -> tuple[str, int]:
        if condition.key in ("ends", "lemma-ends"):
            field = "ending" if condition.key == "ends" else "lemma_ending"
            return field, self.endings[condition.values]
        if condition.key == "agree-previous":
            return "previous", sum({1 << AGREEING.index(name) for name in condition.values})
        names, shift = (self.marks, 0) if condition.key == "mark" else (SHAPES, MAX_MARKS)
        places = {choose(condition, value, names, condition.key) for value in condition.values}
        return "flags", sum(1 << place + shift for place in places)
