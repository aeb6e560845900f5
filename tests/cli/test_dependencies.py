import io
import json
from pathlib import Path

import conllu
import pytest
import spacy
from spacy import displacy
from spacy.tokens import DocBin
from udtools import Validator

TEXT = "Gamla konan\n las langa bók. Hún svaf."
TREE = [(1, "amod"), (2, "nsubj"), (None, "root"), (4, "amod"), (2, "obj"), (2, "punct")]
AWKWARD = (
    "  \n\nHún keypti hest-\ninn á 1 000 kr.\t\tog   fór\u00a0heim .\n\n...\n\n!\n\n"
    "_ # | = \\ <b> 😀👍🏽 https://example.org/a?b=c|d\x0c\u2028Já\u200b \u200d \x1f \x07 nei.\n\n"
    "„Komdu,“ sagði hann.„Nei!“ Ha\u0301r maður (sjá 3.–5. gr.) í o.s.frv.\r\n\r\n"
    + "og hestur, "
    * 300
)


@pytest.fixture
def write(icenlp):
    def write(line, *more):
        result = icenlp(line, *more, "--dependencies")
        assert result.status == 0, result.err
        return result.out

    return write


def first_tree(jsonl):
    tokens = json.loads(jsonl.splitlines()[0])["tokens"]
    return [(token["head"], token["deprel"]) for token in tokens]


def test_each_format_has_them(write):
    def output(form):
        return write(f"annotate --to {form} -t", TEXT)

    assert first_tree(output("jsonl")) == TREE
    assert [word["head"] for word in conllu.parse(output("conllu"))[0]] == [2, 3, 0, 5, 3, 3]
    assert output("tsv").splitlines()[2].endswith("\t3\tnsubj")
    assert "\t2\t3\tnsubj\n" in output("vertical")
    assert 'icenlp:head="3" icenlp:deprel="nsubj">konan<' in output("tei")
    assert ">nsubj<" in write("view -t", TEXT)


def test_a_docbin_has_them_for_displacy(write):
    write("annotate -o out.spacy -t", TEXT)
    (doc,) = DocBin().from_disk("out.spacy").get_docs(spacy.blank("is").vocab)
    assert [sentence.root.text for sentence in doc.sents] == ["las", "svaf"]
    assert ">nsubj<" in displacy.render(doc, style="dep", jupyter=False)


def test_awkward_text_is_valid_at_level_2(write, save):
    save("in.txt", AWKWARD)
    output = write("annotate in.txt")
    assert output.count("\t0\troot\t") == output.count("# sent_id") > 5
    faults = io.StringIO()
    Validator(lang="is", level=2, output=faults).validate_file_handle(io.StringIO(output))
    assert faults.getvalue() == ""


@pytest.mark.parametrize("name", ["out.conllu", "out.jsonl", "out.xml"])
def test_corrected_trees_are_kept_or_made_again(write, save, name):
    write(f"annotate -o {name} -t", TEXT)
    save(name, Path(name).read_text(encoding="utf-8").replace("nsubj", "obl"))
    kept = write(f"annotate {name} --keep spans --to jsonl")
    assert first_tree(kept) == [TREE[0], (2, "obl"), *TREE[2:]]
    for keep in ("tokens", "tags"):
        assert first_tree(write(f"annotate {name} --keep {keep} --to jsonl")) == TREE


def test_a_treebank_without_tags_is_tagged_and_keeps_its_trees(write, save):
    save("in.conllu", "1\tHún\t_\t_\t_\t_\t0\troot\t_\t_\n2\tsvaf\t_\t_\t_\t_\t1\tacl\t_\t_\n\n")
    (words,) = conllu.parse(write("annotate in.conllu --keep spans"))
    assert [(word["xpos"], word["head"]) for word in words] == [("fpven", 0), ("sfg3eþ", 1)]


def test_a_saved_pipeline_may_lack_the_component_or_enable_it(icenlp, write):
    nlp = spacy.load("spacy_icenlp", exclude=["icenlp_dependencies"])
    nlp.to_disk("without")
    assert first_tree(write("annotate --pipeline without --to jsonl -t", TEXT)) == TREE
    nlp.add_pipe("icenlp_dependencies", name="trees")
    nlp.to_disk("with")
    assert icenlp("annotate --pipeline with --to tagged -t Já").out == "Já au\n"


def test_a_format_that_cannot_hold_them_says_so(icenlp):
    result = icenlp("annotate --dependencies --entities --to icener")
    message = " ".join(result.err.replace("│", " ").split())
    assert result.status == 2 and "icener cannot hold dependencies; choose one of" in message
