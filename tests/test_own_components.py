"""Follows docs/own-components.md: its examples, its commands and its configs."""

import re
import shlex
import shutil
from pathlib import Path

import pytest
import spacy
from spacy.cli import app
from spacy.training import Corpus
from spacy.training.initialize import init_nlp
from typer.testing import CliRunner

ROOT = Path(__file__).parents[1]
PAGE = (ROOT / "docs" / "own-components.md").read_text("utf-8")
QUICK = ["--training.max_steps", "40", "--training.eval_frequency", "20"]


@pytest.fixture(autouse=True)
def examples(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    shutil.copytree(ROOT / "configs", "configs")
    exec("".join(re.findall(r"^```python\n(.*?)^```", PAGE, re.MULTILINE | re.DOTALL)), {})


def train(name, *options):
    [command] = re.findall(rf"^python -m spacy (train configs/{name}\.cfg .*)", PAGE, re.MULTILINE)
    arguments = shlex.split(command)
    result = CliRunner().invoke(app, [*arguments, *QUICK, *options], catch_exceptions=False)
    assert result.exit_code == 0, result.output
    return spacy.load(Path(arguments[arguments.index("--output") + 1], "model-last"))


def weighted_scores(nlp):
    return [name for name, weight in nlp.config["training"]["score_weights"].items() if weight]


def test_ner_learns_and_our_analysis_stays(nlp):
    trained = train("ner")
    text = "Við sigldum með Herjólfi í gær. Hann fór t.d. 3. maí."
    doc, before = trained(text), nlp(text)
    assert (doc.ents[0].lemma_, doc.ents[0].label_) == ("Herjólfur", "SHIP")
    assert [(t.text, t.tag_, t.lemma_) for t in doc] == [(t.text, t.tag_, t.lemma_) for t in before]
    assert doc.spans["functions"][0]._.verb.text == "sigldum"
    assert [span.text for span in doc.noun_chunks] == [span.text for span in before.noun_chunks]
    assert weighted_scores(trained) == ["ents_f"]


def test_textcat_knows_other_forms_of_a_lemma_and_keeps_the_base_settings():
    config = {"components.icenlp_normalizer.spelling": "old-norse"}
    spacy.load("spacy_icenlp", config=config).to_disk("mine")
    trained = train("textcat", "--paths.base", "mine")
    assert trained("Rigningin kom með rokinu.").cats["WEATHER"] > 0.5
    assert trained("Brauð og súpa.").cats["FOOD"] > 0.5
    assert trained("Maðr kom.")[0].norm_ == "Maður"
    assert weighted_scores(trained) == ["cats_score"]


@pytest.mark.parametrize(("name", "data"), [("ner", "train"), ("textcat", "topics-train")])
def test_the_model_trains_on_tags_and_lemmas(name, data):
    paths = {"paths.train": f"{data}.spacy", "paths.dev": f"{data}.spacy"}
    nlp = init_nlp(spacy.util.load_config(f"configs/{name}.cfg", paths))
    seen = []
    spacy.Language.component(f"before_{name}", func=lambda doc: seen.extend(doc) or doc)
    nlp.add_pipe(f"before_{name}", before=name)
    settings = nlp.config["training"]
    nlp.update(
        list(Corpus(f"{data}.spacy")(nlp)),
        exclude=settings["frozen_components"],
        annotates=[*settings["annotating_components"], f"before_{name}"],
    )
    assert seen
    assert all(token.tag_ and token.lemma_ for token in seen)
