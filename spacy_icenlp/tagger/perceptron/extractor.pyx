# cython: language_level=3, boundscheck=False, wraparound=False, cdivision=True
# cython: auto_pickle=False
# distutils: language = c++
"""Turns the templates of features.toml into feature keys for a token in its sentence."""

from libc.math cimport frexp
from libc.stdlib cimport calloc, free
from libc.string cimport memset

from ...common.limits cimport MAX_TAGS

cdef enum PlaceKind:
    THIS, OFFSET, BEHIND, AHEAD, END

cdef enum AtomKind:
    WORD, TAG, LEMMA, SHARE, ORIGIN, TAG_SET, POSSIBLE, AGREES, FITS, DISTANCE
    MARKS, RULE, BELIEF, GUESSED, AGE

PLACE_KINDS = {"this": THIS, "offset": OFFSET, "behind": BEHIND, "ahead": AHEAD, "end": END}
ATOM_KINDS = {
    "word": WORD, "tag": TAG, "lemma": LEMMA, "share": SHARE, "origin": ORIGIN, "tags": TAG_SET,
    "any": POSSIBLE, "marks": MARKS, "rule": RULE, "guessed": GUESSED, "agrees": AGREES,
    "fits": FITS, "distance": DISTANCE, "belief": BELIEF, "age": AGE,
}
LIMITS = {
    "parts": MAX_PARTS, "places": MAX_PLACES, "atoms": MAX_ATOMS, "templates": MAX_TEMPLATES,
    "atoms in a template": MAX_TEMPLATE_ATOMS, "attributes": TAG_ATTRIBUTES,
}
LONGEST_SENTENCE = 2000
# A word's modernity is the log of its odds for modern against old text, times this.
MODERNITY_SCALE = 4

cdef int REACH = 8
cdef int CLEAR_MODERNITY = 2 * MODERNITY_SCALE
cdef double PLAUSIBLE = 0.02
cdef double SEARCHED = 0.0001


cpdef uint32_t text_hash(str text) noexcept:
    """FNV-1a over code points. Stored models depend on it."""
    cdef uint32_t value = 2166136261u
    cdef Py_UCS4 letter
    for letter in text:
        value = (value ^ <uint32_t>letter) * 16777619u
    return value


cdef inline uint64_t mix(uint64_t state, uint64_t value) noexcept nogil:
    state = (state ^ value) * 0x9E3779B97F4A7C15ULL
    return state ^ (state >> 32)


cdef inline int grade(double probability) noexcept nogil:
    """A probability on a coarse scale that is finest near 0 and 1."""
    cdef int exponent
    if probability > 0.75:
        return 0 if probability > 0.99 else 1 if probability > 0.9 else 2
    frexp(max(probability, SEARCHED), &exponent)
    return 3 - exponent


cdef class Word:
    """A word form's candidates and attributes, hashed once."""

    def __cinit__(self, Extractor extractor not None, profile, tuple attributes not None):
        cdef tuple tags = profile.tags, shares = profile.shares
        cdef tuple lemmas = profile.lemmas, origins = profile.origins
        cdef int index, count = len(tags)
        cdef double share
        cdef Candidate* candidate
        if not (0 < count <= MAX_TAGS and count == len(shares) == len(lemmas) == len(origins)):
            raise ValueError(f"the analyses of {profile.word!r} are damaged")
        self.form.candidates = <Candidate*>calloc(count, sizeof(Candidate))
        if not self.form.candidates:
            raise MemoryError
        self.form.count = count
        self.form.modernity = extractor.modernity.get(attributes[0], 0) if attributes else 0
        for index in range(min(len(attributes), WORD_ATTRIBUTES)):
            self.form.attributes[index] = text_hash(<str?>attributes[index])
        for index in range(count):
            candidate, share = &self.form.candidates[index], shares[index]
            candidate.tag = extractor.tag_ids[tags[index]]
            candidate.lemma = text_hash(<str?>lemmas[index])
            candidate.origin = text_hash(<str?>origins[index])
            candidate.share = grade(share)
            candidate.is_plausible = index == 0 or share >= PLAUSIBLE
            if index == 0 or share >= SEARCHED:
                self.form.searched |= 1ULL << index
            if candidate.is_plausible:
                self.form.possible |= extractor.tags[candidate.tag].features
                self.form.tag_set += extractor.tags[candidate.tag].attributes[0]

    def __dealloc__(self):
        free(self.form.candidates)


cdef inline uint32_t agreement(const TagInfo* one, const TagInfo* other) noexcept nogil:
    """Two bits each for gender, number, case and person: missing, the same, or different."""
    cdef uint32_t value = 0
    cdef int index
    for index in range(4):
        value <<= 2
        if one.agreement[index] and other.agreement[index]:
            value |= 1 if one.agreement[index] == other.agreement[index] else 2
    return value


cdef inline uint32_t best_agreement(
    const TagInfo* tags, const TagInfo* own, const Token* other
) noexcept nogil:
    """Which of those agreements the other word's plausible tags could give."""
    cdef uint32_t value = 0, found
    cdef int index
    for index in range(other.form.count):
        if other.form.candidates[index].is_plausible:
            found = agreement(own, &tags[other.form.candidates[index].tag])
            value |= (found >> 2 == 0b010101) | (found & 0b001100 == 0b000100) << 1
            value |= (found & 0b110011 == 0b010001) << 2 | (found >> 4 == 0b0101) << 3
    return value


cdef class Extractor:
    def __init__(self, layout, modernity, rule_names=(), certain=(), mark_names=()):
        cdef TagInfo info
        cdef Template compiled
        self.modernity = dict(modernity)
        self.tag_ids = {tag.name: index for index, tag in enumerate(layout.tags)}
        self.behind_count, self.ahead_count = layout.behind_count, layout.ahead_count
        self.rare_grade = grade(layout.rare_share)
        self.slot_count = len(layout.tags[0].parts)
        for tag in layout.tags:
            info.features, info.fills, info.ends = tag.features, tag.fills, tag.ends
            for index, value in enumerate(tag.attributes):
                info.attributes[index] = value
            for index, value in enumerate(tag.parts):
                info.parts[index] = value
            for index, value in enumerate(tag.agreement):
                info.agreement[index] = value
            self.tags.push_back(info)
        for number, atom in enumerate(layout.atoms):
            self.atoms[<int>atom.level].push_back(
                Atom(
                    number=number, place_kind=atom.place_kind, place=atom.place, kind=atom.kind,
                    argument=atom.argument,
                )
            )
        for template in layout.templates:
            compiled.seed, compiled.slots = text_hash(template.name), template.slots
            compiled.count = len(template.atoms)
            for index, value in enumerate(template.atoms):
                compiled.atoms[index] = value
            self.templates[<int>template.level].push_back(compiled)
        # Hashed by name, so that a model outlives a change in the order of the rules.
        self.rule_hashes = [text_hash(name) for name in rule_names]
        self.is_certain = [bool(flag) for flag in certain]
        self.mark_hashes = [text_hash(name) for name in mark_names]

    cdef int read_sentence(self, list words, object verdicts, vector[Token]& tokens) except -1:
        """Fill `tokens`. They point into `words` and `verdicts`, which the caller keeps."""
        cdef int at, age, tags = 0, modernity = 0, length = len(words)
        if length > LONGEST_SENTENCE:
            raise ValueError(f"the decoder takes at most {LONGEST_SENTENCE} tokens at a time")
        tokens.resize(length)
        memset(tokens.data(), 0, length * sizeof(Token))
        for at in range(length):
            tokens[at].form = &(<Word?>words[at]).form
            tokens[at].alive = tokens[at].form.searched
            tags += tokens[at].form.count
            modernity += tokens[at].form.modernity
        age = (modernity < CLEAR_MODERNITY) + (modernity <= -CLEAR_MODERNITY)
        for at in range(length):
            tokens[at].age = age
        if verdicts is not None:
            self.read_verdicts(verdicts, tokens, tags)
        self.look_ahead(tokens)
        return 0

    cdef int read_verdicts(self, object verdicts, vector[Token]& tokens, int tags) except -1:
        cdef const uint8_t[::1] best = verdicts.best
        cdef const uint16_t[::1] removed_by = verdicts.removed_by
        cdef const uint32_t[::1] marks = verdicts.marks
        cdef const float[::1] beliefs = verdicts.shares
        cdef Py_ssize_t at, index, first, length = tokens.size()
        cdef Token* token
        cdef uint64_t kept
        if not (
            best.shape[0] == marks.shape[0] == length
            and removed_by.shape[0] == beliefs.shape[0] == tags
        ):
            raise ValueError("the rules' verdicts are of another sentence")
        first = 0
        for at in range(length):
            token = &tokens[at]
            token.removed_by, token.beliefs = &removed_by[first], &beliefs[first]
            token.guess = min(best[at], token.form.count - 1)
            first += token.form.count
            kept = 0
            for index in range(token.form.count):
                if token.removed_by[index] >= self.is_certain.size():
                    raise ValueError("the verdicts are of other rules")
                if token.removed_by[index] and self.is_certain[token.removed_by[index]]:
                    continue
                if token.beliefs[index] or token.form.candidates[index].share <= self.rare_grade:
                    kept |= 1ULL << index
            token.alive = token.alive & kept | 1ULL << token.guess
            for index in range(<Py_ssize_t>self.mark_hashes.size()):
                if marks[at] >> index & 1:
                    token.marks += self.mark_hashes[index]
        return 0

    cdef void look_ahead(self, vector[Token]& tokens) noexcept:
        cdef const TagInfo* info
        cdef Place nearest, nowhere = Place(token=-1, candidate=0)
        cdef int at, index
        for index in range(self.ahead_count):
            nearest = nowhere
            for at in range(<int>tokens.size() - 1, -1, -1):
                tokens[at].ahead[index] = nearest if nearest.token - at <= REACH else nowhere
                info = &self.tags[tokens[at].form.candidates[tokens[at].guess].tag]
                if info.fills >> (self.behind_count + index) & 1:
                    nearest = Place(token=at, candidate=tokens[at].guess)
                elif info.ends >> (self.behind_count + index) & 1:
                    nearest = nowhere

    cdef void advance(self, History* history, const Token* tokens, int at, int candidate) noexcept:
        """Put a choice in the history. Its first two places are the last two tokens."""
        cdef const TagInfo* info = &self.tags[tokens[at].form.candidates[candidate].tag]
        cdef Place here = Place(token=at, candidate=candidate)
        cdef int index
        history.places[1] = history.places[0]
        history.places[0] = here
        for index in range(2, self.behind_count):
            if info.fills >> index & 1:
                history.places[index] = here
            elif info.ends >> index & 1:
                history.places[index] = Place(token=-1, candidate=0)

    cdef int keys(
        self, int level, const Token* tokens, int length, int at, const History* history,
        int candidate, uint32_t* values, uint32_t* keys,
    ) noexcept:
        """The keys of one level's templates. `values` holds the atoms of the levels below it."""
        cdef const Atom* atom
        cdef const Template* template
        cdef Place place
        cdef size_t number
        cdef int index
        cdef uint64_t key
        for number in range(self.atoms[level].size()):
            atom = &self.atoms[level][number]
            if atom.place_kind == THIS:
                place = Place(token=at, candidate=candidate)
            elif atom.place_kind == BEHIND:
                place = history.places[atom.place]
            elif atom.place_kind == AHEAD:
                place = tokens[at].ahead[atom.place - self.behind_count]
            elif atom.place_kind == END:
                place = Place(token=length - 1, candidate=tokens[length - 1].guess)
            elif 0 <= at + atom.place < length:
                place = Place(token=at + atom.place, candidate=tokens[at + atom.place].guess)
            else:
                place = Place(token=-1, candidate=0)
            values[atom.number] = (
                atom_value(self, atom, tokens, at, candidate, place)
                if place.token >= 0 else 0xFFFFFFFFu
            )
        for number in range(self.templates[level].size()):
            template = &self.templates[level][number]
            key = template.seed
            for index in range(template.count):
                key = mix(key, values[template.atoms[index]])
            keys[number] = <uint32_t>key or 1
        return self.templates[level].size()


cdef inline uint32_t atom_value(
    Extractor self, const Atom* atom, const Token* tokens, int at, int candidate, Place place
) noexcept:
    cdef const Token* token = &tokens[place.token]
    cdef const Candidate* reading = &token.form.candidates[place.candidate]
    cdef const TagInfo* tags = self.tags.data()
    cdef const TagInfo* own
    cdef int distance
    if atom.kind == WORD:
        return token.form.attributes[atom.argument]
    if atom.kind == TAG:
        return tags[reading.tag].attributes[atom.argument]
    if atom.kind == LEMMA:
        return reading.lemma
    if atom.kind == SHARE:
        return reading.share
    if atom.kind == ORIGIN:
        return reading.origin
    if atom.kind == TAG_SET:
        return token.form.tag_set
    if atom.kind == POSSIBLE:
        return <uint32_t>mix(1, token.form.possible & atom.argument)
    if atom.kind == MARKS:
        return token.marks
    if atom.kind == RULE:
        return self.rule_hashes[token.removed_by[place.candidate]] if token.removed_by else 0
    if atom.kind == BELIEF:
        return grade(token.beliefs[place.candidate]) if token.beliefs else 0
    if atom.kind == GUESSED:
        return place.candidate == token.guess
    if atom.kind == AGE:
        return token.age
    if atom.kind == DISTANCE:
        distance = abs(place.token - at)
        return distance if distance < 4 else 4 + (distance > 6)
    own = &tags[tokens[at].form.candidates[candidate].tag]
    if atom.kind == AGREES:
        return agreement(own, &tags[reading.tag])
    return best_agreement(tags, own, token)
