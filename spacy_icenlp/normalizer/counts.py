"""How common modern words are: alone, side by side, and as names."""

from collections.abc import Callable, Iterable, Mapping
from math import log
from typing import Any

import numpy

from ..common.cache import Cache
from ..common.database import in_bin
from .neighbours import GROUPS, Neighbours

# To their neighbours all names are one word, since each is too rare to have habits.
NAME = "<name>"
UNSEEN = -1
# Whether BÍN has a word in small letters, and with a capital.
AS_WORD, AS_NAME = 1, 2
NOT_LOOKED_UP = 127
ENDING_LETTERS = 4
RECENT_WORDS = 5000


class WordCounts:
    """Counts from older texts in modern spelling, and frequencies in today's language.

    Reads what `count_table` makes. Each column is by the words' numbers.
    """

    def __init__(self, table: Mapping[str, Any]) -> None:
        words = table["words"].split("\n")
        self.numbers: dict[str, int] = dict(zip(words, range(len(words)), strict=True))
        self.as_word, self.as_name = _column(table["as_word"]), _column(table["as_name"])
        # Ten times the logarithm of a frequency.
        self.today: bytes = table["today"]
        self.in_bin: bytes = table["in_bin"]
        self.log_total_today = log(table["total_today"] + 1)
        self._letter_runs = frozenset(table["letter_runs"].split())
        self._name_endings: dict[str, int] = table["name_endings"]
        starts = numpy.insert(_column(table["kinds"]).cumsum(dtype="uint32"), 0, 0)
        followers = _column(table["followers"]).cumsum(dtype="uint32")
        attractions = numpy.frombuffer(table["attractions"] or bytes(GROUPS**2), "int8")
        times = _column(table["times"])
        self.neighbours = Neighbours(self.as_word, starts, followers, times, attractions)
        self._groups: dict[str, int] = table["groups"]
        # Finding and ranking a word's candidates ask the same things several times.
        self.is_in_bin = Cache(in_bin, RECENT_WORDS).__getitem__
        self.strangeness = Cache(self._strangeness, RECENT_WORDS).__getitem__
        self.any_name = self.as_neighbour(NAME)

    def as_neighbour(self, word: str) -> int:
        """What stands for a word in `neighbours`."""
        return self.numbers.get(word, UNSEEN) * GROUPS + group_of(word, self._groups)

    def _strangeness(self, word: str) -> int:
        """How many of a word's runs of four letters no known word has."""
        return len(word) - 1 - sum(map(self._letter_runs.__contains__, letter_runs(word)))

    def looks_icelandic(self, word: str) -> bool:
        """Whether it has few strange runs: no more than a compound's seam gives."""
        return self.strangeness(word) <= (len(word) - 2) // 4

    def ends_oddly(self, word: str) -> bool:
        """Whether no known word ends as this one does."""
        return f"#{word}#"[-4:] not in self._letter_runs

    def name_share_of_ending(self, word: str) -> float:
        """How many of the rare words that end as this one does are names."""
        return min(self._name_endings.get(word[-ENDING_LETTERS:], 0), 99) / 100


def group_of(word: str, groups: Mapping[str, int]) -> int:
    """A common word is a group by itself, and others go by their ending. The rest are group 0."""
    return groups.get(word) or groups.get(group_ending(word), 0)


def group_ending(word: str) -> str:
    return f"-{word[-2:]}"


def letter_runs(word: str) -> list[str]:
    padded = f"#{word}#"
    return [padded[start : start + 4] for start in range(len(word) - 1)]


def listing(word: str) -> int:
    return AS_WORD * in_bin(word) | AS_NAME * in_bin(word.capitalize())


def count_table(
    as_word: Mapping[str, int],
    as_name: Mapping[str, int],
    pairs: Mapping[tuple[str, str], int],
    today: Mapping[str, int],
    total_today: int,
    runs: Iterable[str],
    listing: Callable[[str], int],
) -> dict[str, Any]:
    """The stored form of the counts. The words are in small letters, or `NAME`.

    It has no groups yet.
    """
    counted = sorted({NAME, *as_word, *as_name})
    words = counted + sorted(today.keys() - set(counted))
    numbers = {word: number for number, word in enumerate(counted)}
    rows = numpy.array([(numbers[a], numbers[b], n) for (a, b), n in pairs.items()], "uint32")
    rows = rows.reshape(-1, 3)
    firsts, seconds, times = rows[numpy.lexsort((rows[:, 1], rows[:, 0]))].T
    return {
        "words": "\n".join(words),
        "as_word": _packed([as_word.get(word, 0) for word in counted]),
        "as_name": _packed([as_name.get(word, 0) for word in counted]),
        "today": bytes(today.get(word, 0) for word in words),
        "total_today": total_today,
        "in_bin": bytes(map(listing, words)),
        "kinds": _packed(numpy.bincount(firsts, minlength=len(counted))),
        # Differences compress better. They wrap round where a new word's followers begin.
        "followers": _packed(numpy.diff(seconds, prepend=numpy.uint32(0))),
        "times": _packed(times),
        "groups": {},
        "attractions": b"",
        "letter_runs": " ".join(sorted(runs)),
        "name_endings": _name_endings(as_word, as_name, listing),
    }


def _name_endings(
    as_word: Mapping[str, int], as_name: Mapping[str, int], listing: Callable[[str], int]
) -> dict[str, int]:
    """Percentages, among the words that BÍN lacks."""
    tallies: dict[str, list[int]] = {}
    for word in sorted({*as_word, *as_name}):
        if not listing(word) & AS_WORD:
            tally = tallies.setdefault(word[-ENDING_LETTERS:], [0, 0])
            tally[as_name.get(word, 0) > as_word.get(word, 0)] += 1
    return {
        ending: round(100 * names / (words + names + 1))
        for ending, (words, names) in tallies.items()
        if names
    }


def _packed(numbers: Any) -> bytes:
    """All the numbers' first bytes, then all their second bytes and so on, to compress well."""
    return numpy.array(numbers, "<u4").view("uint8").reshape(-1, 4).T.tobytes()


def _column(packed: bytes) -> numpy.ndarray:
    planes = numpy.frombuffer(packed, "uint8").reshape(4, -1)
    return planes.T.copy().view("<u4").ravel().astype("uint32", copy=False)
