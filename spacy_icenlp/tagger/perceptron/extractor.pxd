from libc.stdint cimport int16_t, uint8_t, uint16_t, uint32_t, uint64_t
from libcpp.vector cimport vector

cdef enum:
    MAX_PARTS = 8
    MAX_PLACES = 12
    MAX_ATOMS = 256
    MAX_TEMPLATES = 256
    MAX_TEMPLATE_ATOMS = 8
    WORD_ATTRIBUTES = 12
    TAG_ATTRIBUTES = 12

cdef enum Level:
    # What an atom or a template depends on, besides the token; the two may be combined.
    TOKEN = 0
    HISTORY = 1
    CANDIDATE = 2
    BOTH = 3


cdef struct Candidate:
    uint16_t tag
    uint8_t share
    uint8_t is_plausible
    uint32_t lemma
    uint32_t origin


cdef struct Form:
    Candidate* candidates
    int count
    uint64_t searched  # the candidates that are likely enough to be tried
    uint64_t possible  # the features of its plausible tags
    uint32_t tag_set
    int modernity
    uint32_t attributes[WORD_ATTRIBUTES]


cdef struct Place:
    int16_t token  # -1 for none
    int16_t candidate


cdef struct Token:
    Form* form
    const uint16_t* removed_by  # this and the next are NULL without rules
    const float* beliefs
    uint64_t alive
    uint32_t marks
    int guess
    int age  # of its sentence
    Place ahead[MAX_PLACES]


cdef struct History:
    Place places[MAX_PLACES]


cdef struct TagInfo:
    uint64_t features
    uint32_t attributes[TAG_ATTRIBUTES]
    uint16_t parts[MAX_PARTS]
    uint8_t agreement[4]
    uint32_t fills  # bits: the places behind, then those ahead
    uint32_t ends


cdef struct Atom:
    int number
    int place_kind
    int place
    int kind
    uint64_t argument


cdef struct Template:
    uint32_t seed
    int slots  # bits: which of a tag's parts it has weights for
    int count
    int atoms[MAX_TEMPLATE_ATOMS]


cdef class Word:
    cdef Form form


cdef class Extractor:
    cdef vector[TagInfo] tags
    cdef vector[Atom] atoms[4]
    cdef vector[Template] templates[4]
    cdef vector[uint32_t] rule_hashes
    cdef vector[uint8_t] is_certain
    cdef vector[uint32_t] mark_hashes
    cdef dict tag_ids, modernity
    cdef int behind_count, ahead_count, slot_count, rare_grade

    cdef int read_sentence(self, list words, object verdicts, vector[Token]& tokens) except -1
    cdef int read_verdicts(self, object verdicts, vector[Token]& tokens, int tags) except -1
    cdef void look_ahead(self, vector[Token]& tokens) noexcept
    cdef void advance(self, History* history, const Token* tokens, int at, int candidate) noexcept
    cdef int keys(
        self, int level, const Token* tokens, int length, int at, const History* history,
        int candidate, uint32_t* values, uint32_t* keys,
    ) noexcept
