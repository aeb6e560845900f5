# One word in a sentence: testing its tags, and changing their shares.

# A tag that a rule leaves with less than this share is removed at once.
cdef float HOPELESS = 0.0003
# A losing tag is put down to a rule that left it with at most this part of its share.
cdef float BLAMEWORTHY = 0.75


cdef inline bint has_bit(const uint64_t* rows, int row, int width, int bit) noexcept nogil:
    return rows[row * width + (bit >> 6)] >> (bit & 63) & 1


cdef inline float share_of(const Token* token, uint64_t tags) noexcept nogil:
    if tags == token.alive:
        return 1
    cdef float share = 0
    while tags:
        share += token.shares[pop_lowest(&tags)]
    return share


cdef inline int likeliest(const Token* token, uint64_t tags) noexcept nogil:
    cdef int best = pop_lowest(&tags), index
    while tags:
        index = pop_lowest(&tags)
        if token.shares[index] > token.shares[best]:
            best = index
    return best


cdef inline uint64_t tags_meeting(
    const Tables* tables, const Clause* clause, const Token* token
) noexcept nogil:
    cdef uint64_t rest = token.alive, tags = 0
    cdef const Reading* readings = token.readings
    cdef int index, entry
    if clause.selector < 0:
        tags = rest
    elif not has_bit(token.selectors, 0, 0, clause.selector):
        return 0
    else:
        while rest:
            index = pop_lowest(&rest)
            tags |= <uint64_t>has_bit(
                tables.selectors, readings[index].tag, tables.selector_width, clause.selector
            ) << index
    if clause.lemma_in >= 0 or clause.lemma_out >= 0:
        rest = tags
        while rest:
            index = pop_lowest(&rest)
            if not is_listed(tables, readings[index].entry, clause.lemma_in, clause.lemma_out):
                tags ^= ONE << index
    if clause.lemma_ending_in >= 0 or clause.lemma_ending_out >= 0:
        tags = with_lemma_endings(tables, clause, token, tags)
    if clause.previous_in:
        tags &= agreeing_with_previous(tables, token, clause.previous_in)
    if clause.previous_out:
        tags &= ~agreeing_with_previous(tables, token, clause.previous_out)
    return tags


cdef uint64_t with_lemma_endings(
    const Tables* tables, const Clause* clause, const Token* token, uint64_t tags
) noexcept nogil:
    cdef uint64_t rest = tags
    cdef PyObject* lemma
    cdef int index
    while rest:
        index = pop_lowest(&rest)
        lemma = token.form.lemmas[token.form.candidates[index].lemma].lower
        if not ends_right(tables, lemma, clause.lemma_ending_in, clause.lemma_ending_out):
            tags ^= ONE << index
    return tags


cdef uint64_t agreeing_with_previous(
    const Tables* tables, const Token* token, int categories
) noexcept nogil:
    """The tags that agree with some tag of the word before; all, at the start of a sentence."""
    if not token.has_previous:
        return token.alive
    cdef const Token* previous = token - 1
    cdef uint64_t rest = token.alive, others, tags = 0
    cdef int index
    while rest:
        index, others = pop_lowest(&rest), previous.alive
        while others:
            if tags_agree(
                tables,
                token.readings[index].tag,
                previous.readings[pop_lowest(&others)].tag,
                categories,
            ):
                tags |= ONE << index
                break
    return tags


cdef inline bint tags_agree(
    const Tables* tables, int one, int other, int categories
) noexcept nogil:
    cdef int category
    for category in range(AGREEING_CATEGORIES):
        if categories >> category & 1 and not (
            tables.tag_values[one * AGREEING_CATEGORIES + category]
            & tables.tag_values[other * AGREEING_CATEGORIES + category]
        ):
            return False
    return True


cdef inline bint is_listed(const Tables* tables, int entry, int inside, int outside) noexcept nogil:
    return (inside < 0 or has_bit(tables.lists, entry, tables.list_width, inside)) and (
        outside < 0 or not has_bit(tables.lists, entry, tables.list_width, outside)
    )


cdef inline bint ends_right(
    const Tables* tables, PyObject* text, int inside, int outside
) noexcept nogil:
    return (inside < 0 or has_ending(tables, text, inside)) and (
        outside < 0 or not has_ending(tables, text, outside)
    )


cdef bint has_ending(const Tables* tables, PyObject* text, int endings) noexcept nogil:
    cdef size_t index
    for index in range(tables.endings[endings].size()):
        if ends_with(text, tables.endings[endings][index]):
            return True
    return False


cdef inline bint passes(
    const Tables* tables, int number, const Token* token, uint64_t* found
) noexcept nogil:
    """Whether a word meets a test. `found` gets the tags that meet its first clause."""
    cdef const Clause* clause
    cdef uint64_t tags
    cdef bint holds, is_first = True
    while number >= 0:
        clause = &tables.clauses[number]
        if token.flags & clause.flags_out or clause.flags_in and not token.flags & clause.flags_in:
            return False
        if not is_listed(tables, token.entry, clause.word_in, clause.word_out):
            return False
        tags = tags_meeting(tables, clause, token)
        if clause.quantifier == SOME:
            holds = tags != 0
        elif clause.quantifier == LIKELY:
            holds = share_of(token, tags) > 0.5
        elif clause.quantifier == ONLY:
            holds = tags == token.alive
        elif clause.quantifier == SURE:
            holds = share_of(token, tags) >= 0.95
        elif clause.quantifier == MAYBE:
            holds = share_of(token, tags) >= 0.05
        else:
            holds = tags == 0 if clause.quantifier == NO else share_of(token, tags) < 0.05
            tags ^= token.alive
        if not holds:
            return False
        if not ends_right(tables, token.form.lower, clause.ending_in, clause.ending_out):
            return False
        if is_first:
            found[0], is_first = tags, False
        number = clause.next
    return True


cdef inline uint32_t cells_of(
    const Tables* tables, int agreement, const Token* token, uint64_t tags
) noexcept nogil:
    cdef const uint32_t* by_tag = tables.cells + agreement * tables.tag_count
    cdef uint32_t cells = 0
    while tags:
        cells |= by_tag[token.readings[pop_lowest(&tags)].tag]
    return cells


cdef inline void note_flags(Run* run, int at, uint64_t flags) noexcept nogil:
    while flags:
        run.flagged[pop_lowest(&flags) * run.blocks + (at >> 6)] |= ONE << (at & 63)


cdef int reweigh(Run* run, Token* token, const float* factors, int rule) except -1 nogil:
    """Multiplies each tag's share by its factor. Does nothing if that would leave no tag."""
    cdef uint64_t rest = token.alive
    cdef float total = 0, lost = 0, change
    cdef int index
    while rest:
        index = pop_lowest(&rest)
        total += token.shares[index] * factors[index]
    if not 1e-30 < total < 1e30:
        return 0
    if run.is_traced:
        record(run, token, factors, rule)
    rest, total = token.alive, 1 / total
    while rest:
        index = pop_lowest(&rest)
        change = factors[index] * total
        token.shares[index] *= change
        if change < token.readings[index].setback:
            token.readings[index].setback, token.blamed[index] = change, rule
        if change < BLAMEWORTHY and token.shares[index] < HOPELESS:
            lost += token.shares[index]
            token.shares[index] = 0
            token.alive ^= ONE << index
    rest = token.alive if lost else 0
    while rest:
        token.shares[pop_lowest(&rest)] /= 1 - lost
    return 0


cdef int record(Run* run, const Token* token, const float* factors, int rule) except -1 with gil:
    cdef int index
    by_tag = {}
    for index in range(token.form.count if factors != NULL else 0):
        if token.alive >> index & 1:
            by_tag[index] = factors[index]
    (<list>run.trace).append((rule, position_of(run, token), by_tag))
    return 0


cdef inline int position_of(Run* run, const Token* token) noexcept nogil:
    """In the lattice."""
    return run.start + (token - run.tokens.data())
