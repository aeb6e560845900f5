"""project.yml, as someone with a corpus of their own runs it."""

import os
import re
import shutil
import subprocess
import sys
from itertools import product
from pathlib import Path

import pytest
import spacy
from spacy.tokens import DocBin

ROOT = Path(__file__).parents[2]

SUBJECTS = ["Konan nveng kona", "Maðurinn nkeng maður", "Barnið nheng barn"]
VERBS = ["sá sfg3eþ sjá", "keypti sfg3eþ kaupa", "glorpaði sfg3eþ glorpa"]
# The tags of `húsið` and `á` are the corpus's own, and not what the shipped tagger would give.
ENDS = [
    "bókina nveog bók|í af í|bænum nkeþg bær",
    "hestinn nkeog hestur|húsið aa húsið",
    "zúmpa nvfe zúmp|á au á",
    "kökurnar nvfog kaka",
]


def corpus_text():
    sentences = ("|".join([*parts, ". pl ."]) for parts in product(SUBJECTS, VERBS, ENDS))
    return "\n\n".join(sentence.replace(" ", "\t").replace("|", "\n") for sentence in sentences)


@pytest.fixture
def project(tmp_path):
    shutil.copy(ROOT / "project.yml", tmp_path)
    shutil.copytree(ROOT / "configs", tmp_path / "configs")
    return tmp_path


def run(project, step, *arguments):
    command = [sys.executable, "-m", "spacy", "project", "run", step, ".", *arguments]
    environment = os.environ | {"PYTHONUTF8": "1"}
    return subprocess.run(command, cwd=project, env=environment, capture_output=True, text=True)


def test_training_on_a_small_corpus(project):
    (project / "my corpus.txt").write_text(corpus_text(), "utf-16")
    result = run(project, "train-custom", "--vars.files", "my corpus.txt")
    assert result.returncode == 0, result.stdout + result.stderr
    assert "Commonest confusions" in result.stdout
    assert ["TAG", "100.00"] in [line.split() for line in result.stdout.splitlines()]
    doc = spacy.load(project / "training" / "custom-pipeline")("Konan glorpaði hestinn húsið.")
    assert [token.tag_ for token in doc] == ["nveng", "sfg3eþ", "nkeog", "aa", "."]
    assert doc[1].lemma_ == "glorpa"
    assert doc.spans["functions"][0].id_ == "SUBJ>"


def test_a_malformed_line_is_reported(project):
    (project / "bad.txt").write_text("Konan\tnveng\nlas\tverb\n", "utf-8")
    result = run(project, "train-custom", "--vars.files", "bad.txt")
    assert result.returncode != 0
    assert "bad.txt:2: " in result.stderr
    assert "Traceback" not in result.stderr


def test_training_the_normalizer_on_own_pairs(project):
    (project / "pairs.tsv").write_text("hestvrenn\thesturinn\nqvxa\tkona\n", "utf-8")
    result = run(project, "train-normalizer", "--vars.pairs", "pairs.tsv")
    assert result.returncode == 0, result.stdout + result.stderr
    assert spacy.load(project / "training" / "custom-pipeline")("qvxa")[0].norm_ == "kona"


def test_fitting_own_rules_on_a_small_corpus(project):
    (project / "my corpus.txt").write_text(corpus_text(), "utf-8")
    rules = project / "mine.rules"
    rules.write_text(
        "format 2\n\nrule house-is-no-adverb odds=1000\n"
        '  match    {SELECT noun: "húsið"}\n  example  Hún sá húsið/nheog .\n',
        "utf-8",
    )
    arguments = "'my corpus.txt' --rules mine.rules --folds 2"
    result = run(project, "fit-rules", "--vars.fit", arguments)
    assert result.returncode == 0, result.stdout + result.stderr
    assert "house-is-no-adverb" in result.stdout
    assert "of 1 values would change" in result.stdout


def test_fitting_before_converting_says_what_to_run(project):
    (project / "corpus").mkdir()
    (project / "corpus" / "set-aside.spacy").write_bytes(DocBin().to_bytes())
    assert "run the convert step" in run(project, "fit-rules").stderr


def test_a_missing_download_is_named(project):
    result = run(project, "unpack-assets")
    assert result.returncode != 0
    assert re.search(r"ud-pud-\w{7}\.zip: missing; run `spacy project assets`", result.stderr)
    assert "Traceback" not in result.stderr
