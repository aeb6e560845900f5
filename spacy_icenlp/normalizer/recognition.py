"""Recognises the spelling of a text, by which setting leaves the fewest of its words unknown."""

import re
from collections.abc import Callable, Sequence
from functools import cached_property
from math import sqrt
from typing import TYPE_CHECKING, NamedTuple

from ..common.cache import Cache
from ..common.database import in_bin
from ..common.hyphenation import plain_word
from ..tokenizer.abbreviations import is_abbreviation
from ..tokenizer.following import is_whole_word

if TYPE_CHECKING:
    from .rules import Pattern

# The norms of some words under a spelling, or under the chosen one if that is None.
Respell = Callable[[Sequence[str], str | None], list[str]]

# The share of the unknown words that a spelling may leave unknown. The freer it is, the more words
# of any language it turns into Icelandic ones, so the strictest of nearly equal ones is named.
MOST_LEFT = {"pre-1974": 0.85, "old-norse": 0.6, "unaccented": 0.5, "manuscript": 0.35}
NEARLY_EQUAL_OF_UNKNOWN = 0.15
# Shares of all the words.
NEARLY_EQUAL = 0.025
MOST_DIFFERENT = 0.05
FEWEST_WITH_ETH = 0.03
MANY_UNKNOWN = 0.07
LEAST_GAIN = 0.01
# A shorter text, or fewer distinct words gained, may mislead by chance.
FEWEST_WORDS = 25
FEWEST_FORMS = 4
# Trying every spelling takes about a second, which a folder of foreign texts must not pay for each.
MOST_TRIALS = 5

_SAMPLE = 800
_RUN = 40
# Letters, with any combining marks and MUFI's own letters, between any punctuation but hyphens.
_WORD = re.compile(
    r"[^\w-]{0,4}?((?:[^\W\d_]|[\u00ad\u0300-\u036f\u1dc0-\u1dff\ue000-\uf8ff]){1,40}+)[^\w-]{0,4}"
)


class Verdict(NamedTuple):
    spelling: str
    # Shares of the words: under the chosen spelling, and under this one.
    unknown: float
    left: float


class Recogniser:
    def __init__(self, respell: Respell) -> None:
        self._respell = respell
        self._words = Cache(_ordinary_word)
        self._is_known = Cache(_is_known)
        self._trials = 0

    @property
    def has_given_up(self) -> bool:
        return self._trials >= MOST_TRIALS

    def better_spelling(self, tokens: Sequence[str]) -> Verdict | None:
        """The spelling that knows far more of a text than the chosen one, if there is one."""
        tokens = _sample(tokens)
        if "".join(tokens).isupper():
            tokens = [token.lower() for token in tokens]
        words = list(filter(None, map(self._words.__getitem__, tokens)))
        # Most texts stop at the words as written, before any normaliser has run.
        if len(words) < FEWEST_WORDS or not self._is_suspect(words, words):
            return None
        norms = self._respell(words, None)
        if not self._is_suspect(words, norms):
            return None
        self._trials += 1
        unknown = self._unknown(words, norms)
        respelt = {name: self._respell(words, name) for name in MOST_LEFT}
        tried = {name: self._unknown(words, respelt[name]) for name in MOST_LEFT}
        slack = max(NEARLY_EQUAL * len(words), NEARLY_EQUAL_OF_UNKNOWN * len(unknown))
        enough = min(map(len, tried.values())) + slack
        near = [name for name in tried if len(tried[name]) <= enough]
        # `old-norse` finds some word for most of a scribe's forms too, but not the right one.
        if "old-norse" in near and _is_scribal(words, respelt["old-norse"], respelt["manuscript"]):
            near = [name for name in near if name != "old-norse"] or near
        spelling, left = near[0], tried[near[0]]
        is_better = (
            len(left) + sqrt(len(left)) <= MOST_LEFT[spelling] * len(unknown)
            and len(unknown) - len(left) >= LEAST_GAIN * len(words)
            and len(set(unknown) - set(left)) >= FEWEST_FORMS
        )
        shares = len(unknown) / len(words), len(left) / len(words)
        return Verdict(spelling, *shares) if is_better else None

    def _unknown(self, words: Sequence[str], norms: Sequence[str]) -> list[str]:
        return [word for word, norm in zip(words, norms, strict=True) if not self._is_known[norm]]

    def _is_suspect(self, words: Sequence[str], norms: Sequence[str]) -> bool:
        """Older print has hardly more unknown words than today's, so their kind must show it."""
        unknown = self._unknown(words, norms)
        if len(set(unknown)) < FEWEST_FORMS or len(unknown) < LEAST_GAIN * len(words):
            return False
        if len(unknown) >= MANY_UNKNOWN * len(words):
            return True
        return sum(map(self._is_old_print, set(unknown))) >= FEWEST_FORMS

    def _is_old_print(self, word: str) -> bool:
        return any(
            in_bin(word[:start] + pattern.new + word[start + len(pattern.old) :])
            for pattern in self._patterns
            if pattern.old in word
            for start in pattern.starts(word)
        )

    @cached_property
    def _patterns(self) -> "list[Pattern]":
        from .rules import load_rules

        return load_rules("pre-1974").patterns


def _is_scribal(words: Sequence[str], edited: Sequence[str], scribal: Sequence[str]) -> bool:
    """Whether a text has too few ð for an edition, or its norms as a manuscript are others."""
    different = sum(a.lower() != b.lower() for a, b in zip(edited, scribal, strict=True))
    with_eth = sum("ð" in word for word in words)
    return different > MOST_DIFFERENT * len(words) or with_eth < FEWEST_WITH_ETH * len(words)


def _sample(tokens: Sequence[str]) -> Sequence[str]:
    """Runs of tokens from all over a text, so that a preface or a quotation does not decide."""
    if len(tokens) <= _SAMPLE:
        return tokens
    starts = range(0, len(tokens), len(tokens) * _RUN // _SAMPLE)
    return [token for start in starts for token in tokens[start : start + _RUN]]


def _ordinary_word(token: str) -> str:
    """A token without its punctuation. Empty if it is no word or may be a name."""
    match = _WORD.fullmatch(token)
    return plain_word(match[1]) if match and not match[1][0].isupper() else ""


def _is_known(norm: str) -> bool:
    return all(
        in_bin(word) or in_bin(word.title()) or is_abbreviation(word) or is_whole_word(word)
        for word in norm.split()
    )
