"""The stored tables that `LOOKUP` rules read: government, phrasal verbs and idioms."""

from collections.abc import Iterable
from functools import cache
from typing import NamedTuple

import numpy
import srsly

from ...common.errors import InputError
from ...common.packing import read_msgpack
from ...tagset import CATEGORIES, TAGS, features

FORMAT_VERSION = 1
SCORES_PER_NAT = 16

_ARRAYS = {"keys": "<u8", "starts": "<u4", "row_labels": "<u2", "scores": "i1"}


class Tables(NamedTuple):
    """The rows of all rules together, in the order of their keys."""

    rules: list[str]
    # Tags and groups of features, by number. The first stands for any other label.
    label_names: list[str]
    # A hash of the rule's name and of the words that it looks up.
    keys: numpy.ndarray
    # Row n is the stretch from starts[n] to starts[n + 1] of the last two arrays.
    starts: numpy.ndarray
    row_labels: numpy.ndarray
    # The logarithm of how much the key raises the label's probability.
    scores: numpy.ndarray

    def to_bytes(self) -> bytes:
        arrays = {
            name: getattr(self, name).astype(kind).tobytes() for name, kind in _ARRAYS.items()
        }
        return srsly.msgpack_dumps({"format": FORMAT_VERSION, **self._asdict(), **arrays})


NO_TABLES = Tables([], [""], *(numpy.zeros(size, "uint64") for size in (0, 1, 0, 0)))


def read_tables(data: bytes) -> Tables:
    try:
        record = read_msgpack(data)
        version = record["format"]
        if version == FORMAT_VERSION:
            arrays = (numpy.frombuffer(record[name], kind) for name, kind in _ARRAYS.items())
            tables = Tables(list(record["rules"]), list(record["label_names"]), *arrays)
            if _is_whole(tables):
                return tables
    except (ValueError, KeyError, TypeError):
        version = FORMAT_VERSION
    newer = f"saved in format {version}; upgrade spacy_icenlp to open them"
    cause = "damaged; train the tagger again" if version == FORMAT_VERSION else newer
    raise InputError("government tables", None, cause)


def _is_whole(tables: Tables) -> bool:
    starts = tables.starts
    return (
        len(starts) == len(tables.keys) + 1
        and starts[-1] == len(tables.row_labels) == len(tables.scores)
        and bool((starts[1:] > starts[:-1]).all())
        and bool((numpy.diff(starts) < 1 << 16).all())
        and starts[0] == 0
        and bool((tables.keys[1:] >= tables.keys[:-1]).all())
        and len(tables.label_names) < 1 << 16
    )


@cache
def tag_labels(kind: tuple[str, ...]) -> list[str]:
    """For each tag, what a look-up of these categories sees of it."""
    if "tag" in kind:
        return list(TAGS)
    wanted = {name for category in kind for name in CATEGORIES[category]}
    return [" ".join(filter(wanted.__contains__, features(tag))) or "none" for tag in TAGS]


def label_numbers(tables: Tables, kinds: Iterable[tuple[str, ...]]) -> list[int]:
    """For each kind of label, each tag's label in the tables."""
    numbers = {name: number for number, name in enumerate(tables.label_names)}
    return [numbers.get(label, 0) for kind in kinds for label in tag_labels(kind)]
