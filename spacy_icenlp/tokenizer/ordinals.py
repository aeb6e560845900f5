"""Whether a number with a stop is an ordinal."""

import re

from .context import Stop
from .following import (
    GOES_ON,
    Next,
    may_be_nominal,
)
from .passage import DASHES, LINE_BREAK
from .wordlists import cue_words

_RANGE = re.compile(r"\d{1,3}[-–]\d{1,3}")
_THOUSANDS = re.compile(r"\d{1,3}(?:\.\d{3})+")
_SECTION_OR_DATE = re.compile(r"\d{1,2}(?:\.\d{1,2}){1,4}")
_DAY_MONTH_YEAR = re.compile(r"(?:0?[1-9]|[12]\d|3[01])\.(?:0?[1-9]|1[0-2])\. (?:1\d|20)\d\d")


def is_ordinal(stop: Stop) -> bool:
    number, following, after = stop.stem, stop.following, stop.after
    is_plain = number.isdecimal() and len(number) < 4
    if not (is_plain or _RANGE.fullmatch(number) or _SECTION_OR_DATE.fullmatch(number)):
        return _is_large_ordinal(stop)
    if following is Next.NOTHING:
        return is_plain and stop.closes_aside
    if following in GOES_ON or after in DASHES and stop.passage.touches_next(stop.at):
        return True
    if _numbers_item(stop):
        return True
    before = stop.word_before.lower()
    if before in cue_words("cardinal after"):
        return False
    if is_counted(after):
        return True
    if not is_plain:
        return _DAY_MONTH_YEAR.fullmatch(f"{number}. {after}") is not None
    if following is Next.NUMBER:
        # 17. 6. 1944, or 1. - 3. maí
        in_date = stop.before.endswith(".") and stop.follows_number and after.isdigit()
        return in_date or after in DASHES or stop.precedes_ordinal
    if following is Next.CASELESS:
        return after.lower() in ("og", "eða", "til") or before in cue_words("ordinal after")
    return following is Next.NAME and before in cue_words("ordinal after")


def _is_large_ordinal(stop: Stop) -> bool:
    """Years and amounts close sentences far more often than anything is the thousandth."""
    number, following, after = stop.stem, stop.following, stop.after
    if following is Next.LOWER_CASE and number[-1].isdigit() and is_counted(after):
        return True
    is_round = number.isdecimal() and number.endswith("000")
    if not (number.isdecimal() or _THOUSANDS.fullmatch(number)):
        return False
    before = stop.word_before.lower()
    if before in cue_words("cardinal after"):
        return False
    is_counting = may_be_nominal(after) and after.lower() not in cue_words("openers")
    if number.isdecimal() and not is_round:
        return following is Next.LOWER_CASE and is_counting
    if following is Next.MARK:
        return True
    if following is Next.LOWER_CASE:
        return is_counting or after in cue_words("continuers") or before in ("sá", "sú")
    if following is Next.CASELESS:
        is_awaited = stop.opens_sentence or before in cue_words("before ordinal")
        return is_counted(after) or is_awaited and is_counting
    # 1.000. Íslendingurinn
    is_definite = after.endswith(("inn", "num", "ins")) and len(after) > 9
    return following is Next.NAME and is_definite and before in cue_words("before ordinal")


def _numbers_item(stop: Stop) -> bool:
    """Whether a number opens its sentence, and so numbers a heading or an item of a list."""
    passage = stop.passage
    if passage.gaps[stop.at] >= LINE_BREAK or _RANGE.fullmatch(stop.stem):
        return False
    if stop.start == 0:
        return True
    if passage.opens_line(stop.start):
        # Wrapping may have put a sentence's last number there.
        before = stop.before.lower()
        return before not in cue_words("continuers") and before not in cue_words("cardinal after")
    return stop.opens_sentence and (stop.before == "." or stop.stem == "1")


def is_counted(word: str) -> bool:
    """Whether a word is a month, or another thing that ordinals often count."""
    stem = word.lower().removesuffix(".")
    return stem in cue_words("months") or (stem in cue_words("counted") and not word.istitle())


def is_roman_ordinal(stop: Stop) -> bool:
    if stop.following is Next.NOTHING:
        return False
    if stop.following is Next.NAME and stop.follows_name:
        return True  # Elísabet II. Bretadrottning
    return stop.following in GOES_ON or is_counted(stop.after) or _numbers_item(stop)
