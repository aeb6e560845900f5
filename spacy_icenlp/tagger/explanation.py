"""Why a token has its tag."""

from typing import NamedTuple

METHODS = ("hybrid", "rules", "perceptron", "hmm", "vote")


class Candidate(NamedTuple):
    """A tag that the token could have had."""

    tag: str
    lemma: str
    origin: str
    # The rule that spoke against it. In `hybrid` only `certain` rules have the last word.
    removed_by: str | None
    # Its probability, by the method in use.
    score: float | None


class Explanation(NamedTuple):
    tag: str
    method: str
    confidence: float
    # Likeliest first.
    candidates: list[Candidate]
