import copy
import pickle

import pytest
from spacy.tokens import Doc, DocBin

from spacy_icenlp.lattice import LONGEST_SENTENCE, Lattice, Word
from spacy_icenlp.morphy.profile import Profile

TEXTS = ["Hún á hest. Hann er á fjalli.", "", " \n", "Konan  las\nbókina", "Þú ert hér."]
STAGES = ("icenlp_tagger", "icenlp_lemmatizer", "icenlp_parser")
ON = Profile("á", ("aþ", "sfg3en"), (0.7, 0.3), ("á", "eiga"), ("corpus", "bin"), (), 9)


def annotations(doc):
    tokens = [(token.tag_, token.lemma_, token._.confidence) for token in doc]
    return tokens, [(span.start, span.end, span.label_) for span in doc.spans["phrases"]]


def analysed(nlp, text):
    return nlp(text, disable=STAGES)


def finish(nlp, doc):
    for name in STAGES:
        doc = nlp.get_pipe(name)(doc)
    return doc


def test_sentences_are_cut_at_the_bounds_and_when_endless():
    lattice = Lattice([Word(ON)] * (LONGEST_SENTENCE + 5), [0, 2, 2])
    cuts = [(each.start, each.stop) for each in lattice.sentence_slices()]
    assert cuts == [(0, 2), (2, LONGEST_SENTENCE + 2), (LONGEST_SENTENCE + 2, LONGEST_SENTENCE + 5)]


def test_a_choice_gives_its_tag_lemma_and_share():
    lattice = Lattice([Word(ON)] * 2)
    lattice.shares[1], lattice.shares[2] = 0.75, 0.5
    lattice.choose_likeliest()
    tags, lemmas, shares = lattice.choices()
    assert (tags, lemmas, list(shares)) == (["sfg3en", "aþ"], ["eiga", "á"], [0.75, 0.5])


@pytest.mark.parametrize("bounds", [[2, 1], [3], [-1]])
def test_bounds_out_of_order_are_refused(bounds):
    with pytest.raises(ValueError, match="out of order"):
        Lattice([Word(ON)] * 2, bounds)


@pytest.mark.parametrize("damage", [{"tags": ()}, {"shares": (1.0,)}, {"origins": ()}])
def test_damaged_analyses_are_refused(damage):
    with pytest.raises(ValueError, match="'á' are damaged"):
        Word(ON._replace(**damage))


def test_a_batch_is_annotated_as_its_docs_are_alone(nlp):
    assert list(map(annotations, nlp.pipe(TEXTS))) == [annotations(nlp(text)) for text in TEXTS]


@pytest.mark.parametrize(
    "travel",
    [
        Doc.copy,
        copy.deepcopy,
        lambda doc: pickle.loads(pickle.dumps(doc)),
        lambda doc: next(
            DocBin(store_user_data=True)
            .from_bytes(DocBin(store_user_data=True, docs=[doc]).to_bytes())
            .get_docs(doc.vocab)
        ),
    ],
)
def test_analyses_that_were_copied_or_stored_give_the_same_tags(nlp, travel):
    doc = travel(analysed(nlp, TEXTS[0]))
    assert annotations(finish(nlp, doc)) == annotations(nlp(TEXTS[0]))


def test_a_norm_that_changes_after_the_analyser_is_respected(nlp):
    doc = analysed(nlp, "Hún las bókina og blaðið")
    doc[2].norm_ = "blaðið"
    assert finish(nlp, doc)[2].lemma_ == "blað"
    doc[2].norm_ = "söguna"
    with pytest.raises(ValueError, match="icenlp_tagger needs each token's analyses"):
        finish(nlp, doc)


def test_the_error_handler_gets_only_the_doc_that_failed(nlp):
    tagger, failed = nlp.get_pipe("icenlp_tagger"), []
    docs = [analysed(nlp, "Hún las."), nlp.make_doc("Óþekkt"), analysed(nlp, "Hann kom.")]
    usual = tagger.get_error_handler()
    tagger.set_error_handler(lambda name, pipe, docs, error: failed.extend(docs))
    try:
        assert list(tagger.pipe(docs)) == [docs[0], docs[2]]
    finally:
        tagger.set_error_handler(usual)
    assert failed == [docs[1]]
    assert docs[2][1].tag_ == "sfg3eþ"
