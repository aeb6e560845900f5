import spacy
from spacy.tokens import Doc, Span

from spacy_icenlp.formats import docs


def test_a_sentence_survives_a_doc(sentence):
    doc = docs.make_doc(spacy.blank("is").vocab, [sentence] * 2)
    for column in ("norms", "tags", "lemmas"):
        docs.put_column(doc, [sentence] * 2, column)
    docs.put_features(doc, [sentence] * 2)
    docs.put_spans(doc, [sentence] * 2)
    _, again = docs.doc_sentences(doc)
    for column in ("words", "norms", "tags", "lemmas", "pos", "phrases", "functions"):
        assert getattr(again, column) == getattr(sentence, column)
    assert again.feats[:3] == ["Case=Nom|Person=1", "Tense=Past", "Case=Acc"]


def test_whitespace_tokens_become_spaces():
    words = ["\n", "Gamli", "\n", "maður", "\n\n", "Já"]
    starts = [True, False, False, False, False, True]
    doc = Doc(spacy.blank("is").vocab, words, [False, True] + [False] * 4, sent_starts=starts)
    doc.spans["phrases"] = [Span(doc, 1, 4, "NP"), Span(doc, 4, 5, "NP")]
    first, second = docs.doc_sentences(doc)
    assert (first.text, first.phrases) == ("Gamli \nmaður", [("NP", 0, 2)])
    assert (first.word_lines(), first.origin.offset) == ([2, 3], 1)
    assert (second.phrases, second.origin.line, second.origin.offset) == ([], 5, 15)
