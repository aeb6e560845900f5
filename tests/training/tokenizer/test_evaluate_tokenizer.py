import pytest

from spacy_icenlp.training.tokenizer.evaluate import evaluate


def treebank(*sentences):
    return "".join(
        f"# text = {text}\n"
        + "".join(f"{n}\t{word}" + "\t_" * 8 + "\n" for n, word in enumerate(words.split(), 1))
        + "\n"
        for text, words in sentences
    )


def test_spans_are_scored(nlp, tmp_path):
    (tmp_path / "ud-pud").mkdir()
    gold = treebank(
        ("Hún kom.", "Hún kom ."), ("Fyrirsögn", "Fyrirsögn"), ("Já. Nei!", "Já. Nei !")
    )
    (tmp_path / "ud-pud" / "is_pud-ud-test.conllu").write_text(gold, encoding="utf-8")
    figures = evaluate(nlp, tmp_path).figures
    assert figures["tokens.pud"] == pytest.approx(100 * 2 * 5 / (7 + 6))
    assert figures["sentences.pud"] == pytest.approx(100 * 2 * 1 / (3 + 2))
