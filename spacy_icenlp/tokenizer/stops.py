"""Whether a stop belongs to the word before it (`t.d.`, `3.`, `J.`) or ends the sentence."""

import re
from collections.abc import Mapping

from .abbreviations import Kind, are_letters, is_also_word
from .context import Stop
from .following import (
    CAPITAL_OF_SENTENCE,
    Next,
    everyday_classes,
    is_clear_opener,
    is_whole_word,
    word_classes,
)
from .ordinals import is_ordinal, is_roman_ordinal
from .passage import Passage
from .wordlists import cue_words

_ROMAN = re.compile(r"C{0,3}(?:XC|XL|L?X{0,3})(?:IX|IV|V?I{0,3}J?)")
_VOWEL = re.compile("[aáeéiíoóuúyýæöøǫœ]")
_INFLECTED = re.compile(r"(?:[aiuáéíóúý]|[aiu](?:[rðms]|nn|ns|st))$")
_NOUN_CLASSES = frozenset({"kk", "kvk", "hk"})
_ONE_LETTER_WORDS = frozenset("áíæó")
_LONGEST_GUESS = 25
# A rare word up to this length is more often a common one cut short.
_LONGEST_CLIPPING = 5
_LONGEST_NAME = 4


class StopRules:
    def __init__(self, abbreviations: Mapping[str, Kind]) -> None:
        self.abbreviations = abbreviations

    def is_plain_word(self, word: str) -> bool:
        """Whether a word is of a kind that never keeps its stop before a capital."""
        return (
            len(word) > 1
            and word.isalpha()
            and not word.isupper()
            and word.strip("ivxlcj") != ""
            and word.lower() not in self.abbreviations
        )

    def owner(self, passage: Passage, stem: str, start: int, at: int) -> str | None:
        """The rule by which `stem`, whose first token is at `start`, keeps the stop at `at`.

        None if the stop is a token of its own.
        """
        if stem[0].isdigit():
            return "ordinal" if is_ordinal(Stop(passage, stem, start, at)) else None
        kind = self.abbreviations.get(stem.lower())
        if kind is None and "." in stem and are_letters(stem.split(".")):
            kind = Kind.TITLE if stem.isupper() else Kind.FREE
        if kind is None and not stem.isalpha():
            return None
        if len(stem) == 1:
            stop = Stop(passage, stem, start, at)
            if kind is None or not stop.follows_number:
                return "initial" if _letter_keeps_stop(stop) else None
        if kind is not None:
            keeps = self._keeps_stop(Stop(passage, stem, start, at), kind)
            return "abbreviation" if keeps else None
        if not stem.istitle() and _ROMAN.fullmatch(stem.upper()):
            return "ordinal" if is_roman_ordinal(Stop(passage, stem, start, at)) else None
        if len(stem) > _LONGEST_GUESS or passage.word(at + 1)[:1].isupper():
            return None
        stop = Stop(passage, stem, start, at)
        return "unlisted abbreviation" if _is_cut_short(stop) or self._is_in_amount(stop) else None

    def _is_in_amount(self, stop: Stop) -> bool:
        """Whether a word stands between a number and what it measures: 3 billj. kr., 2 pakk. af."""
        if not stop.follows_number:
            return False
        unit, is_inflected = stop.after.removesuffix("."), _INFLECTED.search(stop.stem)
        if unit == "af":
            return stop.following is Next.LOWER_CASE and not is_inflected
        is_unit = self.abbreviations.get(unit) in (Kind.CLOSING, Kind.UNIT)
        return is_unit and not is_also_word(unit) and (len(stop.stem) < 4 or not is_inflected)

    def _keeps_stop(self, stop: Stop, kind: Kind) -> bool:
        following = stop.following
        if following is Next.MARK or stop.closes_aside and not is_also_word(stop.stem):
            return True
        if following is Next.NOTHING:
            return False
        if is_also_word(stop.stem) and not _is_used_as_abbreviation(stop, kind):
            return False
        if following is Next.LOWER_CASE:
            return True
        if kind in (Kind.TITLE, Kind.LEADING):
            return following is not Next.OPENER or stop.opens_sentence or stop.before == ","
        if kind is Kind.UNIT or following in (Next.OPENER, Next.CASELESS_OPENER):
            return False
        if following is Next.CASELESS or self.abbreviations.get(stop.after.lower()) is Kind.UNIT:
            return True
        if following is Next.NUMBER:
            return kind is Kind.FREE or self._number_belongs(stop)
        if len(stop.stem) == 2 and stop.stem.istitle() and stop.follows_name:
            return True  # Jón Kr. Ólafsson
        return following is Next.NAME and (kind is Kind.FREE or stop.opens_sentence)

    def _number_belongs(self, stop: Stop) -> bool:
        """Whether a number goes with the closing abbreviation before it: kr. 500, 5 mín. 3 sek."""
        if stop.stem.lower() in cue_words("months"):
            return True
        if not stop.follows_number:
            return "." not in stop.stem or stop.precedes_ordinal
        return stop.passage.word(stop.at + 2).removesuffix(".") in self.abbreviations


def _is_used_as_abbreviation(stop: Stop, kind: Kind) -> bool:
    """For an abbreviation that is a word too: próf. Jón, 5 mín., dags. 3. maí, Mark. 5"""
    if stop.follows_number and stop.before != "." or stop.before == "." and not stop.opens_sentence:
        return True
    if stop.following is Next.LOWER_CASE:
        return not is_clear_opener(stop.after)
    if stop.following is Next.NUMBER:
        return stop.precedes_ordinal or stop.stem.istitle() or stop.opens_sentence
    if stop.following is not Next.NAME or kind is not Kind.TITLE:
        return False
    if stop.stem.istitle() or stop.stem in cue_words("after name") and stop.follows_name:
        return True
    return stop.stem == "próf" and (stop.before == "," or stop.before in cue_words("speech"))


def _letter_keeps_stop(stop: Stop) -> bool:
    letter, following, passage = stop.stem, stop.following, stop.passage
    is_word = letter.lower() in _ONE_LETTER_WORDS and (
        letter.islower() or passage.case_is_silent(stop.start)
    )
    if is_word:
        # A preposition ends many a sentence; among other letters it is short for something.
        beside_letter = passage.is_initial(stop.start - 2) or passage.is_initial(stop.at + 1)
        return beside_letter and following not in (Next.NOTHING, *CAPITAL_OF_SENTENCE)
    if following is Next.MARK or stop.closes_aside:
        return True
    if following is Next.OPENER:
        return passage.opens_line(stop.start)
    if following is Next.COMMON_WORD:
        return stop.opens_sentence or letter.isupper() and stop.follows_name
    return following not in (Next.NOTHING, Next.CASELESS_OPENER)


def _is_cut_short(stop: Stop) -> bool:
    """Whether an unlisted word is no whole word, and stands in a sentence that goes on."""
    stem, lower = stop.stem, stop.stem.lower()
    if stop.following is Next.MARK:
        return stop.after in (",", ";", ":") and not word_classes(lower)
    if stop.following is Next.NUMBER:
        return stem.islower() and not _VOWEL.search(stem) or _labels_number(stop)
    if stop.following is Next.CASELESS:
        return stem.islower() and not _VOWEL.search(stem) and stop.follows_number
    if stop.following is not Next.LOWER_CASE or not stop.after[0].isalpha():
        return False
    if is_clear_opener(stop.after) or stem.isupper():
        return False
    if not _VOWEL.search(lower):
        return True
    if _INFLECTED.search(lower):
        return False
    if stem.islower() and len(stem) <= _LONGEST_CLIPPING:
        return not everyday_classes(stem) or _is_between_subject_and_verb(stop)
    return not (lower.endswith(("s", "st", "nn")) or is_whole_word(stem))


def _labels_number(stop: Stop) -> bool:
    """Whether a clipped word opens an item of an advertisement: áhv. 350 þús."""
    stem, lower = stop.stem, stop.stem.lower()
    is_item = stop.before == "," and stem.islower() or stop.opens_sentence and stem[1:].islower()
    if not (is_item and stop.after[0].isdigit()) or _INFLECTED.search(lower):
        return False
    if len(stem) <= _LONGEST_CLIPPING:
        return not (everyday_classes(lower) or word_classes(stem.title()))
    return not is_whole_word(stem)


def _is_between_subject_and_verb(stop: Stop) -> bool:
    """Whether only a name or a noun comes before the word, and a verb next: Jón bak. flutti."""
    passage, first = stop.passage, stop.start
    while first > stop.start - _LONGEST_NAME and passage.word(first - 1).istitle():
        first -= 1
    if first == stop.start or not (first == 0 or passage.word(first - 1) in (".", "?", "!")):
        return False
    return (
        all(
            word_classes(word.lower()) <= _NOUN_CLASSES
            for word in passage.words[first : stop.start]
        )
        and passage.words[first].lower() not in cue_words("openers")
        and everyday_classes(stop.stem) <= _NOUN_CLASSES
        and "so" in word_classes(stop.after)
    )
