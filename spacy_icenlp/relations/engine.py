"""Runs the relation rules, and makes pairs of what their matches note."""

from collections.abc import Iterable, Iterator, Sequence
from functools import partial

from spacy.tokens import Doc

from ..common.cache import Cache
from ..common.textfile import Source
from ..common.words import sentence_indexes
from ..parser.actions import NOTE
from ..parser.component import prepared_words
from ..parser.engine import Parser, Word
from ..tagset import FEATURE_BITS
from .compiler import (
    FIRST,
    MEMBER,
    NAME,
    SECOND,
    for_cascade,
    kind_of,
    read_note,
    read_relation_rules,
    tested_marks,
)
from .names import ORDINARY, is_ordinary, name_kinds
from .phrases import ParseMarks
from .stored import Pair, Term

# Where two long lists meet, or one meets itself, a word pairs with no more than so many others.
# That keeps the number of pairs linear.
MAX_PARTNERS = 20
_NAMES = FEATURE_BITS["proper"] | FEATURE_BITS["foreign"]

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
        self._bits = {mark: self._parser.marks["mark", mark] for mark in tested_marks(self.rules)}
        self._parse_marks = ParseMarks(self._bits)
        self._name_bits = Cache(self._bits_of_name)
        self._notes = {
            number: read_note(label.name)
            for number, label in enumerate(self._parser.labels)
            if label.full == NOTE
        }

    def find(self, doc: Doc, forms: Sequence[str]) -> list[Pair]:
        """In the order of the text. Of rules that find the same relation, the earliest is named."""
        return self.find_batch([doc], [forms])[0]

    def find_batch(self, docs: Sequence[Doc], forms: Sequence[Sequence[str]]) -> list[list[Pair]]:
        return list(map(_distinct, map(self._pairs, docs, self._run(docs, forms))))

    def find_all(self, doc: Doc, forms: Sequence[str]) -> Iterator[Pair]:
        """What each rule finds."""
        return self._pairs(doc, *self._run([doc], [forms]))

    def _run(self, docs: Sequence[Doc], forms: Sequence[Sequence[str]]) -> list[Sequence[int]]:
        # A step at a time for all, so that its tables stay in the processor's cache.
        words = list(map(partial(prepared_words, self._parser), docs, forms))
        marks = list(map(self._parse_marks.of, docs))
        sentences = list(map(list, map(sentence_indexes, docs, forms)))
        for each in zip(words, forms, sentences, marks, strict=True):
            self._mark_names(*each)
        return list(map(self._parser.parse, words, sentences, marks))

    def _pairs(self, doc: Doc, found: Sequence[int]) -> Iterator[Pair]:
        matches, names = self._matches(found)
        terms = _Terms(names)
        for index, notes in matches:
            kind, rule = self._kinds[index], self.rules[index].name
            members = terms.add_list(notes[MEMBER]) if MEMBER in notes else []
            if FIRST in notes and SECOND in notes:
                pairs = _across(terms.of(notes[FIRST]), terms.of(notes[SECOND]))
            else:
                pairs = _within(members if kind else [])
            for first, second in pairs:
                if first != second and not (kind == "hypernym" and _is_same(doc, first, second)):
                    yield Pair(first, second, kind, rule)

    def _matches(self, found: Sequence[int]) -> tuple[list[_Match], Iterable[Term]]:
        """The matches, sentence by sentence in the order that the rules ran, and the names."""
        matches: dict[int, _Match] = {}
        names: dict[int, Term] = {}
        for label, start, end, head, match in zip(*[iter(found)] * 5, strict=True):
            if label not in self._notes:
                continue
            note, index = self._notes[label]
            if note == NAME:
                names[match] = names[match][0] if match in names else start, end, True
            elif match in matches:
                matches[match][1].setdefault(note, []).append((start, end, head))
            else:
                matches[match] = index, {note: [(start, end, head)]}
        return [matches[match] for match in sorted(matches, reverse=True)], names.values()

    def _mark_names(
        self, words: list[Word], forms: Sequence[str], sentences: list[list[int]], marks: list[int]
    ) -> None:
        ordinary, starts = self._bits.get(ORDINARY, 0), {each[0] for each in sentences}
        for index in [index for index, word in enumerate(words) if word[0] & _NAMES]:
            form = forms[index]
            if form[:1].isupper():
                marks[index] |= self._name_bits[form]
                if (index in starts or _may_open(forms, index)) and is_ordinary[form]:
                    marks[index] |= ordinary

    def _bits_of_name(self, form: str) -> int:
        return sum(self._bits.get(kind, 0) for kind in name_kinds[form])


def _distinct(found: Iterable[Pair]) -> list[Pair]:
    pairs: dict[tuple[Term, Term, str], Pair] = {}
    for pair in found:
        pairs.setdefault(pair[:3], pair)
    return sorted(pairs.values())


def _may_open(forms: Sequence[str], index: int) -> bool:
    """Whether a word may start a quotation or the like. Elsewhere its capital shows a name."""
    before = index - 2 if index > 1 and forms[index - 1] in (",", "(") else index - 1
    return before < 0 or not forms[before].isalnum()


def _is_same(doc: Doc, first: Term, second: Term) -> bool:
    """Nothing is a kind of itself: `lyf eins og lyf við astma`."""
    return not first[2] and doc[first[0]].lemma == doc[second[0]].lemma != 0


class _Terms:
    """What items stand for in one Doc: a list for its members, and a word for its whole name."""

    def __init__(self, names: Iterable[Term]) -> None:
        # A word of two names belongs to the longer.
        by_length = sorted(names, key=lambda name: name[1] - name[0])
        self._names = {index: name for name in by_length for index in range(name[0], name[1])}
        # By the head of any of its members: a list's start and end, and its members.
        self._lists: dict[int, tuple[int, int, list[Term]]] = {}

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
                terms.append(self._names.get(head) or (head, head + 1, False))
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
