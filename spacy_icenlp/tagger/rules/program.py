"""Packs compiled rules into the flat tables that the matcher reads."""

from array import array
from collections.abc import Iterable, Sequence
from functools import cache
from itertools import chain, product, zip_longest
from math import prod
from typing import NamedTuple

import numpy

from ...lattice.word import long_hash
from ...patterns.vocabulary import AGREEING
from ...tagset import CATEGORIES, TAGS
from .compiler import Compiler
from .conditions import EVERY_TAG, feature_tags
from .matcher import MIDDLE, REACH
from .rulebook import Entry
from .tables import tag_labels
from .triggers import triggers

# Roughly how common each value is in running text: agreement in a rare value says more.
_CHANCE = {
    "masc": 0.36, "fem": 0.3, "neut": 0.34,
    "p1": 0.1, "p2": 0.04, "p3": 0.86,
    "sg": 0.7, "pl": 0.3,
    "nom": 0.3, "acc": 0.27, "dat": 0.3, "gen": 0.13,
}  # fmt: skip


class Program(NamedTuple):
    """Plain data. Tables of bits have a row for each tag, or for each word that rules name."""

    # By the rule's number, from 1. A strength is a table's weight, odds, or 0 to remove outright.
    rule_names: tuple[str, ...]
    certain: tuple[bool, ...]
    strengths: tuple[float, ...]
    marks: tuple[str, ...]
    # These are the compiler's.
    lookups: dict[int, tuple[str, ...]]
    premature: dict[int, str]
    label_kinds: tuple[tuple[str, ...], ...]
    endings: tuple[tuple[str, ...], ...]
    clauses: tuple[tuple[int, ...], ...]
    steps: tuple[tuple[int, ...], ...]
    patterns: tuple[tuple[int, ...], ...]
    entry_ids: dict[str, int]
    is_middle: bytes
    tag_values: bytes
    rule_hashes: bytes
    class_hashes: bytes
    selectors: bytes
    lists: bytes
    # A row of triggers has a set of patterns for each place near their origin.
    tag_triggers: bytes
    entry_triggers: bytes
    # Of a row of selectors, of lists and of one place's triggers, in machine words.
    widths: tuple[int, ...]
    # A cell is one combination of gender (or person), number and case.
    cell_priors: bytes
    cells: bytes
    spreads: bytes


def compile_program(entries: Sequence[Entry]) -> Program:
    compiler = Compiler(entry.rule for entry in entries)
    tests, names = compiler.tests, ("", *(entry.rule.name for entry in entries))
    strengths = [entry.strength(at in compiler.lookups) for at, entry in enumerate(entries, 1)]
    ids = {word: number for number, word in enumerate(sorted(set().union(*tests.lists)), 1)}
    near = [triggers(compiler.steps, compiler.word_tests, p.first_step) for p in compiler.patterns]
    places = [[each[place] for each in near] for place in range(2 * REACH + 1)]
    priors = [[prod(map(_CHANCE.__getitem__, cell)) for cell in _cells(by)] for by in (0, 1)]
    cells, spreads = [], []
    for categories, by_person in compiler.agreements:
        table = _tag_table([_tags_in(cell, categories) for cell in _cells(by_person)])
        cells.append((table @ (1 << numpy.arange(24))).astype("uint32").tobytes())
        spreads.append((1 / (table * priors[by_person]).sum(1)).astype("float32").tobytes())
    return Program(
        rule_names=names,
        certain=(False, *(entry.certain for entry in entries)),
        strengths=(0.0, *strengths),
        marks=tuple(tests.marks),
        lookups=compiler.lookups,
        premature=compiler.premature,
        label_kinds=tuple(compiler.label_kinds),
        endings=tuple(tests.endings),
        clauses=tuple(tests.clauses),
        steps=tuple(compiler.steps),
        patterns=tuple(compiler.patterns),
        entry_ids=ids,
        is_middle=bytes(tag[0] == "s" and tag[2] == "m" for tag in TAGS),
        tag_values=_tag_values(),
        rule_hashes=_pack("Q", map(long_hash, names)),
        class_hashes=_pack("Q", map(long_hash, tag_labels(("class", "mood", "kind")))),
        selectors=_bit_rows(_tag_table(list(tests.selectors))),
        lists=_bit_rows(_entry_table(ids, list(tests.lists))),
        tag_triggers=_bit_rows(*(_tag_table([t.tags for t in each]) for each in places)),
        entry_triggers=_bit_rows(*(_entry_table(ids, [t.words for t in each]) for each in places)),
        widths=tuple(map(_width, (len(tests.selectors), len(tests.lists), len(near)))),
        cell_priors=_pack("f", chain(*priors)),
        cells=b"".join([*cells, b"\0"]),
        spreads=b"".join([*spreads, b"\0"]),
    )


def _entry_table(ids: dict[str, int], columns: Sequence[frozenset[str] | None]) -> numpy.ndarray:
    table = numpy.zeros((len(columns), len(ids) + 1), "uint8")
    for column, words in zip(table, columns, strict=True):
        column[slice(None) if words is None else [ids[word] for word in words]] = 1
    # An active lemma names its middle forms too.
    for word, middle in ids.items():
        if word.endswith(MIDDLE) and (active := ids.get(word.removesuffix(MIDDLE))):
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
