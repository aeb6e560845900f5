"""The ways to read one token, each with a score, before its neighbours have their say."""

import re
from collections.abc import Mapping
from math import log
from operator import attrgetter
from typing import NamedTuple

from ..common.cache import Cache
from .candidates import Finder
from .counts import WordCounts
from .late import LateHands
from .names import name_share
from .neighbours import Reading
from .numerals import numeral_value
from .pairs import keep_capitals
from .ranker import Candidate
from .rules import Rules
from .several import Splitter, needs_no_clitic
from .wordgraph import MAX_LETTERS

# A reading this far behind the best is not saved by its neighbours.
BEAM = 5.0
MAX_WORDS = 4
# How far the reading of a token as several words leads or trails the best as one.
SPLIT_MARGIN = 3.0
# A word that is a name, or no name, less often than this is never read so.
RARE_SHARE = 0.03
# A sentence is modern when its words' log odds add up to this. One old form undoes as much.
DECISIVE_ODDS = 6.0
MODERN_BONUS = 12.0
# The logarithm of a frequency that `ek`, `ok` and `at` do not reach as modern words.
COMMON_TODAY = 10.5
# A word counted this often is a small one, such as a preposition, and seldom part of a compound.
SMALL_WORD_COUNT = 1000

_SCORE = attrgetter("score")
_DOTTED = re.compile(r"\.([^\W\d_][^.]*)\.")
_JOINERS = re.compile("([-'’ ])")


class Options(NamedTuple):
    """A token's readings, best first."""

    readings: list[Reading]
    # Above 0 if the token points to modern spelling, below 0 if to old.
    modern_odds: float = 0.0
    late_odds: float = 0.0


class Reader:
    def __init__(
        self,
        rules: Rules,
        finder: Finder,
        late: LateHands,
        counts: WordCounts,
        user_lexicon: Mapping[str, str],
    ) -> None:
        self._rules, self._finder, self._late, self._counts = rules, finder, late, counts
        self._user_lexicon = rules.letters.fold_keys(user_lexicon) | dict(user_lexicon)
        self._splitter = Splitter(rules, self._best)
        self.options = Cache(self._find_options)

    def _find_options(self, token: str) -> Options:
        written, old = self._rules.letters.read(token)
        if self._user_lexicon and (
            modern := self._user_lexicon.get(token.lower()) or self._user_lexicon.get(old)
        ):
            return Options([self._fixed(written, modern, "user")])
        if modern := self._rules.archaic.get(old):
            return Options([self._fixed(written, modern, "lexicon")])
        is_attested = self._finder.is_attested(old)
        may_be_numeral = self._rules.has_numerals and not (is_attested or written.isupper())
        if may_be_numeral and (value := numeral_value(old)):
            numeral = self._fixed(token, str(value), "numeral")
            return Options(self._with_late([numeral], token, old))
        if len(old) > MAX_LETTERS and (is_attested or old.isalpha()):
            return Options([Reading(token, "unknown")])
        if is_attested or old.isalpha():
            return self._word_options(token, written, old)
        if self._rules.is_scribal and (dotted := _DOTTED.fullmatch(written)):
            return self._inner_options(dotted[1])
        if len(old) <= 2 * MAX_LETTERS and _JOINERS.sub("", old).isalpha():
            return self._parts_options(token, written, old)
        return Options([Reading(token, "unchanged")])

    def _best(self, old: str) -> Candidate:
        return self._finder.candidates(old, False, self._finder.is_modern(old, False))[0]

    def _fixed(self, written: str, modern: str, origin: str, score: float = 0.0) -> Reading:
        words, number = modern.lower().split(), self._counts.as_neighbour
        norm = written if modern == written.lower() else keep_capitals(written, modern)
        return Reading(norm, origin, score, number(words[0]), number(words[-1]))

    def _word_options(self, token: str, written: str, old: str) -> Options:
        capitalised = written[0].isupper()
        is_modern = self._finder.is_modern(old, capitalised)
        candidates = self._finder.candidates(old, capitalised, is_modern)
        best, lower = candidates[0], token.lower()
        times = self._finder.times_attested(old)
        least = best.score - BEAM
        readings: list[Reading] = []
        for rank, candidate in enumerate(candidates):
            word, origin, bonus = candidate.word, candidate.origin, 0.0
            if word == old:
                # False friends and foreign names are themselves in a modern preface or note.
                stays = candidate.today >= COMMON_TODAY if times else is_modern or capitalised
                bonus = MODERN_BONUS * stays
                is_unknown = origin == "unknown"
                origin = "letters" if old != lower else origin if is_unknown else "unchanged"
            if bonus or (rank < MAX_WORDS and candidate.score >= least):
                norm = token if word == lower else keep_capitals(written, word)
                readings += self._as_word_and_name(candidate, norm, origin, bonus)
        if not (best.is_attested or is_modern):
            readings += self._split_readings(written, old, best)
        if len(readings) > 1:
            readings.sort(key=_SCORE, reverse=True)
        if not (is_modern or capitalised or best.word == lower) and best.is_counted:
            odds = -DECISIVE_ODDS
        else:
            odds = max(self._finder.modern_odds(old, times), -DECISIVE_ODDS)
        if not self._rules.is_scribal:
            return Options(readings, odds)
        late_odds = self._late.odds(token, old, times)
        return Options(self._with_late(readings, written, old), odds, late_odds)

    def _with_late(self, readings: list[Reading], written: str, old: str) -> list[Reading]:
        best = readings[0]
        if not (found := self._late.reading(old, best.norm.lower(), len(readings) > 1)):
            return readings
        word, lead = found
        own = [reading for reading in readings if reading.norm.lower() == word]
        if not own:
            norm = written if word == written.lower() else keep_capitals(written, word)
            origin = "unchanged" if norm == written else "lexicon"
            own = [Reading(norm, origin, best.score - 2 * BEAM, best.first, best.last)]
            readings = readings + own
        for reading in own:
            reading.late_bonus = best.score + lead - own[0].score
        return readings

    def _as_word_and_name(
        self, candidate: Candidate, norm: str, origin: str, bonus: float
    ) -> list[Reading]:
        score, name = candidate.score, self._counts.any_name
        number = self._counts.as_neighbour(candidate.word)
        if " " in norm:
            return [self._fixed(norm, candidate.word, origin, score)]
        share = name_share(candidate, self._counts)
        is_capitalised = norm[0].isupper()
        if share < RARE_SHARE or origin == "unknown" and not norm.isascii():
            return [Reading(norm, origin, score, number, number, bonus)]
        if is_capitalised or not self._rules.is_scribal:
            number = name if share > (RARE_SHARE if is_capitalised else 0.5) else number
            return [Reading(norm, origin, score, number, number, bonus)]
        as_name = Reading(norm.capitalize(), "name", score + log(share), name, name)
        if share > 1 - RARE_SHARE and not bonus:
            return [as_name]
        return [Reading(norm, origin, score + log(1 - share), number, number, bonus), as_name]

    def _split_readings(self, written: str, old: str, best: Candidate) -> list[Reading]:
        if split := self._splitter.after_proclitic(old, best):
            small, rest = split
            word = rest.word.capitalize() if name_share(rest, self._counts) > 0.5 else rest.word
            return [self._fixed(written, f"{small} {word}", "clitic", best.score + SPLIT_MARGIN)]
        is_explained = needs_no_clitic(old, best)
        # Scribes' prose has too few clitics to be worth a search of every known word.
        if is_explained and self._rules.is_scribal:
            return []
        if words := self._splitter.verb_with_clitics(old):
            margin = -SPLIT_MARGIN if is_explained else SPLIT_MARGIN
            return [self._fixed(written, words, "clitic", best.score + margin)]
        return []

    def _inner_options(self, word: str) -> Options:
        """Of a token that is this word with dots round it or spaces in it."""
        options = self.options[word]
        kept = ("unchanged", "unknown")
        readings = [r.with_origin("letters") if r.origin in kept else r for r in options.readings]
        return options._replace(readings=readings)

    def _parts_options(self, token: str, written: str, old: str) -> Options:
        """A token with hyphens, apostrophes or spaces: one word, a verb with clitics, or parts."""
        pieces = _JOINERS.split(written)
        if " " not in old:
            seam = len(_JOINERS.split(old)[0])
            if words := self._splitter.verb_with_clitics(_JOINERS.sub("", old), seam):
                return Options([self._fixed(written, words, "clitic")])
        norm = "".join(
            self.options[piece].readings[0].norm if piece and at % 2 == 0 else piece
            for at, piece in enumerate(pieces)
        )
        if self._rules.is_scribal and " " in old and self._is_one_word(old, norm.lower()):
            return self._inner_options(written.replace(" ", ""))
        origin = "unchanged" if norm == token else "compound"
        return Options([self._fixed(norm, norm, origin)])

    def _is_one_word(self, old: str, phrase: str) -> bool:
        """Scribes write a compound in parts, but editors also make one token of `í mót`."""
        words = old.split()
        if len(whole := "".join(words)) > MAX_LETTERS or not whole.isalpha():
            return False
        if self._finder.is_in_pairs(phrase):
            return False
        if self._best(words[0]).as_word < SMALL_WORD_COUNT:
            return True
        joined = self._best(whole)
        return joined.word == phrase.replace(" ", "") and joined.origin not in ("guess", "unknown")
