import numpy
import pytest
from spacy.parts_of_speech import IDS

from spacy_icenlp.dependencies.guidelines import Guidelines

LABELS = ["ROOT", "advmod", "aux:pass", "conj", "csubj", "fixed", "nsubj", "obj", "obl", "punct"]


def label(words, strict=True):
    """A word is its UPOS, its head, and the labels that the network likes, the best first."""
    scores = numpy.zeros((len(words), len(LABELS)), "float32")
    for row, (_, _, liked) in zip(scores, words, strict=True):
        for name, score in liked.items():
            row[LABELS.index(name)] = score
    classes, heads = numpy.array([(IDS[pos], head) for pos, head, _ in words]).T
    return [LABELS[at] for at in Guidelines(LABELS, strict).best_labels(scores, heads, classes)]


@pytest.mark.parametrize(
    ("pos", "liked", "expected"),
    [
        ("NOUN", "advmod", "obl"),
        ("ADV", "advmod", "advmod"),
        ("VERB", "aux:pass", "obl"),
        ("AUX", "aux:pass", "aux:pass"),
        ("SYM", "punct", "obl"),
        ("PUNCT", "obj", "punct"),
        ("NOUN", "conj", "obl"),
        # A token whose class is not set may be anything.
        ("", "advmod", "advmod"),
    ],
)
def test_a_label_must_suit_the_word_and_its_side(pos, liked, expected):
    words = [(pos, 1, {liked: 2, "obl": 1}), ("VERB", 1, {})]
    assert label(words) == [expected, "ROOT"]
    assert label(words, strict=False) == [liked, "ROOT"]


@pytest.mark.parametrize("strict", [True, False])
def test_only_the_root_is_labelled_so(strict):
    words = [("NOUN", 1, {"ROOT": 9, "obj": 1}), ("VERB", 1, {"obj": 9})]
    assert label(words, strict) == ["obj", "ROOT"]


def test_one_subject_and_one_object():
    words = [
        ("NOUN", 1, {"nsubj": 5, "obj": 4, "obl": 1}),
        ("VERB", 1, {}),
        ("VERB", 1, {"csubj": 4}),
        ("NOUN", 1, {"obj": 9}),
    ]
    assert label(words) == ["obl", "ROOT", "csubj", "obj"]


def test_a_fixed_expression_may_differ_from_its_first_word():
    words = [("PRON", 2, {"advmod": 2, "obl": 1}), ("NOUN", 0, {"fixed": 1}), ("VERB", 2, {})]
    assert label(words) == ["advmod", "fixed", "ROOT"]


def test_a_second_object_does_not_become_a_second_subject():
    words = [("NOUN", 1, {"nsubj": 9}), ("VERB", 1, {}), ("NOUN", 1, {"obj": 9})]
    words.append(("NOUN", 1, {"obj": 5, "nsubj": 4, "obl": 1}))
    assert label(words) == ["nsubj", "ROOT", "obj", "obl"]
