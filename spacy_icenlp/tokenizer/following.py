"""What the word after a mark says about whether the sentence goes on."""

from enum import Enum, auto
from functools import lru_cache

from ..common.database import compound_parts, official_entries
from .passage import Passage
from .wordlists import cue_words

_MID_SENTENCE_MARKS = frozenset(",;:?!/&.%=")
_NOMINAL_CLASSES = frozenset({"kk", "kvk", "hk", "lo", "to", "rt"})
_LONGEST_WORD = 60


class Next(Enum):
    NOTHING = auto()
    # A mark that no sentence starts with.
    MARK = auto()
    # A number, or a symbol.
    NUMBER = auto()
    LOWER_CASE = auto()
    # Capitalised: a listed opener, a verb or an adverb; a common noun or adjective; anything else.
    OPENER = auto()
    COMMON_WORD = auto()
    NAME = auto()
    # In text that is all lower case or all capitals: a clear opener, and any other word.
    CASELESS_OPENER = auto()
    CASELESS = auto()


GOES_ON = (Next.MARK, Next.LOWER_CASE)
# Only the start of a sentence explains the capital.
CAPITAL_OF_SENTENCE = (Next.OPENER, Next.COMMON_WORD)


@lru_cache(maxsize=4096)
def _bin_classes(word: str) -> frozenset[str]:
    return frozenset(entry.word_class for entry in official_entries(word))


def word_classes(word: str) -> frozenset[str]:
    """The classes under which BÍN lists a form in just this letter case."""
    return _bin_classes(word) if len(word) < _LONGEST_WORD and word.isalpha() else frozenset()


def everyday_classes(word: str) -> set[str]:
    """A form's classes in BÍN's core vocabulary, other than as a verb's bare stem (kenn)."""
    return {
        entry.word_class
        for entry in official_entries(word)
        if entry.is_core and not entry.mark.endswith("-ST")
    }


def is_whole_word(word: str) -> bool:
    """Whether BÍN has a word, or it is a compound that ends in a common one."""
    if word_classes(word) or word_classes(word.lower()):
        return True
    last = compound_parts(word.lower())[-1:]
    return any(len(part) > 3 and everyday_classes(part) for part in last)


def may_be_nominal(word: str) -> bool:
    """Whether a word may be a noun or an adjective, as a compound that BÍN lacks is."""
    classes = word_classes(word.lower())
    return not classes.isdisjoint(_NOMINAL_CLASSES) if classes else word.isalpha()


def is_clear_opener(word: str) -> bool:
    """Whether a word suggests a new sentence even without a capital."""
    lower = word.lower()
    return lower in cue_words("openers") and not (
        lower in cue_words("continuers") or lower in cue_words("auxiliaries")
    )


def capitalised_kind(word: str) -> Next:
    lower = word.lower()
    if lower in cue_words("openers") or lower in cue_words("auxiliaries"):
        return Next.OPENER
    if len(word) < 2 or not word.istitle() or word_classes(word):
        return Next.NAME
    classes = word_classes(lower)
    if not classes:
        return Next.NAME
    # A short word may be a foreign name that happens to be spelt like a verb form.
    is_opener = len(word) > 4 and classes.isdisjoint(_NOMINAL_CLASSES)
    return Next.OPENER if is_opener else Next.COMMON_WORD


def what_follows(passage: Passage, mark: int) -> Next:
    at = passage.next_word(mark)
    if at is None:
        return Next.NOTHING
    word = passage.words[at]
    if word in _MID_SENTENCE_MARKS:
        return Next.MARK
    if not word[0].isalpha():
        return Next.NUMBER
    is_initial = passage.is_initial(at)
    if passage.case_is_silent(at):
        return Next.CASELESS_OPENER if is_clear_opener(word) and not is_initial else Next.CASELESS
    if word[0].islower():
        # iPhone may open a sentence; al-Amin and mbl.is seldom do.
        return Next.NAME if word[1:2].isupper() else Next.LOWER_CASE
    return Next.NAME if is_initial else capitalised_kind(word)
