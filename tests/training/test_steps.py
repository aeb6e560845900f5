from pathlib import Path

import pytest
import spacy
from typer.testing import CliRunner

from spacy_icenlp import PIPELINE_DIR, InputError
from spacy_icenlp.common.pipe import read_folder
from spacy_icenlp.morphy.lexicon import Usage
from spacy_icenlp.training.__main__ import app, train_entities
from spacy_icenlp.training.assemble import save_pipeline
from spacy_icenlp.training.config import read_config
from spacy_icenlp.training.corpus import Text, Word
from spacy_icenlp.training.custom import set_aside
from spacy_icenlp.training.evaluation import regressions
from spacy_icenlp.training.tagger.evaluate import accuracy, case_accuracy, lemma_accuracy, run
from spacy_icenlp.training.tagger.gold import GoldWord
from spacy_icenlp.training.tagger.perceptron import Settings
from spacy_icenlp.training.tagger.train import train

SENTENCE = [Word("Hún", "fpven", "hún"), Word("á", "sfg3en", "eiga"), Word("bók", "nveo", "bók")]


def test_training_gives_the_same_files_each_time():
    texts = [Text(name, True, [SENTENCE] * 5) for name in "abc"]
    first, second = (train(texts, texts[:1], Settings(folds=2), Usage(), ["bók"]) for _ in "12")
    assert first == second
    assert len(first["icenlp_tagger"]) == 5


def test_the_measures(nlp):
    words = [("Hún", "fpven"), ("las", "e"), ("bókina", "nveng"), (".", "x"), ("!", "c")]
    assert accuracy(run(nlp, [[GoldWord(*word) for word in words]])) == pytest.approx(200 / 3)
    gold = [GoldWord("Konan", "N-N", "KONA", "NOUN"), GoldWord("sást", "VBDI", "sjást", "VERB")]
    gold += [GoldWord("í", "P", "á", "ADP"), GoldWord("bænum", "N-A", "bæ", "NOUN")]
    assert lemma_accuracy(run(nlp, [gold])) == case_accuracy(run(nlp, [gold])) == 50


def test_a_fallen_or_missing_figure_is_a_regression():
    recorded = {"same": 90, "higher": 90, "fallen": 90, "missing": 90}
    found = regressions({"same": 89.95, "higher": 95, "fallen": 89.5}, recorded)
    assert [line.split(":")[0] for line in found] == ["fallen", "missing"]


def test_a_tenth_is_set_aside():
    kept, (aside,) = set_aside([Text(name, True, [SENTENCE] * 15) for name in "ab"])
    assert ([len(text.sentences) for text in kept], len(aside.sentences)) == ([14, 13], 3)
    with pytest.raises(InputError, match="at least 10 sentences"):
        set_aside([Text("a", True, [SENTENCE])])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("[perceptron]\nepoch = 3", "unknown setting perceptron.epoch"),
        ("[perceptron]\nepochs = 0", "epochs must be"),
        ('[tagger]\nmethod = "best"', "unknown method 'best'; choose one of hybrid"),
        ('[tagger]\ntagset = "mim"', "unknown tagset 'mim'; choose one of ifd"),
        ("epochs = 3", "not a config file"),
    ],
)
def test_a_mistake_in_a_config_is_named(tmp_path, text, message):
    (tmp_path / "own.cfg").write_text(text)
    with pytest.raises(InputError, match=f"own.cfg: {message}"):
        read_config(tmp_path / "own.cfg")


@pytest.mark.parametrize(
    ("command", "message"),
    [
        ("to-docbin in out --tagset mim", "unknown tagset"),
        ("train-custom-normalizer in modern out", "cannot train"),
        ("train-custom-entities in out --spelling norse", "unknown spelling"),
        ("train-custom-dependencies empty.cfg in out --spelling norse", "unknown spelling"),
        ("train-custom empty.cfg in corpus . aside", "folder is in use"),
        ("train-custom-entities in .", "folder is in use"),
    ],
)
def test_a_wrong_option_is_named_before_any_work(tmp_path, monkeypatch, command, message):
    monkeypatch.chdir(tmp_path)
    Path("empty.cfg").touch()
    with pytest.raises(InputError, match=message):
        CliRunner().invoke(app, command, catch_exceptions=False)


def test_the_shipped_config_states_the_defaults():
    assert read_config(Path(__file__).parents[2] / "configs" / "tagger.cfg").settings == Settings()


def test_a_pipeline_never_replaces_a_folder_of_other_files(tmp_path):
    (tmp_path / "notes.txt").write_text("mine")
    with pytest.raises(InputError, match="in use"):
        save_pipeline(spacy.blank("is"), tmp_path)
    assert (tmp_path / "notes.txt").read_text() == "mine"


def test_without_its_corpora_the_recogniser_stays_as_it_is(tmp_path, capsys):
    train_entities(Path("configs/pipeline.cfg"), tmp_path, tmp_path / "trained")
    assert "has no iceerror, medieval-ner" in capsys.readouterr().err
    shipped = read_folder(PIPELINE_DIR / "icenlp_ner")
    assert read_folder(tmp_path / "trained" / "icenlp_ner") == shipped
