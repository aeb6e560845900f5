"""Chooses a word's lemma once its tag is known."""

from collections.abc import Mapping
from functools import cache

from .. import PIPELINE_DIR
from ..common.cache import Cache
from ..common.packing import unpack
from ..morphy.profile import Profile
from ..tagset import feature_mask, features

RULES_FILE = "suffix_rules.msgpack.z"
LONGEST_SUFFIX = 8

_GUESSED = ("ending", "default")
_INFLECTED = ("noun", "adj", "verb")


def rule_key(tag: str, suffix: str) -> str:
    return f"{tag} {suffix}"


class LemmaChooser:
    """`rules` gives, for a `rule_key`, how many letters to cut from a form and what to add."""

    def __init__(self, rules: Mapping[str, tuple[int, str]]) -> None:
        self._rules = rules
        self._by_suffix = Cache(self._apply_rules)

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
            return self._by_suffix[profile.word, tag]
        return profile.lemmas[index]

    def _apply_rules(self, key: tuple[str, str]) -> str:
        word, tag = key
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


def _nearest(profile: Profile, tag: str) -> int | None:
    """The analysis of the same word class that shares most features with `tag`."""
    if tag == "e" and "n----s" in profile.tags:  # As `ifd` writes a foreign name.
        return profile.tags.index("n----s")
    word_class, mask = features(tag)[0], feature_mask(tag)
    shared = {
        index: (feature_mask(other) & mask).bit_count()
        for index, other in enumerate(profile.tags)
        if features(other)[0] == word_class
    }
    return max(shared, key=shared.__getitem__, default=None)
