# cython: language_level=3, auto_pickle=False
"""A tagged word as the cascade reads it: its tag's features, and the states that it allows."""

from libc.stdint cimport uint64_t

from spacy.attrs import LEMMA, NORM, ORTH, TAG

from ..common.cache import Cache
from ..common.hashcache import HashCache
from ..morphy import shipped_analyzer
from ..patterns.shapes import SHAPES, word_shapes
from ..tagset import FEATURE_BITS, feature_mask, read_tag
from .conditions import WORD_KEYS
from .lemmas import grammar_lemma, look_up_lemma

cdef uint64_t VERB = FEATURE_BITS["verb"], MIDDLE = FEATURE_BITS["middle"]


cdef class WordTests:
    """`conditions` is the grammar's `Property` of words. What a word meets is a set of numbers."""

    cdef object conditions, frames
    cdef dict by_word, by_lemma, by_tag, by_ending, by_lemma_ending
    cdef bint asks_if_seen
    cdef object tags, verbs, shapes, rows, words, known

    def __init__(self, conditions, frames):
        self.conditions, self.frames = conditions, frames
        met_by = {key: {} for key in WORD_KEYS}
        for (key, value), numbers in conditions.conditions.items():
            if key in met_by:
                met_by[key][value] = numbers
        self.by_word, self.by_lemma, self.by_tag = met_by["word"], met_by["lemma"], met_by["tag"]
        self.by_ending = by_last_letters(met_by["ends"])
        self.by_lemma_ending = by_last_letters(met_by["lemma-ends"])
        self.asks_if_seen = "unseen" in met_by["shape"]
        self.tags = Cache(self._read_tag, 5_000)
        self.verbs, self.shapes = Cache(self._met_by_verb), Cache(self._met_by_shapes)
        self.rows = Cache(lambda met: conditions.row(frozenset(met)), 5_000)
        # Words that are alike share one tuple.
        self.words = Cache(lambda key: (key[0], self.rows[key[1]]), 10_000)
        self.known = HashCache()

    def of_doc(self, doc, list forms):
        """Every token, given its form."""
        hashes, strings = doc.to_array([ORTH, NORM, TAG, LEMMA]), doc.vocab.strings
        cdef const uint64_t[:, :] rows = hashes

        def prepare(Py_ssize_t at):
            return self.word(forms[at], strings[rows[at, 2]], strings[rows[at, 3]])

        return self.known.by_hashes(hashes, prepare)

    cpdef word(self, str form, str tag, str lemma=""):
        """For a tag of any tagset. A missing lemma is looked up."""
        inner_tag, features, of_tag = <tuple>self.tags[tag]
        cdef uint64_t bits = features
        cdef str lower = form.lower()
        lemma = grammar_lemma(lemma or look_up_lemma(lower, inner_tag), bits & MIDDLE != 0)
        cdef tuple met = self.verbs[lemma] if bits & VERB else self.by_lemma.get(lemma, ())
        met += <tuple>of_tag + <tuple>self.by_word.get(lower, ())
        met += met_by_endings(self.by_ending, lower) + met_by_endings(self.by_lemma_ending, lemma)
        # Only a grammar that asks pays for opening the lexicon.
        is_seen = not self.asks_if_seen or shipped_analyzer().profile(form).frequency > 0
        if shapes := word_shapes(form, (inner_tag,), is_seen):
            met += <tuple>self.shapes[shapes]
        return self.words[features, met]

    def _read_tag(self, tag):
        inner = read_tag(tag) or "x"
        return inner, feature_mask(inner), self.by_tag.get(inner, ())

    def _met_by_shapes(self, shapes):
        atoms = [("shape", name) for place, name in enumerate(SHAPES) if shapes >> place & 1]
        return tuple(self.conditions.met(atoms))

    def _met_by_verb(self, lemma):
        return tuple(self.conditions.met([("lemma", lemma), *self.frames.get(lemma, ())]))


cdef dict by_last_letters(dict endings):
    """A trie from the last letter back. A node has what its own ending meets under `None`."""
    root = {}
    for ending, met in endings.items():
        node = root
        for letter in reversed(ending):
            node = node.setdefault(letter, {})
        node[None] = met
    return root


cdef tuple met_by_endings(dict node, str word):
    cdef tuple met = ()
    for letter in reversed(word):
        node = node.get(letter)
        if node is None:
            break
        if (more := node.get(None)) is not None:
            met += <tuple>more
    return met
