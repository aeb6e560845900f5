import re
from pathlib import Path

import pytest
from typer.testing import CliRunner

from spacy_icenlp.common.errors import InputError
from spacy_icenlp.tagger.rules.rulebook import DATA
from spacy_icenlp.training.corpus import DEV, TRAIN, write_texts
from spacy_icenlp.training.readers.user import read_user_corpus
from spacy_icenlp.training.rules import search
from spacy_icenlp.training.rules.__main__ import app

RULES = 'rule wrong odds=500  # a guess\n  match "sá" {SELECT nom: "bók"}\n'
OWN = ["tagged.txt", "--rules", "own.rules", "--pipeline", "spacy_icenlp"]


@pytest.fixture(autouse=True)
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("tagged.txt").write_text("Hún fpven\nsá sfg3eþ\nbók nveo\n. .\n\n" * 50, "utf-8")
    Path("own.rules").write_text(RULES, "utf-8")


def run(*arguments):
    return CliRunner().invoke(app, arguments, catch_exceptions=False)


def test_values_are_written_only_when_asked():
    first = run(*OWN).stdout
    assert "1 of 1 values would change" in first
    assert run(*OWN, "--output", "new.rules").stdout.split("\n")[:-2] == first.split("\n")[:-2]
    assert Path("own.rules").read_text("utf-8") == RULES
    run(*OWN, "--write")
    written = Path("own.rules").read_text("utf-8")
    value = re.search(r"odds=(\S+)", written)[1]
    assert float(value) < 5 and f"| wrong | odds=500 | {value} |" in first
    assert written == Path("new.rules").read_text("utf-8") == RULES.replace("500", value)


def test_the_report_alone():
    printed = run(*OWN, "--no-fit").stdout
    assert "| wrong | odds=500 | 45 | 0.00 |" in printed
    assert "Fitted" not in printed


def test_the_shipped_rules_on_a_converted_corpus():
    texts = read_user_corpus(Path("tagged.txt"))
    write_texts(Path("corpus", TRAIN), texts[1:])
    write_texts(Path("corpus", DEV), texts[:1])
    run("corpus", "--folds", "2", "--neutral", "--only", "acronym", "--output", "copy")
    (copy,) = Path("copy").iterdir()
    shipped = (DATA / copy.name).read_text("utf-8")
    assert shipped != copy.read_text("utf-8") == re.sub(r"(acronym odds=)\S+", r"\g<1>1", shipped)


def test_a_file_edited_during_the_fit_is_left_alone(monkeypatch):
    def fit(*_):
        Path("own.rules").write_text("# edited\n" + RULES, "utf-8")
        return {number: value._replace(number=2.0) for number, value in _[1].items()}

    monkeypatch.setattr(search, "fit", fit)
    with pytest.raises(InputError, match="edited during the fit"):
        run(*OWN, "--write")
    assert Path("own.rules").read_text("utf-8") == "# edited\n" + RULES


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["corpus"], "run the convert step"),
        (["."], "this is a test set"),
        ([*OWN, "--only", "acronym"], "no rule named acronym"),
    ],
)
def test_bad_input_is_named(arguments, cause):
    Path("is_pud-ud-test.conllu").touch()
    with pytest.raises(InputError, match=cause):
        run(*arguments)


@pytest.mark.parametrize(
    "options", ["--replace", "--write --output x", "--no-fit --write", "--output own.rules"]
)
def test_options_that_contradict_are_refused(options):
    assert run("tagged.txt", *options.split()).exit_code == 2
