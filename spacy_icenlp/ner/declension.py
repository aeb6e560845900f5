"""The other cases of a word in a name: from BÍN, by a compound's last part, or guessed."""

from collections.abc import Iterator
from functools import lru_cache
from os.path import commonprefix

from ..common.database import Entry, bin_entries, bin_paradigm, compound_parts, in_bin
from ..common.spelling import VOWELS
from ..morphy.umlaut import with_u_umlaut
from ..tagset import features
from ..tagset.bin import bin_tags

_CASES = ("NF", "ÞF", "ÞGF", "EF")
_DECLINED = ("kk", "kvk", "hk", "lo", "to", "gr", "fn", "rt")
_SHORTEST_LAST_PART = 3
# For a name that BÍN lacks: its ending in the nominative, and those that may replace it.
_GUESSED_ENDINGS = {
    "ur": ("", "i", "s", "ar"),
    "ir": ("i", "is", "um", "a"),
    "ar": ("um", "a"),
    "ll": ("l", "li", "ls"),
    "nn": ("n", "ni", "ns"),
    "i": ("a",),
}


def _entries(word: str) -> Iterator[tuple[str, list[Entry]]]:
    """What precedes the part that inflects, and that part's entries: the whole word first."""
    last = word.rpartition("-")[2]
    lower = last.lower()
    tails = [word, word.title(), word.lower(), last, last.title(), lower]
    yield from _listed(word, dict.fromkeys(tails))
    parts = compound_parts(lower)[-1:]
    ends = (lower[cut:] for cut in range(2, len(lower) - _SHORTEST_LAST_PART + 1))
    yield from _listed(word, dict.fromkeys([*parts, *ends]))


def _listed(word: str, tails: dict[str, None]) -> Iterator[tuple[str, list[Entry]]]:
    for tail in tails:
        if entries := [entry for entry in bin_entries(tail) if entry[2] in _DECLINED]:
            yield word[: len(word) - len(tail)], entries


def _split_mark(mark: str) -> tuple[str, str]:
    """A BÍN mark's case, and all else that it says: `ÞGFETgr2` is `ÞGF` and `ETgr`."""
    start, hyphen, end = mark.rstrip("234").rpartition("-")
    case = next((case for case in _CASES if end.startswith(case)), "")
    return case, start + hyphen + end.removeprefix(case)


@lru_cache(maxsize=2_000)
def _paradigm(bin_id: int) -> list[tuple[str, str, str]]:
    """Each form with its case and the rest of its mark. Variant forms come last."""
    entries = sorted(bin_paradigm(bin_id), key=lambda entry: entry.mark[-1].isdigit())
    return [(entry.form, *_split_mark(entry.mark)) for entry in entries]


def spelled_like(word: str, other: str) -> str:
    """Another form of a word, with the word's own capitals."""
    if word.isupper() and len(word) > 1:
        return other.upper()
    same = len(commonprefix([word.lower(), other.lower()]))
    if not same and word[:1].isupper():
        return other[:1].upper() + other[1:]
    return word[:same] + other[same:]


def _fitting(word: str, tag: str) -> Iterator[tuple[str, Entry]]:
    """The entries with this inner tag, of the word or else of the first last part that has any."""
    wanted, first = set(features(tag)) - {"proper"}, None
    for start, entries in _entries(word):
        if first not in (None, start):
            return
        first = start
        for entry in entries:
            tags = bin_tags(entry[0], entry[2], entry[5])
            if any(set(features(own)) - {"proper"} == wanted for own in tags):
                yield start, entry


@lru_cache(maxsize=20_000)
def nominative(word: str, tag: str, lemma: str) -> str | None:
    """The nominative of a word that has this inner tag, if BÍN has it or its last part."""
    fitting = list(_fitting(word, tag))
    fitting.sort(key=lambda one: not lemma.lower().endswith(one[1][0].lower()))
    for start, entry in fitting:
        slot = _split_mark(entry[5])[1]
        for form, case, rest in _paradigm(entry[1]):
            if (case, rest) == ("NF", slot):
                return spelled_like(word, start + form)
    return None


def case_forms(word: str) -> set[str]:
    """A nominative in every case, in lower case. Any other word stays as it is."""
    forms = {word}
    if len(word) > 1 and word.isalpha():
        is_listed = False
        for start, entries in _entries(word):
            if start and is_listed:
                break
            found = {start + form for entry in entries for form in _other_cases(entry)}
            forms |= found
            is_listed |= bool(found) and not start
            if found and (start or entries[0][4][0].isupper()):
                break
        if not in_bin(word):
            forms.update(form for form in _guessed_forms(word) if not in_bin(form))
    return set(map(str.lower, forms))


def _other_cases(entry: Entry) -> list[str]:
    case, slot = _split_mark(entry[5])
    return [form for form, _, rest in _paradigm(entry[1]) if rest == slot] if case == "NF" else []


def _guessed_forms(word: str) -> Iterator[str]:
    yield word + "s"
    if word.endswith("a"):
        yield from (word[:-1] + "u", with_u_umlaut(word[:-1].lower()).title() + "u")
    elif word[-1] not in VOWELS:
        yield from (word + "i", word + "ar", word + "u")
    for ending, others in _GUESSED_ENDINGS.items():
        if word.endswith(ending) and len(word) > len(ending) + 1:
            yield from (word.removesuffix(ending) + other for other in others)
