"""Learns context-sensitive edits from pairs of old and modern words."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from difflib import SequenceMatcher
from math import inf, log

from ...normalizer.edits import REACH, WINDOWS, EditTable, surroundings
from ...normalizer.wordgraph import MAX_LETTERS, is_plain

Step = tuple[str, str]
Alignments = dict[tuple[str, str], list[Step]]

# Letters read and written by one edit, and its cost before anything is learned.
SHAPES = {(1, 1): 3.0, (1, 0): 5.0, (2, 1): 6.0, (1, 2): 6.0, (1, 3): 11.0}
UNSEEN_PENALTY = 5.0
# How much a context leans on the next narrower one, for each kind of edit seen in it.
SMOOTHING = 2.5
LEAST_PROBABILITY = 0.0005
# A context is stored if some edit's cost in it differs by this much from the narrower one.
LEAST_DIFFERENCE = 0.3
# A context with letters on both sides is learned only if this many forms have it.
LEAST_FORMS = 2.5


def is_respelling(old: str, modern: str) -> bool:
    """Whether a pair shows a change of spelling, and not another word."""
    if not (old.isalpha() and len(old) <= MAX_LETTERS and is_plain(modern)):
        return False
    return max(len(old), len(modern)) <= 3 or SequenceMatcher(None, old, modern).ratio() >= 0.4


def align_letters(pairs: Iterable[tuple[str, str]]) -> Alignments:
    """Each pair as a list of edits. Aligns twice, the second time by the first time's counts."""
    respellings = [pair for pair in pairs if is_respelling(*pair)]
    first = Counter(step for pair in respellings for step in _cheapest_steps(*pair, {}))
    read = Counter(letter for old, _ in respellings for letter in old)
    costs = {(old, new): -log(count / read[old[0]]) for (old, new), count in first.items()}
    return {pair: steps for pair in respellings if (steps := _cheapest_steps(*pair, costs))}


def _cheapest_steps(old: str, modern: str, costs: Mapping[Step, float]) -> list[Step]:
    if old == modern:
        return [(letter, letter) for letter in old]
    penalty = UNSEEN_PENALTY if costs else 0.0
    best: dict[tuple[int, int], tuple[float, list[Step]]] = {(0, 0): (0.0, [])}
    for i in range(len(old)):
        for j in range(max(0, i - 3), min(len(modern), i + 3) + 1):
            if (i, j) not in best:
                continue
            so_far, steps = best[i, j]
            for (reads, writes), prior in SHAPES.items():
                step = old[i : i + reads], modern[j : j + writes]
                cost = costs.get(step)
                if cost is None:
                    cost = _first_cost(*step, prior) + penalty
                end = i + reads, j + writes
                if so_far + cost < best.get(end, (inf,))[0]:
                    best[end] = so_far + cost, [*steps, step]
    return best.get((len(old), len(modern)), (inf, []))[1]


def _first_cost(old: str, new: str, prior: float) -> float:
    if old == new:
        return 0.0
    # An inserted letter goes with a letter that stays.
    return prior - 2 if len(old) == 1 and old in new else prior


def learn_edits(
    attested: Mapping[str, Mapping[str, int]], alignments: Alignments, least: float = LEAST_FORMS
) -> EditTable:
    sightings: list[tuple[str, Step, float]] = []
    for old, moderns in attested.items():
        widest, total = surroundings(old), sum(moderns.values())
        for modern, count in moderns.items():
            position = 0
            for step in alignments.get((old, modern), ()):
                # Each form counts once, since unseen words are like the rare ones.
                sightings.append((widest[position], step, count / total))
                position += len(step[0])
    seen: dict[str, Mapping[Step, float]] = {}
    narrower: dict[str, str] = {}
    letters: dict[str, str] = {}
    groups = {"": sightings}
    for left, right in WINDOWS:
        wider: defaultdict[str, list[tuple[str, Step, float]]] = defaultdict(list)
        for parent, group in groups.items():
            for sighting in group:
                context = sighting[0][REACH - left : REACH + right + 1]
                wider[context].append(sighting)
                narrower[context] = parent
        groups = {}
        for context, group in wider.items():
            counts: defaultdict[Step, float] = defaultdict(float)
            for _, step, weight in group:
                counts[step] += weight
            if not left or sum(counts.values()) >= least:
                seen[context], letters[context], groups[context] = counts, context[left], group
    return _smooth(seen, narrower, letters)


def _smooth(
    seen: Mapping[str, Mapping[Step, float]],
    narrower: Mapping[str, str],
    letters: Mapping[str, str],
) -> EditTable:
    shares: dict[str, dict[Step, float]] = {}
    stored: dict[str, dict[Step, float]] = {"": {}}
    table: EditTable = {}
    for context in sorted(seen, key=lambda context: (len(context), context)):
        letter, counts = letters[context], seen[context]
        prior = shares.get(narrower[context], {(letter, letter): 1.0} if is_plain(letter) else {})
        lean = SMOOTHING * len(counts)
        total = sum(counts.values()) + lean
        shares[context] = {
            step: share
            for step in {**prior, **counts}
            if (share := (counts.get(step, 0) + lean * prior.get(step, 0)) / total)
            >= LEAST_PROBABILITY
            or step[0] == step[1]
        }
        costs = {step: -log(share) for step, share in shares[context].items()}
        stored[context] = before = stored[narrower[context]]
        if any(
            abs(costs.get(s, inf) - before.get(s, inf)) > LEAST_DIFFERENCE
            for s in {*costs, *before}
        ):
            stored[context] = costs
            edits = sorted((round(10 * cost), old, new) for (old, new), cost in costs.items())
            table[context] = [(old, new, tenths) for tenths, old, new in edits]
    return table
