"""Fitting and measuring, on a corpus of a few sentences."""

import pytest

from spacy_icenlp.agreement.document import Document
from spacy_icenlp.agreement.text.weighing import find_text_errors
from spacy_icenlp.common.words import word_forms
from spacy_icenlp.training.agreement.evaluate import evaluate_real_errors
from spacy_icenlp.training.agreement.examples import file_examples
from spacy_icenlp.training.agreement.fit import fit


def sentence(text, kind="case-prep"):
    """`wrong>right` is a correction."""
    words = [
        "<revision><original><w>{}</w></original><corrected><w>{}</w></corrected>"
        f'<errors><error xtype="{kind}"/></errors></revision>'.format(*word.split(">"))
        if ">" in word
        else f"<w>{word}</w>"
        for word in text.split()
    ]
    return f"<s>{''.join(words)}</s>"


def save(path, *sentences):
    path.write_text(f"<TEI>{''.join(sentences)}</TEI>", "utf-8")
    return path


def test_the_measure(nlp, tmp_path):
    path = save(
        tmp_path / "text.xml",
        sentence("Hann kom frá húsið>húsinu ."),
        sentence("Hún kom frá húsið>húsunum ."),
        sentence("Hún er í bæinn>bænum ."),
        sentence("Hún las bók>bækur .", "agreement"),
        sentence("Börnin hefur>hafa sofið .", "wording"),
        sentence("Stelpurnar kemur á morgun ."),
    )
    [table], figures = evaluate_real_errors(nlp, [path])
    assert table.rows[-1] == ["All", 4, 50, pytest.approx(200 / 3), 50]
    assert list(figures.values()) == table.rows[-1][2:4]


def test_weights_follow_the_proofreaders(nlp, tmp_path):
    corrected, ignored = "Hann kom frá húsið>húsinu .", "Stelpurnar kemur á morgun ."
    path = save(tmp_path / "text.xml", *[sentence(corrected), sentence(ignored)] * 8)
    fitted = fit([list(file_examples(nlp, path))] * 4)
    assert (fitted.recall, fitted.precision) == (100, 100)
    doc = nlp("Hún gekk frá húsið. Stelpurnar kemur á morgun.")
    tagged = Document(doc, word_forms(doc)).tagged_sentences()
    assert [len(find_text_errors(each, fitted.weights)) for _, each in tagged] == [1, 0]
