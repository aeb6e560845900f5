import json
from pathlib import Path

import pytest
import spacy

from spacy_icenlp import InputError
from spacy_icenlp.training.assemble import with_files, write_meta

FIGURES = Path(__file__).parents[2] / ".ci" / "figures.json"


def test_the_meta_has_figures_sources_and_labels(nlp, tmp_path):
    nlp.to_disk(tmp_path / "pipeline")
    write_meta(tmp_path, FIGURES)
    loaded = spacy.load(tmp_path / "pipeline")
    recorded = json.loads(FIGURES.read_text("utf-8"))["tags.pud.hybrid"]
    for meta in loaded.meta, spacy.util.get_model_meta(tmp_path):
        assert meta["performance"]["tag_acc"] == pytest.approx(recorded / 100)
        assert "GreynirCorpus" in [source["name"] for source in meta["sources"]]
        assert "NP" in meta["labels"]["icenlp_parser"]
    assert "performance" not in with_files(loaded, {}).meta


def test_a_missing_figure_is_named(tmp_path):
    (tmp_path / "figures.json").write_text("{}")
    with pytest.raises(InputError, match="tags.pud.hybrid"):
        write_meta(tmp_path, tmp_path / "figures.json")
