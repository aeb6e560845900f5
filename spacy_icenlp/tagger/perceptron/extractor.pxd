cimport cython
from libc.stdint cimport int32_t, uint8_t, uint16_t, uint32_t, uint64_t
from libcpp.vector cimport vector

from ...common.numbers cimport Slot
from ...lattice.lattice cimport Sentence
from ...lattice.word cimport ATTRIBUTE_COUNT, Form
from ..decoder cimport MAX_PLACES, History

cdef enum:
    MAX_PARTS = 8
    MAX_ATOMS = 256
    MAX_TEMPLATES = 256
    MAX_TEMPLATE_ATOMS = 8
    TAG_ATTRIBUTES = 12

cdef enum Level:
    # What a template depends on, besides the word; the two may be combined.
    TOKEN = 0
    HISTORY = 1
    CANDIDATE = 2
    BOTH = 3

# The places that templates look at. Those behind come first, and those at a fixed distance last.
cdef enum:
    AHEAD = MAX_PLACES
    THIS = 2 * MAX_PLACES
    END, RELATED, OFFSETS


cdef struct TagInfo:
    uint64_t features
    uint32_t attributes[<int>TAG_ATTRIBUTES]
    # A byte each for gender, number, case and person: its value or 0; and 1 if it has one.
    uint32_t agreement, categories
    uint32_t fills  # bits by place
    uint32_t ends


cdef struct Atom:
    uint16_t place, column


cdef struct Template:
    uint32_t seed
    int slots  # bits: which of a tag's parts it has weights for
    int count
    Atom atoms[<int>MAX_TEMPLATE_ATOMS]


# What the word at a place is to this one. It is worked out into a column of the place RELATED.
cdef struct Relation:
    int kind, place, column


cdef struct Token:
    const Form* form
    uint64_t alive  # the candidates that are tried
    uint64_t plausible
    int first  # in `nodes`
    int32_t guess  # a node, as are the next
    int32_t ahead[<int>MAX_PLACES]


@cython.final
cdef class Templates:
    cdef vector[TagInfo] tags
    cdef vector[Template] templates[4]
    cdef vector[Relation] relations[4]
    cdef vector[int] offsets
    cdef vector[uint64_t] any_masks
    cdef vector[uint32_t] rule_hashes, mark_hashes
    cdef vector[uint8_t] is_certain
    cdef vector[Slot] modernity
    cdef int behind_count, ahead_count, relation_count, rare_grade


@cython.final
cdef class Extractor:
    cdef Templates model
    cdef vector[Token] tokens
    cdef vector[uint32_t] values
    cdef vector[int32_t] nodes
    cdef int32_t places[<int>OFFSETS + <int>MAX_ATOMS]

    cdef int read(self, const Sentence* sentence) except -1 nogil
    cdef int add_token(self, const Sentence* sentence, int at, int age) except -1 nogil
    cdef void look_ahead(self) noexcept nogil
    cdef void advance(self, History* history, int at, int candidate) noexcept nogil
    cdef void move_to(self, int at) noexcept nogil
    cdef uint32_t relate(self, const Relation* relation, int at, int32_t own) noexcept nogil
    cdef int keys(
        self, int level, int at, const History* history, int candidate, uint32_t* keys
    ) noexcept nogil
