"""What the Universal Dependencies guidelines rule out, applied to the network's scores.

A penalty and not a ban, so that any text gets a tree from any set of labels.
"""

from collections.abc import Sequence

import numpy
from spacy.parts_of_speech import IDS as POS_IDS

from .layers import Array

ROOT = "ROOT"
PUNCT = "punct"

_PENALTY = numpy.float32(1000)
# The word classes that may bear a relation.
_CLASSES = {
    "punct": "PUNCT",
    "aux": "AUX",
    "cop": "AUX PRON DET SYM",
    "det": "DET PRON",
    "expl": "DET PRON PART",
    "nummod": "NUM NOUN SYM",
    "advmod": "ADV ADJ CCONJ DET PART SYM",
    "case": "ADP ADV CCONJ SCONJ PART NOUN VERB SYM INTJ X",
    "mark": "ADP ADV CCONJ SCONJ PART VERB SYM X",
    "cc": "ADP ADV CCONJ SCONJ PART SYM X",
}
_HEAD_FIRST = ("conj", "fixed", "flat", "goeswith", "appos")
# A head has at most one dependent of each of these sets.
_SINGLE = (("nsubj", "csubj"), ("obj",))


def universal(label: str) -> str:
    """A relation without its subtype."""
    return label.partition(":")[0]


class Guidelines:
    """If not `strict`, the one rule is that the root and no other word is labelled `ROOT`."""

    def __init__(self, labels: Sequence[str], strict: bool) -> None:
        self._strict = strict
        relations = numpy.array([universal(label) for label in labels])
        is_root = relations == ROOT
        # By where the head is: the word itself, after it, or before it.
        self._by_side = numpy.where([~is_root, is_root, is_root], -numpy.inf, 0).astype("float32")
        self._by_class = numpy.zeros((max(POS_IDS.values()) + 1, len(labels)), "float32")
        self._single, self._is_fixed = [], relations == "fixed"
        if strict:
            self._by_side[1, numpy.isin(relations, _HEAD_FIRST)] = -_PENALTY
            for relation, classes in _CLASSES.items():
                others = [at for name, at in POS_IDS.items() if name not in ("", *classes.split())]
                self._by_class[numpy.ix_(others, relations == relation)] = -_PENALTY
            self._by_class[POS_IDS["PUNCT"], relations != PUNCT] = -_PENALTY
            is_inner = numpy.array([not label.endswith(":outer") for label in labels])
            self._single = [numpy.isin(relations, names) & is_inner for names in _SINGLE]

    def head_penalties(self, classes: Array) -> Array:
        """What it costs each word to be a head or the root. Punctuation is neither."""
        return (classes == POS_IDS["PUNCT"]) * (_PENALTY * self._strict)

    def best_labels(self, scores: Array, heads: Array, classes: Array) -> Array:
        sides = numpy.sign(heads - numpy.arange(len(heads)))
        by_class = self._by_class[classes]
        scores = scores + self._by_side[sides]
        # A fixed expression has a class of its own: "hins vegar" is an adverb.
        is_fixed = self._is_fixed[(scores + by_class).argmax(1)]
        by_class[heads[is_fixed]] = 0
        scores += by_class
        # Twice, since a word that may not be the object may turn to being a second subject.
        for is_single in self._single * 2:
            _keep_one(scores, heads, is_single)
        return scores.argmax(1)


def _keep_one(scores: Array, heads: Array, is_single: Array) -> None:
    """Of the dependents of a head, leave the marked labels to the one that needs them most."""
    bearers = is_single[scores.argmax(1)]
    for head in (numpy.bincount(heads[bearers]) > 1).nonzero()[0]:
        rivals = (bearers & (heads == head)).nonzero()[0]
        margins = scores[rivals].max(1) - scores[rivals][:, ~is_single].max(1)
        scores[numpy.ix_(numpy.delete(rivals, margins.argmax()), is_single)] -= _PENALTY
