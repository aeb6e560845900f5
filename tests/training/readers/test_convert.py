import pytest

from spacy_icenlp.common.errors import InputError
from spacy_icenlp.training.corpus import Text
from spacy_icenlp.training.readers.convert import convert, is_saga

TREE = (
    "# sent_id = SPEECH,1.1\n"
    "1\tRegn\tregn\t_\tN-N\t_\t0\troot\t_\t_\n"
    "2\t.\t.\t_\t.\t_\t1\tpunct\t_\t_\n"
    "3\tSól\tsól\t_\tN-N\t_\t1\tconj\t_\t_\n\n"
)
FILES = {
    "icepahc/1300.saga.conllu": TREE,
    "icepahc/1950.novel.conllu": TREE,
    "icepahc/1250.sturlunga.nar-sag.conllu": "never opened",
    "ud-modern/train.conllu": TREE * 2,
    "greynir/devset/psd/news_00009.gld": "( (S0 (no_et_nf_kk Snjór (lemma snjór))))",
    "greynir/devset/psd/news_00010.gld": "( (S0 (no_et_nf_hk Logn (lemma logn))))",
    "iceparser/dev.tags.sent": "Logn nhen\nSnjór nken\n",
    "own/train-talk.txt": "Hæ\tau\n",
    "own/test.txt": "never opened",
}


def outline(texts):
    return [
        (text.name, text.modern, [[word.form for word in words] for words in text.sentences])
        for text in texts
    ]


def test_the_corpora_are_split_into_training_and_tuning_texts(tmp_path):
    for name, content in FILES.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(content, encoding="utf-8")
    training, tuning = convert(tmp_path, tmp_path / "own")
    sentences = [["Regn", "."], ["Sól"]]
    assert outline(training) == [
        ("icepahc/1300.saga", False, sentences),
        ("icepahc/1950.novel", True, sentences),
        ("ud-modern/01", True, sentences),
        ("greynir/01", True, [["Snjór"]]),
        ("everyday/train-talk/1", True, [["Hæ"]]),
    ]
    assert outline(tuning) == [("greynir-dev/01", True, [["Logn"]])]


def test_the_sagas_are_the_medieval_narratives():
    names = ("1350.a.nar-sag", "1275.b.nar-his", "1270.c.law-law", "1830.d.nar-sag")
    found = [is_saga(Text(f"icepahc/{name}", False, [])) for name in names]
    assert found == [True, True, False, False]


def test_missing_corpora_are_named(tmp_path):
    with pytest.raises(InputError, match="train.*root of a clone"):
        convert(tmp_path, tmp_path)
    (tmp_path / "train.txt").write_text("Hæ\tau\n", encoding="utf-8")
    with pytest.raises(InputError, match="greynir.*fetch the corpora"):
        convert(tmp_path, tmp_path)
