# What a match does to its words. docs/notation.md gives the arithmetic.

# Words agree only if their shares make that at least this likely, measured against chance.
cdef float LEAST_FIT = 0.01
# A match that would move no share by about this much gives way to a shorter one.
cdef float LEAST_EFFECT = 0.05
cdef float SCORES_PER_NAT = 16


cdef struct Agreement:
    # For each word and cell: how much likelier than by chance the word is in that cell.
    float fits[MAX_MATCH][CELLS]
    # For each cell: its probability by chance, times the fits of all the words.
    float joint[CELLS]
    float total


cdef int act(Run* run, Match* match) except -1 nogil:
    """Carries out the actions of a match. Returns 0 if the match is too weak to count."""
    cdef Agreement agreement
    cdef Matched* word
    cdef float odds = run.tables.strengths[match.pattern.rule], context = 1, effect = 1
    cdef float factors[MAX_TAGS]
    cdef int number, row = -1
    cdef bint agrees = False, looks_up = match.pattern.looks_up
    if is_settled(match) and not run.is_counting:
        return 1
    for number in range(match.count):
        word = &match.words[number]
        word.share = share_of(word.token, word.tags) if word.step.graded else 1
        context *= word.share
        agrees |= word.step.agreement >= 0
    if agrees:
        weigh_agreement(run.tables, match, &agreement)
        if agreement.total < LEAST_FIT:
            return 0
        effect = agreement.total
    effect *= context if looks_up else context * odds
    if odds and effect < LEAST_EFFECT:
        return 0
    if looks_up:
        row = find_row(run, match)

    for number in range(match.count):
        word = &match.words[number]
        if word.step.action or word.step.marks:
            word.token.last_rule = match.pattern.rule
        if word.step.marks & ~word.token.flags:
            word.token.flags |= word.step.marks
            note_flags(run, word.token - run.tokens.data(), word.step.marks)
            if run.is_traced:
                record(run, word.token, NULL, match.pattern.rule)
        if not word.step.action or not has_several(word.token.alive):
            continue
        if word.step.action == LOOKUP:
            if row < 0:
                continue
            table_factors(run.tables, word, row, odds, context, factors)
        elif not rule_factors(run.tables, match, number, &agreement, odds, context, factors):
            continue
        reweigh(run, word.token, factors, match.pattern.rule)
    return 1


cdef inline bint is_settled(const Match* match) noexcept nogil:
    """Whether a match has nothing to mark and no choice left to make."""
    cdef const Matched* word
    cdef uint64_t tags
    cdef int number
    for number in range(match.count):
        word = &match.words[number]
        tags = word.tags if word.step.action == LOOKUP else word.token.alive
        if word.step.marks or word.step.action and has_several(tags):
            return False
    return True


cdef void weigh_agreement(const Tables* tables, const Match* match, Agreement* out) noexcept nogil:
    cdef const float* priors = tables.cell_priors + match.pattern.by_person * CELLS
    cdef const Matched* word
    cdef uint64_t tags, cells
    cdef float scale, fit
    cdef float fits[CELLS]
    cdef int number, index, cell, place
    memcpy(out.joint, priors, sizeof(out.joint))
    for number in range(match.count):
        word = &match.words[number]
        if word.step.agreement < 0:
            continue
        memset(fits, 0, sizeof(fits))
        tags, scale = word.tags, 1 / share_of(word.token, word.tags)
        while tags:
            index = pop_lowest(&tags)
            place = word.step.agreement * tables.tag_count + word.token.readings[index].tag
            cells = tables.cells[place] & match.cells
            fit = word.token.shares[index] * scale * tables.spreads[place]
            while cells:
                fits[pop_lowest(&cells)] += fit
        cells = match.cells
        while cells:
            cell = pop_lowest(&cells)
            out.fits[number][cell] = fits[cell]
            out.joint[cell] *= fits[cell]
    out.total, cells = 0, match.cells
    while cells:
        out.total += out.joint[pop_lowest(&cells)]


cdef inline float support(
    const Tables* tables, const Match* match, int number, int index, const Agreement* agreement
) noexcept nogil:
    """How much likelier than by chance the other words agree with one tag of word `number`."""
    cdef const Matched* word = &match.words[number]
    cdef int cell, tag = word.token.readings[index].tag
    cdef int place = word.step.agreement * tables.tag_count + tag
    cdef uint64_t cells = tables.cells[place] & match.cells
    cdef float total = 0, own
    while cells:
        cell = pop_lowest(&cells)
        if agreement.joint[cell] > 0:
            own = agreement.fits[number][cell]
            # The others have already heard a follower's own evidence, so it is taken out again.
            total += agreement.joint[cell] / (own * own if word.step.action == FOLLOW else own)
    return total * tables.spreads[place]


cdef bint rule_factors(
    const Tables* tables, const Match* match, int number, const Agreement* agreement, float odds,
    float context, float* factors,
) noexcept nogil:
    """The factors of SELECT, REMOVE or FOLLOW. False if they would change nothing."""
    cdef const Matched* word = &match.words[number]
    cdef uint64_t chosen = word.tags, rest = word.token.alive
    cdef bint selects = word.step.action != REMOVE
    cdef float weight
    cdef int index
    if word.step.argument >= 0 and not passes(tables, word.step.argument, word.token, &chosen):
        return False
    if not chosen or chosen == rest and word.step.agreement < 0:
        return False
    context /= word.share
    while rest:
        index = pop_lowest(&rest)
        weight = context if chosen >> index & 1 else 0
        if weight and word.step.agreement >= 0:
            weight *= support(tables, match, number, index, agreement)
        if not odds:
            factors[index] = (weight > 0) == selects
        elif selects:
            factors[index] = 1 + (odds - 1) * weight
        else:
            factors[index] = 1 - (1 - 1 / odds) * min(weight, 1)
    if odds and word.step.agreement >= 0 and not word.step.graded and word.step.argument < 0:
        confine(word, 1, factors)
    return True


cdef int find_row(Run* run, const Match* match) except -2 nogil:
    """The table row for the keys of a match, or -1. While counting, notes the look-up instead."""
    cdef const Tables* tables = run.tables
    cdef uint64_t key = tables.rule_hashes[match.pattern.rule], own_key = 0, part
    cdef const Matched* word
    cdef const Token* target = NULL
    cdef int order, index, behind = match.count - match.ahead
    for order in range(match.count):
        word = &match.words[match.count - 1 - order if order < behind else order - behind]
        if word.step.action == LOOKUP:
            target = word.token
        if word.step.key == NO_KEY:
            continue
        index = likeliest(word.token, word.tags) if word.tags else 0
        if word.step.key == WORD_KEY:
            part = word.token.form.key
        elif word.step.key == LEMMA_KEY:
            part = word.token.form.lemmas[word.token.form.candidates[index].lemma].stem_key
            part += tables.is_middle[word.token.readings[index].tag]
        else:
            part = tables.class_hashes[word.token.readings[index].tag]
        key = ((key << 23 | key >> 41) ^ part) * 0x9E3779B97F4A7C15ULL
        if word.step.action == LOOKUP:
            own_key = part
    if target == NULL:
        return -1
    if run.is_counting:
        note_lookup(run, match.pattern.rule, target, key, own_key)
        return -1
    cdef const uint32_t* cells = &tables.government[0] + <int>BUCKETS
    prefetch(cells + (key >> 48) * tables.stride)
    prefetch(cells + (key >> 48) * tables.stride + 16)
    cdef uint32_t row = tables.government[key >> 48], end = tables.government[(key >> 48) + 1]
    while row < end:
        if cells[row] == <uint32_t>key and cells[row + 1] >> 16 == <uint16_t>(key >> 32):
            return BUCKETS + row
        row += 2 + <uint16_t>cells[row + 1]
    return -1


cdef int note_lookup(
    Run* run, int rule, const Token* target, uint64_t key, uint64_t own_key
) except -1 with gil:
    (<object>run.lookups).extend((rule, position_of(run, target), key, own_key))
    return 0


cdef void table_factors(
    const Tables* tables, const Matched* word, int row, float weight, float context, float* factors
) noexcept nogil:
    """The factors of LOOKUP."""
    cdef const uint16_t* labels = tables.labels.data() + word.step.argument * tables.tag_count
    cdef const uint32_t* scores = &tables.government[row + 2]
    cdef int size = <uint16_t>tables.government[row + 1], index, place, score
    cdef uint64_t rest = word.tags
    while rest:
        index = pop_lowest(&rest)
        # A row starts with the score of the labels that it does not name.
        score = <int8_t>scores[0]
        for place in range(1, size):
            if scores[place] >> 16 == labels[word.token.readings[index].tag]:
                score = <int8_t>scores[place]
        factors[index] = expf(score * weight / SCORES_PER_NAT)
    confine(word, context, factors)


cdef inline void confine(const Matched* word, float trust, float* factors) noexcept nogil:
    """Scales factors so that they move shares only among the tags that passed the word's test."""
    cdef uint64_t rest = word.tags
    cdef float total = 0
    cdef int index
    while rest:
        index = pop_lowest(&rest)
        total += factors[index] * word.token.shares[index]
    rest, total = word.token.alive, share_of(word.token, word.tags) / total
    while rest:
        index = pop_lowest(&rest)
        factors[index] = 1 - trust + trust * factors[index] * total if word.tags >> index & 1 else 1
