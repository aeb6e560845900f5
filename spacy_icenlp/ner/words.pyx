# cython: language_level=3, auto_pickle=False
# distutils: language = c++
"""A word as the model sees it."""

cimport cython
from libc.stdint cimport uint64_t
from libcpp.vector cimport vector

from ..common.bits cimport mix, prefetch
from ..common.numbers cimport Slot, clear, find

import re
from collections.abc import Callable
from functools import cache

from spacy.attrs import LEMMA, NORM, ORTH, TAG

from ..common.cache import Cache
from ..common.database import in_bin
from ..common.hashcache import HashCache
from ..tagset import read_tag
from .knowledge import COUNT, HABITS, KINDS, SPORT, bin_sections, stem

# Turns features into their numbers, and leaves out those that have none.
Numbering = Callable[[list[str]], list[int]]

# The first letters of the tags of nouns, adjectives, foreign words and unknown ones.
NOMINAL = ("n", "l", "e", "x")
# The `kind` of a name that the corpus does not have.
UNSEEN = "?"
# Lower-case words that can stand inside a name, though not last.
_JOINERS = frozenset(
    {"og", "í", "á", "við", "um", "fyrir", "af", "frá", "úr", "án", "gegn", "til", "hinn", "inn"}
    | {"&", "-", "–", "/", "'", "’", ".", "of", "the", "and", "for", "de", "van", "von", "der", "a"}
)
# A site goes by its bare domain, as mbl.is does.
_SITE = re.compile(r"[\w-]+\.\w+")
# A name comes with several tags, and BÍN is slow.
_is_common, _sections = Cache(in_bin), Cache(lambda name: tuple(bin_sections(name)))


def _step_tables(names):
    """For each name, the features of each digit."""
    return [[[f"{name}>{step}" for step in range(digit)] for digit in range(10)] for name in names]


_KINDS, _HABITS = _step_tables(KINDS), _step_tables(HABITS)
_SIDES = _step_tables(f"{side}:{kind}" for side in ("precedes", "follows") for kind in KINDS)
_ENDINGS = _step_tables(f"ending:{kind}" for kind in KINDS)


cdef class FeatureNumbers:
    """A `Numbering` by the places of `features`. It keeps only their hashes."""

    cdef vector[Slot] slots

    def __init__(self, features):
        clear(self.slots, len(features))
        for number, feature in enumerate(features):
            find(self.slots, hash(feature))[0] = Slot(hash(feature), number)

    def __call__(self, list features):
        cdef int number
        for feature in features:
            prefetch(&self.slots[mix(0, hash(feature)) & (self.slots.size() - 1)])
        numbers = []
        for feature in features:
            number = find(self.slots, hash(feature)).value
            if number:
                numbers.append(number)
        return numbers


cdef class Words:
    """Tokens that are alike share one `Word`, which also keeps what `for_rules` makes of them."""

    cdef object knowledge, for_rules, known
    # By its hash, a tag and the inner tag for it.
    cdef dict tags
    # What stands between sentences.
    cdef readonly Word empty

    def __init__(self, knowledge, for_rules):
        self.knowledge, self.for_rules, self.known = knowledge, for_rules, HashCache()
        self.tags = {}
        self.empty = Word("", "", "", knowledge)

    def of_doc(self, doc, forms):
        """Every token, given its form: as the model reads it, and as the rules do."""
        hashes, strings = doc.to_array([ORTH, NORM, TAG, LEMMA]), doc.vocab.strings
        cdef const uint64_t[:, :] rows = hashes

        def new_word(Py_ssize_t at):
            if (tags := self.tags.get(rows[at, 2])) is None:
                tag = strings[rows[at, 2]]
                tags = self.tags[rows[at, 2]] = tag, read_tag(tag) or ""
            form, (tag, inner_tag), lemma = forms[at], <tuple>tags, strings[rows[at, 3]]
            cdef Word word = Word(form, inner_tag, lemma, self.knowledge)
            word.for_rules = self.for_rules(form, tag, lemma)
            word.is_respelled = strings[form] != rows[at, 0]
            return word

        cdef list words = self.known.by_hashes(hashes, new_word)
        return words, [(<Word>each).for_rules for each in words]


@cython.final
@cython.no_gc
cdef class Word:
    """A form with its tag and lemma. Its features are computed only if a name may be near."""

    def __init__(self, str form, str tag, str lemma, knowledge):
        self.form, self.tag, self.lemma = form, tag, lemma
        self.lower = lower = form.lower()
        is_nominal = tag[:1] in NOMINAL
        self.can_start = (
            lower != form
            or (is_nominal and (is_proper(tag) or knowledge.lacks_capital(form)))
            or (tag == "v" and _SITE.fullmatch(form) is not None)
        )
        self.can_end = self.can_start or is_nominal or form[:1].isdigit() and form.isalnum()
        self.can_join = self.can_end or lower in _JOINERS
        self.is_sporting = knowledge.listed(lemma.lower()) == SPORT
        self.case = tag[3:4] if is_nominal else ""
        self.kind = self.shape = self.stem = ""

    cdef int describe(self, knowledge, number) except -1:
        cdef str tag = self.tag, lemma = self.lemma.lower() or self.lower
        cdef str shape = _shape(self.form, tag), kind = tag[:1]
        cdef list found = [f"form={self.form}", f"lemma={lemma}", f"shape={shape}", *_of_tag(tag)]
        if kind == "n" and (head := knowledge.head(lemma)):
            found += f"head={head}", f"head={head} {self.can_start} {tag[4:]}"
            kind = head
        if self.can_start:
            kind = self.add_name_features(found, knowledge, shape)
        if self.form == self.lower:
            found += _steps(_SIDES, knowledge.company(self.form))
        # All at once, since other threads may be reading the word.
        described = shape, kind, stem(self.form), tuple(number(found))
        self.shape, self.kind, self.stem, self.features = described
        return 0

    cdef str add_name_features(self, list found, knowledge, str shape):
        """Returns the kind of name that the word most likely is."""
        cdef str name = knowledge.spelling(self.form)
        cdef str digits = knowledge.usage(name)
        if not digits and (digits := knowledge.usage(self.lemma)):
            name = self.lemma
        found += [
            f"end={self.lower[-2:]}",
            f"end={self.lower[-4:]}",
            f"size={len(name) // 2}",
            f"common={_is_common[self.lower]} {shape}",
            *[f"bin={section}" for section in _sections[name] or ["none"]],
            *[f"listed={kind}" for kind in knowledge.listed(name).split()],
        ]
        if "-" in name[1:-1]:
            first, _, last = name.rpartition("-")
            found += (
                f"hyphen={last.islower()} {knowledge.head(self.lemma.rpartition('-')[2])}",
                f"hyphen={last.islower()} after {_likeliest(knowledge.usage(first))}",
                f"hyphen before {_likeliest(knowledge.usage(last))}",
            )
        found += _steps(_KINDS, digits[:COUNT]) + _steps(_HABITS, digits[COUNT:]) or ["unseen"]
        if not digits or digits[COUNT] < "2":
            found += _steps(_ENDINGS, knowledge.ending(name))
        return _likeliest(digits).upper() or UNSEEN


cpdef bint is_proper(str tag) except -1:
    return tag[:1] == "n" and tag[-1] == "s"


cdef str _likeliest(str digits):
    return KINDS[digits.index(max(digits[: len(KINDS)]))] if digits else ""


cdef list _steps(list tables, str digits):
    """A feature for each step that a digit has reached, so that near values share their weights."""
    cdef Py_ssize_t at
    cdef Py_UCS4 digit
    found = []
    for at in range(min(len(tables), len(digits))):
        digit = digits[at]
        if digit != "0":
            found += <list>(<list>tables[at])[<int>digit - ord("0")]
    return found


@cache
def _of_tag(tag):
    found = [f"tag={tag}", f"class={tag[:1]}"]
    if tag[:1] in ("n", "l"):
        found += f"case={tag[0]}{tag[3:4]}", f"article={tag[0]}{tag[4:]}"
    return found


cdef str _shape(str form, str tag):
    if form.islower():
        return tag[:1] + ("e" if tag[3:4] == "e" and tag[0] in "nl" else "") + "s" * is_proper(tag)
    if form[:1].isdigit():
        return "0" if form.isdigit() else "0."
    if form.isupper():
        return "A." if len(form.rstrip(".")) == 1 else "AA" if len(form) < 5 else "AAAAA"
    if form.istitle():
        return "Aa-" if form[-1] == "-" else "Aa"
    return form[:1] if form == form.lower() else "Aa-a" if "-" in form else "aA"
