"""What each token may stand for, before its sentence is looked at."""

import re
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from ...common.cache import Cache
from ...common.database import in_bin
from ...common.norms import UNCHANGED
from ...common.unaccented import may_stand_for
from ..pairs import keep_capitals
from ..wordgraph import MAX_LETTERS, is_plain
from .search import MOST_LEAD, Searcher
from .tables import CAPITALS, PRIOR, Tables, as_neighbour, capitals_of, read_costs

# In nats: how far a reading may lead a word of BÍN that no count compares it with.
LEAD_OVER_WORD = 3.0

# Words with hyphens, slashes or digits, but no addresses or file names. A stop may end one.
_JOINED = re.compile(r"(?:[^\W_]|[-–/])+\.?")
# A lone letter is a label (A-flokkur), and two after a number are an ending (3ja).
_PART = re.compile(r"(?<!\d)[^\W\d_]{2,}|[^\W\d_]{3,}")


class Reading(NamedTuple):
    norm: str
    origin: str


class Option(NamedTuple):
    reading: Reading
    cost: float
    # Its place in the rows of clues, or -1 if they do not have it.
    column: int = -1


class Word(NamedTuple):
    # The token as typed, and what else it may be.
    typed: Option
    others: tuple[Option, ...]
    neighbour: tuple[str, str]
    # The costs of the words of its outline, if there are several.
    prior: tuple[float, ...] = ()
    # The costs of its capitals, if the table has them.
    by_capitals: tuple[float, ...] = ()
    # A word in small letters that BÍN has under no reading.
    is_foreign: bool = False
    # BÍN has it as typed.
    is_listed: bool = False

    def best_change(self, clues: Sequence[Sequence[float]]) -> tuple[Reading, float]:
        """The best other reading by these rows of costs, and its lead over the typed one."""
        costs = []
        for _, cost, column in (self.typed, *self.others):
            if column >= 0:
                for row in clues:
                    cost += row[column] - self.prior[column]
            costs.append(cost)
        typed = costs.pop(0)
        best = min(costs)
        # A word that no clue is about stays as far behind as it was.
        lead = typed - (best if self.typed.column >= 0 else self.others[0].cost)
        return self.others[costs.index(best)].reading, lead


class Words(Cache[str, Word]):
    """`words[token]` is its `Word`."""

    def __init__(self, tables: Tables, user_lexicon: Mapping[str, str]) -> None:
        super().__init__(self._read)
        self._tables, self._user_lexicon = tables, user_lexicon
        self._searcher = Searcher(tables.letters)

    def _read(self, token: str) -> Word:
        small, neighbour = token.lower(), as_neighbour(token)
        if own := self._user_lexicon.get(small):
            return Word(Option(Reading(keep_capitals(token, own), "user"), 0.0), (), neighbour)
        kept = Word(Option(Reading(token, UNCHANGED), 0.0), (), neighbour)
        if len(token) > (MAX_LETTERS if token.isalpha() else 2 * MAX_LETTERS):
            return _as_unknown(kept) if token.isalpha() else kept
        is_listed = in_bin(small) or (token != small and in_bin(small.title()))
        kept = kept._replace(is_listed=is_listed)
        if is_listed and not token.isascii():
            return kept
        if _has_usual_capitals(token):
            if word := self._from_table(kept, small):
                return word
            if is_plain(small):
                return self._from_search(kept, small)
        if token.isalpha():
            return kept if is_listed else _as_unknown(kept)
        return self._from_parts(kept) if _JOINED.fullmatch(token) else kept

    def _from_table(self, kept: Word, small: str) -> Word | None:
        token, key = kept.typed.reading.norm, kept.neighbour[0]
        words = self._tables.words.get(key).split()
        prior = read_costs(self._tables.clues.get(key + PRIOR)) if len(words) > 1 else ()
        typed, others = None, []
        for column, word in enumerate(words):
            cost = prior[column] if prior else 0.0
            if word == small:
                typed = Option(kept.typed.reading, cost, column)
            elif may_stand_for(small, word):
                others.append(Option(Reading(keep_capitals(token, word), "lexicon"), cost, column))
        if not (typed or others):
            return None
        is_foreign = token == small == words[0] and not kept.is_listed and token.isalpha()
        if typed is None:
            lead = LEAD_OVER_WORD if kept.is_listed else MOST_LEAD[token != small]
            typed = kept.typed._replace(cost=others[0].cost + lead)
        row = self._tables.clues.get(key + CAPITALS + capitals_of(token)) if prior else ""
        return kept._replace(
            typed=typed,
            others=tuple(others),
            prior=prior,
            by_capitals=read_costs(row),
            is_foreign=is_foreign,
        )

    def _from_search(self, kept: Word, small: str) -> Word:
        token = kept.typed.reading.norm
        word, origin, _ = found = self._searcher.find(small)
        lead = found.lead(token != small)
        if origin == "guess" and not kept.is_listed:
            kept = _as_unknown(kept)
        # A word with Icelandic letters is changed only for one that BÍN lists.
        if word == small or lead <= 0 or (origin != "lexicon" and not small.isascii()):
            return kept._replace(
                is_foreign=origin == "guess" and token == small and small.isascii()
            )
        lead = min(lead, LEAD_OVER_WORD) if kept.is_listed else lead
        return _with_reading(kept, Reading(keep_capitals(token, word), origin), lead)

    def _from_parts(self, kept: Word) -> Word:
        def restore(part: re.Match[str]) -> str:
            if not part[0].isalpha():
                return part[0]  # A regular expression takes the ² of km² for a letter.
            word = self[part[0]]
            if not word.others:
                return word.typed.reading.norm
            reading, lead = word.best_change([word.by_capitals] if word.by_capitals else [])
            return reading.norm if lead > 0 else part[0]

        token = kept.typed.reading.norm
        norm = _PART.sub(restore, token)
        if norm == token:
            return kept
        return _with_reading(kept, Reading(norm, "compound"), LEAD_OVER_WORD)


def _has_usual_capitals(token: str) -> bool:
    """Inner capitals are those of a foreign name, but for THor and AEgir."""
    return (
        token.islower()
        or token.isupper()
        or (token[:1].isupper() and token[2:] == token[2:].lower())
    )


def _as_unknown(kept: Word) -> Word:
    return kept._replace(typed=Option(Reading(kept.typed.reading.norm, "unknown"), 0.0))


def _with_reading(kept: Word, reading: Reading, lead: float) -> Word:
    return kept._replace(typed=kept.typed._replace(cost=lead), others=(Option(reading, 0.0),))
