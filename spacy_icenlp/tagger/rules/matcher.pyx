# cython: language_level=3, boundscheck=False, wraparound=False, cdivision=True
# cython: initializedcheck=False, auto_pickle=False
"""Runs compiled rules over a sentence. program.py describes the tables that it is given."""

cimport cython
from cpython cimport array
from cpython.mem cimport PyMem_Calloc, PyMem_Free
from libc.math cimport expf
from libc.stdint cimport int8_t, int32_t, uint8_t, uint16_t, uint32_t, uint64_t
from libc.string cimport memcpy, memset

from ...common.limits cimport MAX_TAGS

import array

from ...patterns.shapes import word_shapes

include "structures.pxi"
include "sentence.pxi"
include "effects.pxi"

# After an active lemma, this names the entry of its middle forms. No word has a space.
MIDDLE = " st"

cdef array.array BYTES = array.array("B"), SHORTS = array.array("H")
cdef array.array INTS = array.array("I"), FLOATS = array.array("f")


cpdef uint64_t text_hash(str text):
    """FNV-1a over code points. Stored tables depend on it, so it must never change."""
    cdef uint64_t value = 14695981039346656037ULL
    cdef Py_UCS4 letter
    for letter in text:
        value = (value ^ <uint64_t>letter) * 1099511628211ULL
    return value


cdef const void* address(table) except? NULL:
    cdef const uint8_t[::1] view = table
    return &view[0]


cdef dict whole(dict fields, size_t size):
    """Filling a struct by name fails if a field is missing. This fails if one is left over."""
    if len(fields) * sizeof(int32_t) != size:
        raise ValueError(f"the matcher's record does not have just the fields {', '.join(fields)}")
    return fields


@cython.final
@cython.no_gc
cdef class Word:
    """A word form, made ready for one matcher."""

    cdef Form form
    cdef object lower, lemmas
    cdef object owner

    def __dealloc__(self):
        PyMem_Free(self.form.triggers)


@cython.final
cdef class Matcher:
    cdef Tables tables
    # These own the memory that `tables` points into.
    cdef object program, government
    cdef dict tag_ids, entry_ids
    cdef object identity

    def __cinit__(self, program, government):
        self.program, self.government, self.identity = program, government, object()
        self.tag_ids, self.entry_ids = program.tag_ids, program.entry_ids
        cdef Tables* tables = &self.tables
        tables.clauses = <Clause*>allocate(len(program.clauses) * sizeof(Clause))
        tables.steps = <Step*>allocate(len(program.steps) * sizeof(Step))
        tables.patterns = <Pattern*>allocate(len(program.patterns) * sizeof(Pattern))
        for index, fields in enumerate(program.clauses):
            tables.clauses[index] = whole(fields, sizeof(Clause))
        for index, fields in enumerate(program.steps):
            tables.steps[index] = whole(fields, sizeof(Step))
        for index, fields in enumerate(program.patterns):
            tables.patterns[index] = whole(fields, sizeof(Pattern))
        tables.tag_values = <const uint8_t*>address(program.tag_values)
        tables.selectors = <const uint64_t*>address(program.selectors)
        tables.lists = <const uint64_t*>address(program.lists)
        tables.tag_triggers = <const uint64_t*>address(program.tag_triggers)
        tables.entry_triggers = <const uint64_t*>address(program.entry_triggers)
        tables.cells = <const uint32_t*>address(program.cells)
        tables.cell_priors = <const float*>address(program.cell_priors)
        tables.spreads = <const float*>address(program.spreads)
        tables.strengths = (<array.array?>program.strengths).data.as_floats
        tables.rule_hashes = <const uint64_t*>address(program.rule_hashes)
        tables.class_hashes = <const uint64_t*>address(program.class_hashes)
        tables.endings = <void*>program.endings
        tables.pattern_count, tables.tag_count = len(program.patterns), len(self.tag_ids)
        tables.selector_width, tables.list_width, tables.trigger_width = program.widths
        tables.labels = <const uint16_t*>address(government.labels)
        tables.row_keys = <const uint64_t*>address(government.keys)
        tables.row_starts = <const uint32_t*>address(government.starts)
        tables.row_labels = <const uint16_t*>address(government.row_labels)
        tables.row_scores = <const int8_t*>address(government.scores)
        tables.buckets = <const uint32_t*>address(government.buckets)

    def __dealloc__(self):
        PyMem_Free(self.tables.clauses)
        PyMem_Free(self.tables.steps)
        PyMem_Free(self.tables.patterns)

    def set_strength(self, int rule, float strength):
        """Changes a rule's odds or weight, for the fitter."""
        self.program.strengths[rule] = strength

    def prepare(self, str text, tuple tags, tuple shares, tuple lemmas, bint is_seen):
        cdef int count = len(tags), width = self.tables.trigger_width, index, part
        if not 0 < count <= MAX_TAGS or len(shares) != count or len(lemmas) != count:
            raise ValueError(f"{text!r} needs 1 to {MAX_TAGS} tags, each with a share and a lemma")
        cdef Word word = Word.__new__(Word)
        cdef Form* form = &word.form
        cdef int selector_width = self.tables.selector_width
        form.triggers = <uint64_t*>allocate(
            (2 * width + selector_width) * sizeof(uint64_t) + count * sizeof(Reading)
        )
        cdef uint64_t* by_entry = form.triggers + width
        form.selectors = by_entry + width
        form.readings = <Reading*>(form.selectors + selector_width)
        word.lower, word.lemmas, word.owner = text.lower(), lemmas, self.identity
        form.lower, form.lemmas, form.count = <void*>word.lower, <void*>lemmas, count
        form.hash, form.entry = text_hash(word.lower), self.entry_ids.get(word.lower, 0)
        form.flags = <uint32_t>word_shapes(text, tags, is_seen) << MAX_MARKS
        add_bits(by_entry, self.tables.entry_triggers, form.entry, width)

        cdef Reading* reading
        cdef float total = 0
        cdef str lemma, previous = None
        cdef uint64_t lemma_hash = 0
        cdef int entry = 0
        for index in range(count):
            reading, lemma = &form.readings[index], lemmas[index]
            if previous is None or lemma != previous:
                previous, lemma = lemma, lemma.lower()
                entry = self.entry_ids.get(lemma, 0)
                # Corpora differ on whether the lemma of a middle verb keeps its ending.
                lemma_hash = text_hash(lemma[:len(lemma) - 2] if lemma.endswith("st") else lemma)
                add_bits(by_entry, self.tables.entry_triggers, entry, width)
            reading.tag, reading.entry = self.tag_ids[tags[index]], entry
            reading.lemma = lemma_hash
            if is_middle(tags[index]):
                reading.lemma += 1
                reading.entry = self.entry_ids.get(previous.lower() + MIDDLE, entry)
                add_bits(by_entry, self.tables.entry_triggers, reading.entry, width)
            reading.share = shares[index]
            if not LEAST_SHARE <= reading.share <= 1:
                reading.share = 1 if reading.share > 1 else LEAST_SHARE
            total += reading.share
            add_bits(form.triggers, self.tables.tag_triggers, reading.tag, width)
            add_bits(form.selectors, self.tables.selectors, reading.tag, selector_width)
        for index in range(count):
            form.readings[index].share /= total
        for part in range(width):
            form.triggers[part] &= by_entry[part]
        return word

    def run(self, list words, list trace=None, array.array lookups=None, int alone=0):
        """The chosen tags, the rule that removed each tag, the marks, and each tag's share.

        `trace` gets (rule, position, factor of each tag) for every word that a rule acts on.
        With `lookups`, no table is read: each look-up adds its rule, position, key and own key.
        With `alone`, only the rule of that number runs, and those that mark.
        """
        cdef Py_ssize_t length = len(words), total = 0, position
        cdef Word word
        for item in words:
            word = <Word?>item
            if word is None or word.owner is not self.identity:
                raise ValueError("a word was not prepared for these rules")
            total += word.form.count
        cdef array.array best = array.clone(BYTES, length, False)
        cdef array.array removed_by = array.clone(SHORTS, total, True)
        cdef array.array marks = array.clone(INTS, length, False)
        cdef array.array shares = array.clone(FLOATS, total, False)
        cdef Py_ssize_t blocks = (length + 63) // 64
        cdef Sentence sentence
        sentence.tables, sentence.length = &self.tables, length
        sentence.trace = NULL if trace is None else <void*>trace
        sentence.lookups = NULL if lookups is None else <void*>lookups
        cdef size_t places = blocks * self.tables.pattern_count
        cdef uint64_t* starts = <uint64_t*>allocate(
            places * sizeof(uint64_t) + length * sizeof(Token) + total * sizeof(float)
        )
        sentence.tokens = <Token*>(starts + places)
        cdef float* setbacks = <float*>(sentence.tokens + length)
        cdef Token* token
        try:
            total = 0
            for position in range(length):
                token = &sentence.tokens[position]
                token.form = &(<Word>words[position]).form
                token.shares, token.setbacks = shares.data.as_floats + total, setbacks + total
                token.blamed = removed_by.data.as_ushorts + total
                total += token.form.count
                token.has_previous = position > 0
                open_token(token)
                note_starts(sentence.tables, token.form, starts + position // 64, blocks, position)
            run_patterns(&sentence, starts, blocks, alone)
            for position in range(length):
                best.data.as_uchars[position] = close_token(&sentence.tokens[position])
                marks.data.as_uints[position] = sentence.tokens[position].flags % (1 << MAX_MARKS)
        finally:
            PyMem_Free(starts)
        return best, removed_by, marks, shares


cdef void* allocate(size_t size) except NULL:
    cdef void* memory = PyMem_Calloc(size + 1, 1)
    if memory == NULL:
        raise MemoryError()
    return memory


cdef inline void add_bits(uint64_t* bits, const uint64_t* rows, int row, int width) noexcept:
    cdef int part
    for part in range(width):
        bits[part] |= rows[row * width + part]


cdef inline bint is_middle(str tag):
    return len(tag) > 2 and tag[0] == "s" and tag[2] == "m"


cdef inline void note_starts(
    const Tables* tables, const Form* form, uint64_t* starts, Py_ssize_t blocks, Py_ssize_t place
) noexcept:
    """Adds a word to the places where each pattern that it triggers is to be tried."""
    cdef uint64_t patterns
    cdef int part
    for part in range(tables.trigger_width):
        patterns = form.triggers[part]
        while patterns:
            starts[(part * 64 + pop_lowest(&patterns)) * blocks] |= ONE << place % 64


cdef int run_patterns(
    Sentence* sentence, const uint64_t* starts, Py_ssize_t blocks, int alone
) except -1:
    cdef Match match
    cdef Py_ssize_t block
    cdef uint64_t positions, alive
    cdef const Step* first
    cdef uint32_t wanted
    cdef int number
    cdef bint counting = sentence.lookups != NULL
    for number in range(sentence.tables.pattern_count):
        if blocks == 1 and not starts[number]:
            continue
        match.pattern = &sentence.tables.patterns[number]
        if not match.pattern.marks and (
            counting and not match.pattern.looks_up or alone and match.pattern.rule != alone
        ):
            continue
        # Many patterns start at a mark or a shape, which is cheaper to look for here.
        first, wanted = &sentence.tables.steps[match.pattern.first_step], 0
        if first.code == TEST and first.operand >= 0:
            wanted = sentence.tables.clauses[first.operand].flags_in
        for block in range(blocks):
            positions = starts[number * blocks + block]
            while positions:
                match.origin = block * 64 + pop_lowest(&positions)
                if wanted and not sentence.tokens[match.origin].flags & wanted:
                    continue
                alive = sentence.tokens[match.origin].alive
                if match.pattern.one_target and not alive & (alive - 1) and not counting:
                    continue
                match.budget = STEP_BUDGET
                follow(sentence, &match, match.pattern.first_step, match.origin, 1, 0, ALL_CELLS)
    return 0


cdef int follow(
    Sentence* sentence, Match* match, int at, Py_ssize_t position, int direction, int count,
    uint32_t cells,
) except -1:
    """Matches from step `at` with backtracking, and acts on the first match that holds."""
    cdef const Tables* tables = sentence.tables
    cdef const Step* step
    cdef Token* token
    cdef uint64_t tags
    while match.budget > 0:
        match.budget -= 1
        step = &tables.steps[at]
        at += 1
        if step.code == TEST:
            if not 0 <= position < sentence.length or count == MAX_MATCH:
                return 0
            token = &sentence.tokens[position]
            if (step.action or step.marks) and token.last_rule == match.pattern.rule:
                return 0
            if not passes(tables, step.operand, token, &tags):
                return 0
            if step.agreement >= 0:
                cells &= cells_of(tables, step.agreement, token, tags)
                if not cells:
                    return 0
            match.words[count].step, match.words[count].token = step, token
            match.words[count].tags = tags
            count += 1
            position += direction
        elif step.code == FORK:
            if follow(sentence, match, at, position, direction, count, cells):
                return 1
            at = step.operand
        elif step.code == JUMP:
            at = step.operand
        elif step.code == TURN:
            match.ahead = count
            position, direction = match.origin - 1, -1
        elif step.code == EDGE:
            if position + (direction < 0) != (sentence.length if step.operand else 0):
                return 0
        else:
            match.count, match.cells = count, cells
            return act(sentence, match)
    return 0
