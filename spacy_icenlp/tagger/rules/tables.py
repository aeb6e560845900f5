"""The stored tables that `LOOKUP` rules read: government, phrasal verbs and idioms."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy
import srsly

from ...common.errors import InputError
from ...tagset import CATEGORIES, TAGS, features

FORMAT_VERSION = 1
SCORES_PER_NAT = 16

_BUCKETS = 1 << 16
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


class BoundTables(NamedTuple):
    """`Tables` as the matcher reads them. `labels` has each tag's label, for each kind of label."""

    labels: bytes
    # Numbers of 32 bits, so that a look-up finds all in one place. A row has its key's low half;
    # then, in halves, the key's next 16 bits and its number of labels; then each label and score.
    cells: bytes
    # For each value of a key's top 16 bits, the first cell of the rows that have it.
    buckets: bytes
    stride: int


NO_TABLES = Tables([], [""], *(numpy.zeros(size, "uint64") for size in (0, 1, 0, 0)))


def read_tables(data: bytes) -> Tables:
    try:
        record = srsly.msgpack_loads(data)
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


def tag_labels(kind: tuple[str, ...]) -> list[str]:
    """For each tag, what a look-up of these categories sees of it."""
    if "tag" in kind:
        return list(TAGS)
    wanted = {name for category in kind for name in CATEGORIES[category]}
    return [" ".join(filter(wanted.__contains__, features(tag))) or "none" for tag in TAGS]


def bind(tables: Tables, kinds: Iterable[tuple[str, ...]]) -> BoundTables:
    numbers = {name: number for number, name in enumerate(tables.label_names)}
    labels = [numbers.get(label, 0) for kind in kinds for label in tag_labels(kind)]
    keys, starts = tables.keys.astype("uint64"), tables.starts.astype("int64")
    sizes = numpy.diff(starts)
    in_bucket = (keys >> numpy.uint64(48)).astype(int)
    used = numpy.bincount(in_bucket, sizes + 2, _BUCKETS).astype(int)
    packed = numpy.append(0, used.cumsum())
    # A bucket starts near a place that its number gives, so both can be fetched at once.
    stride = packed[-1] * 5 // 4 // _BUCKETS + 1
    gaps = numpy.maximum.accumulate(numpy.arange(_BUCKETS + 1) * stride - packed)
    heads = starts[:-1] + 2 * numpy.arange(len(keys)) + gaps[in_bucket]
    cells = numpy.zeros(packed[-1] + gaps[-1] + 2, "uint32")
    cells[heads] = keys.astype("uint32")
    cells[heads + 1] = (keys >> numpy.uint64(32)).astype("uint32") << 16 | sizes
    places = numpy.arange(starts[-1]) + (heads + 2 - starts[:-1]).repeat(sizes)
    cells[places] = tables.row_labels.astype("uint32") << 16 | tables.scores.astype("uint8")
    buckets = (packed + gaps).astype("uint32")
    parts = numpy.array(labels, "uint16"), cells, buckets
    return BoundTables._make([*(part.tobytes() + b"\0" for part in parts), int(stride)])
