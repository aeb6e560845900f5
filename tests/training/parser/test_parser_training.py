import random
from collections import Counter

import spacy

import spacy_icenlp.agreement.component  # noqa: F401
from spacy_icenlp.common.brackets import Bracket, parse_brackets
from spacy_icenlp.training.parser.brackets import LabelScores, sentence_doc
from spacy_icenlp.training.parser.planting import change_tag, find_sites, plant_errors
from spacy_icenlp.training.parser.train import select_frames

SENTENCE = parse_brackets(
    "{*SUBJ> [NP hún fpven ] } [VP býr sfg3en ] [PP í aþ [NP [AP nýju lheþsf ] húsi nheþ ] ]"
)


def test_frames_keep_only_cases_that_are_usual():
    counts = Counter(
        {
            ("hjálpa", "", ""): 50,
            ("hjálpa", "object", "dat"): 40,
            ("hjálpa", "object", "acc"): 2,
            ("sofa", "", ""): 100,
            ("sofa", "object", "acc"): 3,
        }
    )
    assert select_frames(counts) == {"hjálpa": {"object": ["dat"]}}


def test_scores_by_label():
    scores = LabelScores()
    scores.add(
        [Bracket("NP", 0, 1), Bracket("NP", 1, 2)], [Bracket("NP", 0, 1), Bracket("VP", 1, 2)]
    )
    assert [row[:4] for row in scores.rows()] == [
        ["`NP`", 1, 50, 100],
        ["`VP`", 1, 0, 0],
        ["all", 2, 50, 50],
    ]


def test_errors_are_planted_only_in_checked_relations():
    sites = {(word, category) for word, category, _ in find_sites(SENTENCE, SENTENCE.tags)}
    in_phrase = {(word, name) for word in (3, 4) for name in ("case", "gender", "number")}
    assert sites == {(0, "number"), (1, "number"), (1, "person"), (2, "case"), *in_phrase}


def test_a_planted_tag_differs_in_one_feature():
    assert change_tag("nveng", "number", random.Random(0)) == "nvfng"


def test_only_a_checker_that_finds_errors_gets_recall():
    nlp = spacy.blank("is")
    nlp.add_pipe("icenlp_parser")
    nlp.add_pipe("icenlp_agreement")
    found, planted = plant_errors([SENTENCE], lambda w, t: nlp(sentence_doc(nlp.vocab, w, t)))
    blind, _ = plant_errors([SENTENCE], lambda w, _: nlp(sentence_doc(nlp.vocab, w, SENTENCE.tags)))
    assert (planted.total(), found.total(), blind.total()) == (10, 10, 0)
