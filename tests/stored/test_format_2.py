"""Rules and a tagger of format 2, and the first entities, trees and relations. Never regenerate."""

import json
import subprocess
import sys
from pathlib import Path

import pytest
import spacy
from spacy.tokens import DocBin

STORED = Path(__file__).parent / "format-2"
ENTITIES = [("Anna", "PERSON"), ("Bláu könnuna", "ORG"), ("3. maí", "DATE")]


@pytest.mark.parametrize("method", ["hybrid", "vote"])
def test_a_saved_pipeline_with_its_users_files(method):
    nlp = spacy.load(STORED / "pipeline", config={"components.icenlp_tagger.method": method})
    assert [token.tag_ for token in nlp("Bókin er á borðinu.")][2:4] == ["aþ", "nheþg"]
    candidates = nlp.get_pipe("icenlp_tagger").explain(nlp("Hún sá bók.")[2]).candidates
    assert {each.tag: each.removed_by for each in candidates}["nveo"] == "book-is-dative"
    doc = nlp("Hún svaf alla vertíðina.")
    assert doc.spans["functions"][1].label_ == "TIMEX"
    found = [(ent._.base, ent.label_) for ent in nlp("Hann sá Bláu könnuna 3. góu.").ents]
    assert found == [("Bláa kannan", "ORG"), ("3. góu", "DATE")]


def test_a_docbin(nlp):
    (doc,) = DocBin().from_disk(STORED / "docs.spacy").get_docs(nlp.vocab)
    assert [(ent.text, ent.label_) for ent in doc.ents] == ENTITIES
    assert doc.ents[1]._.base == "Bláa kannan"
    assert doc.spans["functions"][0]._.verb.text == "sá" and doc[1]._.confidence > 0.5
    [finding] = doc.spans["agreement"]
    assert (finding._.clashes, finding._.suggestion) == (("number",), "Stelpurnar koma")


@pytest.mark.parametrize("name", ["entities.conllu", "entities.jsonl"])
def test_entities_read_back(name):
    command = [sys.executable, "-m", "spacy_icenlp", "annotate", STORED / name]
    output = subprocess.check_output([*command, "--keep=spans", "--entities", "--to=jsonl"])
    sentence = json.loads(output.splitlines()[0])
    words = [token["text"] for token in sentence["tokens"]]
    found = [(" ".join(words[e["start"] : e["end"]]), e["label"]) for e in sentence["entities"]]
    assert found == ENTITIES


def test_a_users_dependency_model(nlp):
    parser = spacy.blank("is").add_pipe("icenlp_dependencies")
    doc = parser.from_disk(STORED / "icenlp_dependencies")(nlp("Konan svaf í húsinu."))
    assert [(token.head.i, token.dep_) for token in doc[2:4]] == [(1, "prep"), (2, "pobj")]


def test_a_docbin_with_trees_and_relations(nlp):
    (doc,) = DocBin().from_disk(STORED / "trees-and-relations.spacy").get_docs(nlp.vocab)
    assert [token.head.i for token in doc] == [1, 1, 1, 5, 5, 2, 1]
    assert str(doc._.relations) == "[hypernym(lóa, fugl)]"


@pytest.mark.parametrize("name", ["trees.conllu", "trees.jsonl"])
def test_trees_read_back(name):
    command = [sys.executable, "-m", "spacy_icenlp", "annotate", STORED / name]
    output = subprocess.check_output([*command, "--keep=spans", "--dependencies", "--to=jsonl"])
    assert [token["head"] for token in json.loads(output)["tokens"]] == [1, None, 1, 5, 5, 2, 1]
