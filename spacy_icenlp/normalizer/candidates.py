"""The modern words that an old word may stand for, each with the step that found it."""

from math import inf, log
from typing import NamedTuple

from ..common.database import in_bin
from .counts import WordCounts
from .edits import Editor, EditTable
from .rules import Pattern
from .search import Graph, Lattice
from .wordgraph import bin_graph, is_plain, open_graph, pack_graph

# A form attested this often is not searched for other readings.
WELL_ATTESTED = 8
MAX_PATTERNS = 4
# A search keeps what costs at most this much more than the cheapest spelling, or the cheapest word.
SEARCH_LIMIT = 8.0
MODERN_LIMIT = 5.0
LIMIT_PER_LETTER = 2.0
SEARCH_BEAM = 7.0
# Compounds and unlisted words are tried unless a listed word is about the cheapest spelling.
CLOSE_ENOUGH = 0.05
COMPOUND_LIMIT = 7.0
UNLISTED_LIMIT = 2.0
MAX_CANDIDATES = 8
UNREACHABLE = 14.0


class Model(NamedTuple):
    """What was learned from one spelling's pairs."""

    # For each attested old form, how often it stood for each modern form.
    attested: dict[str, dict[str, int]]
    edits: EditTable
    # What a pattern costs where the learned edits do not make it cheaper.
    pattern_cost: float
    # For `attested` old forms and for `new` ones: by the name of a feature, or `neighbours`.
    weights: dict[str, dict[str, float]]


class Features(NamedTuple):
    """What candidates are ranked by. Counts are logarithms."""

    attested: float
    attested_share: float
    attested_count: float
    # How often the old form is attested, if never as this word.
    contradicted: float
    edit_cost: float
    edit_cost_root: float
    cheapest: float
    by_patterns: float
    patterns_used: float
    same: float
    same_in_bin: float
    same_today: float
    same_capitalised: float
    same_foreign: float
    in_bin: float
    counted: float
    count_in_texts: float
    count_in_pairs: float
    today: float
    name_as_name: float
    name_as_word: float
    compound: float
    first_part_count: float
    last_part_count: float
    unlisted: float


class Candidate(NamedTuple):
    word: str
    origin: str
    features: Features


class Finder:
    def __init__(
        self, model: Model, patterns: list[Pattern], counts: WordCounts, other_words: Graph
    ) -> None:
        self._attested = model.attested
        self._editor = Editor(model.edits, patterns, model.pattern_cost)
        self._counts = counts
        self._in_pairs: dict[str, int] = {}
        for moderns in model.attested.values():
            for modern, count in moderns.items():
                self._in_pairs[modern] = self._in_pairs.get(modern, 0) + count
        self._tokens = sum(self._in_pairs.values()) + 1
        own_words = open_graph(
            pack_graph(word for word in self._in_pairs if not counts.count(word))
        )
        self._graphs = (other_words, own_words, bin_graph("all"))
        self._firsts, self._lasts = bin_graph("prefixes"), bin_graph("suffixes")

    def is_modern(self, word: str, capitalised: bool) -> bool:
        return in_bin(word) or (capitalised and in_bin(word.capitalize()))

    def is_attested(self, old: str) -> bool:
        return old in self._attested

    def is_settled(self, old: str) -> bool:
        return sum(self._attested.get(old, {}).values()) >= WELL_ATTESTED

    def modern_odds(self, old: str) -> float:
        """The logarithm of how much commoner a form is in today's text than in this spelling's."""
        times = sum(self._attested.get(old, {}).values())
        odds = self._counts.log_share_today(old) - log((times + 1) / self._tokens)
        return odds if times else max(odds, 0.0)

    def candidates(self, old: str, capitalised: bool) -> list[Candidate]:
        """The candidates for a folded word. There is at least one: the word itself, if no other."""
        attested = self._attested.get(old, {})
        by_pattern, by_edit = self._editor.lattices(old)
        least = by_edit.least_cost
        is_modern = self.is_modern(old, capitalised)
        limit = min(MODERN_LIMIT if is_modern else SEARCH_LIMIT, LIMIT_PER_LETTER * len(old))
        costs = self._listed(by_edit, least + limit, SEARCH_BEAM)
        nearest = min(costs.values(), default=inf) - least
        costs[old] = self._editor.cost_of_keeping(old)
        patterns = self._listed(by_pattern, MAX_PATTERNS, MAX_PATTERNS)
        origins = dict.fromkeys(attested, "lexicon")
        splits: dict[str, list[str]] = {}
        is_settled = self.is_settled(old)
        if is_modern or not is_settled:
            origins.setdefault(old, "unchanged" if self._is_listed(old) else "unknown")
        if not is_settled:
            for word in _cheapest(costs, MAX_CANDIDATES) + _cheapest(patterns, 2):
                origins.setdefault(word, "pattern" if word in patterns else "edit")
            if nearest > CLOSE_ENOUGH and not is_modern:
                self._add_compounds(by_edit, origins, costs, splits)
                self._add_unlisted(by_edit, origins, costs)
        candidates = []
        for word, origin in origins.items():
            cost = min(costs.get(word, UNREACHABLE + least) - least, UNREACHABLE)
            features = self._features(
                old, capitalised, word, max(cost, 0), patterns.get(word), splits.get(word, [])
            )
            candidates.append(Candidate(word, origin, features))
        return candidates

    def _is_listed(self, word: str) -> bool:
        return bool(
            self._counts.count(word) or word in self._in_pairs or self.is_modern(word, True)
        )

    def _listed(self, lattice: Lattice, limit: float, beam: float) -> dict[str, float]:
        costs: dict[str, float] = {}
        for graph in self._graphs:
            costs |= lattice.words(graph, limit, beam)
            limit = min(limit, min(costs.values(), default=limit) + beam)
        return costs

    def _add_compounds(
        self,
        lattice: Lattice,
        origins: dict[str, str],
        costs: dict[str, float],
        splits: dict[str, list[str]],
    ) -> None:
        limit = lattice.least_cost + COMPOUND_LIMIT
        found = lattice.compounds(self._firsts, self._lasts, limit, SEARCH_BEAM / 2)
        for parts in _cheapest(found, MAX_CANDIDATES):
            word = parts.replace(" ", "")
            if word not in splits and not self._is_listed(word):
                splits[word], costs[word] = parts.split(), found[parts]
                if origins.get(word, "unknown") == "unknown":
                    origins[word] = "compound"

    def _add_unlisted(
        self, lattice: Lattice, origins: dict[str, str], costs: dict[str, float]
    ) -> None:
        """Names, words with no descendant, and the few words of BÍN that its graph lacks."""
        found = lattice.spellings(lattice.least_cost + UNLISTED_LIMIT)
        for word in _cheapest(found, 3):
            costs.setdefault(word, found[word])
            if in_bin(word):
                origins.setdefault(word, "edit")
            elif self._counts.looks_icelandic(word):
                origins.setdefault(word, "guess")

    def _features(
        self,
        old: str,
        capitalised: bool,
        word: str,
        cost: float,
        patterns: float | None,
        parts: list[str],
    ) -> Features:
        counts = self._counts
        attested = self._attested.get(old, {})
        times, total = attested.get(word, 0), sum(attested.values())
        is_word = in_bin(word)
        is_name = in_bin(word.capitalize())
        is_in_bin = is_word or is_name
        same = word == old
        count, in_pairs, today = (
            counts.count(word),
            self._in_pairs.get(word, 0),
            counts.log_today(word),
        )
        listed = is_in_bin or count > 0 or in_pairs > 0
        return Features(
            attested=times > 0,
            attested_share=log(times / total) if times else 0.0,
            attested_count=log(1 + times),
            contradicted=0.0 if times else log(1 + total),
            edit_cost=cost,
            edit_cost_root=cost**0.5,
            cheapest=cost <= CLOSE_ENOUGH,
            by_patterns=patterns is not None,
            patterns_used=patterns or 0.0,
            same=same,
            same_in_bin=same and is_in_bin,
            same_today=today if same else 0.0,
            same_capitalised=same and capitalised,
            same_foreign=same
            and not listed
            and not (is_plain(word) and counts.looks_icelandic(word)),
            in_bin=is_in_bin,
            counted=count > 0,
            count_in_texts=log(1 + count),
            count_in_pairs=log(1 + in_pairs),
            today=today,
            name_as_name=is_name and capitalised,
            name_as_word=is_name and not is_word and not capitalised,
            compound=bool(parts),
            first_part_count=counts.log_today(parts[0]) if parts else 0.0,
            last_part_count=log(1 + counts.count(parts[-1])) if parts else 0.0,
            unlisted=not listed and not parts,
        )


def _cheapest(costs: dict[str, float], how_many: int) -> list[str]:
    return sorted(costs, key=costs.__getitem__)[:how_many]
