"""Chooses a word's lemma once its tag is known."""

from bisect import bisect
from collections.abc import Mapping, Sequence
from functools import cache
from itertools import compress, count
from operator import attrgetter, not_

from .. import PIPELINE_DIR
from ..common.cache import Cache
from ..common.database import in_bin
from ..common.packing import unpack
from ..lattice.word import Word, listed_lemmas
from ..morphy.bin import bin_readings
from ..morphy.inflection import inflection_guesses
from ..morphy.lexicon import WORD_CLASSES
from ..morphy.profile import Profile
from ..tagset import TAGS, feature_mask, features
from .homographs import Sentence, choose_lemma, read_cues

RULES_FILE = "suffix_rules.msgpack.z"
LONGEST_SUFFIX = 8

# No cue is further from its word.
_REACH = 30
# Shorter foreign names often end in an Icelandic word by chance.
_SHORTEST_COMPOUND = 8
_GUESSED = ("ending", "default")
# Number -1 is no tag.
_TAGS = (*TAGS, "")
_INFLECTED = ("noun", "adj", "verb")


def rule_key(tag: str, suffix: str) -> str:
    return f"{tag} {suffix}"


class LemmaChooser:
    """`rules` gives, for a `rule_key`, how many letters to cut from a form and what to add."""

    def __init__(self, rules: Mapping[str, tuple[int, str]]) -> None:
        # Tuples, which the garbage collector soon stops looking at.
        self._rules = {key: (cut, ending) for key, (cut, ending) in rules.items()}
        self._by_suffix = Cache(self._guess)

    def lemmas(self, words: list[Word], tags: list[int], bounds: Sequence[int]) -> list[str]:
        """The lemmas of running text, by the tags' numbers. `bounds` parts it into sentences."""
        lemmas, cues = listed_lemmas(words, tags), read_cues()
        for place in compress(count(), map(not_, lemmas)):
            lemmas[place] = self.lemma(words[place].profile, _TAGS[tags[place]])
        for place in compress(count(), map(cues.__contains__, map(attrgetter("text"), words))):
            profile, tag = words[place].profile, _TAGS[tags[place]]
            if rivals := {lemma for own, lemma, _ in profile.homographs if own == tag}:
                after = bisect(bounds, place)
                start = max(bounds[after - 1], place - _REACH)
                near = slice(start, min(bounds[after], place + _REACH))
                names = [_TAGS[number] or "x" for number in tags[near]]
                sentence = Sentence(words[near], names, lemmas[near])
                lemmas[place] = choose_lemma(cues[profile.word], rivals, sentence, place - start)
        return lemmas

    def lemma(self, profile: Profile, tag: str) -> str:
        """With no tag, or one that the analyser did not offer, the nearest analysis decides."""
        if tag in profile.tags:
            index = profile.tags.index(tag)
        elif not tag or profile.tags == ("kt",):
            index, tag = 0, profile.tags[0]
        elif (nearest := _nearest(profile, tag)) is None:
            return self._by_suffix[profile.word, tag]
        else:
            index = nearest
        if profile.origins[index] in _GUESSED:
            return _as_compound(profile, tag) or self._by_suffix[profile.word, tag]
        return profile.lemmas[index]

    def _guess(self, key: tuple[str, str]) -> str:
        """By the suffix rules, unless they make up a word where a real one fits."""
        word, tag = key
        lemma = self._apply_rules(word, tag)
        is_name = "proper" in features(tag)
        if tag[0] not in "nls" or is_name and lemma == word or _is_headword(lemma, tag):
            return lemma
        for other, tags in inflection_guesses(word if is_name else word.lower()):
            if (tag.rstrip("s-") if is_name else tag) in tags and _is_headword(other, tag):
                return other
        # Foreign names take few endings: "Obama" is not a form of "Obami".
        is_foreign = is_name and word.isascii()
        is_inflected = word == lemma + "s" or tag[1] == "v" and word == lemma[:-1] + "u"
        return word if is_foreign and not is_inflected else lemma

    def _apply_rules(self, word: str, tag: str) -> str:
        names = features(tag)
        if names[0] not in _INFLECTED or "foreign" in names:
            return word.lower() if names[0] == "adv" else word
        lower = word.lower()
        stem = word if "proper" in names else lower
        for start in range(max(len(lower) - LONGEST_SUFFIX, 1), len(lower) + 1):
            if rule := self._rules.get(rule_key(tag, lower[start:])):
                cut, ending = rule
                return stem[: len(stem) - cut] + (ending.upper() if stem.isupper() else ending)
        return stem


@cache
def shipped_chooser() -> LemmaChooser:
    data = (PIPELINE_DIR / "icenlp_lemmatizer" / RULES_FILE).read_bytes()
    return LemmaChooser(unpack(data, RULES_FILE))


def _as_compound(profile: Profile, tag: str) -> str:
    """An ending may outweigh a compound's last part for the tag, but only the part has a lemma."""
    if len(profile.word) >= _SHORTEST_COMPOUND:
        for own, lemma, origin in profile.homographs:
            if own == tag and origin == "compound":
                return lemma
    return ""


def _is_headword(lemma: str, tag: str) -> bool:
    return in_bin(lemma) and any(
        headword == lemma and WORD_CLASSES[own] == WORD_CLASSES[tag]
        for own, headword in bin_readings(lemma)
    )


def _nearest(profile: Profile, tag: str) -> int | None:
    """The analysis of the same word class that shares most features with `tag`."""
    if tag == "e" and "n----s" in profile.tags:  # As `ifd` writes a foreign name.
        return profile.tags.index("n----s")
    if tag == "n----s" and (own := {"as", "e"}.intersection(profile.tags)):
        return profile.tags.index(min(own))  # An acronym, or a foreign word in a name.
    word_class, mask = features(tag)[0], feature_mask(tag)
    shared = {
        index: (feature_mask(other) & mask).bit_count()
        for index, other in enumerate(profile.tags)
        if features(other)[0] == word_class
    }
    return max(shared, key=shared.__getitem__, default=None)
