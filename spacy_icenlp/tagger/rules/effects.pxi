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


cdef int act(Sentence* sentence, Match* match) except -1:
    """Carries out the actions of a match. Returns 0 if the match is too weak to count."""
    cdef Agreement agreement
    cdef Matched* word
    cdef float odds = sentence.tables.strengths[match.pattern.rule], context = 1, effect = 1
    cdef float factors[MAX_TAGS]
    cdef int number, row = -1
    cdef bint agrees = False, looks_up = match.pattern.looks_up
    if is_settled(match) and sentence.lookups == NULL:
        return 1
    for number in range(match.count):
        word = &match.words[number]
        word.share = share_of(word.token, word.tags) if word.step.graded else 1
        context *= word.share
        agrees |= word.step.agreement >= 0
    if agrees:
        weigh_agreement(sentence.tables, match, &agreement)
        if agreement.total < LEAST_FIT:
            return 0
        effect = agreement.total
    effect *= context if looks_up else context * odds
    if odds and effect < LEAST_EFFECT:
        return 0
    if looks_up:
        row = find_row(sentence, match)

    for number in range(match.count):
        word = &match.words[number]
        if word.step.action or word.step.marks:
            word.token.last_rule = match.pattern.rule
        if word.step.marks & ~word.token.flags:
            word.token.flags |= word.step.marks
            if sentence.trace != NULL:
                record(sentence, word.token, NULL, match.pattern.rule)
        if not word.step.action or not word.token.alive & (word.token.alive - 1):
            continue
        if word.step.action == LOOKUP:
            if row < 0:
                continue
            table_factors(sentence.tables, word, row, odds, context, factors)
        elif not rule_factors(sentence.tables, match, number, &agreement, odds, context, factors):
            continue
        reweigh(sentence, word.token, factors, match.pattern.rule)
    return 1


cdef inline bint is_settled(const Match* match) noexcept:
    """Whether a match has nothing to mark and no choice left to make."""
    cdef const Matched* word
    cdef uint64_t tags
    cdef int number
    for number in range(match.count):
        word = &match.words[number]
        tags = word.tags if word.step.action == LOOKUP else word.token.alive
        if word.step.marks or word.step.action and tags & (tags - 1):
            return False
    return True


cdef void weigh_agreement(const Tables* tables, const Match* match, Agreement* out) noexcept:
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
            place = word.step.agreement * tables.tag_count + word.token.form.readings[index].tag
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
) noexcept:
    """How much likelier than by chance the other words agree with one tag of word `number`."""
    cdef const Matched* word = &match.words[number]
    cdef int cell, tag = word.token.form.readings[index].tag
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
) noexcept:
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


cdef int find_row(Sentence* sentence, const Match* match) except -2:
    """The table row for the keys of a match, or -1. While counting, notes the look-up instead."""
    cdef const Tables* tables = sentence.tables
    cdef uint64_t key = tables.rule_hashes[match.pattern.rule], own_key = 0, part
    cdef const Matched* word
    cdef const Reading* reading
    cdef const Token* target = NULL
    cdef int order, behind = match.count - match.ahead
    for order in range(match.count):
        word = &match.words[match.count - 1 - order if order < behind else order - behind]
        if word.step.action == LOOKUP:
            target = word.token
        if word.step.key == NO_KEY:
            continue
        if word.step.key == WORD_KEY:
            part = word.token.form.hash
        else:
            reading = &word.token.form.readings[likeliest(word.token, word.tags)]
            part = reading.lemma if word.step.key == LEMMA_KEY else tables.class_hashes[reading.tag]
        key = ((key << 23 | key >> 41) ^ part) * 0x9E3779B97F4A7C15ULL
        if word.step.action == LOOKUP:
            own_key = part
    if target == NULL:
        return -1
    if sentence.lookups != NULL:
        (<object>sentence.lookups).extend(
            (match.pattern.rule, target - sentence.tokens, key, own_key)
        )
        return -1
    cdef uint32_t row
    for row in range(tables.buckets[key >> 48], tables.buckets[(key >> 48) + 1]):
        if tables.row_keys[row] == key:
            return row
    return -1


cdef void table_factors(
    const Tables* tables, const Matched* word, int row, float weight, float context, float* factors
) noexcept:
    """The factors of LOOKUP."""
    cdef const uint16_t* labels = tables.labels + word.step.argument * tables.tag_count
    cdef uint32_t first = tables.row_starts[row], end = tables.row_starts[row + 1], place
    cdef uint64_t rest = word.tags
    cdef int index, score
    while rest:
        index = pop_lowest(&rest)
        # A row starts with the score of the labels that it does not name.
        score = tables.row_scores[first]
        for place in range(first + 1, end):
            if tables.row_labels[place] == labels[word.token.form.readings[index].tag]:
                score = tables.row_scores[place]
        factors[index] = expf(score * weight / SCORES_PER_NAT)
    confine(word, context, factors)


cdef inline void confine(const Matched* word, float trust, float* factors) noexcept:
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
