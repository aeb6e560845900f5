import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from spacy.tokens import Doc

from spacy_icenlp.common.errors import InputError
from spacy_icenlp.formats import pieces
from spacy_icenlp.formats.conllu import write_conllu
from spacy_icenlp.formats.doc_layers import add_layers
from spacy_icenlp.formats.docs import doc_sentences, make_doc
from spacy_icenlp.formats.interface import AnnotatedDoc, Layer
from spacy_icenlp.formats.reading import read_items
from spacy_icenlp.formats.registry import INPUT_FORMATS, OUTPUT_FORMATS
from spacy_icenlp.formats.sentence import Dependency, Sentence

TREES = [Layer.DEPENDENCIES]
TREE = [(1, "nsubj"), (None, "root"), (3, "case"), (1, "obl:arg"), (1, "punct")]
TREEBANK = """\
1-2\tKomdu\t_\t_\t_\t_\t_\t_\t_\t_
1\tKom\t_\t_\t_\t_\t0\troot\t0:root\t_
2\tþú\t_\t_\t_\t_\t1\tnsubj\t1:nsubj\t_
2.1\tnú\t_\t_\t_\t_\t_\t_\t1:advmod\t_

"""
TEI = '<TEI xmlns="http://www.tei-c.org/ns/1.0"><text><body><p>{}</p></body></text></TEI>'


@pytest.fixture
def write(splitter):
    def write(form, *items):
        writer = OUTPUT_FORMATS[form].make_writer({Layer.DEPENDENCIES: True})
        joiner, output = writer.joiner(writer, False, False), []
        for item in items:
            if isinstance(item, Sentence):
                doc = make_doc(splitter.vocab, [item])
                item.indexes = list(range(len(doc)))
                output += writer.write(AnnotatedDoc(splitter, doc, [item], "in"))
            else:
                output.append(item)
        return (b"".join(map(joiner.add, pieces.written_out(output))) + joiner.finish()).decode()

    return write


@pytest.fixture
def read(open_file):
    def read(text, form, keeps=True):
        file = open_file(text, "in", dependencies=keeps)
        file.is_kept = True
        return list(read_items(file, INPUT_FORMATS[form]))

    return read


@pytest.fixture
def parsed(sentence):
    sentence.tree = [Dependency(*arc) for arc in TREE]
    return sentence


def trees_of(items):
    return [item.tree for item in items if isinstance(item, Sentence)]


def test_what_is_written(write, parsed):
    assert "\t2\tobl:arg\t_\tPhrases=I-PP" in write("conllu", parsed)
    tokens = json.loads(write("jsonl", parsed))["tokens"]
    assert [(token["head"], token["deprel"]) for token in tokens] == TREE
    rows = [line.split("\t")[-2:] for line in write("tsv", parsed).splitlines()]
    assert rows[:3] == [["head", "deprel"], ["2", "nsubj"], ["0", "root"]]
    assert "\tTense=Past\t2\t0\troot\n" in write("vertical", parsed)
    assert 'icenlp:n="3" icenlp:head="4" icenlp:deprel="case">í<' in write("tei", parsed)


@pytest.mark.parametrize("form", ["conllu", "jsonl", "tei"])
def test_trees_are_read_back_if_they_are_to_be_kept(write, read, parsed, form):
    assert trees_of(read(write(form, parsed), form)) == [TREE]
    assert trees_of(read(write(form, parsed), form, keeps=False)) == [None]
    parsed.tree = None
    assert trees_of(read(write(form, parsed), form)) == [None]


@pytest.mark.parametrize(
    "body",
    [
        "Ég gekk í <hi>bæ</hi>inn.",
        '<s xmlns:me="http://www.menota.org/ns/1.0"><w><me:norm>Ek gekk</me:norm></w> '
        "<w>í</w> <w>bæinn</w><pc>.</pc></s>",
    ],
)
def test_a_kept_document_holds_trees_on_parted_and_shared_elements(write, read, body):
    items = read(TEI.format(body), "tei")
    next(item for item in items if isinstance(item, Sentence)).tree = TREE
    assert trees_of(read(write("tei", *items), "tei")) == [TREE]


def test_the_enhanced_graph_goes_with_its_tree(read):
    (kept,), (redone,) = read(TREEBANK, "conllu"), read(TREEBANK, "conllu", keeps=False)
    assert "".join(write_conllu(kept)).endswith(TREEBANK)
    redone.tree = [Dependency(1, "dep"), Dependency(None, "root")]
    rows = [line.split("\t") for line in write_conllu(redone) if line[0].isdigit()]
    assert [[row[0], *row[6:9]] for row in rows] == [
        ["1-2", "_", "_", "_"],
        ["1", "2", "dep", "_"],
        ["2", "0", "root", "_"],
    ]


@pytest.mark.parametrize(
    ("form", "old", "new", "cause"),
    [
        ("conllu", "4\tcase", "6\tcase", "in:7: expected a head from 0 to 5, and found `6`"),
        ("conllu", "4\tcase", "_\t_", "in:7: expected a head"),
        ("conllu", "4\tcase", "4\t_", "in:7: expected a relation"),
        ("conllu", "4\tcase", "0\troot", "in:7: the sentence has more than one root"),
        ("conllu", "4\tcase", "4\troot", "in:7: a word with the relation `root` has a head"),
        ("conllu", "2\tobl", "3\tobl", "in:7: the heads lead round in a circle"),
        ("conllu", "0\troot", "1\tdep", "in:5: the heads lead round"),
        ("jsonl", '"head":3,"deprel', '"head":5,"deprel', 'in:1: each "head" must be null or'),
        ("jsonl", '"head":3,"deprel', '"head":true,"deprel', 'in:1: each "head"'),
        ("jsonl", '"head":3,"deprel', '"head":2,"deprel', "in:1: the heads lead round"),
        ("tei", 'icenlp:n="3"', 'icenlp:n="4"', "expected 3 in icenlp:n, and found `4`"),
    ],
)
def test_a_damaged_tree_is_refused_only_if_it_is_to_be_kept(
    write, read, parsed, form, old, new, cause
):
    text = write(form, parsed).replace(old, new)
    with pytest.raises(InputError, match=f"{cause}.*use --keep tags"):
        read(text, form)
    assert trees_of(read(text, form, keeps=False)) == [None]


@pytest.mark.parametrize(
    ("heads", "labels", "tree"),
    [
        ([2, 2, 2, 1], "a b ROOT c", [(1, "a"), (None, "root"), (1, "c")]),
        ([1, 1, 1, 2], "a ROOT b c", [(None, "root"), (0, "b"), (1, "c")]),
    ],
)
def test_white_space_is_taken_out_of_a_tree(splitter, heads, labels, tree):
    doc = Doc(splitter.vocab, ["Hún", "\n", "svaf", "vel"], heads=heads, deps=labels.split())
    (sentence,) = doc_sentences(doc)
    add_layers(TREES, doc, [sentence])
    assert sentence.tree == tree


@st.composite
def any_tree(draw):
    order = draw(st.permutations(range(draw(st.integers(1, 8)))))
    heads = {word: draw(st.sampled_from(order[:at])) for at, word in enumerate(order) if at}
    return [Dependency(heads.get(at), "x" if at in heads else "root") for at in sorted(order)]


@settings(derandomize=True, deadline=None, max_examples=60)
@given(st.lists(any_tree(), min_size=1, max_size=3))
def test_kept_trees_reach_the_doc_even_with_crossing_arcs(splitter, trees):
    kept = [Sentence(["orð"] * len(tree), tree=tree) for tree in trees]
    doc = make_doc(splitter.vocab, kept)
    sentences = doc_sentences(doc)
    add_layers(TREES, doc, sentences, kept)
    assert trees_of(sentences) == trees
    assert [(len(s), s.root.dep_) for s in doc.sents] == [(len(tree), "ROOT") for tree in trees]


@pytest.mark.parametrize("form", ["conllu", "jsonl", "tsv", "vertical"])
def test_a_long_sentence_is_the_same_in_parts(write, parsed, monkeypatch, form):
    whole = write(form, parsed, parsed)
    monkeypatch.setattr(pieces, "LONG_SENTENCE", 2)
    monkeypatch.setattr(pieces, "_PART_LENGTH", 1)
    assert write(form, parsed, parsed) == whole
