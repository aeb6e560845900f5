"""Chooses the modern form of each word of a sentence."""

import re
from collections.abc import Mapping, Sequence
from operator import itemgetter, mul
from typing import NamedTuple

from ..common.cache import Cache
from ..common.database import bin_entries
from ..common.packing import unpack
from .candidates import Candidate, Features, Finder, Model
from .counts import WordCounts
from .pairs import keep_capitals
from .rules import Clitic, Rules, load_rules
from .wordgraph import MAX_LETTERS, open_graph

COUNTS_FILE = "counts.bin"
GRAPH_FILE = "words.dawg"

# A reading this far behind the best is not saved by its neighbours.
BEAM = 7.0
MAX_READINGS = 4
SETTLED_LEAD = 3.0
# The most that the verb under a clitic may cost, and how far its reading leads or trails the best.
CHEAP_EDIT = 4.5
CLITIC_MARGIN = 3.0
# A sentence is modern when its words' log odds add up to this. One old form undoes as much.
DECISIVE_ODDS = 6.0
MODERN_BONUS = 12.0
# The logarithm of a frequency that `ek`, `ok` and `at` do not reach as modern words.
COMMON_TODAY = 10.5

# Editors bracket the letters that they supply: k[onung]r.
_RESTORED = re.compile(r"(?:[^\W\d_]|[][()⟨⟩]){1,80}")
_NO_BRACKETS = dict.fromkeys(map(ord, "[]()⟨⟩"))
_JOINERS = re.compile("([-'’])")


class Reading(NamedTuple):
    norm: str
    origin: str
    score: float
    # What the neighbours see, in small letters. Empty for what is not a word.
    first: str
    last: str
    # Of a token's best reading: above 0 if it points to modern spelling, below 0 if to old.
    modern_odds: float = 0.0
    # What is added to the score in a sentence that is in modern spelling.
    modern_bonus: float = 0.0


def model_file(spelling: str) -> str:
    return f"{spelling}.bin"


class Speller:
    """Normalises one historical spelling."""

    def __init__(
        self,
        rules: Rules,
        finder: Finder,
        counts: WordCounts,
        weights: Mapping[str, Mapping[str, float]],
        user_lexicon: Mapping[str, str],
    ) -> None:
        self._rules, self._finder, self._counts = rules, finder, counts
        self._weights = {
            kind: [named.get(name, 0.0) for name in Features._fields]
            for kind, named in weights.items()
        }
        self._neighbour_weight = weights["attested"]["neighbours"]
        self._user_lexicon = rules.letters.fold_keys(user_lexicon) | dict(user_lexicon)
        self._readings = Cache(self._find_readings)

    @classmethod
    def from_files(
        cls, files: Mapping[str, bytes], spelling: str, user_lexicon: Mapping[str, str]
    ) -> "Speller":
        rules = load_rules(spelling)
        model = Model(**unpack(files[model_file(spelling)], model_file(spelling)))
        counts = WordCounts(unpack(files[COUNTS_FILE], COUNTS_FILE))
        finder = Finder(model, rules.patterns, counts, open_graph(files[GRAPH_FILE]))
        return cls(rules, finder, counts, model.weights, user_lexicon)

    def normalize(self, tokens: Sequence[str]) -> list[Reading]:
        """The best reading of each token of a sentence."""
        options = [self._readings[token] for token in tokens]
        chosen = [readings[0] for readings in options]
        words = [index for index, reading in enumerate(chosen) if reading.first]
        odds = sum(reading.modern_odds for reading in chosen)
        modernity = min(max(odds / DECISIVE_ODDS, 0), 1)
        path = self._best_path([options[index] for index in words], modernity)
        for index, reading in zip(words, path, strict=True):
            chosen[index] = reading
        return chosen

    def _best_path(self, options: Sequence[Sequence[Reading]], modernity: float) -> list[Reading]:
        """Viterbi's algorithm over the readings' scores and the attraction between neighbours."""
        attraction, weight = self._counts.attraction, self._neighbour_weight
        previous: Sequence[Reading] = [Reading("", "", 0.0, "", "")]
        totals = [0.0]
        pointers: list[Sequence[int]] = []
        for readings in options:
            if len(readings) == len(previous) == 1:
                pointers.append((0,))
            else:
                best = [
                    max(
                        (totals[index] + weight * attraction(before.last, reading.first), -index)
                        for index, before in enumerate(previous)
                    )
                    for reading in readings
                ]
                pointers.append([-index for _, index in best])
                totals = [
                    total + r.score + modernity * r.modern_bonus
                    for (total, _), r in zip(best, readings, strict=True)
                ]
            previous = readings
        index, path = totals.index(max(totals)), []
        for readings, back in zip(reversed(options), reversed(pointers), strict=True):
            path.append(readings[index])
            index = back[index]
        return path[::-1]

    def _find_readings(self, token: str) -> list[Reading]:
        """A token's readings, best first."""
        old = self._rules.letters.fold(token)
        if _RESTORED.fullmatch(old):
            old = old.translate(_NO_BRACKETS)
        if modern := self._user_lexicon.get(token.lower()) or self._user_lexicon.get(old):
            return [_reading(token, modern, "user")]
        if modern := self._rules.archaic.get(old):
            return [_reading(token, modern, "lexicon")]
        if old.isalpha() or self._finder.is_attested(old):
            if len(old) > MAX_LETTERS:
                return [Reading(token, "unknown", 0.0, "", "")]
            return self._word_readings(token, old)
        if len(old) <= 2 * MAX_LETTERS and _JOINERS.sub("", old).isalpha():
            return [self._joined_reading(token, old)]
        return [Reading(token, "unchanged", 0.0, "", "")]

    def _ranked(self, old: str, capitalised: bool) -> list[tuple[float, Candidate]]:
        weights = self._weights["attested" if self._finder.is_attested(old) else "new"]
        scored = [
            (sum(map(mul, weights, candidate.features)), candidate)
            for candidate in self._finder.candidates(old, capitalised)
        ]
        if self._finder.is_settled(old):
            # The word as written is then offered only for modern sentences, whose bonus lifts it.
            ceiling = (
                max(score for score, found in scored if found.features.attested) - SETTLED_LEAD
            )
            scored = [(s if c.features.attested else min(s, ceiling), c) for s, c in scored]
        return sorted(scored, key=lambda pair: -pair[0])

    def _word_readings(self, token: str, old: str) -> list[Reading]:
        capitalised = token[0].isupper()
        ranked = self._ranked(old, capitalised)
        top, best = ranked[0]
        is_modern = self._finder.is_modern(old, capitalised)
        readings = []
        for rank, (score, (word, origin, _)) in enumerate(ranked):
            bonus = self._modern_bonus(old, capitalised, is_modern) if word == old else 0.0
            if bonus or (rank < MAX_READINGS and score >= top - BEAM):
                reading = _reading(token, word, _origin(token, old, word, origin), score)
                readings.append(reading._replace(modern_bonus=bonus))
        if not (best.features.attested or is_modern) and (words := self._split_clitics(old)):
            margin = -CLITIC_MARGIN if _needs_no_clitic(old, best) else CLITIC_MARGIN
            readings.append(_reading(token, words, "clitic", top + margin))
        readings.sort(key=lambda reading: -reading.score)
        odds = max(self._finder.modern_odds(old), -DECISIVE_ODDS)
        if best.features.counted and not (is_modern or capitalised or best.word == token.lower()):
            odds = -DECISIVE_ODDS
        return [readings[0]._replace(modern_odds=odds), *readings[1:]]

    def _modern_bonus(self, old: str, capitalised: bool, is_modern: bool) -> float:
        """False friends and foreign names are themselves in a modern preface or note."""
        if self._finder.is_attested(old):
            return MODERN_BONUS * (self._counts.log_today(old) >= COMMON_TODAY)
        return MODERN_BONUS * (is_modern or capitalised)

    def _joined_reading(self, token: str, old: str) -> Reading:
        """A token with hyphens or apostrophes: a verb with clitics, or else part by part."""
        if words := self._split_clitics(_JOINERS.sub("", old), len(_JOINERS.split(old)[0])):
            return _reading(token, words, "clitic")
        parts = [
            self._readings[part][0] if part.isalpha() else None for part in _JOINERS.split(token)
        ]
        pieces = zip(parts, _JOINERS.split(token), strict=True)
        norm = "".join(part.norm if part else piece for part, piece in pieces)
        origin = "unchanged" if norm == token else "compound"
        return Reading(norm, origin, 0.0, norm.lower(), norm.lower())

    def _split_clitics(self, old: str, seam: int | None = None) -> str:
        """The commonest verb that the word may be with clitics, and those; or nothing."""
        splits = [(0.0, "")]
        for clitic in self._rules.clitics:
            stem = old.removesuffix(clitic.ending)
            holds_seam = seam is None or len(stem) <= seam < len(old)
            if holds_seam and 2 <= len(stem) < min(len(old), MAX_LETTERS) and clitic.fits(stem):
                _, (verb, _, features) = self._ranked(stem + clitic.verb_ending, False)[0]
                if features.edit_cost <= CHEAP_EDIT and _is_host(verb, clitic):
                    splits.append((features.count_in_texts, f"{verb} {clitic.words}"))
        return max(splits, key=itemgetter(0))[1]


def _needs_no_clitic(old: str, best: Candidate) -> bool:
    """Whether the word is a known one as it stands, without an edit that drops its ending."""
    features = best.features
    keeps_ending = best.word[-1] == old[-1] and features.edit_cost <= CHEAP_EDIT / 2
    # The counted texts have some verbs with their clitics attached.
    is_known = features.in_bin or (features.counted and not features.same)
    return bool(is_known and (features.by_patterns or keeps_ending))


def _is_host(word: str, clitic: Clitic) -> bool:
    return any(
        word_class == "so" and clitic.verb_mark in mark.removeprefix("OP")
        for _, _, word_class, _, _, mark in bin_entries(word)
    )


def _origin(token: str, old: str, word: str, step: str) -> str:
    if word != old:
        return step
    if old != token.lower():
        return "letters"
    return "unknown" if step == "unknown" else "unchanged"


def _reading(token: str, modern: str, origin: str, score: float = 0.0) -> Reading:
    words = modern.lower().split()
    norm = token if modern == token.lower() else keep_capitals(token, modern)
    return Reading(norm, origin, score, words[0], words[-1])
