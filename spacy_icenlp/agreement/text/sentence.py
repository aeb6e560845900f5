"""A sentence as the checks of raw text see it, and what they say about it."""

import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from ...common.cache import Cache
from ...tagset import features
from ..checks import Phrase
from ..words import TAG_FEATURES
from .readings import TAG_INFLECTIONS, Inflections, Readings

# What is known about a suspicion, by name. Each name and value has a weight.
Clues = dict[str, str | int | bool | None]

_CLASSES = (
    "foreign", "proper", "digits", "personal", "possessive", "demonstrative", "interrogative",
    "relative", "infmarker", "finite", "infinitive", "pastpart", "comma", "quote",
)  # fmt: skip


def _tag_class(tag: str) -> str:
    names = features(tag)
    # The two tagsets must look alike, and MIM-GOLD 2.0 has no tag for the supine.
    if "supine" in names or {"pastpart", "neut", "sg", "nom"}.issubset(names):
        return "supine"
    return next((name for name in _CLASSES if name in names), names[0])


_TAG_CLASSES = Cache(_tag_class)


class TaggedWord:
    """A word with the tagger's choice, and with all that it could have been."""

    __slots__ = ("confidence", "features", "form", "kind", "lemma", "readings", "tag", "text")

    def __init__(
        self, text: str, tag: str, lemma: str, confidence: float, readings: Readings
    ) -> None:
        self.text, self.form, self.tag, self.lemma = text, text.lower(), tag, lemma
        self.confidence, self.readings = confidence, readings
        self.features, self.kind = TAG_FEATURES[tag], _TAG_CLASSES[tag]

    def has(self, *names: str) -> bool:
        """Whether the tag has any of these features."""
        return not self.features.isdisjoint(names)

    def can_be(self, role: str = "nominal") -> Inflections:
        return self.readings.inflections.get(role, {})

    def share(self, role: str) -> float:
        """How often the form has a role or a word class."""
        return self.readings.shares.get(role, 0.0)

    @property
    def tagged(self) -> Inflections:
        return dict.fromkeys(TAG_INFLECTIONS[self.tag], 1.0)

    @property
    def case(self) -> str | None:
        return None if self.has("finite") else next((key[-1] for key in self.tagged), None)

    @property
    def name(self) -> str:
        """For a clue: the form of a small word, and the class of any other."""
        return self.form if self.has("prep", "conj", "punct") else self.kind


class Sentence:
    def __init__(
        self, words: Sequence[TaggedWord], phrases: Iterable[Phrase], functions: Iterable[Phrase]
    ) -> None:
        self.words, self.phrases, self.functions = words, list(phrases), list(functions)

    def has(self, index: int, *names: str) -> bool:
        return 0 <= index < len(self.words) and self.words[index].has(*names)

    def form(self, index: int) -> str:
        return self.words[index].form if 0 <= index < len(self.words) else ""

    def kind(self, index: int) -> str:
        return self.words[index].kind if 0 <= index < len(self.words) else "edge"

    def name(self, index: int) -> str:
        return self.words[index].name if 0 <= index < len(self.words) else "edge"

    def phrase_over(self, *indexes: int) -> str | None:
        """The label of the smallest phrase that holds all these words."""
        first, last = min(indexes), max(indexes)
        over = [each.label for each in self.phrases if each.start <= first and last < each.end]
        return over[-1] if over else None

    def function_of(self, index: int) -> str | None:
        over = [each.label for each in self.functions if each.start <= index < each.end]
        return over[-1] if over else None

    def word_clues(self, name: str, index: int) -> Clues:
        """How far a word's tag and analyses can be trusted."""
        word = self.words[index]
        profile = word.readings.profile
        return {
            name: word.kind,
            f"{name} doubt": rarity(1 - word.confidence, most=5),
            f"{name} origin": profile.origins[0],
            f"{name} seen": min(4, int(math.log(profile.frequency + 1, 5))),
            f"{name} capital": index > 0 and word.text != word.form,
            f"{name} in other class": rarity(1 - word.share(features(word.tag)[0]), most=4),
        }


class Change(NamedTuple):
    """A reading of a word, and the tag that it would need in order to agree."""

    word: int
    tag: str
    lemma: str
    wanted: str


class Suspicion(NamedTuple):
    check: str
    kind: str
    start: int
    end: int
    # What would mend it.
    changes: Sequence[Change]
    clues: Clues


def rarity(probability: float, most: int = 7) -> int | str:
    """A probability in steps for a clue: 0 is over a third, 1 over a ninth, and so on."""
    return min(most, int(-math.log(min(probability, 1), 3))) if probability > 1e-9 else "never"
