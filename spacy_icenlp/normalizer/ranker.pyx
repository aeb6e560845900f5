# cython: language_level=3, wraparound=False
"""The features of each candidate for an old word, and its score."""

from libc.math cimport INFINITY, log, log1p, sqrt

from .search cimport Lattice

from .counts import AS_NAME, AS_WORD, NOT_LOOKED_UP, UNSEEN
from .wordgraph import is_plain

# An edit cost this near the cheapest spelling's is the same.
CLOSE_ENOUGH = 0.05
# What a word costs that the edits cannot spell.
cdef double UNREACHABLE = 14.0


# Counts and shares are logarithms.
cdef struct Features:
    double attested
    double attested_share
    double attested_count
    # How often the old form is attested, if never as this word.
    double contradicted
    # The same four, of all the attested forms that have the old form's skeleton.
    double alike
    double alike_share
    double alike_count
    double alike_contradicted
    double edit_cost
    double edit_cost_root
    double capitalised_cost
    double cheapest
    double unreachable
    double by_patterns
    double patterns_used
    double same
    double same_in_bin
    double same_today
    double same_capitalised
    double same_foreign
    double same_foreign_name
    double same_native_letters
    double in_bin
    double counted
    double count_in_texts
    double count_in_pairs
    double today
    double name_as_name
    double name_as_word
    double name_share_as_name
    double name_share_as_word
    double compound
    double first_part_count
    double last_part_count
    double unlisted
    double unlisted_cost
    # How many of its runs of letters no known word has, and whether the last is one.
    double strangeness
    double odd_ending


cdef enum:
    SIZE = 38

cdef Features NO_FEATURES
FEATURES = tuple(<dict> NO_FEATURES)
assert len(FEATURES) == SIZE


cdef class Candidate:
    """A modern word in small letters, and the step that found it."""

    cdef readonly str word, origin
    cdef public double score
    # How often it was counted as a word and as a name.
    cdef readonly int as_word, as_name
    cdef readonly bint is_word_of_bin, is_name_of_bin
    cdef Features values

    @property
    def features(self):
        """By name."""
        return self.values

    @property
    def edit_cost(self):
        return self.values.edit_cost

    @property
    def today(self):
        return self.values.today

    @property
    def is_attested(self):
        return self.values.attested > 0

    @property
    def is_by_patterns(self):
        return self.values.by_patterns > 0

    @property
    def is_compound(self):
        return self.values.compound > 0

    @property
    def is_counted(self):
        return self.values.counted > 0


cdef class Ranker:
    """`weights` has one set for `attested` old forms and one for `new` ones. A missing weight is 0."""

    cdef object counts, is_in_bin
    cdef dict numbers, in_pairs
    cdef const unsigned int[::1] as_word, as_name
    cdef bytes today, in_bin
    cdef Features for_attested, for_new

    def __init__(self, counts, dict in_pairs not None, weights):
        self.counts, self.numbers, self.in_pairs = counts, counts.numbers, in_pairs
        self.as_word, self.as_name = counts.as_word, counts.as_name
        self.today, self.in_bin, self.is_in_bin = counts.today, counts.in_bin, counts.is_in_bin
        self.for_attested = {name: weights["attested"].get(name, 0) for name in FEATURES}
        self.for_new = {name: weights["new"].get(name, 0) for name in FEATURES}

    def score(
        self,
        str old not None,
        bint capitalised,
        dict origins not None,
        dict attested not None,
        dict alike not None,
        dict compounds not None,
        Lattice by_pattern not None,
        Lattice by_edit not None,
    ):
        """A candidate for each word of `origins`. An empty origin is `pattern` or `edit`."""
        cdef double total = sum(attested.values()), total_alike = sum(alike.values())
        cdef double* weights = <double*> (&self.for_attested if attested else &self.for_new)
        cdef Candidate candidate
        cdef Features* values
        cdef list candidates = []
        cdef double cost
        cdef int index
        for word, origin in origins.items():
            candidate = self.look_up(word, capitalised)
            values = &candidate.values
            describe_times(&values.attested, attested.get(word, 0), total)
            describe_times(&values.alike, alike.get(word, 0), total_alike)
            parts, cost = compounds[word] if word in compounds else (None, by_edit.cost(word))
            describe_costs(values, cost - by_edit.rest[0], by_pattern.cost(word))
            values.capitalised_cost = values.edit_cost * capitalised
            if parts:
                self.describe_parts(values, parts)
            elif not (values.in_bin or values.counted or values.count_in_pairs):
                values.unlisted, values.unlisted_cost = True, values.edit_cost
                values.strangeness = min(self.counts.strangeness(word), 4)
                values.odd_ending = self.counts.ends_oddly(word)
            if word == old:
                self.describe_same(values, old, capitalised)
            for index in range(SIZE):
                candidate.score += weights[index] * (<double*> values)[index]
            candidate.origin = origin or ("pattern" if values.by_patterns else "edit")
            candidates.append(candidate)
        return candidates

    cdef Candidate look_up(self, str word, bint capitalised):
        """With the features that do not depend on the old form."""
        cdef Candidate found = Candidate.__new__(Candidate)
        cdef Features* values = &found.values
        cdef int number = self.numbers.get(word, UNSEEN)
        cdef int listed = self.in_bin[number] if number >= 0 else NOT_LOOKED_UP
        cdef double name_share
        if listed == NOT_LOOKED_UP:
            listed = self.listing(word, capitalised)
        found.word = word
        found.is_word_of_bin, found.is_name_of_bin = listed & AS_WORD, listed & AS_NAME
        if 0 <= number < self.as_word.shape[0]:
            found.as_word, found.as_name = self.as_word[number], self.as_name[number]
        values.in_bin = listed != 0
        values.counted = found.as_word + found.as_name > 0
        values.count_in_texts = log1p(found.as_word + found.as_name)
        values.count_in_pairs = log1p(self.in_pairs.get(word, 0))
        values.today = <unsigned char> self.today[number] / 10.0 if number >= 0 else 0
        values.name_as_name = found.is_name_of_bin and capitalised
        values.name_as_word = found.is_name_of_bin and not found.is_word_of_bin and not capitalised
        name_share = found.as_name / (found.as_word + found.as_name + 0.5)
        values.name_share_as_name = name_share * capitalised
        values.name_share_as_word = name_share * (not capitalised)
        return found

    cdef int listing(self, str word, bint capitalised) except -1:
        """A rare word without a capital is not also looked up as a name."""
        cdef bint is_word = self.is_in_bin(word)
        cdef bint is_name = (capitalised or not is_word) and self.is_in_bin(word.capitalize())
        return AS_WORD * is_word | AS_NAME * is_name

    cdef int describe_parts(self, Features* values, list parts) except -1:
        cdef int first = self.numbers.get(parts[0], UNSEEN)
        cdef int last = self.numbers.get(parts[len(parts) - 1], UNSEEN)
        values.compound = True
        if first >= 0:
            values.first_part_count = <unsigned char> self.today[first] / 10.0
        if 0 <= last < self.as_word.shape[0]:
            values.last_part_count = log1p(self.as_word[last] + self.as_name[last])
        return 0

    cdef int describe_same(self, Features* values, str old, bint capitalised) except -1:
        values.same, values.same_capitalised = True, capitalised
        values.same_in_bin, values.same_today = values.in_bin, values.today
        if not (values.in_bin or values.counted or values.count_in_pairs):
            values.same_foreign_name = capitalised and old.isascii()
            values.same_native_letters = not old.isascii()
            values.same_foreign = not (is_plain(old) and self.counts.looks_icelandic(old))
        return 0


cdef void describe_times(double* four, double times, double total) noexcept:
    four[0] = times > 0
    four[1] = log(times / total) if times else 0
    four[2] = log1p(times)
    four[3] = 0 if times else log1p(total)


cdef int describe_costs(Features* values, double by_edit, double by_pattern) except -1:
    values.unreachable = not by_edit < UNREACHABLE
    values.edit_cost = UNREACHABLE if values.unreachable else max(by_edit, 0)
    values.edit_cost_root = sqrt(values.edit_cost)
    values.cheapest = values.edit_cost <= CLOSE_ENOUGH
    values.by_patterns = by_pattern < INFINITY
    values.patterns_used = by_pattern if values.by_patterns else 0
    return 0
