"""Chooses the modern form of each word of a sentence."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import islice

from ..common.cache import WORD_FORMS
from .candidates import Finder
from .counts import WordCounts
from .late import LATE_ODDS, LateHands
from .neighbours import Reading
from .readings import DECISIVE_ODDS, Reader
from .rules import Rules, load_rules
from .search import Graph
from .stored import GRAPH_FILE, Model, read_counts, read_model
from .wordgraph import open_graph

# More would push each other out of the cache before they were used.
_MOST_PREPARED = WORD_FORMS // 4


class Speller:
    """Normalises one historical spelling."""

    def __init__(
        self,
        rules: Rules,
        model: Model,
        counts: WordCounts,
        other_words: Graph,
        user_lexicon: Mapping[str, str],
    ) -> None:
        self.finder = Finder(model, rules, counts, other_words)
        self._options = Reader(rules, self.finder, LateHands(model), counts, user_lexicon).options
        self._neighbours = counts.neighbours
        self._neighbour_weight = model.weights["attested"]["neighbours"]

    @classmethod
    def from_files(
        cls, files: Mapping[str, bytes], spelling: str, user_lexicon: Mapping[str, str]
    ) -> "Speller":
        counts = read_counts(files)
        model = read_model(files, spelling, counts)
        return cls(load_rules(spelling), model, counts, open_graph(files[GRAPH_FILE]), user_lexicon)

    def prepare(self, tokens: Iterable[str]) -> None:
        """Finds readings ahead of time, which is quicker in one go and in alphabetical order."""
        for token in sorted(islice(dict.fromkeys(tokens), _MOST_PREPARED), key=str.lower):
            self._options[token]

    def normalize(self, tokens: Sequence[str]) -> list[Reading]:
        """The best reading of each token of a sentence."""
        if not tokens:
            return []
        readings, modern, late = zip(*map(self._options.__getitem__, tokens), strict=True)
        return self._neighbours.best_path(
            list(readings),
            self._neighbour_weight,
            _degree(sum(modern), DECISIVE_ODDS),
            _degree(sum(late), LATE_ODDS),
        )


def _degree(odds: float, decisive: float) -> float:
    return min(odds / decisive, 1.0) if odds > 0 else 0.0
