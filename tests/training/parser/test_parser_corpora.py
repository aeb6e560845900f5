"""Training and evaluation, on a corpus of one sentence in each format."""

import json

import pytest

from spacy_icenlp.training.parser.evaluate import evaluate, evaluate_agreement
from spacy_icenlp.training.parser.train import train

TREE = """( (S0 (S-MAIN (IP (NP-SUBJ (no_et_nf_kvk_gr Konan (lemma kona)))
  (VP (VP (so_1_þgf_fh_p3_et_þt_gm hjálpaði (lemma hjálpa)))
      (NP-OBJ (no_et_þgf_kk_gr manninum (lemma maður))))))))
"""
BRACKETS = "{*SUBJ> [NP Konan nveng ] } [VP hjálpaði sfg3eþ ] {*%s [NP manninum nkeþg ] }\n"


def conllu(verb):
    rows = [
        f"1\t{verb}\t{verb}\tVERB\tVBPI\t_\t0\troot\t_\tIFD_tag=sfg3fn",
        "2\thans\thann\tPRON\tPRO-G\t_\t1\tobj\t_\tIFD_tag=fpkee",
    ]
    return "\n".join([*rows, "", *rows, "", ""])


@pytest.fixture
def assets(tmp_path):
    files = {
        "greynir/devset/psd/corpus_00001.gld": TREE,
        "greynir/devset/psd/corpus_00010.gld": TREE.replace("hjálpa)", "aðstoða)"),
        "iceparser/dev.tags.sent": "Konan nveng hjálpaði sfg3eþ manninum nkeþg\n",
        "iceparser/200sent_func.gdc": BRACKETS % "OBJ<" * 2,
        "iceparser/test.gold.sent.gold.odd": BRACKETS % "IOBJ<" * 2,
        "icepahc/1900.text.conllu": conllu("sakna"),
        "icepahc/1250.sturlunga.nar-sag.conllu": conllu("hefna"),
    }
    for name, text in files.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text, encoding="utf-8")
    return tmp_path


def test_frames_come_from_the_training_texts_alone(assets):
    assert json.loads(train(assets)["frames.json"])["verbs"] == {
        "hjálpa": {"subject": ["nom"], "object": ["dat"]},
        "sakna": {"object": ["gen"]},
    }


def test_evaluation_counts_a_wrong_label(nlp, assets):
    figures = evaluate(nlp, assets).figures
    assert figures["functions.gdc.gold_tags"] == figures["phrases.news.own_tags"] == 100
    assert figures["functions.news.gold_tags"] == 50
    assert figures["functions.greynir.own_tags"] == 100
    assert evaluate_agreement(nlp, assets).figures["agreement.recall"] == 100
