# The matcher's constants and records. Clause, Step and Pattern are filled by field name from the
# tuples of conditions.py and compiler.py.

cdef extern from *:
    """
    #ifdef _MSC_VER
    #include <intrin.h>
    static int lowest_bit(unsigned __int64 bits) {
        unsigned long index;
        _BitScanForward64(&index, bits);
        return index;
    }
    #else
    #define lowest_bit __builtin_ctzll
    #endif
    #define ONE 1ULL
    #define LEAST_SHARE 1e-6f
    """
    int lowest_bit(uint64_t bits) noexcept
    const uint64_t ONE
    const float LEAST_SHARE

cdef enum:
    AGREEING_CATEGORIES = 4
    CELLS = 24
    ALL_CELLS = 0xFFFFFF
    # These two bound the work at one word, so that time is linear whatever the rules say.
    MAX_MATCH = 32
    STEP_BUDGET = 600

# A token's flags are its marks, and above them its shapes.
cpdef enum:
    MAX_MARKS = 16

cpdef enum Code:
    TEST, FORK, JUMP, TURN, EDGE, ACCEPT

cpdef enum Act:
    NO_ACTION, SELECT, REMOVE, LOOKUP, FOLLOW

cpdef enum Quantifier:
    SOME, ONLY, SURE, LIKELY, MAYBE, UNLIKELY, NO

cpdef enum Key:
    NO_KEY, WORD_KEY, LEMMA_KEY, CLASS_KEY

cdef struct Clause:
    int32_t quantifier, selector, lemma_in, lemma_out, word_in, word_out
    int32_t flags_in, flags_out, ending_in, ending_out, lemma_ending_in, lemma_ending_out
    int32_t previous_in, previous_out, next

cdef struct Step:
    int32_t code, operand, action, argument, marks, agreement, key, graded

cdef struct Pattern:
    int32_t rule, first_step, one_target, marks, looks_up, by_person

cdef struct Tables:
    Clause* clauses
    Step* steps
    Pattern* patterns
    const uint8_t* tag_values
    const uint64_t* selectors
    const uint64_t* lists
    const uint64_t* tag_triggers
    const uint64_t* entry_triggers
    const uint32_t* cells
    const float* cell_priors
    const float* spreads
    const float* strengths
    const uint64_t* rule_hashes
    const uint64_t* class_hashes
    void* endings
    int pattern_count, tag_count, selector_width, list_width, trigger_width
    const uint16_t* labels
    const uint64_t* row_keys
    const uint32_t* row_starts
    const uint16_t* row_labels
    const int8_t* row_scores
    const uint32_t* buckets

cdef struct Reading:
    uint64_t lemma
    float share
    int32_t entry, tag

cdef struct Form:
    # The patterns that can start at this word, as a bit set.
    uint64_t* triggers
    # The selectors that any of its tags meets, as a bit set.
    uint64_t* selectors
    Reading* readings
    void* lower
    void* lemmas
    uint64_t hash
    uint32_t flags
    int32_t entry, count

cdef struct Token:
    const Form* form
    uint64_t alive
    float* shares
    # For each tag: the worst that one rule has done to its share, and that rule.
    float* setbacks
    uint16_t* blamed
    uint32_t flags
    int32_t last_rule
    bint has_previous

cdef struct Sentence:
    const Tables* tables
    Token* tokens
    Py_ssize_t length
    void* trace
    void* lookups

cdef struct Matched:
    const Step* step
    Token* token
    # The tags that passed the test, and their share if the test counts by its share.
    uint64_t tags
    float share

cdef struct Match:
    const Pattern* pattern
    Py_ssize_t origin
    # The first `ahead` words run rightwards from the origin, and the rest leftwards.
    Matched words[MAX_MATCH]
    int count, ahead, budget
    uint32_t cells
