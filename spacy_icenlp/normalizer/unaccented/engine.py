"""Chooses the reading of each word of a sentence that may lack its Icelandic letters."""

from collections.abc import Mapping, Sequence
from math import inf, log

from ... import PIPELINE_DIR
from ...common.cache import Cache
from .tables import AFTER, BEFORE, EDGE, FILE_NAME, TITLE, Tables, capitals_of, read_costs
from .words import Reading, Word, Words

# A reading that leads the word as typed by this much shows that the writer drops letters: if BÍN
# lacks that word, and if it has it.
SURE_LEADS = (4.0, 9.0)
# In a sentence with Icelandic letters and no such reading, as if this many words had dropped them.
SLIPS = 0.003
# A sentence is in another language if this share of its words are foreign.
FOREIGN_SHARE = 0.4

_NO_NEIGHBOUR = (EDGE, EDGE)
_BEFORE_SENTENCE = frozenset('.?!:"„“(-–')


class Restorer:
    """A naive Bayes choice for each word, by its capitals and the tokens on both sides."""

    def __init__(self, tables: Tables, user_lexicon: Mapping[str, str]) -> None:
        self._clue = tables.clues.get
        self._words = Words(tables, user_lexicon)
        self._costs = Cache(read_costs)

    @classmethod
    def from_files(cls, files: Mapping[str, bytes], user_lexicon: Mapping[str, str]) -> "Restorer":
        # A pipeline that was saved before this spelling came has no file for it.
        shipped = PIPELINE_DIR / "icenlp_normalizer" / FILE_NAME
        data = files[FILE_NAME] if FILE_NAME in files else shipped.read_bytes()
        return cls(Tables.from_bytes(data), user_lexicon)

    def normalize(self, tokens: Sequence[str]) -> list[Reading]:
        """The best reading of each token of a sentence."""
        words = [self._words[token] for token in tokens]
        neighbours = [_NO_NEIGHBOUR, *(word.neighbour for word in words), _NO_NEIGHBOUR]
        text = "".join(tokens)
        has_both_cases = not (text.islower() or text.isupper())
        changes = []
        for index, word in enumerate(words):
            if word.others:
                clues = self._clues(word, neighbours[index], neighbours[index + 2])
                if word.by_capitals and has_both_cases and not _has_first_capital(tokens, index):
                    clues.append(word.by_capitals)
                changes.append((index, *word.best_change(clues)))
        dropped = sum(lead >= SURE_LEADS[words[index].is_listed] for index, _, lead in changes)
        least = _least_lead(tokens, words, dropped)
        readings = [word.typed.reading for word in words]
        for index, reading, lead in changes:
            if lead > least:
                readings[index] = reading
        return readings

    def _clues(
        self, word: Word, before: tuple[str, str], after: tuple[str, str]
    ) -> list[tuple[float, ...]]:
        """The costs that the table has for each neighbour, or else for its ending."""
        if not word.prior:
            return []
        clue, key = self._clue, word.neighbour[0]
        rows = (
            clue(key + BEFORE + before[0]) or clue(key + BEFORE + before[1]),
            clue(key + AFTER + after[0]) or clue(key + AFTER + after[1]),
        )
        return [self._costs[row] for row in rows if row]


def _has_first_capital(tokens: Sequence[str], index: int) -> bool:
    """Whether the start of a sentence or a quotation explains the token's capital."""
    is_first = not index or tokens[index - 1] in _BEFORE_SENTENCE
    return is_first and capitals_of(tokens[index]) == TITLE


def _least_lead(tokens: Sequence[str], words: Sequence[Word], dropped: int) -> float:
    """How far a change must lead, given how many words have dropped letters and how many not."""
    foreign = sum(word.is_foreign for word in words)
    if foreign > max(dropped, 1) and foreign >= FOREIGN_SHARE * sum(map(str.isalpha, tokens)):
        return inf
    kept = sum(not token.isascii() and token.isalpha() for token in tokens)
    return log(1 + kept / (dropped + SLIPS))
