# cython: language_level=3, boundscheck=False, wraparound=False, cdivision=True, auto_pickle=False
# distutils: language = c++
"""Turns the templates of features.toml into feature keys for a word in its sentence.

Each candidate that is tried becomes a node: a row of all the values that templates can ask of it.
A place holds a node, so an atom such as `verb.lemma` is one look-up by place and column.
"""

cimport cython
from libc.math cimport frexp
from libc.string cimport memcpy, memset

from ...common.bits cimport mix, pop_lowest
from ...common.numbers cimport fill, find
from ...lattice.word cimport Candidate

from ...lattice.word import WORD_ATTRIBUTES, short_hash

# A node's columns: those of its word, then its own, then its tag's, then the word's `any_`.
cdef enum:
    TAG_SET = ATTRIBUTE_COUNT
    MARKS, AGE, POSITION
    TAG_ID, LEMMA, SHARE, ORIGIN, RULE, BELIEF, GUESSED
    OF_TAG
    ANY = OF_TAG + TAG_ATTRIBUTES

cdef enum:
    AGREES, FITS, DISTANCE

cdef enum:
    # The node of a place that no word fills.
    NOWHERE = 0
    REACH = 8

COLUMNS = {
    **{name: column for column, name in enumerate(WORD_ATTRIBUTES)},
    "tags": TAG_SET, "marks": MARKS, "age": AGE, "lemma": LEMMA, "share": SHARE, "origin": ORIGIN,
    "rule": RULE, "belief": BELIEF, "guessed": GUESSED,
}
FIRST_COLUMNS = {"tag": OF_TAG, "any": ANY}
FIRST_PLACES = {"ahead": AHEAD, "this": THIS, "end": END, "related": RELATED, "offset": OFFSETS}
RELATIONS = {"agrees": AGREES, "fits": FITS, "distance": DISTANCE}
LIMITS = {
    "parts": MAX_PARTS, "places": MAX_PLACES, "atoms": MAX_ATOMS, "templates": MAX_TEMPLATES,
    "atoms in a template": MAX_TEMPLATE_ATOMS, "attributes": TAG_ATTRIBUTES,
}
# A word's modernity is the log of its odds for modern against old text, times this.
MODERNITY_SCALE = 4

cdef int CLEAR_MODERNITY = 2 * MODERNITY_SCALE
cdef double PLAUSIBLE = 0.02
cdef double SEARCHED = 0.0001


cdef inline int grade(double probability) noexcept nogil:
    """A probability on a coarse scale that is finest near 0 and 1."""
    cdef int exponent
    if probability > 0.75:
        return (probability <= 0.99) + (probability <= 0.9)
    frexp(max(probability, SEARCHED), &exponent)
    return 3 - exponent


cdef inline uint32_t agreement(const TagInfo* one, const TagInfo* other) noexcept nogil:
    """Two bits each for gender, number, case and person: missing, the same, or different."""
    cdef uint32_t both = one.categories & other.categories
    cdef uint32_t different = (one.agreement ^ other.agreement) + 0x7F7F7F7Fu >> 7 & both
    # The product gathers the low bits of the four bytes.
    return (both + different) * 0x40100401u >> 24


@cython.final
cdef class Templates:
    """A layout in C. With `rules`, a `RuleTagger`, the lattices must have their verdicts."""

    def __init__(self, layout, modernity, rules=None):
        cdef TagInfo info
        cdef Template compiled
        fill(self.modernity, {short_hash(word): value for word, value in modernity.items()})
        self.behind_count, self.ahead_count = layout.behind_count, layout.ahead_count
        self.offsets, self.any_masks = list(layout.offsets), list(layout.any_masks)
        self.rare_grade, self.relation_count = grade(layout.rare_share), len(layout.relations)
        memset(&info, 0, sizeof(info))
        for tag in layout.tags:
            info.features, info.fills, info.ends = tag.features, tag.fills, tag.ends
            info.agreement = int.from_bytes(bytes(tag.agreement), "little")
            info.categories = info.agreement + 0x7F7F7F7Fu >> 7 & 0x01010101u
            for index, value in enumerate(tag.attributes):
                info.attributes[index] = value
            self.tags.push_back(info)
        for (level, kind, place), column in layout.relations.items():
            self.relations[<int>level].push_back(Relation(kind, place, column))
        for template in layout.templates:
            compiled.seed, compiled.slots = short_hash(template.name), template.slots
            compiled.count = len(template.atoms)
            for index, (place, column) in enumerate(template.atoms):
                compiled.atoms[index] = Atom(place, column)
            self.templates[<int>template.level].push_back(compiled)
        if rules is not None:
            # Hashed by name, so that a model outlives a change in the order of the rules.
            self.rule_hashes = [short_hash(name) for name in rules.rule_names]
            self.mark_hashes = [short_hash(name) for name in rules.marks]
            self.is_certain = rules.certain


@cython.final
cdef class Extractor:
    """The nodes of one sentence at a time. A node is known by where its row starts in `values`."""

    def __cinit__(self, Templates model not None):
        self.model = model

    cdef int read(self, const Sentence* sentence) except -1 nogil:
        cdef int at, modernity = 0
        for at in range(sentence.length):
            modernity += find(self.model.modernity, sentence.forms[at].attributes[0]).value
        cdef int age = (modernity < CLEAR_MODERNITY) + (modernity <= -CLEAR_MODERNITY)
        self.places[<int>RELATED] = ANY + self.model.any_masks.size()
        self.values.assign(self.places[<int>RELATED] + self.model.relation_count, 0xFFFFFFFFu)
        self.tokens.resize(sentence.length)
        self.nodes.resize(sentence.first[sentence.length] - sentence.first[0])
        for at in range(sentence.length):
            self.add_token(sentence, at, age)
        self.look_ahead()
        return 0

    cdef int add_token(self, const Sentence* sentence, int at, int age) except -1 nogil:
        cdef Token* token = &self.tokens[at]
        cdef const Form* form = sentence.forms[at]
        cdef const Candidate* candidate
        cdef const TagInfo* tags = self.model.tags.data()
        cdef const float* beliefs = sentence.shares + sentence.first[at]
        cdef const uint16_t* removed_by = sentence.removed_by + sentence.first[at]
        cdef bint has_rules = not self.model.rule_hashes.empty()
        cdef int index, guess = min(sentence.best[at], form.count - 1) if has_rules else 0
        cdef uint64_t rest, possible = 0, alive = 1ULL << guess, plausible = 0
        cdef uint32_t tag_set = 0, marks = 0
        for index in range(form.count):
            candidate = &form.candidates[index]
            if index == 0 or candidate.share >= PLAUSIBLE:
                plausible |= 1ULL << index
                possible |= tags[candidate.tag].features
                tag_set += tags[candidate.tag].attributes[0]
            if has_rules and removed_by[index] >= self.model.is_certain.size():
                with gil:
                    raise ValueError("the verdicts are of other rules")
            if (index == 0 or candidate.share >= SEARCHED) and not (has_rules and (
                self.model.is_certain[removed_by[index]]
                or not beliefs[index] and grade(candidate.share) > self.model.rare_grade
            )):
                alive |= 1ULL << index
        rest = sentence.marks[at] & ((1ULL << self.model.mark_hashes.size()) - 1)
        while rest:
            marks += self.model.mark_hashes[pop_lowest(&rest)]
        token.form, token.alive, token.plausible = form, alive, plausible
        token.first = sentence.first[at] - sentence.first[0]

        cdef size_t column, size = ANY + self.model.any_masks.size()
        cdef uint32_t* row
        while alive:
            index = pop_lowest(&alive)
            candidate = &form.candidates[index]
            self.nodes[token.first + index] = self.values.size()
            self.values.resize(self.values.size() + size)
            row = &self.values[self.nodes[token.first + index]]
            memcpy(row, form.attributes, sizeof(form.attributes))
            row[<int>TAG_SET], row[<int>MARKS], row[<int>AGE] = tag_set, marks, age
            row[<int>POSITION], row[<int>TAG_ID] = at, candidate.tag
            row[<int>LEMMA], row[<int>ORIGIN] = form.lemmas[candidate.lemma].hash, candidate.origin
            row[<int>SHARE], row[<int>GUESSED] = grade(candidate.share), index == guess
            if has_rules:
                row[<int>RULE] = self.model.rule_hashes[removed_by[index]]
                row[<int>BELIEF] = grade(beliefs[index])
            memcpy(row + <int>OF_TAG, tags[candidate.tag].attributes, sizeof(tags.attributes))
            for column in range(ANY, size):
                row[column] = <uint32_t>mix(1, possible & self.model.any_masks[column - ANY])
        token.guess = self.nodes[token.first + guess]
        return 0

    cdef void look_ahead(self) noexcept nogil:
        cdef const TagInfo* info
        cdef int at, index, nearest
        for index in range(self.model.ahead_count):
            nearest = -1
            for at in range(<int>self.tokens.size() - 1, -1, -1):
                self.tokens[at].ahead[index] = (
                    self.tokens[nearest].guess if at < nearest <= at + REACH else NOWHERE
                )
                info = &self.model.tags[self.values[self.tokens[at].guess + TAG_ID]]
                if info.fills >> (AHEAD + index) & 1:
                    nearest = at
                elif info.ends >> (AHEAD + index) & 1:
                    nearest = -1

    cdef void advance(self, History* history, int at, int candidate) noexcept nogil:
        """A history's first two places are the last two words."""
        cdef int32_t node = self.nodes[self.tokens[at].first + candidate], kept
        cdef const TagInfo* info = &self.model.tags[self.values[node + TAG_ID]]
        cdef int index
        history.places[1] = history.places[0]
        history.places[0] = node
        for index in range(2, MAX_PLACES):
            kept = history.places[index] & <int32_t>(info.ends >> index & 1) - 1
            history.places[index] = kept ^ (kept ^ node) & -<int32_t>(info.fills >> index & 1)

    cdef void move_to(self, int at) noexcept nogil:
        """Fill the places that do not depend on the path."""
        cdef size_t index, other
        memcpy(self.places + <int>AHEAD, self.tokens[at].ahead, sizeof(self.tokens[at].ahead))
        self.places[<int>END] = self.tokens.back().guess
        for index in range(self.model.offsets.size()):
            other = at + self.model.offsets[index]
            self.places[OFFSETS + index] = (
                self.tokens[other].guess if other < self.tokens.size() else NOWHERE
            )

    cdef uint32_t relate(self, const Relation* relation, int at, int32_t own) noexcept nogil:
        cdef const uint32_t* row = &self.values[self.places[relation.place]]
        cdef const TagInfo* tags = self.model.tags.data()
        cdef uint32_t value = 0, found
        cdef uint64_t rest
        if self.places[relation.place] == NOWHERE:
            return 0xFFFFFFFFu
        if relation.kind == DISTANCE:
            found = abs(<int>row[<int>POSITION] - at)
            return found if found < 4 else 4 + (found > 6)
        cdef const TagInfo* tag = &tags[self.values[own + TAG_ID]]
        if relation.kind == AGREES:
            return agreement(tag, &tags[row[<int>TAG_ID]])
        # Which agreements the other word's plausible tags could give.
        cdef const Token* other = &self.tokens[row[<int>POSITION]]
        rest = other.plausible
        while rest:
            found = agreement(tag, &tags[other.form.candidates[pop_lowest(&rest)].tag])
            value |= (found >> 2 == 0b010101) | (found & 0b001100 == 0b000100) << 1
            value |= (found & 0b110011 == 0b010001) << 2 | (found >> 4 == 0b0101) << 3
        return value

    cdef int keys(
        self, int level, int at, const History* history, int candidate, uint32_t* keys
    ) noexcept nogil:
        """The keys of one level's templates, for the word that was last moved to."""
        cdef uint32_t* values = self.values.data()
        cdef int32_t* places = self.places
        cdef const Relation* relation
        cdef const Template* template
        cdef int number, index, count = self.model.templates[level].size()
        cdef uint64_t key
        cdef Atom atom
        if level & HISTORY:
            memcpy(places, history.places, sizeof(history.places))
        if level & CANDIDATE:
            places[<int>THIS] = self.nodes[self.tokens[at].first + candidate]
        for number in range(<int>self.model.relations[level].size()):
            relation = &self.model.relations[level][number]
            values[places[<int>RELATED] + relation.column] = self.relate(
                relation, at, places[<int>THIS]
            )
        template = self.model.templates[level].data()
        for number in range(count):
            key = template.seed
            for index in range(template.count):
                atom = template.atoms[index]
                key = mix(key, values[places[atom.place] + atom.column])
            keys[number] = <uint32_t>key + (<uint32_t>key == 0)
            template += 1
        return count
