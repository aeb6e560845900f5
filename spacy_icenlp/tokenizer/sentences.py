"""Where sentences start."""

import unicodedata

from .following import CAPITAL_OF_SENTENCE, Next, is_clear_opener, what_follows
from .lines import Divided, line_starts
from .passage import (
    CLOSING_BRACKETS,
    EMPHASIS,
    LINE_BREAK,
    NOTHING,
    OPENING_MARKS,
    TWO_WAY_QUOTES,
    Passage,
)
from .stops import StopRules
from .wordlists import cue_words

_FINAL_CHARACTERS = frozenset(".?!…")
_LOW_QUOTES = frozenset({"„", "‚", ",,", "``"})
_QUOTES = TWO_WAY_QUOTES | _LOW_QUOTES
_EMOTICONS = frozenset({":)", ":-)", ";)", ";-)", ":(", ":-(", ":D", ":-D", ":P", ":p", "<3"})
# A quotation that has not closed after this many words was never closed.
_LONGEST_QUOTATION = 400


def sentence_starts(passage: Passage, rules: StopRules, divided: Divided) -> set[int]:
    """The positions of the words that start a sentence."""
    words = passage.words
    if not words:
        return set()
    starts = {0}
    closers = _closing_quotes(passage) if not _QUOTES.isdisjoint(words) else set()
    end = 0
    for at in [at for at, word in enumerate(words) if not word[-1].isalnum() and word != ","]:
        word = words[at]
        if at < end or not (word[-1] in _FINAL_CHARACTERS or _is_emoji(word)):
            continue
        end = _end_of_trailing_marks(passage, at, closers)
        if end < len(words) and _ends_sentence(passage, rules, at, end):
            starts.add(end)
    if max(passage.gaps) >= LINE_BREAK:
        starts.update(line_starts(passage, divided))
    return starts


def _is_emoji(word: str) -> bool:
    return word in _EMOTICONS or word[0] >= "☀" and unicodedata.category(word[0]) == "So"


def _closing_quotes(passage: Passage) -> set[int]:
    """The quotes that close: by the spaces around them or, where those are even, by pairing."""
    closers = set()
    opened: list[int] = []
    for at in [at for at, word in enumerate(passage.words) if word in _QUOTES]:
        word = passage.words[at]
        if opened and at - opened[-1] > _LONGEST_QUOTATION:
            opened.clear()
        touches_before, touches_after = passage.touches_next(at - 1), passage.touches_next(at)
        if word in _LOW_QUOTES or passage.opens_line(at) and passage.gaps[at] < LINE_BREAK:
            closes = False
        elif touches_before != touches_after:
            closes = touches_before
        else:
            closes = word == "”" or bool(opened) and _pairs(passage.words[opened[-1]], word)
        if closes:
            closers.add(at)
            del opened[-1:]
        else:
            opened.append(at)
    return closers


def _pairs(opening: str, closing: str) -> bool:
    single = "'‚‘’‹›"
    return (opening in single) == (closing in single)


def _end_of_trailing_marks(passage: Passage, at: int, closers: set[int]) -> int:
    """The position after a final mark and the quotes, brackets, notes and emoji that go with it."""
    words = passage.words
    end = at + 1
    while end < len(words) and passage.gaps[end - 1] < LINE_BREAK:
        word = words[end]
        touches = passage.gaps[end - 1] == NOTHING
        if word.isalpha():
            break
        if (
            touches
            and word == "["
            and passage.word(end + 1).isdigit()
            and passage.word(end + 2) == "]"
        ):
            end += 3
        elif (
            end in closers
            or word in CLOSING_BRACKETS
            or _is_emoji(word)
            or (touches and word in EMPHASIS and not passage.touches_next(end))
            or (_FINAL_CHARACTERS.issuperset(word) and (touches or not passage.touches_next(end)))
            or (touches and word.isdigit() and not word.isdecimal())
        ):
            end += 1
        else:
            break
    return end


def _ends_sentence(passage: Passage, rules: StopRules, at: int, end: int) -> bool:
    """Whether the marks from `at` up to `end` close a sentence."""
    marks = passage.words[at:end]
    mark = marks[0]
    is_between_dots = mark[0] == mark[-1] == "." and mark.strip(".")
    if mark[0].isalnum() or is_between_dots:
        if not _FINAL_CHARACTERS.isdisjoint(marks[1:]):
            mark = next(filter(_FINAL_CHARACTERS.__contains__, marks[1:]))
        elif is_between_dots:
            return what_follows(passage, end - 1) is Next.OPENER
        else:
            # A word's own stop. The tokenizer leaves none at a sentence's end, but others do.
            return mark[-1] == "." and rules.owner(passage, mark[:-1], at, at) is None
    if passage.word(at - 1) in OPENING_MARKS or passage.opens_line(at) and len(mark) > 1:
        return False
    following = passage.words[end]
    is_bare_stop = marks == ["."]
    if mark == "." and following.istitle() and following[0].isalpha():
        return not (is_bare_stop and _is_loose_stop(passage, rules, at))
    kind = what_follows(passage, end - 1)
    if kind is Next.MARK:
        return False
    if _is_emoji(mark) and _FINAL_CHARACTERS.isdisjoint(marks):
        return kind in CAPITAL_OF_SENTENCE
    if mark.startswith(("..", "…")) and _FINAL_CHARACTERS.isdisjoint(marks[1:]):
        return kind in CAPITAL_OF_SENTENCE or (kind is Next.NAME and len(marks) > 1)
    if is_bare_stop:
        return not _is_loose_stop(passage, rules, at)
    first = passage.words[passage.next_word(end - 1) or end]
    if kind is Next.LOWER_CASE:
        is_enclosed = not (_QUOTES | CLOSING_BRACKETS | EMPHASIS).isdisjoint(marks)
        return not is_enclosed and is_clear_opener(following)
    if kind in (Next.CASELESS, Next.CASELESS_OPENER):
        return first.lower() not in cue_words("speech")
    if marks[-1] in CLOSING_BRACKETS and kind in (Next.NAME, Next.NUMBER):
        return mark == "."
    return True


def _is_loose_stop(passage: Passage, rules: StopRules, at: int) -> bool:
    """Whether another tokenizer has parted an abbreviation or an ordinal from its stop."""
    stem = passage.word(at - 1)
    if not stem:
        return False
    is_title = stem.lower() in rules.abbreviations or len(stem) == 1 and stem.isupper()
    if not is_title and not passage.word(at + 1)[:1].islower():
        return False
    return rules.owner(passage, stem, at - 1, at) is not None
