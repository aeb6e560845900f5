# cython: language_level=3, boundscheck=False, auto_pickle=False
"""A word form's profile in numbers. It is the same for every model, and never changes."""

cimport cython
from cpython.mem cimport PyMem_Free, PyMem_Malloc

from ..common.limits cimport MAX_TAGS

from ..patterns.shapes import word_shapes
from ..tagset import TAG_IDS

# What the perceptron may know of a form, besides its analyses.
WORD_ATTRIBUTES = ("word", "suffix1", "suffix2", "suffix3", "suffix4", "shape", "frequency")


cpdef uint32_t short_hash(str text, Py_ssize_t start=0) noexcept:
    """FNV-1a over code points. Stored models depend on it."""
    cdef uint32_t value = 2166136261u
    cdef Py_ssize_t at
    for at in range(max(start, 0), len(text)):
        value = (value ^ <uint32_t>letter_of(<PyObject*>text, at)) * 16777619u
    return value


cpdef uint64_t long_hash(str text) noexcept:
    """The same in 64 bits. Stored tables depend on it."""
    cdef uint64_t value = 14695981039346656037ULL
    cdef Py_UCS4 letter
    for letter in text:
        value = extend_hash(value, letter)
    return value


cpdef tuple word_and_shape(str word, str tag):
    """Two of `WORD_ATTRIBUTES`, for a form and its likeliest tag."""
    if tag == "pg":
        return '"', '"'
    if tag == "ta" or tag == "tp":
        return number_kind(word), "9"
    cdef str lower = lowered(word)
    if not (word and word[0].isalnum()):
        return lower, lower
    return lower, "a" if lower == word else "AA" if word.isupper() and len(word) > 1 else "Aa"


cdef int set_attributes(uint32_t* values, str word, str tag, frequency) except -1:
    """Hashes of `WORD_ATTRIBUTES`. Stored models depend on them: add, but do not change."""
    cdef int size, seen = min(frequency, 64)
    word, shape = word_and_shape(word, tag)
    values[0] = short_hash(word)
    for size in range(1, 5):
        values[size] = short_hash(word, len(word) - size)
    values[5] = short_hash(shape)
    values[6] = short_hash("01234"[(seen > 0) + (seen >= 4) + (seen >= 16) + (seen >= 64)])
    return 0


cdef str number_kind(str number):
    if number.endswith((".", "%")):
        return "9" + number[-1:]
    if len(number) == 4 and number.startswith(("1", "20")) and number.isdigit():
        return "1999"
    # A number that ends in 1, but not in 11, takes the singular.
    return "1" if number.endswith("1") and not number.endswith("11") else "9"


cdef str lowered(str text):
    """`text.lower()`, which makes a new string even of a word in lower case."""
    cdef Py_UCS4 letter
    for letter in text:
        if not ("a" <= letter <= "z" or "ß" <= letter <= "ÿ"):
            lower = text.lower()
            return text if lower == text else lower
    return text


@cython.final
@cython.no_gc
cdef class Word:
    def __cinit__(self, profile):
        cdef tuple tags, shares, lemmas, origins
        self.text, tags, shares, lemmas, origins, _, frequency = profile[:]
        cdef int index, count = len(tags)
        if not (0 < count <= MAX_TAGS and count == len(shares) == len(lemmas) == len(origins)):
            cause = f"1 to {MAX_TAGS} tags, each with a share, a lemma and an origin"
            raise ValueError(f"the analyses of {self.text!r} are damaged: expected {cause}")
        cdef Form* form = &self.form
        self.profile, self.lower, self.lower_lemmas = profile, lowered(<str?>self.text), ()
        form.lower, form.key = <PyObject*>self.lower, long_hash(self.lower)
        form.shapes = word_shapes(self.text, tags, frequency > 0)
        set_attributes(form.attributes, self.text, tags[0], frequency)

        cdef list distinct = []
        for lemma in lemmas:
            if lemma not in distinct:
                distinct.append(lemma)
        form.count, form.lemma_count = count, len(distinct)
        form.candidates = <Candidate*>PyMem_Malloc(
            count * sizeof(Candidate) + form.lemma_count * sizeof(Lemma)
        )
        if form.candidates == NULL:
            raise MemoryError
        form.lemmas = <Lemma*>(form.candidates + count)
        for index in range(form.lemma_count):
            form.lemmas[index] = self.read_lemma(<str?>distinct[index])
        for index in range(count):
            form.candidates[index] = Candidate(
                share=shares[index],
                origin=short_hash(<str?>origins[index]),
                tag=TAG_IDS[tags[index]],
                lemma=distinct.index(lemmas[index]) if form.lemma_count > 1 else 0,
            )

    cdef Lemma read_lemma(self, str lemma):
        cdef str lower = lowered(lemma)
        if lower == self.lower:
            lower = self.lower
        elif lower is not lemma:
            self.lower_lemmas += (lower,)
        cdef uint64_t key = long_hash(lower)
        return Lemma(
            text=<PyObject*>lemma,
            lower=<PyObject*>lower,
            key=key,
            # Corpora differ on whether the lemma of a middle verb keeps its ending.
            stem_key=long_hash(lower[:-2]) if lower.endswith("st") else key,
            hash=short_hash(lemma),
        )

    def __dealloc__(self):
        PyMem_Free(self.form.candidates)


def listed_lemmas(list words, list tags):
    """For each word, the lemma of its candidate with the tag of that number.

    It is empty if there is no such candidate, or if its lemma is a mere guess.
    """
    cdef const Form* form
    cdef Py_ssize_t at
    cdef int index, tag
    cdef uint32_t by_ending = short_hash("ending"), by_default = short_hash("default")
    found = [""] * len(words)
    for at in range(min(len(words), len(tags))):
        form, tag = &(<Word?>words[at]).form, tags[at]
        for index in range(form.count):
            if form.candidates[index].tag == tag:
                if form.candidates[index].origin not in (by_ending, by_default):
                    found[at] = <object>form.lemmas[form.candidates[index].lemma].text
                break
    return found
