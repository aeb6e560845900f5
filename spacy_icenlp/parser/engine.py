"""The parser without spaCy: tagged words in, labelled stretches out."""

from __future__ import annotations

from array import array
from collections.abc import Iterable, Mapping, Sequence

from ..common.cache import Cache
from ..common.hashcache import HashCache
from ..morphy import shipped_analyzer
from ..patterns.shapes import SHAPES, word_shapes
from ..patterns.syntax import Rule
from ..tagset import FEATURE_BITS, feature_mask, read_tag
from .automaton import Tables
from .cascade import Cascade
from .conditions import WORD_KEYS, Atom
from .lemmas import grammar_lemma, look_up_lemma

# What the cascade needs of a word: its tag's features, and the states its form and lemma allow.
Word = tuple[int, bytes]
# For each verb, the cases of its arguments: {"gefa": {"object": ["acc"], "indirect": ["dat"]}}.
Frames = Mapping[str, Mapping[str, Sequence[str]]]

# The numbers of the conditions that a word meets.
Met = frozenset[int]

_VERB, _MIDDLE = FEATURE_BITS["verb"], FEATURE_BITS["middle"]
_NOTHING: Met = frozenset()


class Parser:
    def __init__(self, rules: Sequence[Rule], frames: Frames) -> None:
        self.rules = rules
        tables = Tables(rules)
        self.labels, self.marks = tables.labels, tables.marks
        self._cascade = Cascade(tables)
        self._frames = frames
        self._property = tables.rows.word
        self._met_by: dict[str, dict[str, Met]] = {key: {} for key in WORD_KEYS}
        for (key, value), numbers in self._property.conditions.items():
            if key in self._met_by:
                self._met_by[key][value] = frozenset(numbers)
        self._form_ends = _by_last_letters(self._met_by["ends"])
        self._lemma_ends = _by_last_letters(self._met_by["lemma-ends"])
        self._shapes = Cache(self._met_by_shapes)
        self._rows = Cache(self._property.row, limit=5_000)
        self._tags = Cache(_read_tag, limit=5_000)
        self._verbs = Cache(self._met_by_verb)
        # Where the caller remembers `word`, by keys of its own, as long as this grammar lasts.
        self.known_words: HashCache[Word] = HashCache()

    def word(self, form: str, tag: str, lemma: str = "") -> Word:
        """Prepare a word with a tag of any tagset. A missing lemma is looked up."""
        inner_tag, features = self._tags[tag]
        met_by, lower = self._met_by, form.lower()
        lemma = grammar_lemma(lemma or look_up_lemma(lower, inner_tag), features & _MIDDLE != 0)
        met = self._verbs[lemma] if features & _VERB else met_by["lemma"].get(lemma, _NOTHING)
        if lower in met_by["word"]:
            met |= met_by["word"][lower]
        if inner_tag in met_by["tag"]:
            met |= met_by["tag"][inner_tag]
        for ending, more in self._form_ends[lower[-2:]]:
            if lower.endswith(ending):
                met |= more
        for ending, more in self._lemma_ends[lemma[-2:]]:
            if lemma.endswith(ending):
                met |= more
        # Only a grammar that asks pays for opening the lexicon.
        is_seen = "unseen" not in met_by["shape"] or shipped_analyzer().profile(form).frequency > 0
        if shapes := word_shapes(form, (inner_tag,), is_seen):
            met |= self._shapes[shapes]
        return features, self._rows[met]

    def _met_by_shapes(self, shapes: int) -> Met:
        names = (name for place, name in enumerate(SHAPES) if shapes >> place & 1)
        return self._property.met(("shape", name) for name in names)

    def _met_by_verb(self, lemma: str) -> Met:
        atoms: list[Atom] = [("lemma", lemma)]
        atoms += [
            (key, case) for key, cases in self._frames.get(lemma, {}).items() for case in cases
        ]
        return self._property.met(atoms)

    def parse(
        self, words: list[Word], sentences: Iterable[Sequence[int]], marks: list[int] | None = None
    ) -> array[int]:
        """Parse each sentence, a list of indexes into `words` and into their first `marks`.

        Returns five numbers for each phrase, function and link: its label's index, its start, end
        and head, and its verb or -1. They are in order of start, outer before inner. A note has,
        for its verb, a negative number that it shares with the other notes of its match.
        """
        return self._cascade.parse(words, sentences, marks)


def _by_last_letters(endings: Mapping[str, Met]) -> Mapping[str, list[tuple[str, Met]]]:
    """For a word's last two letters, the endings that it may have."""
    groups: dict[str, list[tuple[str, Met]]] = {}
    for ending, met in endings.items():
        groups.setdefault(ending[-2:], []).append((ending, met))
    return Cache(lambda last: groups.get(last, []) + groups.get(last[1:], []), limit=5_000)


def _read_tag(tag: str) -> tuple[str, int]:
    inner = read_tag(tag) or "x"
    return inner, feature_mask(inner)
