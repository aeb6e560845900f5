"""The analyses of one word, while the analyser's units add to them."""

from ..common.limits import MAX_TAGS
from ..tagset import features
from .guessers import Weights
from .profile import Profile

# The start of the tags of finite verbs, and of the pronouns that may ask a question.
_SPOKEN = ("sf", "sv", "sb", "fs", "fo")
# A lemma with this share of a form has at least the second share for each of those tags.
_LIKELY_LEMMA = 0.002
_RAREST_SPOKEN = 0.0015
# How many times likelier an imperative is to open a sentence than other words are.
_COMMAND_OPENS = 9.0


class Readings:
    """Weighted analyses of one word. The first unit to give an analysis is its origin."""

    __slots__ = ("expected", "frequency", "origins", "weights")

    def __init__(self) -> None:
        self.weights: Weights = {}
        self.origins: dict[tuple[str, str], str] = {}
        self.frequency = 0.0
        # How often the form should occur, going by its lemmas.
        self.expected = 0.0

    def add(self, weights: Weights, origin: str, total: float) -> None:
        """Add analyses that share the weight `total` among them."""
        if weights:
            scale = total / sum(weights.values())
            own, origins = self.weights, self.origins
            for reading, weight in weights.items():
                if reading in own:
                    own[reading] += weight * scale
                else:
                    own[reading] = weight * scale
                    origins[reading] = origin

    def merge(self, other: "Readings", scale: float) -> None:
        own = self.weights
        for reading, weight in other.weights.items():
            own[reading] = own.get(reading, 0.0) + weight * scale
        self.origins = other.origins | self.origins
        self.frequency += other.frequency

    def keep_person(self, person: str) -> None:
        """Only the verbs of this person, if there are any."""
        verbs = {
            key: w for key, w in self.weights.items() if {"verb", person} <= {*features(key[0])}
        }
        self.weights = verbs or self.weights

    def drop_rarer_than(self, share: float, origins: tuple[str, ...]) -> None:
        least = share * sum(self.weights.values())
        self.weights = {
            reading: weight
            for reading, weight in self.weights.items()
            if weight >= least or self.origins[reading] not in origins
        }

    def favour_commands(self) -> None:
        """For a word with a capital. Recipes open with verbs that look like nouns: "Mótið"."""
        weights = self.weights
        for reading, weight in weights.items():
            if reading[0].startswith("sb"):
                least = _RAREST_SPOKEN * sum(weights.values()) if reading[0] == "sbg2fn" else 0
                weights[reading] = _COMMAND_OPENS * max(weight, least)

    def keep_speech_open(self) -> None:
        """The corpora have few commands, questions and first persons, so rare is not impossible."""
        weights = self.weights
        spoken = [reading for reading in weights if reading[0][:2] in _SPOKEN]
        if spoken and len(weights) > 1:
            total = sum(weights.values())
            lemmas = {key[1] for key, weight in weights.items() if weight >= _LIKELY_LEMMA * total}
            for reading in spoken:
                if reading[1] in lemmas:
                    weights[reading] = max(weights[reading], _RAREST_SPOKEN * total)

    def profile(self, word: str) -> Profile:
        weights, origins = self.weights, self.origins
        shares: dict[str, float] = {}
        first = {}
        homographs = []
        for reading in sorted(weights, key=weights.__getitem__, reverse=True):
            tag = reading[0]
            if tag in shares:
                shares[tag] += weights[reading]
                homographs.append((*reading, origins[reading]))
            else:
                shares[tag] = weights[reading]
                first[tag] = reading
        tags = sorted(shares, key=shares.__getitem__, reverse=True)[:MAX_TAGS]
        total = sum(shares.values())
        return Profile(
            word,
            tuple(tags),
            tuple([shares[tag] / total for tag in tags]),
            tuple([first[tag][1] for tag in tags]),
            tuple([origins[first[tag]] for tag in tags]),
            tuple(homographs),
            round(self.frequency),
        )
