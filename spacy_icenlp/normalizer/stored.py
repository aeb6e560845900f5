"""The normaliser's trained files, which are laid out to load quickly."""

from collections import Counter, defaultdict
from collections.abc import Mapping
from typing import Any, NamedTuple

from ..common.packing import pack, unpack
from .counts import NOT_LOOKED_UP, WordCounts, count_table
from .edits import EditTable, pack_edits
from .skeleton import skeleton
from .wordgraph import pack_graph

COUNTS_FILE = "counts.bin"
GRAPH_FILE = "words.dawg"
# A skeleton keeps this many of its commonest words.
MAX_ALIKE = 4

# For each old form, how often it stood for each modern form.
Attested = dict[str, dict[str, int]]
Weights = dict[str, dict[str, float]]


class Model(NamedTuple):
    """What was learned from one spelling's pairs."""

    # By old form, and by skeleton: what `read_times` reads.
    attested: dict[str, str]
    alike: dict[str, str]
    # The part of `attested` that is from 15th-century hands, as their editors give it.
    late: dict[str, str]
    # How often each modern word is in the pairs, and a graph of those that were not counted.
    in_pairs: dict[str, int]
    own_words: bytes
    edits: dict[str, bytes]
    # Those of a user's pairs.
    own_edits: dict[str, bytes]
    # What a pattern costs where the learned edits do not make it cheaper.
    pattern_cost: float
    # For `attested` old forms and for `new` ones: by the name of a feature, or `neighbours`.
    weights: Weights

    def to_bytes(self) -> bytes:
        return pack(self._asdict())


def model_file(spelling: str) -> str:
    return f"{spelling}.bin"


def make_model(
    attested: Attested, edits: EditTable, pattern_cost: float, weights: Weights, counts: WordCounts
) -> Model:
    in_pairs: Counter[str] = Counter()
    for moderns in attested.values():
        in_pairs.update(moderns)
    return Model(
        attested=write_attested(attested),
        alike=_alike(attested),
        late={},
        in_pairs=dict(sorted(in_pairs.items())),
        own_words=pack_graph(word for word in in_pairs if word not in counts.numbers),
        edits=pack_edits(edits),
        own_edits={},
        pattern_cost=pattern_cost,
        weights=weights,
    )


def write_attested(attested: Attested) -> dict[str, str]:
    return {old: _write_times(moderns) for old, moderns in attested.items()}


def _alike(attested: Attested) -> dict[str, str]:
    times: defaultdict[str, Counter[str]] = defaultdict(Counter)
    for old, moderns in attested.items():
        times[skeleton(old)].update(moderns)
    return {key: _write_times(dict(times[key].most_common(MAX_ALIKE))) for key in sorted(times)}


def read_times(text: str | None) -> dict[str, int]:
    if not text:
        return {}
    cells = text.split("\t")
    if len(cells) == 2:
        return {cells[0]: int(cells[1])}
    return dict(zip(cells[::2], map(int, cells[1::2]), strict=True))


def total_times(text: str | None) -> int:
    return sum(map(int, text.split("\t")[1::2])) if text else 0


def _write_times(times: Mapping[str, int]) -> str:
    return "\t".join(f"{word}\t{count}" for word, count in times.items())


def read_counts(files: Mapping[str, bytes]) -> WordCounts:
    table = unpack(files[COUNTS_FILE], COUNTS_FILE)
    return WordCounts(table if "as_name" in table else _counts_of_format_1(table))


def read_model(files: Mapping[str, bytes], spelling: str, counts: WordCounts) -> Model:
    table = unpack(files[model_file(spelling)], model_file(spelling))
    if "alike" in table:
        return Model(**table)
    # Format 1 has no weights for skeletons.
    return make_model(**table, counts=counts)._replace(alike={})


def _counts_of_format_1(table: Mapping[str, Any]) -> dict[str, Any]:
    """Lists by word, with the followers as `word:count`. It did not tell names from words."""
    words = table["words"]
    pairs = {
        (first, second): int(times)
        for first, followers in zip(words, table["followers"], strict=False)
        for second, _, times in (follower.partition(":") for follower in followers.split())
    }
    counts = dict(zip(words, table["counts"], strict=False))
    today = dict(zip(words, table["today"], strict=True))
    return count_table(
        counts,
        {},
        pairs,
        today,
        table["total_today"],
        table["letter_runs"],
        lambda _: NOT_LOOKED_UP,
    )
