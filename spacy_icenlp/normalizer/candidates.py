"""The modern words that an old word may stand for, each with the step that found it."""

from math import inf, log
from operator import attrgetter

from .counts import AS_NAME, AS_WORD, NOT_LOOKED_UP, WordCounts
from .editor import Editor
from .ranker import CLOSE_ENOUGH, Candidate, Ranker
from .rules import Rules
from .search import Graph, Lattice
from .skeleton import skeleton
from .stored import Model, read_times, total_times
from .wordgraph import bin_graph, open_graph

# A form attested this often is not searched for other readings, and those that it has lead by this.
WELL_ATTESTED = 8
SETTLED_LEAD = 3.0
MAX_PATTERNS = 4
# A search keeps what costs at most this much more than the cheapest spelling, or the cheapest word.
SEARCH_LIMIT = 8.0
MODERN_LIMIT = 5.0
LIMIT_PER_LETTER = 2.0
SEARCH_BEAM = 4.0
# A word with the same skeleton that costs less than this makes compounds and guesses needless.
NEAR_ALIKE = 3.0
COMPOUND_LIMIT = 7.0
COMPOUND_BEAM = 2.5
UNLISTED_LIMIT = 2.0
MAX_CANDIDATES = 5

_SCORE = attrgetter("score")
Compounds = dict[str, tuple[list[str], float]]


class Finder:
    def __init__(self, model: Model, rules: Rules, counts: WordCounts, other_words: Graph) -> None:
        self._attested, self._alike, self._in_pairs = model.attested, model.alike, model.in_pairs
        # For a word of BÍN or a name, and for any other.
        self._careful, self._bold = (
            Editor(model.edits, model.own_edits, [p.rewrite for p in patterns], model.pattern_cost)
            for patterns in (rules.patterns, [*rules.patterns, *rules.bold_patterns])
        )
        self._ranker = Ranker(counts, model.in_pairs, model.weights)
        self._counts = counts
        self._log_tokens = log(sum(model.in_pairs.values()) + 1)
        self._graphs = (bin_graph("all"), other_words, open_graph(model.own_words))
        self._firsts, self._lasts = bin_graph("prefixes"), bin_graph("suffixes")

    def is_modern(self, word: str, capitalised: bool) -> bool:
        number = self._counts.numbers.get(word)
        if number is None or self._counts.in_bin[number] == NOT_LOOKED_UP:
            in_bin = self._counts.is_in_bin
            return in_bin(word) or (capitalised and in_bin(word.capitalize()))
        return bool(self._counts.in_bin[number] & (AS_WORD | AS_NAME if capitalised else AS_WORD))

    def is_attested(self, old: str) -> bool:
        return old in self._attested

    def is_in_pairs(self, modern: str) -> bool:
        return modern in self._in_pairs

    def times_attested(self, old: str) -> int:
        return total_times(self._attested.get(old))

    def modern_odds(self, old: str, times: int) -> float:
        """The logarithm of how much commoner a form is in today's text than in this spelling's."""
        counts = self._counts
        today = counts.today[counts.numbers[old]] / 10 if old in counts.numbers else 0.0
        odds = today - counts.log_total_today - log(times + 1) + self._log_tokens
        return odds if times else max(odds, 0.0)

    def candidates(self, old: str, capitalised: bool, is_modern: bool) -> list[Candidate]:
        """The candidates for a folded word, best first. There is always one: the word itself."""
        attested = read_times(self._attested.get(old))
        alike = read_times(self._alike.get(skeleton(old))) if self._alike else {}
        editor = self._careful if is_modern or capitalised else self._bold
        by_pattern, by_edit = editor.lattices(old)
        is_settled = sum(attested.values()) >= WELL_ATTESTED
        origins = dict.fromkeys(attested, "lexicon")
        compounds: Compounds = {}
        if is_modern or not is_settled:
            is_listed = is_modern or self._is_listed(old)
            origins.setdefault(old, "unchanged" if is_listed else "unknown")
        for word in alike:
            origins.setdefault(word, "")
        if not is_settled:
            limit = min(MODERN_LIMIT if is_modern else SEARCH_LIMIT, LIMIT_PER_LETTER * len(old))
            known = min(map(by_edit.cost, [*attested, *alike]), default=inf)
            least = by_edit.least_cost
            costs = self._listed(by_edit, min(least + limit, known + SEARCH_BEAM), SEARCH_BEAM)
            for word in _cheapest(costs, MAX_CANDIDATES):
                origins.setdefault(word, "")
            # The dearer searches are for words that no listed word explains well.
            nearest = min(costs.values(), default=inf) - least
            if nearest > CLOSE_ENOUGH and not (is_modern or attested or known - least < NEAR_ALIKE):
                for word in _cheapest(self._listed(by_pattern, MAX_PATTERNS, 1), 2):
                    origins.setdefault(word, "")
                self._add_compounds(by_edit, min(nearest + 1, COMPOUND_LIMIT), origins, compounds)
                self._add_unlisted(old, by_edit, origins)
        found = self._ranker.score(
            old, capitalised, origins, attested, alike, compounds, by_pattern, by_edit
        )
        if len(found) > 1:
            if is_settled:
                ceiling = max(map(_SCORE, found[: len(attested)])) - SETTLED_LEAD
                for candidate in found[len(attested) :]:
                    candidate.score = min(candidate.score, ceiling)
            found.sort(key=_SCORE, reverse=True)
        return found

    def _is_listed(self, word: str) -> bool:
        return word in self._counts.numbers or word in self._in_pairs or self.is_modern(word, True)

    def _listed(self, lattice: Lattice, limit: float, beam: float) -> dict[str, float]:
        costs: dict[str, float] = {}
        for graph in self._graphs:
            if found := lattice.words(graph, limit, beam):
                costs |= found
                limit = min(limit, min(found.values()) + beam)
        return costs

    def _add_compounds(
        self, lattice: Lattice, limit: float, origins: dict[str, str], compounds: Compounds
    ) -> None:
        limit += lattice.least_cost
        found = lattice.compounds(self._firsts, self._lasts, limit, COMPOUND_BEAM)
        for parts in _cheapest(found, MAX_CANDIDATES):
            word = parts.replace(" ", "")
            is_new = word not in compounds and origins.get(word, "unknown") == "unknown"
            if is_new and not self._is_listed(word):
                origins[word], compounds[word] = "compound", (parts.split(), found[parts])

    def _add_unlisted(self, old: str, lattice: Lattice, origins: dict[str, str]) -> None:
        """Names, words with no descendant, and the few words of BÍN that its graph lacks."""
        strangeness = self._counts.strangeness
        # A guess must look Icelandic, or at least more so than the old form.
        most = max((len(old) - 2) // 4, min(strangeness(old) - 1, len(old) // 2))
        for word in _cheapest(lattice.spellings(lattice.least_cost + UNLISTED_LIMIT), 3):
            if word in origins:
                continue
            if self.is_modern(word, False):
                origins[word] = ""
            elif strangeness(word) <= most:
                origins[word] = "guess"


def _cheapest(costs: dict[str, float], how_many: int) -> list[str]:
    return sorted(costs, key=costs.__getitem__)[:how_many]
