# The cascade's constants and records.

cpdef enum Kind:
    WRAP, HEAD, FORM, VERB, CHANGE, LINK, NOTE

# A row says which states an item's value of one property allows.
cdef enum:
    LABEL_ROW, FEATURE_ROW, MARK_ROW, WORD_ROW, AGREEMENT_ROW, ROWS

# As many as vocabulary.AGREEING.
cdef enum:
    CATEGORIES = 4

cdef struct Item:
    const uint64_t* rows[<int>ROWS]
    uint64_t features, marks
    int32_t start, end, head

# A set of states within one machine word. `depth` is how many open actions an edge stays inside.
cdef struct Edge:
    uint64_t word, states, depth

# Filled by field name from actions.Step.
cdef struct Action:
    uint64_t kind, label, parent, depth, marks, clear, features, needs_verb

cdef struct Frame:
    const Action* action
    int32_t first, head, form

cdef struct Record:
    int32_t label, start, end, head, verb, next
    uint64_t verb_marks
    bint needs_verb

cdef struct Word:
    const uint64_t* row
    uint64_t features, marks
    int32_t token
