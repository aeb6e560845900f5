# Trying the patterns, in order, at the words that trigger them.

cdef int run_patterns(Run* run, int alone) except -1 nogil:
    cdef Match match
    cdef uint64_t patterns
    cdef int part, number
    for part in range(run.tables.trigger_width):
        patterns = run.tried[part]
        while patterns:
            number = part * 64 + pop_lowest(&patterns)
            match.pattern = &run.tables.patterns[number]
            if match.pattern.marks or not (
                run.is_counting and not match.pattern.looks_up
                or alone and match.pattern.rule != alone
            ):
                try_pattern(run, &match, &run.starts[number * run.blocks])
    return 0


cdef inline int try_pattern(Run* run, Match* match, const uint64_t* starts) except -1 nogil:
    cdef const Step* first = &run.tables.steps[match.pattern.first_step]
    cdef bint needs_choice = match.pattern.one_target and not run.is_counting
    cdef uint64_t waiting, positions
    cdef int block
    # Many patterns start at a mark or a shape, which is cheaper to look for here.
    cdef uint32_t wanted = 0
    if first.code == TEST and first.operand >= 0:
        wanted = run.tables.clauses[first.operand].flags_in
    for block in range(run.blocks):
        waiting = starts[block]
        if needs_choice:
            waiting &= run.flagged[FLAGS * run.blocks + block]
        positions = with_flags(run, waiting, wanted, block)
        while positions:
            match.origin = block * 64 + pop_lowest(&positions)
            if needs_choice and not has_several(run.tokens[match.origin].alive):
                continue
            match.budget = STEP_BUDGET
            if follow(run, match, match.pattern.first_step, match.origin, 1, 0, ALL_CELLS):
                # The match may have marked a later word.
                positions = with_flags(run, waiting & ~ONE << (match.origin & 63), wanted, block)
    return 0


cdef inline uint64_t with_flags(
    Run* run, uint64_t positions, uint64_t wanted, int block
) noexcept nogil:
    cdef uint64_t flagged = 0 if wanted else positions
    while wanted:
        flagged |= run.flagged[pop_lowest(&wanted) * run.blocks + block]
    return positions & flagged


cdef int follow(
    Run* run, Match* match, int at, int position, int direction, int count,
    uint32_t cells,
) except -1 nogil:
    """Matches from step `at` with backtracking, and acts on the first match that holds."""
    cdef const Tables* tables = run.tables
    cdef const Step* step
    cdef Token* token
    cdef uint64_t tags
    while match.budget > 0:
        match.budget -= 1
        step = &tables.steps[at]
        at += 1
        if step.code == TEST:
            if not 0 <= position < run.length or count == MAX_MATCH:
                return 0
            token = &run.tokens[position]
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
            if follow(run, match, at, position, direction, count, cells):
                return 1
            at = step.operand
        elif step.code == JUMP:
            at = step.operand
        elif step.code == TURN:
            match.ahead = count
            position, direction = match.origin - 1, -1
        elif step.code == EDGE:
            if position + (direction < 0) != (run.length if step.operand else 0):
                return 0
        else:
            match.count, match.cells = count, cells
            return act(run, match)
    return 0
