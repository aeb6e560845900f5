"""CombiTagger: a vote among three taggers, and two rules for where IceTagger knows best."""

from collections.abc import Sequence

import numpy

from ..lattice import Lattice
from ..tagset import CATEGORIES, FEATURE_BITS, feature_mask, features
from .hmm import TrigramModel
from .perceptron.model import Perceptron
from .rules import RuleTagger

_REFLEXIVES = ("sig", "sér", "sín")
_AGREEMENT = sum(
    FEATURE_BITS[name] for category in ("gender", "number", "case") for name in CATEGORIES[category]
)
_NOMINALS = ("noun", "adj", "pron", "article", "numeral")


class Vote:
    """A candidate's share is the mean of the voters'."""

    def __init__(self, perceptron: Perceptron, hmm: TrigramModel, rules: RuleTagger) -> None:
        self._voters = perceptron, hmm, rules

    def score(self, lattice: Lattice) -> None:
        shares = numpy.asarray(lattice.shares)
        ballots, total = [], numpy.zeros(len(shares))
        for voter in self._voters:
            voter.score(lattice)
            ballots.append(lattice.choices()[0])
            total += shares
        shares[:] = total / len(ballots)
        for sentence in lattice.sentence_slices():
            words = lattice.words[sentence]
            tags = vote([word.text for word in words], *(ballot[sentence] for ballot in ballots))
            for at, (word, tag) in enumerate(zip(words, tags, strict=True), sentence.start):
                lattice.best[at] = word.profile.tags.index(tag)


def vote(
    words: Sequence[str], perceptron: Sequence[str], hmm: Sequence[str], rules: Sequence[str]
) -> list[str]:
    """The majority's tags. When all three differ, the most accurate, the perceptron, wins."""
    ballots = list(zip(perceptron, hmm, rules, strict=True))
    return [
        rules[index]
        if _has_distant_subject(words[index], ballot) or _agrees_with_neighbour(ballots, index)
        else max(ballot, key=ballot.count)
        for index, ballot in enumerate(ballots)
    ]


def _has_distant_subject(word: str, ballot: tuple[str, str, str]) -> bool:
    """First-person verbs and reflexives agree with a subject that a trigram cannot see."""
    tag = ballot[2]
    if word.lower() in _REFLEXIVES:
        return tag.startswith("fp")
    return {"verb", "p1"} <= set(features(tag))


def _agrees_with_neighbour(ballots: Sequence[tuple[str, str, str]], index: int) -> bool:
    """Among nominal tags, IceTagger's alone agrees with a neighbour that all three tag alike."""
    ballot = ballots[index]
    if any(features(tag)[0] not in _NOMINALS for tag in ballot):
        return False
    neighbours = [
        feature_mask(other[0]) & _AGREEMENT
        for other in (*ballots[max(index - 1, 0) : index], *ballots[index + 1 : index + 2])
        if len(set(other)) == 1 and features(other[0])[0] in _NOMINALS
    ]
    agreeing = [feature_mask(tag) & _AGREEMENT in neighbours for tag in ballot]
    return agreeing == [False, False, True]
