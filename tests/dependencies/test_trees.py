import pickle
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest
import spacy
from hypothesis import given, settings
from hypothesis import strategies as st
from spacy.pipeline.functions import merge_noun_chunks
from spacy.tokens import Doc, DocBin
from spacy.training import Example

from spacy_icenlp import InputError
from spacy_icenlp.common.words import word_form
from spacy_icenlp.dependencies.engine import pieces
from spacy_icenlp.dependencies.network import LONGEST

NAME = "icenlp_dependencies"
TEXT = "Gamla konan las bókina í garðinum."
TREE = [(1, "amod"), (2, "nsubj"), (2, "ROOT"), (2, "obj"), (5, "case"), (2, "obl"), (2, "punct")]
TEXTS = [
    TEXT,
    "",
    "Já",
    "  Hann sagði að hún kæmi á morgun, ef veður leyfði.\n\nHver á hestinn sem stendur þarna? ",
    "Við keyptum brauð, " * 60 + "og fórum heim.",
]


def arcs(doc):
    return [(token.head.i, token.dep_) for token in doc]


def other_work(doc):
    return (
        [(sentence.start, sentence.end) for sentence in doc.sents],
        [(token.tag_, token.pos_, token.lemma_, str(token.morph)) for token in doc],
        {key: [(s.start, s.end, s.label_, s.id_) for s in doc.spans[key]] for key in doc.spans},
        [(chunk.start, chunk.end) for chunk in doc.noun_chunks],
    )


def check_trees(doc):
    for sentence in doc.sents:
        (root,) = [token for token in sentence if token.head == token]
        assert [token for token in sentence if token.dep_ == "ROOT"] == [root]
        assert list(root.subtree) == list(sentence)
        assert all(token.dep_ for token in sentence)
        if any(map(word_form, sentence)):
            assert all(word_form(token.head) for token in sentence)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (TEXT, "amod>konan nsubj>las ROOT>las obj>las case>garðinum obl>las punct>las"),
        ("Húsið var selt.", "nsubj>selt aux>selt ROOT>selt punct>selt"),
        ("Hún er læknir.", "nsubj>læknir cop>læknir ROOT>læknir punct>læknir"),
        ("Jón og Anna sungu.", "nsubj>sungu cc>Anna conj>Jón ROOT>sungu punct>sungu"),
        ("Ég fer ef hann kemur", "nsubj>fer ROOT>fer mark>kemur nsubj>kemur advcl>fer"),
        ("Hann reyndi að sofa", "nsubj>reyndi ROOT>reyndi mark>sofa xcomp>reyndi"),
        ("Höfnin á Dalvík fylltist", "nsubj>fylltist case>Dalvík nmod>Höfnin ROOT>fylltist"),
    ],
)
def test_plain_sentences(parsing, text, expected):
    found = [f"{token.dep_.partition(':')[0]}>{token.head}" for token in parsing(text)]
    assert found == expected.split()


PIECES = ["Hún", "las", "og", "sem", "í", "bók", "er", "3", ".", ",", "„", "?", "\n", "\n\n", " "]


@given(st.lists(st.sampled_from([*PIECES, "\u200b", "🙂"]) | st.text(max_size=3), max_size=30))
@settings(max_examples=60, deadline=None, derandomize=True)
def test_any_text_gets_trees_and_keeps_the_rest(parsing, words):
    doc = parsing(" ".join(words), disable=[NAME])
    before = other_work(doc)
    check_trees(parsing.get_pipe(NAME)(doc))
    assert other_work(doc) == before


def test_whitespace_hangs_on_the_word_before_it(parsing):
    doc = parsing(" Hún  las.\n")
    spaces = [(token.head.text, token.dep_) for token in doc if token.is_space]
    assert spaces == [("Hún", "dep"), ("Hún", "dep"), (".", "dep")]


@pytest.mark.parametrize(
    "words",
    [["hún", "las", "bók", ","] * 400, ["orð"] * 300, ["("] * 200 + ["hún", "las"], [" "] * 200],
)
def test_an_endless_sentence_is_one_tree(parsing, words):
    doc = parsing(Doc(parsing.vocab, words), disable=["icenlp_sentencizer"])
    check_trees(doc)
    assert len(list(doc.sents)) == 1
    assert all((token.dep_ == "punct") == token.is_punct for token in doc)


def test_a_long_sentence_is_cut_at_its_strongest_mark():
    forms = ["orð"] * (2 * LONGEST + 52)
    forms[59], forms[99], forms[169] = ";", ",", ","
    cut = list(pieces(list(range(len(forms))), forms))
    assert [piece[-1] for piece in cut] == [59, 169, 238, len(forms) - 1]
    assert sum(cut, []) == list(range(len(forms)))


def test_batches_threads_and_workers_change_nothing(parsing, parser):
    expected = [arcs(parsing(text)) for text in TEXTS]
    for options in {"batch_size": 2}, {"batch_size": 100}, {"n_process": 2}:
        assert list(map(arcs, parsing.pipe(TEXTS, **options))) == expected
    docs = list(parsing.pipe(TEXTS * 3, disable=[NAME]))
    with ThreadPoolExecutor(4) as pool:
        assert list(map(arcs, pool.map(parser, docs))) == expected * 3


def test_a_doc_at_fault_costs_its_batch_nothing(parsing, parser):
    failed, own = [], pickle.loads(pickle.dumps(parser))
    own.set_error_handler(lambda name, pipe, docs, error: failed.extend(docs))
    untagged = parsing.make_doc(TEXT)
    docs = [parsing(TEXT, disable=[NAME]), untagged, parsing(TEXT, disable=[NAME])]
    assert list(map(arcs, own.pipe(docs))) == [TREE, TREE]
    assert failed == [untagged]


def test_a_parsed_doc_can_go_through_again(parsing):
    doc = parsing(TEXTS[3])
    before = arcs(doc), other_work(doc)
    doc = parsing(doc)
    assert (arcs(doc), other_work(doc)) == before


def test_after_merging_and_splitting(parsing, parser):
    doc = parsing(TEXT, disable=[NAME])
    with doc.retokenize() as retokenizer:
        retokenizer.merge(doc[:2], {"TAG": "nveng", "POS": "NOUN", "LEMMA": "kona"})
    assert arcs(parser(doc))[:3] == [(1, "nsubj"), (1, "ROOT"), (1, "obj")]
    with doc.retokenize() as retokenizer:
        retokenizer.split(doc[2], ["bók", "ina"], [doc[1], (doc[2], 0)])
    check_trees(parser(doc))


def test_after_a_memory_zone():
    nlp = spacy.load("spacy_icenlp", config={"nlp.disabled": []})
    for _ in range(2):
        with nlp.memory_zone():
            assert arcs(nlp(TEXT)) == TREE


def test_on_a_blank_pipeline_with_the_other_tagset():
    nlp = spacy.blank("is")
    nlp.add_pipe(NAME)
    nlp.add_pipe("icenlp_morphy", before=NAME)
    for work, name, config in (
        ("tags", "icenlp_tagger", {"tagset": "mim-gold-2"}),
        ("lemmas", "icenlp_lemmatizer", {}),
        ("phrases", "icenlp_parser", {}),
    ):
        with pytest.raises(ValueError, match=f"needs {work}.*{name}"):
            nlp(TEXT)
        nlp.add_pipe(name, before=NAME, config=config)
    assert arcs(nlp(TEXT)) == TREE
    assert {"ROOT", "nsubj", "acl:relcl"} <= set(nlp.pipe_labels[NAME])


def test_storage(parsing, parser, tmp_path):
    (stored,) = DocBin().from_bytes(DocBin(docs=[parsing(TEXT)]).to_bytes()).get_docs(parsing.vocab)
    assert arcs(stored) == TREE
    parser.to_disk(tmp_path)
    for restore in (
        lambda pipe: pipe.from_disk(tmp_path),
        lambda pipe: pipe.from_bytes(parser.to_bytes()),
    ):
        copy = spacy.blank("is").add_pipe(NAME)
        copy.replace_files({})
        assert arcs(restore(copy)(parsing(TEXT, disable=[NAME]))) == TREE


@pytest.mark.parametrize("name", ["labels.txt", "model.cfg", "weights.msgpack.z"])
def test_a_damaged_file_is_reported(parsing, parser, name):
    copy = spacy.blank("is").add_pipe(NAME)
    copy.replace_files(parser.files | {name: parser.files[name][:40]})
    with pytest.raises(InputError, match="damaged"):
        copy(parsing(TEXT, disable=[NAME]))


def test_scores(parsing):
    heads, labels = map(list, zip(*TREE, strict=True))
    heads[5], labels[2], labels[3] = 3, "root", "iobj"
    doc = parsing.make_doc(TEXT)
    words, spaces = [token.text for token in doc], [bool(token.whitespace_) for token in doc]
    scores = parsing.evaluate(
        [Example(doc, Doc(doc.vocab, words, spaces, heads=heads, deps=labels))]
    )
    assert (scores["dep_uas"], scores["dep_las"]) == pytest.approx((5 / 6, 4 / 6))


def test_it_costs_nothing_until_enabled():
    program = f"""
import sys, spacy
nlp = spacy.load("spacy_icenlp")
assert not nlp("Hún las.").has_annotation("DEP")
assert "{NAME}" in nlp.disabled
assert "spacy_icenlp.dependencies.model" not in sys.modules
"""
    subprocess.run([sys.executable, "-X", "utf8", "-c", program], check=True)


def test_spacys_own_merging_keeps_the_tree(parsing):
    doc = merge_noun_chunks(parsing(TEXT))
    check_trees(doc)
    assert (doc[0].text, doc[0].dep_, doc[0].head.text) == ("Gamla konan", "nsubj", "las")
