"""Sentences that once went wrong, a few for each kind of fault. The values are model-labelled."""

import csv
from functools import cache
from pathlib import Path

import pytest
import spacy

with Path(__file__).with_name("cases.tsv").open(encoding="utf-8", newline="") as file:
    CASES = list(csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE))


@pytest.fixture(scope="module")
def pipeline(nlp):
    @cache
    def load(spelling):
        config = {"components.icenlp_normalizer.spelling": spelling}
        return nlp if spelling == "modern" else spacy.load("spacy_icenlp", config=config)

    return load


def find(doc, word):
    """`á#2` is the second *á*."""
    text, _, number = word.partition("#")
    return [token for token in doc if token.text == text][int(number or 1) - 1]


@pytest.mark.parametrize("case", CASES, ids=lambda case: f"{case['kind']}: {case['input']}")
def test_case(pipeline, case):
    nlp, checked, expected = pipeline(case["spelling"]), case["checked"], case["expected"]
    doc = nlp(case["input"])
    if checked == "findings":
        assert len(nlp.get_pipe("icenlp_agreement")(doc).spans["agreement"]) == int(expected)
    elif checked == "token":
        assert expected in [token.text for token in doc]
        assert len(list(doc.sents)) == 1
    elif checked == "function":
        word = find(doc, case["word"])
        over = [span for span in doc.spans["functions"] if span.start <= word.i < span.end]
        assert expected in [text for span in over for text in (span.id_, f"{span.id_} {span}")]
    else:
        assert getattr(find(doc, case["word"]), f"{checked}_") == expected
