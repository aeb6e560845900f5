"""Carries Menota's normalised Old Norse on to modern spelling, guided by the editors' labels.

`old-norse`, as trained on the sagas alone, proposes the words. One that BÍN does not know as a form
of the editors' lemma gives way to one that it does.
"""

import re
from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher

from ...common.cache import Cache
from ...common.database import Entry, bin_entries, bin_paradigm
from ...common.spelling import VOWELS
from ...formats.xml.menota import MenotaWord
from ...normalizer.engine import Speller
from ...normalizer.pairs import keep_capitals
from ...normalizer.ranker import Candidate
from ...normalizer.rules import Rules
from ...normalizer.several import CHEAP_EDIT
from ...normalizer.wordgraph import MAX_LETTERS
from .menota import labels, normalised_sentences

_NOUNS = ("kk", "kvk", "hk")
_CLASSES = {"NC": _NOUNS, "NP": _NOUNS, "AJ": ("lo",), "VB": ("so",)}
_CASES = {"N": "NF", "A": "ÞF", "D": "ÞGF", "G": "EF"}
_NUMBERS = {"S": "ET", "P": "FT"}
# The labels may choose a candidate this far behind the best.
BEAM = 10.0
LEMMA_BEAM = 4.0
# How like the old form a noun from its lemma's paradigm must be.
LEAST_LIKENESS = 0.7
# The counted texts keep an old inflection if they have it this often.
KEPT_TIMES = 3

_MIDDLE_VOICE = re.compile("(?:[sz]k|z|(?<!s)s)$")
_BARE_R = re.compile(f"(?<=[^r{VOWELS}])r$")


class Moderniser:
    def __init__(self, speller: Speller, rules: Rules) -> None:
        self._speller, self._letters = speller, rules.letters
        self._archaic = rules.archaic
        self._candidates = Cache(self._find_candidates)
        self._mended = Cache(self._mend)

    def modernise(self, words: Sequence[MenotaWord]) -> Iterator[tuple[MenotaWord, str]]:
        for sentence in normalised_sentences(words):
            readings = self._speller.normalize([word.norm for word in sentence])
            for word, reading in zip(sentence, readings, strict=True):
                modern = reading.norm
                if modern.isalpha() and word.lemma:
                    mended = self._mended[word.norm, modern.lower(), word.lemma, word.msa]
                    modern = keep_capitals(word.norm, mended)
                yield word, modern

    def _find_candidates(self, word: str) -> list[Candidate]:
        old, finder = self._letters.fold(word), self._speller.finder
        if not old.isalpha() or len(old) > MAX_LETTERS:
            return []
        capitalised = word[0].isupper()
        return finder.candidates(old, capitalised, finder.is_modern(old, capitalised))

    def _mend(self, key: tuple[str, str, str, str]) -> str:
        norm, proposed, lemma, msa = key
        codes, old = labels(msa), self._letters.fold(norm)
        classes = _CLASSES.get(codes.get("x", ""))
        candidates = _within(self._candidates[norm], BEAM)
        if (
            not (classes and proposed in [found.word for found in candidates])
            or old in self._archaic
        ):
            return proposed
        lemmas = [
            found.word
            for found in _within(self._candidates[lemma], LEMMA_BEAM)
            if found.is_attested or found.is_by_patterns
        ]
        # The editions' readings of a form are the convention, and labels only choose among them.
        offered = [found for found in candidates if found.is_attested] or [
            found for found in candidates if found.is_by_patterns or found.edit_cost <= CHEAP_EDIT
        ]

        def fit(word: str) -> int:
            marks = [mark for _, _, _, _, _, mark in _entries(word, classes, lemmas)]
            person = f"{codes.get('p')}P-{_NUMBERS.get(codes.get('n', ''))}"
            # Editions keep the old second person: þú sér.
            return bool(marks) + any(person in mark and "2P" not in mark for mark in marks)

        best = max([proposed, *(found.word for found in offered)], key=fit)
        chosen = next(found for found in candidates if found.word == best)
        if fit(best) or chosen.is_attested:
            return best
        # No form of the lemma is known, so edits that led to some other word were chance.
        if not chosen.is_by_patterns and chosen.origin == "edit":
            chosen = next((found for found in candidates if found.is_by_patterns), chosen)
        if chosen.is_word_of_bin or chosen.as_word + chosen.as_name >= KEPT_TIMES:
            return chosen.word
        listed = _from_paradigm(old, lemmas, codes) if classes is _NOUNS else None
        word = _MIDDLE_VOICE.sub("st", chosen.word) if codes.get("v") == "R" else chosen.word
        return listed or _BARE_R.sub("ur", word)


def _within(candidates: list[Candidate], beam: float) -> list[Candidate]:
    return [found for found in candidates if found.score >= candidates[0].score - beam]


def _entries(word: str, classes: Sequence[str], lemmas: Sequence[str]) -> list[Entry]:
    entries = bin_entries(word) + bin_entries(word.capitalize())
    return [entry for entry in entries if entry[2] in classes and entry[0].lower() in lemmas]


def _from_paradigm(old: str, lemmas: Sequence[str], codes: dict[str, str]) -> str | None:
    """Today's form of a noun for the same case and number, if it is much like the old one."""
    case, number = _CASES.get(codes.get("c", "")), _NUMBERS.get(codes.get("n", ""))
    mark = f"{case}{number}{'gr' * (codes.get('s') == 'D')}"
    forms = [
        form.form.lower()
        for lemma in lemmas[:1]
        for bin_id in sorted({entry[1] for entry in _entries(lemma, _NOUNS, [lemma])})
        for form in bin_paradigm(bin_id)
        if form.mark.rstrip("23") == mark
    ]
    likeness = {form: SequenceMatcher(None, old, form).ratio() for form in forms}
    best = max(likeness, key=likeness.__getitem__, default=None)
    return best if best and likeness[best] >= LEAST_LIKENESS else None
