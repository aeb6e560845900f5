"""Tells a name's kind from the words beside it in a billion words of text."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from pathlib import Path

import numpy
from numpy import ndarray

from ...common.database import in_bin
from ...common.table import TextTable
from ...ner.knowledge import ENDING_LENGTHS, KINDS, SPORT, Knowledge, name_key, sizes_key, stem
from . import lists
from .descent import Adagrad, Rows, Sums, softmax
from .neighbours import CONTEXT_WORDS, Pairs

_RAREST = 5
_FOLDS = 3
_EPOCHS = 4
_BATCH = 256
_MOST_ORDINARY_WORDS = 4000
_FEWEST_FOR_ENDING = 8
# Where each digit of a table starts.
_SHARES = (0.08, 0.25, 0.5, 0.75, 0.92)
_COUNTS = (10, 40, 300, 3000)
_BONDS = (0.01, 0.04, 0.15, 0.4)
_FEWEST_FOR_BOND = 6


def learn_knowledge(pairs: Pairs, folder: Path) -> Knowledge:
    names = lists.read_names(folder)
    listed, places = lists.listed_forms(names), lists.icelandic_places()
    habits = _habits(pairs)
    shares = _classify(pairs, _seeds(pairs, habits, listed, places))
    known = numpy.flatnonzero(shares.any(1))
    known = known[pairs.frequency[known] >= _RAREST]
    digits = numpy.hstack([numpy.digitize(shares, _SHARES), habits])
    for lemma in lists.read_sport(folder):
        listed[lemma] = {SPORT}
    for place in places:
        listed[place].add("iceaddr")
    for kind, own in names.items():
        for name in own:
            if len(words := name.split()) > 1:
                listed[name_key([stem(word) for word in words])].add(kind)
                listed[sizes_key(*name.lower().split()[:2])].add(str(len(words)))
    tables = {
        "usage": zip([pairs.words[n] for n in known], _spell(digits[known]), strict=True),
        "endings": _endings(pairs, shares, known),
        "company": _company(pairs, shares),
        "pairs": _bonds(pairs),
        "listed": ((key, " ".join(sorted(kinds))) for key, kinds in listed.items()),
        "heads": iter(lists.read_heads(folder).items()),
    }
    return Knowledge({name: TextTable.from_items(sorted(rows)) for name, rows in tables.items()})


def _spell(digits: ndarray) -> list[str]:
    return [row.tobytes().decode() for row in (digits + ord("0")).astype(numpy.uint8)]


def _total(pairs: Pairs, words: ndarray, where: ndarray | bool = True) -> ndarray:
    return numpy.bincount(words, pairs.counts * where, len(pairs.words))


def _habits(pairs: Pairs) -> ndarray:
    """The digits of `HABITS` for each word."""
    first, second, capitalised = pairs.first, pairs.second, pairs.is_capitalised
    count = pairs.frequency
    inside = numpy.maximum(1 - _total(pairs, second, first == 0) / count, 0)
    numbers = {word: number for number, word in enumerate(pairs.words)}
    lower = numpy.array([count[numbers.get(word.lower(), -1)] for word in pairs.words])
    shares = (
        inside,
        count * inside / (count * inside + lower),
        _total(pairs, second, capitalised[first]) / count,
        _total(pairs, first, capitalised[second]) / count,
    )
    return numpy.column_stack(
        [numpy.digitize(count, _COUNTS), *(numpy.digitize(share, _SHARES) for share in shares)]
    )


def _seeds(
    pairs: Pairs, habits: ndarray, listed: Mapping[str, set[str]], places: set[str]
) -> dict[int, int]:
    """The kind of each word that has just one, by their numbers."""
    seeds, ordinary = {}, 0
    for number in pairs.is_capitalised.nonzero()[0].tolist():
        word = pairs.words[number]
        _, inside, capital, *_ = habits[number].tolist()
        if capital == 0 and inside < 2:
            ordinary += 1
            kinds = {"word"} if ordinary < _MOST_ORDINARY_WORDS or number % 20 == 0 else set()
        elif word in listed:
            kinds = listed[word]
        elif in_bin(word.lower()) and capital < len(_SHARES) - 1:
            continue
        else:
            kinds = lists.bin_kinds(word) or ({"place"} if word in places else set())
        if len(kinds) == 1 and (kind := min(kinds)):
            seeds[number] = KINDS.index(kind)
    return seeds


def _contexts(pairs: Pairs) -> tuple[ndarray, ndarray, ndarray]:
    """Each capitalised word's neighbours, in order of the words: word, neighbour and weight."""
    after = pairs.is_capitalised[pairs.first]
    before = pairs.is_capitalised[pairs.second]
    words = numpy.concatenate([pairs.first[after], pairs.second[before]])
    others = numpy.concatenate([pairs.second[after], pairs.first[before]])
    # Rare neighbours count as one, or as another if they are capitalised.
    others = numpy.where(
        others < CONTEXT_WORDS, others, CONTEXT_WORDS + pairs.is_capitalised[others]
    )
    others = 2 * others + (numpy.arange(len(others)) >= after.sum())
    size = 2 * CONTEXT_WORDS + 4
    keys, places = numpy.unique(words * size + others, return_inverse=True)
    counts = numpy.bincount(places, numpy.concatenate([pairs.counts[after], pairs.counts[before]]))
    words, others = numpy.divmod(keys, size)
    weights = (counts / numpy.bincount(words, counts)[words]) ** 0.4
    return words, others, weights.astype(numpy.float32)


def _classify(pairs: Pairs, seeds: Mapping[int, int]) -> ndarray:
    """The share of each kind in each word.

    A seed's come from a classifier that has not seen it, or the model would trust them too far.
    """
    words, others, weights = _contexts(pairs)
    present, starts = numpy.unique(words, return_index=True)
    ends = numpy.append(starts[1:], len(words))
    kinds = numpy.array([seeds.get(word, -1) for word in present.tolist()])
    # Otherwise the many Icelandic persons and places would drown the other kinds.
    importance = (numpy.bincount(kinds[kinds >= 0]) / len(seeds) * len(KINDS)) ** -0.6
    random = numpy.random.default_rng(0)
    folds = random.integers(_FOLDS, size=len(present))

    def batch(rows: ndarray) -> tuple[ndarray, Sums, ndarray]:
        sizes = ends[rows] - starts[rows]
        places = numpy.concatenate([numpy.arange(starts[row], ends[row]) for row in rows.tolist()])
        return rows, Sums(Rows(others[places], sizes.cumsum() - sizes)), weights[places]

    shares = numpy.zeros((len(pairs.words), len(KINDS)))
    everything = Sums(Rows(others, starts))
    for fold in range(_FOLDS):
        rows = random.permutation(((kinds >= 0) & (folds != fold)).nonzero()[0])
        batches = [batch(part) for part in numpy.array_split(rows, len(rows) // _BATCH + 1)]
        table = Adagrad(others.max() + 1, len(KINDS), rate=0.7, damping=0.3)
        for rows, sums, factors in batches * _EPOCHS:
            gradient = softmax(sums.forward(table.weights, factors))
            gradient[numpy.arange(len(rows)), kinds[rows]] -= 1
            gradient *= importance[kinds[rows], None]
            table.step(sums.used, sums.backward(gradient, factors))
        part = numpy.where(kinds < 0, 1 / _FOLDS, folds == fold)
        shares[present] += softmax(everything.forward(table.weights, weights)) * part[:, None]
    return shares


def _endings(pairs: Pairs, shares: ndarray, known: ndarray) -> Iterator[tuple[str, str]]:
    by_ending = defaultdict(list)
    for number in known.tolist():
        word = pairs.words[number].lower()
        for length in ENDING_LENGTHS:
            if len(word) > length:
                by_ending[word[-length:]].append(number)
    common = {key: own for key, own in by_ending.items() if len(own) >= _FEWEST_FOR_ENDING}
    means = numpy.array([shares[own].mean(0) for own in common.values()])
    return zip(common, _spell(numpy.digitize(means, _SHARES)), strict=True)


def _company(pairs: Pairs, shares: ndarray) -> Iterator[tuple[str, str]]:
    """For each common lower-case word, the kinds of the names after it and before it."""
    sides = []
    for words, names in (pairs.first, pairs.second), (pairs.second, pairs.first):
        weights = numpy.sqrt(pairs.counts)
        sums = numpy.column_stack(
            [numpy.bincount(words, weights * kind[names], len(pairs.words)) for kind in shares.T]
        )
        sides.append(sums / (sums.sum(1, keepdims=True) + 10))
    digits = numpy.digitize(numpy.hstack(sides), _SHARES)
    kept = (digits.any(1) & ~pairs.is_capitalised).nonzero()[0]
    kept = kept[(kept > 0) & (kept < 5 * CONTEXT_WORDS)]
    return zip([pairs.words[number] for number in kept], _spell(digits[kept]), strict=True)


def _bonds(pairs: Pairs) -> Iterator[tuple[str, str]]:
    """Pairs that make up much of the use of both their words."""
    count = pairs.frequency
    bonds = pairs.counts / numpy.sqrt(count[pairs.first] * count[pairs.second])
    digits = numpy.digitize(bonds, _BONDS)
    kept = (digits > 0) & (pairs.counts >= _FEWEST_FOR_BOND) & (pairs.first * pairs.second > 0)
    for first, second, digit in zip(
        pairs.first[kept], pairs.second[kept], digits[kept], strict=True
    ):
        yield f"{pairs.words[first]} {pairs.words[second]}", str(digit)
