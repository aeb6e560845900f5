"""Where each rule fires, and how often it is wrong."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass

from .bench import Sentence

Trace = list[tuple[int, int, dict[int, float]]]

# A `certain` rule claims to be wrong less than once in this many firings.
CERTAIN_ONE_IN = 200


@dataclass(slots=True)
class Tally:
    firings: int = 0
    wrong: int = 0

    @property
    def is_uncertain(self) -> bool:
        return self.wrong > 0 and self.wrong * CERTAIN_ONE_IN >= self.firings


def count_firings(sentences: Iterable[Sentence]) -> dict[int, Tally]:
    """By rule number. A rule fires when it moves the shares of a word that has a right tag left.

    It is wrong if it lowers the share of every right tag. Setting a mark is not firing.
    """
    tallies: dict[int, Tally] = defaultdict(Tally)
    for sentence in sentences:
        # Each word's shares are followed from rule to rule, up to a common factor.
        shares = [list(word.profile.shares) for word in sentence.lattice.words]
        for rule, position, factors in _trace(sentence):
            own, right = shares[position], sentence.right[position]
            before = after = 0.0
            kindest = -1.0
            for tag, factor in factors.items():
                before += own[tag]
                own[tag] *= factor
                after += own[tag]
                if right[tag] and factor > kindest:
                    kindest = factor
            if kindest >= 0 and min(factors.values()) < max(factors.values()):
                tally = tallies[rule]
                tally.firings += 1
                tally.wrong += kindest == 0 or kindest * before < after
    return tallies


def sentences_by_rule(sentences: Iterable[Sentence]) -> dict[int, list[Sentence]]:
    """By rule number, the sentences in which it acts, even if at odds of 1."""
    found: dict[int, list[Sentence]] = defaultdict(list)
    for sentence in sentences:
        for rule in {step[0] for step in _trace(sentence)}:
            found[rule].append(sentence)
    return found


def _trace(sentence: Sentence) -> Trace:
    trace: Trace = []
    sentence.tagger.matcher.run(sentence.lattice, trace)
    return trace
