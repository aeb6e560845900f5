# The matcher's constants and records. Clause, Step and Pattern have the fields of the tuples
# in conditions.py and compiler.py, in their order.

cdef extern from *:
    """
    #define ONE 1ULL
    #define LEAST_SHARE 1e-6f
    """
    const uint64_t ONE
    const float LEAST_SHARE

cdef enum:
    AGREEING_CATEGORIES = 4
    BUCKETS = 0x10001
    FLAGS = 32
    CELLS = 24
    ALL_CELLS = 0xFFFFFF
    # These two bound the work at one word, so that time is linear whatever the rules say.
    MAX_MATCH = 32
    STEP_BUDGET = 600

# A token's flags are its marks, and above them its shapes.
cpdef enum:
    MAX_MARKS = 16

# How many words on each side of its origin a pattern has triggers for.
cpdef enum:
    REACH = 2

cpdef enum Code:
    TEST, FORK, JUMP, TURN, EDGE, ACCEPT

cpdef enum Act:
    NO_ACTION, SELECT, REMOVE, LOOKUP, FOLLOW

cpdef enum Quantifier:
    SOME, ONLY, SURE, LIKELY, MAYBE, UNLIKELY, NO

cpdef enum Key:
    NO_KEY, WORD_KEY, LEMMA_KEY, CLASS_KEY

ctypedef PyObject* Text

cdef struct Clause:
    int32_t quantifier, selector, lemma_in, lemma_out, word_in, word_out
    int32_t flags_in, flags_out, ending_in, ending_out, lemma_ending_in, lemma_ending_out
    int32_t previous_in, previous_out, next

cdef struct Step:
    int32_t code, operand, action, argument, marks, agreement, key, graded

cdef struct Pattern:
    int32_t rule, first_step, one_target, marks, looks_up, by_person

cdef cppclass Tables:
    vector[Clause] clauses
    vector[Step] steps
    vector[Pattern] patterns
    # By a word's hash.
    vector[Slot] entries
    vector[vector[Text]] endings
    const uint8_t* is_middle
    const uint8_t* tag_values
    const uint64_t* selectors
    const uint64_t* lists
    const uint64_t* tag_triggers
    const uint64_t* entry_triggers
    const uint32_t* cells
    const float* cell_priors
    const float* spreads
    vector[float] strengths
    const uint64_t* rule_hashes
    const uint64_t* class_hashes
    int tag_count, selector_width, list_width, trigger_width
    vector[uint16_t] labels
    # For each value of a key's top 16 bits, the first cell of the rows that have it; then the
    # cells. A row has its key's low half; then, in halves, the key's next 16 bits and its number
    # of labels; then each label and score. So a look-up finds all in one place.
    vector[uint32_t, Large[uint32_t]] government
    int stride

cdef struct Reading:
    int32_t tag, entry
    # The worst that one rule has done to its share.
    float setback

cdef struct Token:
    const Form* form
    uint64_t alive
    # For each tag; `blamed` is the rule of its setback.
    Reading* readings
    float* shares
    uint16_t* blamed
    # The selectors that any of its tags meets, as a bit set.
    uint64_t* selectors
    uint32_t flags
    int32_t entry, last_rule
    bint has_previous

# All that one call changes besides the lattice. It is used again for each sentence.
cdef cppclass Run:
    const Tables* tables
    PyObject* trace
    PyObject* lookups
    bint is_traced, is_counting
    int start, length, blocks
    vector[Token] tokens
    vector[Reading] readings
    vector[uint64_t] selectors, triggers
    # The patterns to try, and for each the positions, as bit sets. Positions take `blocks` words.
    vector[uint64_t] tried, starts
    # The same for each flag, and last for the words that had a choice of tags at the start.
    vector[uint64_t] flagged

cdef struct Matched:
    const Step* step
    Token* token
    # The tags that passed the test, and their share if the test counts by its share.
    uint64_t tags
    float share

cdef struct Match:
    const Pattern* pattern
    int origin
    # The first `ahead` words run rightwards from the origin, and the rest leftwards.
    Matched words[MAX_MATCH]
    int count, ahead, budget
    uint32_t cells
