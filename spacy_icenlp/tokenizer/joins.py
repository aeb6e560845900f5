"""Which tokens context joins again, after the affix rules have parted every stop from its word."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from .abbreviations import are_letters
from .passage import OPENING_MARKS, Passage
from .stops import StopRules
from .wordlists import cue_words

# No abbreviation has more parts than this.
_MOST_PARTS = 8
# With combining marks, and the private-use letters of medievalists' fonts.
_WORD = re.compile(r"(?:[^\W\d_]|[\u0300-\u036f\ue000-\uf8ff])+")
_NUMERAL = re.compile("[mdclxvij]+|[MDCLXVIJ]+")


class Join(NamedTuple):
    """The words from `start` up to `end` are one token, by the named rule."""

    start: int
    end: int
    rule: str


def _positions(words: list[str], word: str) -> Iterator[int]:
    at = -1
    try:
        while True:
            yield (at := words.index(word, at + 1))
    except ValueError:
        return


def find_joins(passage: Passage, rules: StopRules) -> list[Join]:
    joins: list[Join] = []
    free = 0
    for stop in _positions(passage.words, "."):
        start = stop - 1
        if start < free or not passage.touches_next(start):
            continue
        if start > free and passage.words[start - 1] == "." and _is_between_dots(passage, start):
            joins.append(Join(start - 1, stop + 1, "between dots"))
            free = stop + 1
            continue
        if (
            not passage.touches_next(stop)
            and rules.is_plain_word(passage.words[start])
            and passage.word(stop + 1).istitle()
        ):
            continue  # Most stops are of this kind.
        join = _join_at(passage, rules, start)
        if join is not None:
            joins.append(join)
            free = join.end
    return joins


def _is_between_dots(passage: Passage, at: int) -> bool:
    """Whether a scribe has set off a numeral or a word: .iij., .konungr. But not: skráin .txt."""
    word = passage.words[at]
    is_apart = not passage.touches_next(at - 2) or passage.word(at - 2) in OPENING_MARKS
    is_dotted_on = passage.touches_next(at + 1) and passage.word(at + 2)[:1].isalnum()
    if not (is_apart and passage.touches_next(at - 1)) or is_dotted_on or not _WORD.fullmatch(word):
        return False
    if _NUMERAL.fullmatch(word):
        return True
    is_ending = word.lower() in cue_words("domains") or word.lower() in cue_words("file types")
    return not is_ending and (word.islower() or passage.word(at + 2).islower())


def _join_at(passage: Passage, rules: StopRules, start: int) -> Join | None:
    """The token that starts with the word before a stop, if it is more than that word."""
    words = passage.words
    end = _dotted_end(passage, rules, start) if passage.touches_next(start + 1) else start + 1
    inner = Join(start, end, "abbreviation") if end > start + 1 else None
    if not passage.touches_next(end - 1) or words[end] != ".":
        return inner
    stem = "".join(words[start:end])
    if (inner or stem.lower() in rules.abbreviations) and _is_compound_tail(
        passage, rules, end + 1
    ):
        return Join(start, end + 3, "compound of an abbreviation")
    rule = rules.owner(passage, stem, start, end)
    if rule is None:
        return inner
    return Join(start, end + 1, rule)


def _dotted_end(passage: Passage, rules: StopRules, start: int) -> int:
    """Where the longest abbreviation with inner stops ends, short of its last stop."""
    parts = [passage.words[start]]
    at = start + 1
    while (
        len(parts) < _MOST_PARTS
        and passage.word(at) == "."
        and passage.touches_next(at - 1)
        and passage.touches_next(at)
        and passage.words[at + 1].isalpha()
    ):
        parts.append(passage.words[at + 1])
        at += 2
    for count in range(len(parts), 1, -1):
        if ".".join(parts[:count]).lower() in rules.abbreviations or are_letters(parts[:count]):
            return start + 2 * count - 1
    return start + 1


def _is_compound_tail(passage: Passage, rules: StopRules, hyphen: int) -> bool:
    """The gráða of B.A.-gráða, but not the des of nóv.-des."""
    word = passage.word(hyphen + 1)
    return (
        passage.word(hyphen) == "-"
        and passage.touches_next(hyphen - 1)
        and passage.touches_next(hyphen)
        and word.isalpha()
        and word.lower() not in rules.abbreviations
    )
