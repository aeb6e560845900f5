"""The five ways to choose among a sentence's candidate tags."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise
from typing import Any, NamedTuple

from ..common.hashcache import HashCache
from ..common.packing import unpack
from ..common.textfile import Source
from ..morphy.profile import Profile
from .hmm import TrigramModel
from .perceptron.extractor import LONGEST_SENTENCE
from .perceptron.model import Model, Perceptron
from .rules import RuleTagger, Verdicts
from .rules.stored import stored_sources
from .vote import vote

GOVERNMENT_FILE = "government.bin"
TRIGRAM_FILE = "trigrams.msgpack.z"
MODEL_FILES = {"perceptron": "perceptron.msgpack.z", "hybrid": "hybrid.msgpack.z"}


@dataclass(slots=True, eq=False)
class Prepared:
    """A profile, and what the rules and the perceptron have worked out from it."""

    profile: Profile
    for_rules: Any
    for_perceptron: Any


class Weighing(NamedTuple):
    """For each word: its chosen tag; and for each of its tags, a probability and a rule's name."""

    best: Sequence[int]
    probabilities: list[list[float]]
    removed_by: list[list[str]] | None


def windows(sentence: list[int]) -> Iterator[list[int]]:
    """An endless sentence is tagged in pieces, which bounds the memory that it takes."""
    for start in range(0, len(sentence), LONGEST_SENTENCE):
        yield sentence[start : start + LONGEST_SENTENCE]


class Disambiguator:
    """Loads what `method` needs from the trained `files`, and no more."""

    def __init__(
        self,
        method: str,
        files: Mapping[str, bytes],
        extra_rules: Source | None = None,
        rules: Source | None = None,
    ) -> None:
        self.method = method
        self._rules = self._perceptron = self._trigrams = None
        if method in ("hybrid", "rules", "vote"):
            self._rules = RuleTagger(
                files[GOVERNMENT_FILE], extra_rules, rules, stored_sources(files)
            )
        if method in ("hybrid", "perceptron", "vote"):
            name = MODEL_FILES["hybrid" if method == "hybrid" else "perceptron"]
            model = Model.from_bytes(files[name], name)
            self._perceptron = Perceptron(model, self._rules if method == "hybrid" else None)
        if method in ("hmm", "vote"):
            self._trigrams = TrigramModel(unpack(files[TRIGRAM_FILE], TRIGRAM_FILE))
        self._prepared: HashCache[Prepared] = HashCache()

    def prepare(self, profiles: list[Profile]) -> list[Prepared]:
        return self._prepared.by_identity(profiles, lambda index: self._prepare(profiles[index]))

    def _prepare(self, profile: Profile) -> Prepared:
        return Prepared(
            profile,
            self._rules.prepare(profile) if self._rules else None,
            self._perceptron.prepare(profile) if self._perceptron else None,
        )

    def tag(self, words: Sequence[Prepared]) -> tuple[Sequence[int], Sequence[float]]:
        """The place of each word's tag in its profile, and the confidence in it."""
        if self._perceptron and self.method != "vote":
            forms = [word.for_perceptron for word in words]
            return self._perceptron.tag(forms, self._verdicts(words))
        best, probabilities, _ = self.weigh(words)
        return best, [row[index] for row, index in zip(probabilities, best, strict=True)]

    def weigh(self, words: Sequence[Prepared]) -> Weighing:
        """As `tag`, with what is known of every candidate."""
        verdicts = self._verdicts(words)
        profiles = [word.profile for word in words]
        # Each tagger's choices and probabilities, the most accurate first.
        results: list[tuple[Sequence[int], list[list[float]]]] = []
        removed_by = None
        if self._perceptron:
            forms = [word.for_perceptron for word in words]
            advice = verdicts if self.method == "hybrid" else None
            results.append(self._perceptron.weigh(forms, advice))
        if self._trigrams:
            rows = self._trigrams.probabilities(profiles)
            results.append(([row.index(max(row)) for row in rows], rows))
        if self._rules and verdicts:
            cuts = list(pairwise(accumulate((len(each.tags) for each in profiles), initial=0)))
            names = self._rules.rule_names
            removed_by = [[names[n] for n in verdicts.removed_by[start:end]] for start, end in cuts]
            results.append((verdicts.best, [list(verdicts.shares[a:b]) for a, b in cuts]))
        if self.method == "vote":
            return Weighing(*_combine(profiles, results), removed_by)
        return Weighing(*results[0], removed_by)

    def _verdicts(self, words: Sequence[Prepared]) -> Verdicts | None:
        return self._rules.run([word.for_rules for word in words]) if self._rules else None


def _combine(
    profiles: Sequence[Profile], results: Sequence[tuple[Sequence[int], list[list[float]]]]
) -> tuple[list[int], list[list[float]]]:
    """The vote's choices, and the mean of the voters' probabilities."""
    ballots = (
        [profile.tags[index] for profile, index in zip(profiles, best, strict=True)]
        for best, _ in results
    )
    tags = vote([profile.word for profile in profiles], *ballots)
    means = [
        [sum(column) / len(column) for column in zip(*rows, strict=True)]
        for rows in zip(*(probabilities for _, probabilities in results), strict=True)
    ]
    return [profile.tags.index(tag) for profile, tag in zip(profiles, tags, strict=True)], means
