"""Whether a stop belongs to the word before it (`t.d.`, `3.`, `J.`) or ends the sentence."""

import re
from collections.abc import Mapping
from enum import Enum, auto

from .abbreviations import Kind, is_also_word
from .passage import CLOSING_BRACKETS, DASHES, LINE_BREAK, Passage, in_bin, is_common_word
from .wordlists import cue_words

_ORDINAL = re.compile(r"\d{1,3}(?:[-–]\d{1,3})?")
_SECTION_OR_DATE = re.compile(r"\d{1,2}(?:\.\d{1,2}){1,4}")
_ROMAN = re.compile(r"(?=.)C{0,3}(?:XC|XL|L?X{0,3})(?:IX|IV|V?I{0,3}J?)")
_VOWEL = re.compile("[aáeéiíoóuúyýæöøǫœ]")
_INFLECTED = re.compile(r"(?:[aiuáéíóúý]|[aiu][rðm]|nn|s|st)$")
_ONE_LETTER_WORDS = frozenset("áíæó")
_MID_SENTENCE_MARKS = frozenset({",", ";", ":", "?", "!", "/", "&", ".", "%", "=", "+"})
_LONGEST_GUESS = 12


class Next(Enum):
    """What comes after a stop."""

    NOTHING = auto()
    # A mark that no sentence starts with.
    MARK = auto()
    NUMBER = auto()
    LOWER_CASE = auto()
    # A capitalised word from the list of openers; any other that is no name; the rest.
    OPENER = auto()
    COMMON_WORD = auto()
    NAME = auto()
    # In text that is all lower case or all capitals: an opener, and any other word.
    CASELESS_OPENER = auto()
    CASELESS = auto()


_GOES_ON = (Next.MARK, Next.LOWER_CASE)
_NEW_SENTENCE = (Next.NOTHING, Next.OPENER, Next.COMMON_WORD)
# Openers that as often carry on a sentence, so that they tell nothing without their capital.
_WEAK_OPENERS = cue_words("continuers") | {"var", "eru", "voru", "hefur", "hafa", "hafði", "ekki"}


def what_follows(passage: Passage, stop: int) -> Next:
    at = passage.next_word(stop)
    if at is None:
        return Next.NOTHING
    word = passage.words[at]
    if word in _MID_SENTENCE_MARKS:
        return Next.MARK
    if not word[0].isalpha():
        return Next.NUMBER
    is_opener = word.lower() in cue_words("openers") and not _is_initial(passage, at)
    if passage.case_is_silent(at):
        is_clear = is_opener and word.lower() not in _WEAK_OPENERS
        return Next.CASELESS_OPENER if is_clear else Next.CASELESS
    if word[0].islower():
        return Next.LOWER_CASE if word.islower() else Next.NAME
    if is_opener:
        return Next.OPENER
    return Next.COMMON_WORD if len(word) > 1 and is_common_word(word) else Next.NAME


def _is_initial(passage: Passage, at: int) -> bool:
    return len(passage.words[at]) == 1 and passage.word(at + 1) == "."


class StopRules:
    def __init__(self, abbreviations: Mapping[str, Kind]) -> None:
        self.abbreviations = abbreviations

    def owner(self, passage: Passage, stem: str, start: int, stop: int) -> str | None:
        """The rule by which `stem` keeps its stop, or None if the stop ends the sentence.

        `start` and `stop` are the positions of the stem's first token and of the stop.
        """
        if stem[0].isdigit():
            return "ordinal" if _is_ordinal(passage, stem, start, stop) else None
        if not stem[0].isalpha():
            return None
        kind = self.abbreviations.get(stem.lower())
        if kind is Kind.UNIT and len(stem) == 1 and not _follows_number(passage, start):
            kind = None
        if len(stem) == 1 and kind is None:
            return "initial" if _letter_keeps_stop(passage, stem, start, stop) else None
        if kind is None and "." in stem:
            kind = Kind.FREE
        if kind is not None:
            return "abbreviation" if _keeps_stop(passage, stem, kind, start, stop) else None
        if (
            len(stem) < 9
            and stem[0] in "IVXLCivxlc"
            and _is_roman_ordinal(passage, stem, start, stop)
        ):
            return "ordinal"
        return "unlisted abbreviation" if _looks_cut_short(passage, stem, stop) else None


def _follows_number(passage: Passage, at: int) -> bool:
    before = passage.word(at - 1)
    return before[-1:].isnumeric() or before[:1].isdigit()


def _opens_sentence(passage: Passage, at: int) -> bool:
    return (
        at == 0 or passage.word(at - 1) in (".", "?", "!", ":", "(", "„") or passage.opens_line(at)
    )


def _keeps_stop(passage: Passage, stem: str, kind: Kind, start: int, stop: int) -> bool:
    following = what_follows(passage, stop)
    if following in _GOES_ON:
        return not is_also_word(stem) or _word_is_cut_short(passage, start, stop, following)
    if following is Next.NOTHING:
        return _closes_aside(passage, stop)
    if is_also_word(stem):
        if following is Next.NAME:
            is_title = kind is Kind.TITLE and stem != "form" or stem.istitle() and kind is Kind.FREE
            return is_title and (
                _opens_sentence(passage, start) or _titles_name(passage, stem, start)
            )
        if following is Next.CASELESS:
            return _follows_number(passage, start) or passage.word(start - 1) == "."
        return following is Next.NUMBER and _word_is_cut_short(passage, start, stop, following)
    if kind is Kind.TITLE:
        return following is not Next.OPENER or passage.word(stop + 1) in ("Hans", "Ein")
    if kind is Kind.LEADING:
        return following is not Next.OPENER or _opens_sentence(passage, start)
    if following is Next.NAME:
        # An amount or a list's "and so on" seldom stands before a name in the same sentence.
        closes = _follows_number(passage, start) or stem.lower().startswith(("o.", "e.þ", "etc"))
        is_date = stem.lower() in cue_words("months") or stem.lower().endswith(".kr")
        return kind is Kind.FREE and not (closes or is_date)
    if following is Next.COMMON_WORD:
        return stem[0].isupper() and passage.word(start - 1).istitle() and len(stem) <= 3
    if kind is Kind.UNIT:
        return False
    return following in (Next.NUMBER, Next.CASELESS)


def _titles_name(passage: Passage, stem: str, start: int) -> bool:
    """Whether a word that is also a title or a shortened name is used as one here."""
    before = passage.word(start - 1)
    if stem.istitle():
        return before.istitle() and not is_common_word(before)
    return before in (",", "og", "dr") or before.lower() in cue_words("speech")


def _word_is_cut_short(passage: Passage, start: int, stop: int, following: Next) -> bool:
    if following is Next.NUMBER:
        return True
    after = passage.word(stop + 1)
    return _follows_number(passage, start) or after not in cue_words("openers") - _WEAK_OPENERS


def _closes_aside(passage: Passage, stop: int) -> bool:
    """A stop just inside a bracket is the abbreviation's own: (epli, perur o.fl.)"""
    return passage.word(stop + 1) in CLOSING_BRACKETS and passage.touches_next(stop)


def _letter_keeps_stop(passage: Passage, letter: str, start: int, stop: int) -> bool:
    following = what_follows(passage, stop)
    before = passage.word(start - 1)
    if following is Next.NOTHING:
        return _closes_aside(passage, stop)
    if following is Next.MARK:
        return True
    if letter.lower() in _ONE_LETTER_WORDS and (letter.islower() or passage.case_is_silent(start)):
        # A preposition ends many a sentence; among other letters it is short for something.
        beside_letter = before == "." or _is_initial(passage, min(stop + 1, len(passage.words) - 1))
        return beside_letter and following not in _NEW_SENTENCE
    if following is Next.OPENER:
        return start == 0 or passage.opens_line(start)
    if following is Next.COMMON_WORD:
        return letter.isupper() and (_opens_sentence(passage, start) or before.istitle())
    if following is Next.NAME and letter.islower():
        return not _follows_number(passage, start) and before != "."
    return following is not Next.CASELESS_OPENER


def _is_ordinal(passage: Passage, number: str, start: int, stop: int) -> bool:
    is_short = _ORDINAL.fullmatch(number) is not None
    if not is_short and not _SECTION_OR_DATE.fullmatch(number):
        return (
            number.isdigit()
            and passage.word(stop + 1).lower() in cue_words("counted")
            and (what_follows(passage, stop) is Next.LOWER_CASE)
        )
    following = what_follows(passage, stop)
    after = passage.word(stop + 1)
    if following is Next.NOTHING:
        return is_short and _closes_aside(passage, stop)
    if following in _GOES_ON or (after in DASHES and passage.touches_next(stop)):
        return True
    if _numbers_item(passage, start) and passage.gaps[stop] < LINE_BREAK:
        return True
    before = passage.word(start - 2 if passage.word(start - 1) == "." else start - 1).lower()
    if not is_short or before.removesuffix(".") in cue_words("cardinal after"):
        return False
    if _is_counted(after):
        return True
    if following is Next.NUMBER:
        # 17. 6. 1944, or 1. - 3. maí
        return (
            after in DASHES
            or passage.word(stop + 2) == "."
            or (passage.word(start - 1) == "." and after.isdigit())
        )
    if following is Next.CASELESS:
        return after.lower() in ("og", "eða", "til") or after.lower() not in cue_words("openers")
    # á 5. Íslandsmótinu: a preposition or an article before the number needs a noun after it.
    needs_noun = before in ("á", "í", "hinn", "hið", "hin", "hins", "þann")
    return following is Next.NAME and needs_noun


def _numbers_item(passage: Passage, start: int) -> bool:
    """Whether a number opens its sentence, and so numbers a heading or an item of a list."""
    if start == 0:
        return True
    before = passage.words[start - 1]
    if passage.opens_line(start):
        return passage.gaps[start - 1] > LINE_BREAK or (
            before.lower() not in cue_words("continuers") | cue_words("cardinal after")
        )
    return (
        before in (":", "?", "!")
        and not passage.touches_next(start - 1)
        and (passage.words[start] == "1")
        or (
            before == "."
            and len(passage.word(start - 2)) > 4
            and not passage.touches_next(start - 1)
        )
    )


def _is_counted(word: str) -> bool:
    stem = word.lower().removesuffix(".")
    return stem in cue_words("months") or (stem in cue_words("counted") and not word.istitle())


def _is_roman_ordinal(passage: Passage, stem: str, start: int, stop: int) -> bool:
    if not _ROMAN.fullmatch(stem.upper()) or stem.istitle():
        return False
    following = what_follows(passage, stop)
    if following in _GOES_ON or _is_counted(passage.word(stop + 1)):
        return True
    return following is not Next.NOTHING and _numbers_item(passage, start)


def _looks_cut_short(passage: Passage, stem: str, stop: int) -> bool:
    """Whether an unlisted word before a stop is no whole word, in a sentence that goes on."""
    after = passage.word(stop + 1)
    if after[:1].isupper() and not after.isupper() or len(stem) > _LONGEST_GUESS:
        return False
    if not stem.isalpha():
        return False
    following = what_follows(passage, stop)
    lower = stem.lower()
    if following is Next.MARK:
        return after in (",", ";", ":") and not in_bin(lower)
    if following in (Next.NUMBER, Next.CASELESS):
        return not _VOWEL.search(lower) and (stem.islower() or following is Next.CASELESS)
    if following is not Next.LOWER_CASE or not passage.word(stop + 1)[0].isalpha():
        return False
    if not _VOWEL.search(lower):
        return True
    if stem.isupper() or in_bin(stem) or in_bin(lower) or _INFLECTED.search(lower):
        return False
    return after not in cue_words("openers") - _WEAK_OPENERS
