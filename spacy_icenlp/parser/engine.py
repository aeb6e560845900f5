"""The parser without spaCy: tagged words in, labelled stretches out."""

from collections.abc import Iterable, Mapping, Sequence

from ..common.cache import Cache
from ..common.hashcache import HashCache
from ..patterns.syntax import Rule
from ..tagset import FEATURE_BITS, feature_mask, read_tag
from .automaton import Tables
from .cascade import Cascade
from .conditions import CAPITAL, CLITIC, NUMBER_SHAPES, Atom
from .lemmas import grammar_lemma, look_up_lemma

# What the cascade needs of a word: its tag's features, and the states its form and lemma allow.
Word = tuple[int, bytes]
# For each verb, the cases of its arguments: {"gefa": {"object": ["acc"], "indirect": ["dat"]}}.
Frames = Mapping[str, Mapping[str, Sequence[str]]]

_VERB, _MIDDLE = FEATURE_BITS["verb"], FEATURE_BITS["middle"]
_CLITIC_HOST = _VERB | FEATURE_BITS["p2"] | FEATURE_BITS["sg"]
_NOTHING: frozenset[int] = frozenset()


class Parser:
    def __init__(self, rules: Sequence[Rule], frames: Frames) -> None:
        self.rules = rules
        tables = Tables(rules)
        self.labels = tables.labels
        self._cascade = Cascade(tables)
        self._frames = frames
        self._property = tables.rows.word
        self._met_by: dict[str, dict[str, frozenset[int]]] = {
            key: {} for key in ("word", "lemma", "ending", "shape")
        }
        for (key, value), numbers in self._property.conditions.items():
            if key in self._met_by:
                self._met_by[key][value] = frozenset(numbers)
        self._endings = tuple(self._met_by["ending"])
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
        if lemma.endswith(self._endings):
            met = met.union(
                *(met_by["ending"][end] for end in self._endings if lemma.endswith(end))
            )
        if features & _CLITIC_HOST == _CLITIC_HOST and lower.endswith(("ðu", "du", "tu")):
            met |= met_by["shape"].get(CLITIC, _NOTHING)
        if form[:1].isupper():
            met |= met_by["shape"].get(CAPITAL, _NOTHING)
        elif form[:1].isdigit():
            for shape, pattern in NUMBER_SHAPES.items():
                if pattern.fullmatch(form):
                    met |= met_by["shape"].get(shape, _NOTHING)
        return features, self._rows[met]

    def _met_by_verb(self, lemma: str) -> frozenset[int]:
        atoms: list[Atom] = [("lemma", lemma)]
        atoms += [
            (key, case) for key, cases in self._frames.get(lemma, {}).items() for case in cases
        ]
        return self._property.met(atoms)

    def parse(self, words: list[Word], sentences: Iterable[list[int]]) -> list[int]:
        """Parse each sentence, a list of indexes into `words`.

        Returns five numbers for each phrase, function and link: its label's index, its start, end
        and head, and its verb or -1. They are in order of start, outer before inner.
        """
        return self._cascade.parse(words, sentences)


def _read_tag(tag: str) -> tuple[str, int]:
    inner = read_tag(tag) or "x"
    return inner, feature_mask(inner)
