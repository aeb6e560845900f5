"""Runs the relation rules, and makes pairs of what their matches note."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

import numpy
from spacy.tokens import Doc

from ..common.textfile import Source
from ..common.words import sentence_indexes
from ..parser.actions import NOTE
from ..parser.component import prepared_words
from ..parser.engine import Parser
from .compiler import (
    FIRST,
    MEMBER,
    NAME,
    SECOND,
    for_cascade,
    kind_of,
    read_note,
    read_relation_rules,
)
from .phrases import MARKS, word_marks
from .stored import Pair, Term

# Where two long lists meet, or one meets itself, a word pairs with no more than so many others.
# That keeps the number of pairs linear.
MAX_PARTNERS = 20

# An item's start, end and head.
_Item = tuple[int, int, int]
# The index of a match's rule, and the items that it noted under each name.
_Match = tuple[int, dict[str, list[_Item]]]


class RelationRules:
    def __init__(self, rules: Source | None = None, extra_rules: Source | None = None) -> None:
        self.rules = read_relation_rules(rules, extra_rules)
        self._parser = Parser(for_cascade(self.rules), {})
        self._kinds = list(map(kind_of, self.rules))
        self.kinds = tuple(
            dict.fromkeys(kind_of(rule) for rule in self.rules if kind_of(rule) and not rule.off)
        )
        self._bits = {mark: self._parser.marks["mark", mark] for mark in MARKS}
        self._notes = {
            number: read_note(label.name)
            for number, label in enumerate(self._parser.labels)
            if label.full == NOTE
        }

    def find(self, doc: Doc, forms: Sequence[str]) -> list[Pair]:
        """In the order of the text. Of rules that find the same relation, the earliest is named."""
        pairs: dict[tuple[Term, Term, str], Pair] = {}
        for pair in self.find_all(doc, forms):
            pairs.setdefault(pair[:3], pair)
        return sorted(pairs.values())

    def find_all(self, doc: Doc, forms: Sequence[str]) -> Iterator[Pair]:
        """What each rule finds."""
        matches, terms = self._matches(doc, forms), _Terms()
        for _, notes in matches:
            if NAME in notes:
                terms.add_name(notes[NAME])
        for index, notes in matches:
            kind, rule = self._kinds[index], self.rules[index].name
            members = terms.add_list(notes[MEMBER]) if MEMBER in notes else []
            if FIRST in notes and SECOND in notes:
                pairs = _across(terms.of(notes[FIRST]), terms.of(notes[SECOND]))
            else:
                pairs = _within(members if kind else [])
            for first, second in pairs:
                if first != second:
                    yield Pair(first, second, kind, rule)

    def _matches(self, doc: Doc, forms: Sequence[str]) -> list[_Match]:
        """Sentence by sentence, in the order that the rules ran."""
        words = prepared_words(self._parser, doc, forms)
        found = self._parser.parse(
            words, sentence_indexes(doc, forms), word_marks(doc, forms, self._bits)
        )
        rows = numpy.asarray(found, int).reshape(-1, 5)
        matches: dict[int, _Match] = {}
        for label, start, end, head, match in rows[rows[:, 4] < -1].tolist():
            name, index = self._notes[label]
            if match not in matches:
                matches[match] = index, defaultdict(list)
            matches[match][1][name].append((start, end, head))
        return [matches[match] for match in sorted(matches, reverse=True)]


class _Terms:
    """What items stand for in one Doc: a list for its members, and a word for its whole name."""

    def __init__(self) -> None:
        self._names: dict[int, Term] = {}
        # By the head of any of its members: a list's start and end, and its members.
        self._lists: dict[int, tuple[int, int, list[Term]]] = {}

    def add_name(self, items: list[_Item]) -> None:
        """Of two names that share a word, it belongs to the longer."""
        name = start, end = items[0][0], items[-1][1]
        for index in range(start, end):
            other = self._names.get(index, (0, 0))
            if other[1] - other[0] < end - start:
                self._names[index] = name

    def add_list(self, items: list[_Item]) -> list[Term]:
        members = self.of(items)
        for _, _, head in items:
            self._lists[head] = items[0][0], items[-1][1], members
        return members

    def of(self, items: list[_Item]) -> list[Term]:
        terms = []
        for start, end, head in items:
            around = self._lists.get(head)
            if around and start <= around[0] and around[1] <= end:
                terms += around[2]
            else:
                terms.append(self._names.get(head) or (head, head + 1))
        return terms


def _within(members: list[Term]) -> list[tuple[Term, Term]]:
    return [
        (first, second)
        for place, first in enumerate(members, 1)
        for second in members[place : place + MAX_PARTNERS]
    ]


def _across(firsts: list[Term], seconds: list[Term]) -> list[tuple[Term, Term]]:
    if len(firsts) > len(seconds):
        seconds = seconds[:MAX_PARTNERS]
    else:
        firsts = firsts[:MAX_PARTNERS]
    return [(first, second) for first in firsts for second in seconds]
