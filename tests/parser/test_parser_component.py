"""The parser as a spaCy component."""

import pickle

import pytest
import spacy
from hypothesis import given, settings
from hypothesis import strategies as st
from spacy import displacy
from spacy.tokens import Doc, DocBin
from spacy.training import Example

from spacy_icenlp.parser import attach, clauses, tree
from spacy_icenlp.parser.colors import COLORS
from spacy_icenlp.tagset import TAGS
from spacy_icenlp.tagset.glossary import FUNCTIONS, PHRASES

SENTENCE = "Gamla/lvenvf konan/nveng hefur/sfg3en lesið/ssg bók/nveo í/aþ Osló/nveþ-s ."


def everything(doc):
    spans = [*doc.spans["phrases"], *doc.spans["functions"]]
    return (
        [(s.label_, s.id_, s.text, str(s._.head), str(s._.verb), s._.case) for s in spans],
        [chunk.text for chunk in doc.noun_chunks],
        [tuple(map(str, clause)) for clause in clauses(doc)],
    )


def test_span_groups_and_noun_chunks(parse, labelled):
    doc = parse(SENTENCE)
    assert [(span.label_, span.id_) for span in doc.spans["functions"]] == [
        ("SUBJ", "SUBJ>"),
        ("OBJ", "OBJ<"),
    ]
    assert labelled(doc, "phrases")[:2] == [("NP", "Gamla konan"), ("AP", "Gamla")]
    assert [chunk.text for chunk in doc.noun_chunks] == ["Gamla konan", "bók", "Osló"]
    assert [chunk.text for chunk in doc[1:5].noun_chunks] == ["bók"]


@pytest.mark.parametrize(
    "sentence",
    [
        "Gamla/lvenvf konan/nveng hefur/sfg3en lesið/sþghen bók/nveo í/af Osló/nveþ-s ./pl",
        "Gamla/lvenvf konan/nveng hefur/sfg3en lesið/ssg bók/nveo í/aþ Osló/nveþ-ö .",
    ],
)
def test_the_tagsets_give_one_parse(parse, sentence):
    assert everything(parse(sentence)) == everything(parse(SENTENCE))


def test_lemmas_of_the_doc_are_used(parsing, labelled):
    doc = Doc(parsing.vocab, words=["hon", "es"], tags=["fpven", "sfg3en"], lemmas=["hún", "vera"])
    assert labelled(parsing(doc), "phrases")[1] == ("VPb", "es")


def test_whitespace_disturbs_nothing_and_sentences_stay_apart(parsing, labelled):
    words = ["\n", "Gamla", "\n", "konan", "sefur", " ", "Góð", "bók"]
    tags = ["", "lvenvf", "", "nveng", "sfg3en", "", "lvensf", "nven"]
    starts = [index in (0, 7) for index in range(8)]
    doc = parsing(Doc(parsing.vocab, words=words, tags=tags, sent_starts=starts))
    assert [(chunk.start, chunk.end) for chunk in doc.noun_chunks] == [(1, 4), (7, 8)]
    assert doc.spans["functions"][0]._.head.text == "konan"


def test_a_doc_without_tags_says_to_run_the_tagger(parsing):
    with pytest.raises(ValueError, match="Run the tagger"):
        parsing("Hún las.")


@pytest.mark.parametrize("text", ["", " \n"])
def test_a_doc_without_words(parsing, text):
    doc = parsing(text)
    assert everything(doc) == ([], [], [])
    assert tree(doc) == []


WORDS = st.sampled_from(["og", "sem", "er", "hefur", "það", ",", "til", "að", "😀", "a" * 1000])
ANY_TAGS = st.sampled_from(TAGS) | st.sampled_from(["", "NOUN", "c", "aa", "aþ", "sfg3en", "nken"])


@settings(derandomize=True, deadline=None, max_examples=200)
@given(st.lists(st.tuples(WORDS, ANY_TAGS), max_size=20))
def test_any_tags_give_well_nested_spans(parsing, pairs):
    words, tags = map(list, zip(("Hún", "fpven"), *pairs, strict=True))
    doc = parsing(Doc(parsing.vocab, words=words, tags=tags))
    spans = [*doc.spans["phrases"], *doc.spans["functions"]]
    assert all(span.start <= span._.head.i < span.end for span in spans)
    assert not any(a.start < b.start < a.end < b.end for a in spans for b in spans)
    nodes = [n for top in tree(doc, functions=True) if isinstance(top, tuple) for n in top.walk()]
    assert len(nodes) == len(spans)
    assert all(clause.verb.tag_.startswith("s") for clause in clauses(doc))


def test_a_long_text_without_punctuation(parse):
    doc = parse(" ".join(["hún/fpven las/sfg3eþ bók/nveo og/c"] * 10_000))
    assert len(clauses(doc)) == 10_000


def test_docbin_without_user_data_and_without_the_parser(parse):
    doc = parse(SENTENCE)
    vocab = spacy.blank("is").vocab
    attach(vocab)
    [stored] = DocBin().from_bytes(DocBin(docs=[doc]).to_bytes()).get_docs(vocab)
    assert everything(stored) == everything(doc)


def test_joined_docs(parse):
    joined = Doc.from_docs([parse(SENTENCE), parse(SENTENCE)])
    assert [span._.verb.i for span in joined.spans["functions"]] == [3, 3, 11, 11]


def test_sourcing_bytes_and_pickling(parsing, parse):
    sourced, from_bytes = spacy.blank("is"), spacy.blank("is")
    sourced.add_pipe("icenlp_parser", source=parsing)
    from_bytes.add_pipe("icenlp_parser")
    for nlp in (
        sourced,
        from_bytes.from_bytes(parsing.to_bytes()),
        pickle.loads(pickle.dumps(parsing)),
    ):
        assert everything(parse(SENTENCE, nlp)) == everything(parse(SENTENCE))


def test_memory_zones(parse):
    nlp = spacy.blank("is")
    nlp.add_pipe("icenlp_parser")
    for _ in range(2):
        with nlp.memory_zone():
            assert everything(parse(SENTENCE, nlp)) == everything(parse(SENTENCE))


def test_two_processes(parsing, parse):
    untouched = spacy.blank("is", vocab=parsing.vocab)
    docs = [parse(SENTENCE, untouched) for _ in range(2)]
    results = list(parsing.pipe(docs, n_process=2, batch_size=1))
    assert list(map(everything, results)) == [everything(parse(SENTENCE))] * 2


def test_scorer(parsing, parse):
    predicted, reference = parse(SENTENCE), parse(SENTENCE)
    del reference.spans["functions"][1]
    scores = parsing.get_pipe("icenlp_parser").score([Example(predicted, reference)])
    assert (scores["phrases_f"], scores["functions_p"], scores["functions_r"]) == pytest.approx(
        (1, 0.5, 1)
    )


@pytest.mark.parametrize(("key", "label"), [("phrases", "AP"), ("functions", "SUBJ")])
def test_displacy_has_the_colours(parse, key, label):
    assert COLORS[label] in displacy.render(parse(SENTENCE), "span", options={"spans_key": key})
    assert {label.upper() for label in (*PHRASES, *FUNCTIONS)} <= COLORS.keys()
