"""Learns from a model word how each of its forms comes from its lemma, and inflects others so.

A form is a stem, a change to the stem and an ending. The model decides the endings, syncope and
ablaut. It can show u-umlaut only if it has an a, so that comes from `vowels` where it has none.
"""

import re
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from ...common.spelling import VOWELS
from ..stem import DENTAL, Stem
from ..umlaut import with_vowel
from .sounds import join
from .vowels import Cell, Declension, last_vowel

# A word's forms, by inner tag.
Paradigm = Mapping[str, Sequence[str]]

_LONGEST_CITATION_ENDING = 5
# The stem is the longest that explains this share of the forms that any stem explains.
_NEARLY_ALL = 0.9
# Endings whose first consonant may merge with the stem's last: the tags, that consonant, the rest.
_MERGING = [
    (re.compile(tags), first, re.compile(rest))
    for tags, first, rest in (
        ("n[kh]ee|l[kh]ees", "s", "(ins)?"),
        ("lhe[no]sf|ssg|sþghe[no]", "t", ""),
        ("s[fv]...þ", DENTAL + "t", "(i|u|um|uð|ir)(st)?"),
        ("sþ", DENTAL + "t", "(?!að|uð).*"),
        ("sbg2e", DENTAL + "t", "u"),
    )
]


class Rule(NamedTuple):
    """How one form comes from the lemma."""

    # What the lemma loses to become the stem.
    cut: str
    syncope: bool
    cell: Cell


class Model:
    def __init__(self, lemma: str, paradigm: Paradigm) -> None:
        self.lemma = lemma
        self.paradigm = paradigm
        head = _head(lemma)
        skip = len(lemma) - len(head)
        cells = [(tag, form[skip:].lower()) for tag, forms in paradigm.items() for form in forms]
        # From the longest stem to none at all, which explains any form.
        by_cut = [
            [_explain(head[:length], head[length:], form, tag) for tag, form in cells]
            for length in range(len(head), -1, -1)
        ]
        explained = {
            cut: sum(map(bool, rules))
            for cut, rules in enumerate(by_cut[: _LONGEST_CITATION_ENDING + 1])
            if _can_be_stem(head, cut)
        }
        enough = _NEARLY_ALL * max(explained.values(), default=0)
        cut = next((cut for cut, count in explained.items() if count >= enough), 0)
        self.citation_ending = head[len(head) - cut :]
        # A form that the best stem cannot explain carries over only to words that share more.
        self._rules = [
            next(rule for rules in by_cut[cut:] if (rule := rules[index]))
            for index in range(len(cells))
        ]
        self._declension = _declension([rule.cell for rule in self._rules], self.citation_ending)

    def fits(self, lemma: str) -> bool:
        """Whether a word ends as it must to inflect like this one."""
        return self._stem_of(_head(lemma), self.citation_ending) is not None

    def inflect(self, lemma: str) -> dict[str, list[str]]:
        """The forms of a word that `fits`. Those too irregular to carry over are left out."""
        head = _head(lemma)
        start = lemma[: len(lemma) - len(head)]
        paradigm: dict[str, list[str]] = {}
        for rule in self._rules:
            tag = rule.cell.tag
            stem = self._stem_of(head, rule.cut)
            if stem is None:
                continue
            form = start + _capitals_of(lemma[len(start) :], self._apply(rule, head, stem))
            if form and form not in paradigm.get(tag, ()):
                paradigm.setdefault(tag, []).append(form)
        return paradigm

    def _stem_of(self, head: str, cut: str) -> str | None:
        if head.endswith(cut) and (head != cut or cut != self.citation_ending):
            return head[: len(head) - len(cut)]
        # The -r of the nominative has become the stem's l in stóll and its n in steinn.
        is_doubled = self.lemma.endswith(("ll", "nn")) and head.endswith(("ll", "nn"))
        return head[:-1] if len(cut) == 1 and is_doubled else None

    def _apply(self, rule: Rule, head: str, text: str) -> str:
        stem, cell = Stem.of(text), rule.cell
        if rule.syncope and stem.can_syncopate:
            stem = stem.syncopated()
        ending = cell.ending
        if ending.startswith(DENTAL) and text.endswith(("ll", "nn")):
            # Either dental may follow these (kenndi, spennti), so the model's own is kept.
            ending = ("t" if join(str(cell.stem), DENTAL, cell.tag)[-1] == "t" else "d") + ending[
                1:
            ]
        if not head.endswith(rule.cut) and ending.startswith(rule.cut):
            ending = head[-1] + ending[1:]
        if head.endswith(_head(self.lemma)) and stem.vowel == cell.stem.vowel != "":
            stem = with_vowel(stem, cell.vowel)  # A compound of the model.
        elif stem.vowels and cell.stem.vowels:
            stem = with_vowel(stem, last_vowel(head, stem, cell, self._declension))
        return join(str(stem), _with_glide(ending, cell.tag, head), cell.tag)


def _declension(cells: Sequence[Cell], citation_ending: str) -> Declension:
    endings = {(cell.tag[:4], cell.ending) for cell in cells}
    tags = {tag for tag, _ in endings}
    is_strong_feminine = "nven" in tags and not citation_ending
    is_umlauted_plural = (
        "nhfn" in tags and "nhen" not in tags or (("nvfn", "ur") in endings and "nven" not in tags)
    )
    is_u_stem = ("nkee", "ar") in endings and (("nkfn", "ir") in endings or "nkfn" not in tags)
    return Declension(is_strong_feminine or is_umlauted_plural, is_u_stem)


def _head(lemma: str) -> str:
    """The part of a word that inflects, in lower case."""
    head = lemma.rpartition("-")[2] or lemma
    return head.lower() if len(head.lower()) == len(head) else head


def _capitals_of(lemma: str, form: str) -> str:
    kept = (new.upper() if old.isupper() else new for old, new in zip(lemma, form, strict=False))
    return "".join(kept) + form[len(lemma) :]


def _can_be_stem(head: str, cut: int) -> bool:
    return any(letter in VOWELS for letter in head[: len(head) - cut])


def _explain(text: str, cut: str, form: str, tag: str) -> Rule | None:
    """The rule that makes `form` from the stem `text`, if one does."""
    whole = Stem.of(text)
    vowels = Stem.of(form).vowels
    stems = [(False, whole), *([(True, whole.syncopated())] if whole.can_syncopate else [])]
    # The last vowel of hani is an ending, not a vowel that changes.
    is_closed = bool(whole.consonants[-1]) or len(whole.vowels) == 1
    for is_changed in (False, True) if is_closed and whole.vowels else (False,):
        for syncope, stem in stems:
            if is_changed and len(vowels) < len(stem.vowels):
                continue
            vowel = vowels[len(stem.vowels) - 1] if is_changed else stem.vowel
            changed = str(with_vowel(stem, vowel) if is_changed else stem)
            for ending in _endings(changed, form, tag):
                if join(changed, ending, tag) == form:
                    return Rule(cut, syncope, Cell(tag, stem, vowel, ending))
    return None


def _endings(stem: str, form: str, tag: str) -> Iterator[str]:
    """Endings that the form may have. First those whose first consonant a stem can swallow."""
    if not form.startswith(stem[:-2]):
        return
    rests = [form[start:] for start in range(max(len(stem) - 1, 0), len(stem) + 2)]
    for tags, firsts, rest in _MERGING:
        if tags.match(tag):
            yield from (first + end for first in firsts for end in filter(rest.fullmatch, rests))
    if tag[0] == "s" and form.endswith("st"):
        yield "st"
    yield form[len(stem) :]


def _with_glide(ending: str, tag: str, head: str) -> str:
    """A neuter in -ki or -gi has a j before a and u, and no other has: ríkjum, kvæðum."""
    if tag.startswith("nh") and head.endswith("i") and re.match("j?[au]", ending):
        return ("j" if head.endswith(("ki", "gi")) else "") + ending.removeprefix("j")
    return ending
