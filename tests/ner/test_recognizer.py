import pickle

import pytest
import spacy
from spacy.tokens import Doc, DocBin, Span
from spacy.training import Example

from spacy_icenlp.ner.matches import LABELS
from spacy_icenlp.ner.scores import best_spans

TEXT = "Sigrún Pálsdóttir flutti frá Akureyri til Noregs."
NAMES = [("Sigrún Pálsdóttir", "PERSON"), ("Akureyri", "LOC"), ("Noregs", "LOC")]


def load(**config):
    nlp = spacy.load("spacy_icenlp", config=config)
    nlp.enable_pipe("icenlp_ner")
    return nlp


@pytest.fixture(scope="module")
def ner():
    return load()


def entities(doc):
    return [(ent.text, ent.label_) for ent in doc.ents]


def test_the_shipped_data_is_not_read_until_it_is_needed():
    nlp = spacy.load("spacy_icenlp")
    assert not nlp(TEXT).has_annotation("ENT_IOB")
    assert nlp.get_pipe("icenlp_ner")._files is None


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (TEXT, NAMES),
        ("Hún kennir við Háskóla Íslands.", [("Háskóla Íslands", "ORG")]),
        ("Hann er formaður Samtaka iðnaðarins.", [("Samtaka iðnaðarins", "ORG")]),
        ("Þá komu Danir til landsins.", [("Danir", "MISC")]),
        ("Þetta stóð á dv.is í gær, sjá www.dv.is.", [("dv.is", "ORG")]),
        ("Til sölu Ford Focus, vel með farinn.", [("Ford Focus", "MISC")]),
        ("Messað verður í Seljakirkju.", [("Seljakirkju", "ORG")]),
        ("Veðrið er gott í dag. Hann kemur seinna.", []),
        ("", []),
        (" \n ", []),
    ],
)
def test_names(ner, text, expected):
    doc = ner(text)
    assert entities(doc) == expected
    assert doc.has_annotation("ENT_IOB", require_complete=True)


def test_whitespace_tokens_do_not_shift_a_name(ner):
    doc = ner("\n\nHér  býr Sigrún  Pálsdóttir  núna.\n\nHún fór til Noregs")
    assert entities(doc) == [("Sigrún  Pálsdóttir", "PERSON"), ("Noregs", "LOC")]


def test_a_full_name_settles_the_bare_name_after_it(ner):
    later = "Hún flaug til Georgíu."
    assert entities(ner(later)) == [("Georgíu", "LOC")]
    doc = ner(f"Þar býr Georgía Pálsdóttir. {later}")
    assert entities(doc)[-1] == ("Georgíu", "PERSON")


def test_entities_already_set_are_kept(ner):
    doc = ner.make_doc(TEXT)
    doc.ents = [Span(doc, 4, 5, "HOME", kb_id="Q1", span_id="home")]
    doc = ner(doc)
    assert entities(doc) == [NAMES[0], ("Akureyri", "HOME"), NAMES[2]]
    assert (doc.ents[1].kb_id_, doc[4].ent_id_) == ("Q1", "home")


def test_the_other_tagset():
    assert entities(load(**{"components.icenlp_tagger.tagset": "mim-gold-2"})(TEXT)) == NAMES


@pytest.mark.parametrize(
    ("spelling", "text", "expected"),
    [
        ("old-norse", "Þá fór Þórðr til Nóregs ok fann konung.", ["Þórðr", "Nóregs"]),
        ("manuscript", "þa mælti gunnarr við þorkel ok geck ut.", ["gunnarr", "þorkel"]),
    ],
)
def test_old_spellings(spelling, text, expected):
    nlp = load(**{"components.icenlp_normalizer.spelling": spelling})
    assert [ent.text for ent in nlp(text).ents] == expected


def test_on_a_blank_pipeline():
    nlp = spacy.blank("is")
    nlp.add_pipe("icenlp_ner")
    with pytest.raises(ValueError, match="needs tags"):
        nlp(TEXT)
    for name in ("icenlp_morphy", "icenlp_tagger", "icenlp_lemmatizer"):
        nlp.add_pipe(name, before="icenlp_ner")
    assert entities(nlp(TEXT)) == NAMES
    assert nlp.pipe_labels["icenlp_ner"] == list(LABELS)


def test_workers_and_storage(ner, tmp_path):
    docs = list(ner.pipe([TEXT] * 2, n_process=2))
    stored = DocBin().from_bytes(DocBin(docs=docs).to_bytes()).get_docs(ner.vocab)
    assert [entities(doc) for doc in stored] == [NAMES] * 2
    ner.to_disk(tmp_path)
    assert entities(spacy.load(tmp_path)(TEXT)) == NAMES
    # That is how a component reaches a worker under spawn.
    copy = pickle.loads(pickle.dumps(ner.get_pipe("icenlp_ner")))
    assert entities(copy(ner(TEXT, disable=["icenlp_ner"]))) == NAMES


def test_after_a_memory_zone(ner):
    for _ in range(2):
        with ner.memory_zone():
            assert entities(ner(TEXT)) == NAMES


def test_scores(ner):
    doc = ner.make_doc(TEXT)
    gold = Doc(ner.vocab, [token.text for token in doc], [bool(t.whitespace_) for t in doc])
    gold.ents = [Span(gold, 0, 2, "PERSON"), Span(gold, 4, 5, "ORG"), Span(gold, 6, 7, "LOC")]
    assert ner.evaluate([Example(doc, gold)])["ents_f"] == pytest.approx(2 / 3)


def test_best_spans_have_the_highest_sum():
    spans = [(0, 1), (0, 3), (1, 2), (2, 3), (3, 4)]
    assert best_spans(spans, [2, 5, 2, 2, -1]) == [0, 2, 3]
    assert best_spans(spans, [2, 7, 2, 2, 1]) == [1, 4]
