"""Nouns with the words before them that may be their modifiers.

The parser's phrases will not do: it keeps apart words whose tags clash.
"""

from collections.abc import Iterator
from typing import NamedTuple

from ..checks import FROZEN
from .readings import RARE, Inflections, relative, shared, support
from .sentence import Sentence, TaggedWord

_LINKS = ("og", "eða", "en", ",")
_MODIFIERS = ("adj", "pron", "article", "numeral", "pastpart")
# These are tagged as numerals, but have a gender and number of their own.
_COUNTING_NOUNS = ("hundrað", "þúsund", "milljón", "milljarður")
# The tagger may take a modifier that fails to agree for an adverb or a verb.
_LEAST_MODIFIER_SHARE = 0.01


class Group(NamedTuple):
    # Modifiers that can agree with the head, and last the head.
    members: list[int]
    # With the numbers, adverbs and quotation marks before the first member.
    start: int
    inflections: Inflections
    # A word before them that looks like a modifier, but cannot agree.
    stray: int | None

    @property
    def head(self) -> int:
        return self.members[-1]


def is_modifier(word: TaggedWord) -> bool:
    return bool(word.case) and word.has(*_MODIFIERS) and word.kind not in ("personal", "supine")


def role_of(word: TaggedWord) -> str:
    return "modifier" if is_modifier(word) else "nominal"


def find_groups(sentence: Sentence) -> list[Group]:
    """In text order. A stray that is tagged as a modifier is also the head of its own group."""
    groups: list[Group] = []
    taken: set[int] = set()
    for index in reversed(range(len(sentence.words))):
        word = sentence.words[index]
        is_head = word.case and not word.has("prep") and word.kind != "supine" and word.can_be()
        if is_head and index not in taken:
            groups.append(_group(sentence, index))
            taken.update(groups[-1].members)
    return groups[::-1]


def _group(sentence: Sentence, head: int) -> Group:
    words = sentence.words
    members, inflections = [head], words[head].can_be()
    if words[head].has("personal"):
        return Group(members, head, inflections, None)
    for index in _words_before(sentence, members):
        word = words[index]
        if word.lemma in _COUNTING_NOUNS:
            break
        agreeing = word.can_be("modifier")
        if not is_modifier(word):
            may_be_one = word.share("modifier") >= _LEAST_MODIFIER_SHARE and words[head].has("noun")
            is_stray = may_be_one and support(inflections, agreeing) < RARE
            if is_stray and not word.has("prep", "conj", "finite", "infinitive"):
                return Group(members, _start(sentence, members[0]), inflections, index)
            break
        if support(inflections, agreeing) < RARE:
            return Group(members, _start(sentence, members[0]), inflections, index)
        members.insert(0, index)
        inflections = relative(shared(inflections, agreeing))
    return Group(members, _start(sentence, members[0]), inflections, None)


def _words_before(sentence: Sentence, members: list[int]) -> Iterator[int]:
    """Each word that stands where a modifier would, before `members` as they then are."""
    while (index := _start(sentence, members[0]) - 1) >= 0:
        is_linked = sentence.form(index) in _LINKS and sentence.has(members[0], "adj")
        if is_linked and sentence.has(index - 1, "adj") and len(members) > 1:
            index -= 1
        yield index


def _start(sentence: Sentence, first: int) -> int:
    """Back over what may stand among the modifiers of a noun without agreeing."""
    start = first
    while start:
        before = start - 1
        is_frozen = sentence.form(before) in FROZEN and before > 0
        is_cut_off = sentence.form(before) in _LINKS and sentence.form(before - 1).endswith("-")
        is_measure = _is_measure(sentence, before) and not sentence.has(first, "gen")
        if is_frozen or is_cut_off or is_measure:
            start -= 2
        elif _is_passed_over(sentence, before):
            start -= 1
        else:
            break
    return start


def _is_measure(sentence: Sentence, index: int) -> bool:
    """`þriggja ára barn`."""
    is_genitive = sentence.has(index, "noun") and sentence.has(index, "gen")
    return is_genitive and sentence.has(index - 1, "numeral")


def _is_passed_over(sentence: Sentence, index: int) -> bool:
    word = sentence.words[index]
    if word.has("adv"):
        return sentence.has(index + 1, "adj") and word.share("prep") < RARE
    is_number = word.has("numeral") and not word.case
    return is_number or word.has("cutoff") or word.form == "„"
