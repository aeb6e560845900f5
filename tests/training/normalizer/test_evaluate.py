import pytest

from spacy_icenlp.training.normalizer.evaluate import evaluate
from spacy_icenlp.training.normalizer.sagas import TEST_SAGA, TRAINING_SAGAS


def test_figures_on_tiny_corpora(nlp, tmp_path):
    saga = "<document><paragraph>{}</paragraph></document>".format
    files = {
        "histnorm/icelandic-icepahc.train.txt": "uar\tvar\n",
        # The last pair is one that no normaliser gets right.
        "histnorm/icelandic-icepahc.dev.txt": "hann\tHann\nuar\tvar\nmadr\tmaður\n.\t.\nok\tekki\n",
        "ud-pud/text.conllu": "# text = Hún er í bænum.\n# text = Þetta er bezt.\n",
        **{f"sagadb/{name}.on.xml": saga("ok") for name in TRAINING_SAGAS},
        **{f"sagadb/{name}.is.xml": saga("og") for name in TRAINING_SAGAS},
        f"sagadb/{TEST_SAGA}.on.xml": saga("Hesta-Grímr kom ok fór heim."),
        f"sagadb/{TEST_SAGA}.is.xml": saga("Hesta-Grímur kom og fór síðan heim."),
    }
    for name, text in files.items():
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_text(text, encoding="utf-8")
    report = evaluate(nlp, tmp_path)
    histnorm, _, hrafnkels = (row[2:] for row in report.tables[0].rows)
    assert histnorm == (4, 25, 50, 75)
    assert hrafnkels == pytest.approx((6, 400 / 6, 500 / 6, 100))
    assert report.figures["spelling.kept.modern"] == 100
    assert report.figures["spelling.kept.pre-1974"] == pytest.approx(600 / 7)
    without, normalised = (row[-1] for row in report.tables[2].rows)
    assert without < normalised == 100
