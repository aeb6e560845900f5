"""TriTagger: a trigram hidden Markov model after TnT, over the analyser's candidates."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence

from ..morphy.profile import Profile

BOUNDARY = ""
# A state this much less likely than the best is dropped.
_BEAM = 0.001

Pair = tuple[str, str]


class TrigramModel:
    """`counts` has three tags, joined by spaces, for a key; sentences are padded with BOUNDARY."""

    def __init__(self, counts: Mapping[str, int]) -> None:
        self._trigrams: dict[Pair, Counter[str]] = defaultdict(Counter)
        self._bigrams: dict[str, Counter[str]] = defaultdict(Counter)
        self._unigrams: Counter[str] = Counter()
        for key, count in counts.items():
            first, second, third = key.split(" ")
            self._trigrams[first, second][third] += count
            self._bigrams[second][third] += count
            self._unigrams[third] += count
        self._total = self._unigrams.total()
        self._pair_totals = {pair: row.total() for pair, row in self._trigrams.items()}
        self._weights = self._deleted_interpolation()

    def _deleted_interpolation(self) -> list[float]:
        """Each trigram votes for the order that predicts it best once it is itself left out."""
        votes = [1.0, 1.0, 1.0]
        for (first, second), row in self._trigrams.items():
            for tag, count in row.items():
                shares = [
                    (self._unigrams[tag] - 1) / max(self._total - 1, 1),
                    (self._bigrams[second][tag] - 1) / max(self._unigrams[second] - 1, 1),
                    (count - 1) / max(self._pair_totals[first, second] - 1, 1),
                ]
                votes[max((2, 1, 0), key=shares.__getitem__)] += count
        return [vote / sum(votes) for vote in votes]

    def _prior(self, tag: str) -> float:
        return (self._unigrams[tag] + 1) / (self._total + 1)

    def _transition(self, pair: Pair, tag: str) -> float:
        probability = self._weights[0] * self._prior(tag)
        if seen := self._unigrams[pair[1]]:
            probability += self._weights[1] * self._bigrams[pair[1]][tag] / seen
        if seen := self._pair_totals.get(pair, 0):
            probability += self._weights[2] * self._trigrams[pair][tag] / seen
        return probability

    def probabilities(self, profiles: Sequence[Profile]) -> list[list[float]]:
        """For each word, the probability of each of its tags, by the forward-backward algorithm."""
        forward: dict[Pair, float] = {(BOUNDARY, BOUNDARY): 1.0}
        steps = []
        for profile in profiles:
            # By Bayes' rule; the analyser's shares include its suffix analysis of unknown words.
            emissions = [
                (index, tag, share / self._prior(tag))
                for index, (tag, share) in enumerate(zip(profile.tags, profile.shares, strict=True))
            ]
            arcs = [
                (pair, (pair[1], tag), index, self._transition(pair, tag) * emission)
                for pair in forward
                for index, tag, emission in emissions
            ]
            reached: dict[Pair, float] = defaultdict(float)
            for source, target, _, weight in arcs:
                reached[target] += forward[source] * weight
            best = max(reached.values())
            steps.append((forward, arcs, best))
            forward = {pair: p / best for pair, p in reached.items() if p >= best * _BEAM}
        backward = {pair: self._transition(pair, BOUNDARY) for pair in forward}
        rows = []
        for profile, (forward, arcs, scale) in zip(profiles[::-1], steps[::-1], strict=True):
            row = [0.0] * len(profile.tags)
            earlier: dict[Pair, float] = defaultdict(float)
            for source, target, index, weight in arcs:
                onward = weight / scale * backward.get(target, 0.0)
                earlier[source] += onward
                row[index] += forward[source] * onward
            total = sum(row)
            rows.append([weight / total for weight in row])
            backward = earlier
        return rows[::-1]
