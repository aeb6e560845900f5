from itertools import product
from pathlib import Path

import pytest

from spacy_icenlp import PIPELINE_DIR, InputError
from spacy_icenlp.common.textfile import Source
from spacy_icenlp.training.dependencies import udpipe
from spacy_icenlp.training.dependencies.config import Settings, TreesConfig, read_config
from spacy_icenlp.training.dependencies.custom import train_pipeline
from spacy_icenlp.training.dependencies.gold import Tree, read_treebank, read_trees
from spacy_icenlp.training.dependencies.scores import attachment, compare, relation_scores
from spacy_icenlp.training.dependencies.validation import validate

CONFIGS = Path(__file__).parents[3] / "configs"


def conllu(*sentences):
    """Each is `form/head/relation …`."""
    return "".join(
        "".join(
            "{}\t{}\t_\tX\t_\t_\t{}\t{}\t_\t_\n".format(number, *word.split("/"))
            for number, word in enumerate(sentence.split(), 1)
        )
        + "\n"
        for sentence in sentences
    )


@pytest.fixture
def treebank(tmp_path):
    """In a scheme of its own: prepositions are heads."""
    words = product(["Konan", "Barnið", "Jón"], ["sat", "svaf", "söng"], ["bílnum", "húsinu"])
    pattern = "{}/2/nsubj {}/0/root í/2/prep {}/3/pobj ./2/punct"
    (tmp_path / "mine.conllu").write_text(conllu(*(pattern.format(*w) for w in words)), "utf-16")
    return tmp_path / "mine.conllu"


@pytest.mark.parametrize("is_new", [False, True])
def test_it_learns_a_scheme_of_the_users_own(treebank, is_new):
    model = read_config(CONFIGS / "dependencies.cfg").model | {"lstm_width": 24, "depth": 1}
    settings = Settings(epochs=12, batch_words=30, learn_rate=0.005, strict=False)
    config = TreesConfig(model if is_new else None, settings, {})
    nlp, table = train_pipeline("spacy_icenlp", treebank, config)
    assert [row[-1] for row in table.rows] == [50, 100]
    doc = nlp("Stúlkan las í skólanum.")
    assert [(token.head.i, token.dep_) for token in doc[2:4]] == [(1, "prep"), (2, "pobj")]
    assert ("xcomp" in nlp.pipe_labels["icenlp_dependencies"]) != is_new


def test_too_few_sentences(tmp_path):
    (tmp_path / "few.conllu").write_text(conllu("Já/0/root"), "utf-8")
    with pytest.raises(InputError, match="at least 10 sentences, and found 1"):
        train_pipeline("spacy_icenlp", tmp_path, read_config(CONFIGS / "dependencies-custom.cfg"))


def test_a_folder_without_a_treebank(tmp_path):
    with pytest.raises(InputError, match="names must end in .conllu"):
        read_treebank(tmp_path)


def test_multiword_tokens_and_empty_nodes_are_passed_over():
    text = "1-2\tviltu" + "\t_" * 8 + "\n" + conllu("vilt/0/root þú/1/nsubj")[:-1]
    text += "2.1\tfara" + "\t_" * 8
    assert read_trees(Source("x", text)) == [Tree(["vilt", "þú"], [0, 0], ["ROOT", "nsubj"])]


@pytest.mark.parametrize(
    ("sentence", "line", "cause"),
    [
        ("a/0/root b/_/_", 2, "HEAD is empty"),
        ("a/0/root b/3/obj", 2, "from 0 to 2, and is `3`"),
        ("a/0/root b/-1/obj", 2, "from 0 to 2, and is `-1`"),
        ("a/0/root b/2/obj", 2, "its own head"),
        ("a/0/root b/1/_", 2, "DEPREL must be"),
        ("a/0/root b/1/root", 2, "needs HEAD 0"),
        ("a/0/root b/0/root", 2, "this has 2"),
        ("a/2/obj b/1/obj", 1, "this has 0"),
        ("a/0/root b/3/obj c/4/obj d/3/obj", 3, "circle"),
        ("a/0/root /1/obj", 2, "FORM is empty"),
        ("", None, "no sentences"),
    ],
)
def test_what_is_no_tree_is_refused(sentence, line, cause):
    with pytest.raises(InputError, match=cause) as caught:
        read_trees(Source("mine.conllu", conllu(sentence)))
    assert caught.value.line == line


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("[training]\nepoch = 3", "unknown setting training.epoch"),
        ("[tagger]\nmethod = 3", r"unknown section \[tagger\]"),
        ("[training]\nepochs = 0", "must be above 0"),
        ('[training]\nepochs = "many"', "epochs must be a value like"),
        ('[training]\nsecond_tagger = "best"', "must be one of"),
        ("[weights]\nold* = 2", "two numbers"),
        ("[model]\ndepth = 2", "@architectures"),
        ('[model]\n@architectures = "icenlp.BiaffineParser.v1"', "lstm_width"),
        ("epochs = 3", "not a config file"),
    ],
)
def test_a_faulty_config_is_refused(tmp_path, text, cause):
    (tmp_path / "mine.cfg").write_text(text, "utf-8")
    with pytest.raises(InputError, match=cause):
        read_config(tmp_path / "mine.cfg")


def test_the_first_pattern_that_fits_gives_the_weight():
    config = TreesConfig(None, Settings(), {"old-saga*": [2, 0], "old*": [0.5, 0.5]})
    names = ["old-saga.conllu", "old-law.conllu", "new.conllu"]
    assert list(map(config.weight, names)) == [[2, 0], [0.5, 0.5], [1, 1]]


def test_scores_leave_out_punctuation_and_subtypes():
    gold = conllu("a/0/root b/1/nmod:poss c/1/obj d/1/obl ./1/punct")
    found = conllu("a/0/root b/1/nmod c/1/obl d/3/obl ./4/punct")
    arcs = compare(*(read_trees(Source("x", text)) for text in (gold, found)))
    assert attachment(arcs) == (75, 50)
    assert relation_scores(arcs, "nmod") == [1, 100, 100, 100]
    assert relation_scores(arcs, "obl") == [1, 0, 0, 0]


def test_the_validator_reads_the_commands_output():
    report = validate(PIPELINE_DIR, "Hún las bókina. Hann svaf.")
    assert report.figures == {"valid.pud.level_2": 100, "valid.pud.level_3": 100}


def test_udpipe_is_trained_and_scored(treebank, tmp_path):
    pytest.importorskip("ufal.udpipe")
    assert not udpipe.is_trained(tmp_path)
    udpipe.train(treebank, "iterations=1", "iterations=5;hidden_layer=20", tmp_path)
    peer, gold = udpipe.UDPipe(tmp_path), read_treebank(treebank)["mine.conllu"]
    assert attachment(compare(gold, peer.parse(gold))) == (100, 100)
    assert "hidden_layer=20" in peer.description
