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
from functools import cache, lru_cache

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
_SIDES = tuple(f"{side}:{kind}" for side in ("precedes", "follows") for kind in KINDS)
_ENDINGS = tuple(f"ending:{kind}" for kind in KINDS)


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
    """Tokens that are alike share one `Word`."""

    cdef object knowledge, known, tags

    def __init__(self, knowledge):
        self.knowledge, self.known = knowledge, HashCache()
        self.tags = Cache(lambda tag: read_tag(tag) or "", 5_000)

    def of_doc(self, doc, forms):
        """Every token, given its form."""
        hashes, strings = doc.to_array([ORTH, NORM, TAG, LEMMA]), doc.vocab.strings
        cdef const uint64_t[:, :] rows = hashes

        def new_word(Py_ssize_t at):
            tag = self.tags[strings[rows[at, 2]]]
            cdef Word word = Word(forms[at], tag, strings[rows[at, 3]], self.knowledge)
            word.is_respelled = strings[word.form] != rows[at, 0]
            return word

        return self.known.by_hashes(hashes, new_word)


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
        name = knowledge.spelling(self.form)
        if not knowledge.usage(name) and knowledge.usage(self.lemma):
            name = self.lemma
        found += [
            f"end={self.lower[-2:]}",
            f"end={self.lower[-4:]}",
            f"size={len(name) // 2}",
            f"common={in_bin(self.lower)} {shape}",
            *[f"bin={section}" for section in bin_sections(name) or ["none"]],
            *[f"listed={kind}" for kind in knowledge.listed(name).split()],
        ]
        if "-" in name[1:-1]:
            first, _, last = name.rpartition("-")
            found += (
                f"hyphen={last.islower()} {knowledge.head(self.lemma.rpartition('-')[2])}",
                f"hyphen={last.islower()} after {_likeliest(knowledge.usage(first))}",
                f"hyphen before {_likeliest(knowledge.usage(last))}",
            )
        digits = knowledge.usage(name)
        found += _steps(KINDS, digits[:COUNT]) + _steps(HABITS, digits[COUNT:]) or ["unseen"]
        if not digits or digits[COUNT] < "2":
            found += _steps(_ENDINGS, knowledge.ending(name))
        return _likeliest(digits).upper() or UNSEEN


cpdef bint is_proper(str tag) except -1:
    return tag[:1] == "n" and tag[-1] == "s"


cdef str _likeliest(str digits):
    return KINDS[digits.index(max(digits[: len(KINDS)]))] if digits else ""


@lru_cache(4096)
def _steps(names, digits):
    """A feature for each step that a digit has reached, so that near values share their weights."""
    return tuple([step for pair in zip(names, digits) for step in _steps_of(*pair)])


@cache
def _steps_of(name, digit):
    return [f"{name}>{step}" for step in range(int(digit))]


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
