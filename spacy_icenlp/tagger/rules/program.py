"""Packs compiled rules into the flat tables that the matcher reads."""

from array import array
from collections.abc import Iterable, Sequence
from functools import cache
from itertools import chain, product, zip_longest
from math import prod

import numpy

from ...lattice.word import long_hash
from ...patterns.vocabulary import AGREEING
from ...tagset import CATEGORIES, TAGS
from .compiler import Compiler
from .conditions import EVERY_TAG, feature_tags
from .matcher import MIDDLE, REACH
from .tables import tag_labels
from .triggers import triggers

# Roughly how common each value is in running text: agreement in a rare value says more.
_CHANCE = {
    "masc": 0.36, "fem": 0.3, "neut": 0.34,
    "p1": 0.1, "p2": 0.04, "p3": 0.86,
    "sg": 0.7, "pl": 0.3,
    "nom": 0.3, "acc": 0.27, "dat": 0.3, "gen": 0.13,
}  # fmt: skip


class Program:
    """Tables of bits have a row for each tag, or for each word that the rules name (an entry)."""

    def __init__(self, compiler: Compiler, names: Sequence[str], strengths: list[float]) -> None:
        tests = compiler.tests
        entries = sorted(set().union(*tests.lists))
        self.entry_ids = {word: number for number, word in enumerate(entries, 1)}
        pairs = [
            (number, active)
            for word, number in self.entry_ids.items()
            if word.endswith(MIDDLE) and (active := self.entry_ids.get(word.removesuffix(MIDDLE)))
        ]
        self._middle_entries = numpy.array(pairs, int).reshape(-1, 2).T
        self.endings = list(tests.endings)
        self.clauses, self.steps = list(tests.clauses), compiler.steps
        self.patterns = compiler.patterns
        self.is_middle = bytes(tag[0] == "s" and tag[2] == "m" for tag in TAGS)
        self.tag_values = _tag_values()
        self.strengths = array("f", strengths)
        self.rule_hashes = _pack("Q", map(long_hash, names))
        self.class_hashes = _pack("Q", map(long_hash, tag_labels(("class", "mood", "kind"))))

        self.selectors = _bit_rows(_tag_table(list(tests.selectors)))
        self.lists = _bit_rows(self._entry_table(list(tests.lists)))
        # A row of triggers has a set of patterns for each place near their origin.
        near = [triggers(self.steps, compiler.word_tests, one.first_step) for one in self.patterns]
        places = [[each[place] for each in near] for place in range(2 * REACH + 1)]
        self.tag_triggers = _bit_rows(*(_tag_table([t.tags for t in each]) for each in places))
        self.entry_triggers = _bit_rows(
            *(self._entry_table([t.words for t in each]) for each in places)
        )
        self.widths = tuple(map(_width, (len(tests.selectors), len(tests.lists), len(near))))

        # A cell is one combination of gender (or person), number and case.
        priors = [[prod(map(_CHANCE.__getitem__, cell)) for cell in _cells(by)] for by in (0, 1)]
        self.cell_priors = _pack("f", chain(*priors))
        cells, spreads = [b"\0"], [b"\0"]
        for categories, by_person in compiler.agreements:
            table = _tag_table([_tags_in(cell, categories) for cell in _cells(by_person)])
            cells.insert(-1, (table @ (1 << numpy.arange(24))).astype("uint32").tobytes())
            spreads.insert(-1, (1 / (table * priors[by_person]).sum(1)).astype("float32").tobytes())
        self.cells, self.spreads = b"".join(cells), b"".join(spreads)

    def _entry_table(self, columns: Sequence[frozenset[str] | None]) -> numpy.ndarray:
        table = numpy.zeros((len(columns), len(self.entry_ids) + 1), "uint8")
        for column, words in zip(table, columns, strict=True):
            column[slice(None) if words is None else [self.entry_ids[word] for word in words]] = 1
        # An active lemma names its middle forms too.
        middle, active = self._middle_entries
        table[:, middle] |= table[:, active]
        return table.T


def _pack(code: str, values: Iterable[float]) -> bytes:
    # The spare byte gives even an empty table an address.
    return array(code, values).tobytes() + b"\0"


@cache
def _tag_values() -> bytes:
    """For each tag, a byte for each agreeing category, with a bit for each value that fits it."""
    fitting = [
        _tags_in((value,), frozenset([category])) if value else 0
        for category in AGREEING
        for value, _ in zip_longest(CATEGORIES[category], range(8))
    ]
    return numpy.packbits(_tag_table(fitting), 1, "little").tobytes()


def _width(columns: int) -> int:
    return columns // 64 + 1


def _tag_table(columns: Sequence[int]) -> numpy.ndarray:
    size = len(TAGS) // 8 + 1
    data = numpy.frombuffer(b"".join(tags.to_bytes(size, "little") for tags in columns), "uint8")
    return numpy.unpackbits(data.reshape(-1, size), 1, len(TAGS), "little").T


def _bit_rows(*tables: numpy.ndarray) -> bytes:
    """Tables of one shape side by side, each in whole machine words."""
    rows, columns = tables[0].shape
    padded = numpy.zeros((rows, len(tables), 8 * _width(columns)), "uint8")
    for number, table in enumerate(tables):
        packed = numpy.packbits(table, 1, "little")
        padded[:, number, : packed.shape[1]] = packed
    return padded.view("<u8").astype("uint64").tobytes()


def _cells(by_person: int) -> list[tuple[str, ...]]:
    first = "person" if by_person else "gender"
    return list(product(CATEGORIES[first], CATEGORIES["number"], CATEGORIES["case"]))


def _tags_in(cell: tuple[str, ...], categories: frozenset[str]) -> int:
    """A tag that lacks a category agrees with any value of it, but only with the third person."""
    tags, sets = EVERY_TAG, feature_tags()
    for values in map(CATEGORIES.__getitem__, categories):
        (value,) = set(values).intersection(cell)
        if value in ("p1", "p2"):
            tags &= sets[value]
        else:
            tags &= ~sum(sets[other] for other in values if other != value)
    return tags
