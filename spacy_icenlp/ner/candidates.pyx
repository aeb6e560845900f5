# cython: language_level=3
"""The spans of a text that could be names, with the features of each."""

from .words cimport Word, is_proper

from collections.abc import Sequence
from typing import NamedTuple

from .knowledge import CAPITAL, INSIDE, name_key, sizes_key, stem
from .matches import Match
from .words import NOMINAL

# A word has a weight for each place that it can have in or beside a span. `later` is any word but
# the first, and `only` the word of a span that has just one.
ROLES = ("first", "last", "only", "left2", "left1", "right1", "right2", "later")
# Sentences are set apart by this many empty words.
cpdef enum:
    MARGIN = 2

cdef int _LONGEST = 8, _MOST_LOWER_CASE = 4


class Text(NamedTuple):
    """Sentences in a row, with `MARGIN` empty words before and after each."""

    words: list
    # Not 0 for the empty words, and for those in an entity already.
    taken: bytearray
    # The spans of the rules whose labels are no entity's.
    clues: Sequence[Match]


class Candidates(NamedTuple):
    # In order of their starts.
    spans: list[tuple[int, int]]
    # The features of each distinct word in or near a span.
    words: list[Sequence[int]]
    # For each span: its words as `index in words * len(ROLES) + role`, and its own features.
    roles: list[list[int]]
    features: list[list[int]]


def find_candidates(text, knowledge, number_word, number_span, also=()):
    cdef list words = text.words, sentence = None, near, own
    cdef dict clue_labels = {}, covered = {}, rows = {}
    cdef Word word, first
    cdef Py_ssize_t start, end, sentence_start = 0, sentence_end = 0
    cdef int sport = 0
    cdef bint is_old = False
    taken, clues, capitals = text.taken, text.clues, ""
    for clue in clues:
        if not any(taken[clue.start : clue.end]):
            clue_labels.setdefault(clue[:2], []).append(clue.label)
            covered.update(dict.fromkeys(range(clue.start, clue.end), clue))
    spans = sorted({*_spans(text, knowledge), *clue_labels, *also})
    found = Candidates(spans, [], [], [])
    for start, end in spans:
        if start >= sentence_end:
            while sentence_end <= start:
                sentence_start = sentence_end + 1
                sentence_end = words.index(words[0], sentence_start)
            sentence = words[sentence_start:sentence_end]
            sport, is_old, capitals = 0, False, ""
            for word in sentence:
                sport, is_old = min(sport + word.is_sporting, 3), is_old or word.is_respelled
        near = []
        for word in words[start - MARGIN : end + MARGIN]:
            if (row := rows.get(word)) is None:
                if word.features is None:
                    word.describe(knowledge, number_word)
                row = rows[word] = len(rows) * len(ROLES)
                found.words.append(word.features or [0])
            near.append(row)
        roles = [near[2], near[-3] + 1, near[0] + 3, near[1] + 4, near[-2] + 5, near[-1] + 6]
        roles += [row + 7 for row in near[3:-2]] or [near[2] + 2]
        found.roles.append(roles)
        own = _span_features(words, start, end, knowledge)
        first = words[start]
        # Among words of sport, a place is often a team.
        own += f"sport={sport} {first.kind}", f"sport={sport > 0} {first.kind} {first.case}"
        if is_old:
            # A second weight for each feature lets old text differ from the rest.
            own += [f"old {feature}" for feature in own]
            own += (
                f"old stem={first.stem}",
                f"old tag={first.tag}",
                f"old={first.kind}",
                f"old={first.shape} {end - start > 1} {start == sentence_start}",
            )
        if first.form == first.lower:
            # Where other words have capitals, a name would have one too.
            capitals = capitals or f"{_has_capital(sentence[:1])} {_has_capital(sentence[1:])}"
            own.append(f"capitals={capitals}")
        if labels := clue_labels.get((start, end)):
            own += [f"clue={label}" for label in labels]
        elif outer := covered.get(start) or covered.get(end - 1):
            own.append(f"in={outer.label} {outer.start == start} {outer.end == end}")
        found.features.append(number_span(own) or [0])
    return found


cdef bint _has_capital(list words) except -1:
    cdef Word word
    for word in words:
        if word.form != word.lower:
            return True
    return False


def _spans(text, knowledge):
    cdef list words = text.words
    cdef bytearray taken = text.taken
    cdef Word first, word
    cdef Py_ssize_t start, end, last, lower_case
    for start in [at for at, word in enumerate(words) if word.can_start and not taken[at]]:
        first = words[start]
        for size in knowledge.listed(sizes_key(first.lower, words[start + 1].lower)).split():
            end = start + int(size)
            stems = [stem(word.form) for word in words[start:end]]
            if not any(taken[start:end]) and knowledge.listed(name_key(stems)):
                yield start, end
        if not words[start - 1].form and _is_ordinary(first, words[start + 1], knowledge):
            continue
        yield start, start + 1
        lower_case = 0
        for last in range(start + 1, start + _LONGEST):
            word = words[last]
            lower_case += not word.can_start
            if taken[last] or lower_case > _MOST_LOWER_CASE:
                break
            if word.can_join:
                if word.can_start or word.can_end and _can_close(word, words[last - 1]):
                    yield start, last + 1
            elif word.form.isalpha() and _bond(words[last - 1], word, knowledge) > "2":
                yield start, last + 1
            else:
                break


cdef bint _can_close(Word word, Word before) except -1:
    """Whether a lower-case word can end a name. After a preposition few do."""
    return before.can_end or word.case == "e" or before.lower == "og"


cdef bint _is_ordinary(Word word, Word following, knowledge) except -1:
    """Whether a sentence's first word is no name by its tag, and seldom has a capital elsewhere."""
    digits = knowledge.usage(word.form)
    if not digits or digits[INSIDE] > "1" or not word.form.istitle():
        return False
    if word.tag[:1] in NOMINAL and (is_proper(word.tag) or digits[CAPITAL] > "0"):
        return False
    return _bond(word, following, knowledge) < "2"


cdef str _bond(Word first, Word second, knowledge):
    if first.can_start or second.can_start:
        return knowledge.pairs(f"{first.form} {second.form}")
    return "-"


cdef list _span_features(list words, Py_ssize_t start, Py_ssize_t end, knowledge):
    cdef Word left, first, last, right, word, one, other
    left, first, last, right = words[start - 1], words[start], words[end - 1], words[end]
    kind = first.kind
    cdef list found = [
        "span",
        f"left={left.lower} {kind}",
        f"right={right.lower} {last.kind}",
        f"beside={left.shape} {right.shape} {end - start > 1}",
        f"bond before={_bond(left, first, knowledge)} {left.can_start}",
        f"bond after={_bond(last, right, knowledge)} {right.can_start}",
        f"kinds before={left.kind} {kind} {first.case}",
        f"kinds after={last.kind} {right.kind} {last.case == right.case}",
    ]
    if not left.form or left.tag in ("„", '"', ":", "-", "–"):
        found += f"opens={kind} {first.shape}", f"opens={first.tag[:1]}{first.tag[4:]}"
    if left.lower in ("og", ",", "-", "–", "eða", "("):
        found.append(f"listed after={words[start - 2].kind}")
    if right.lower in ("og", ",", "-", "–", "eða", "("):
        found.append(f"listed before={words[end + 1].kind}")
    if end - start == 1:
        return found
    inside = words[start:end]
    found += (
        f"shapes={' '.join([word.shape for word in inside])}",
        f"kinds={kind} {last.kind} {end - start > 2}",
        f"size={end - start}",
        f"name={knowledge.listed(name_key([word.stem for word in inside]))}",
    )
    for one, other in zip(inside, inside[1:]):
        found += (
            f"bond={_bond(one, other, knowledge)} {other.can_start}",
            f"join={one.kind} {other.kind} {other.shape}",
            f"cases={one.case} {other.case} {other.can_start}",
        )
    return found
