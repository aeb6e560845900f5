import pickle

import pytest
import spacy
from spacy.tokens import Doc, DocBin
from spacy.training import Example

from spacy_icenlp.common.errors import InputError

TEXT = "Maðr gekk út, ok vark  þar."
RESULT = [
    ("Maður", "lexicon"),
    ("gekk", "unchanged"),
    ("út", "unchanged"),
    (",", "unchanged"),
    ("og", "lexicon"),
    ("var eg", "clitic"),
    (" ", "unchanged"),
    ("þar", "unchanged"),
    (".", "unchanged"),
]


def results(tokens):
    return [(token.norm_, token._.norm_origin) for token in tokens]


def blank(**settings):
    nlp = spacy.blank("is")
    nlp.add_pipe("icenlp_normalizer", config=settings)
    return nlp


@pytest.fixture
def lexicon(tmp_path):
    def write(text, encoding="utf-8"):
        path = tmp_path / "old.tsv"
        path.write_text(text, encoding=encoding, newline="")
        return str(path)

    return write


def test_modern_only_repairs_unicode_and_reads_no_data():
    nlp = blank()
    assert results(nlp("Hu\u0301n sá hest\u00adinn ok Jón")) == [
        ("Hún", "unicode"),
        ("sá", "unchanged"),
        ("hestinn", "unicode"),
        ("ok", "unchanged"),
        ("Jón", "unchanged"),
    ]
    assert nlp.get_pipe("icenlp_normalizer")._files is None


def test_an_unknown_spelling_names_the_choices():
    with pytest.raises(ValueError, match="'norse'; choose one of modern, pre-1974, old-norse, man"):
        blank(spelling="norse")


def test_text_and_offsets_hold(pipeline):
    doc = pipeline("old-norse")(TEXT)
    assert results(doc) == RESULT
    assert [TEXT[token.idx : token.idx + len(token)] for token in doc] == [t.text for t in doc]


def test_a_second_run_replaces_the_first(pipeline):
    doc = pipeline("modern").get_pipe("icenlp_normalizer")(pipeline("old-norse")(TEXT))
    assert results(doc) == [(token.text, "unchanged") for token in doc]


def test_results_survive_docbin_and_joining(pipeline):
    doc = pipeline("old-norse")(TEXT)
    stored = DocBin(docs=[doc], store_user_data=True).to_bytes()
    (restored,) = DocBin(store_user_data=True).from_bytes(stored).get_docs(spacy.blank("is").vocab)
    assert results(restored) == RESULT
    assert results(Doc.from_docs([doc, doc])) == RESULT * 2


def test_two_processes(pipeline):
    docs = pipeline("old-norse").pipe([TEXT] * 4, n_process=2, batch_size=1)
    assert [results(doc) for doc in docs] == [RESULT] * 4


def test_pickling_as_spawn_does(pipeline):
    nlp = pipeline("old-norse")
    nlp(TEXT)
    normalizer = pickle.loads(pickle.dumps(nlp.get_pipe("icenlp_normalizer")))
    assert results(normalizer(nlp.make_doc(TEXT))) == RESULT


@pytest.mark.parametrize(("spelling", "modern"), [("modern", "fótr"), ("old-norse", "fótur")])
def test_memory_zones(spelling, modern):
    nlp = blank(spelling=spelling)
    for _ in range(2):
        with nlp.memory_zone():
            assert nlp("fo\u0301tr")[0].norm_ == modern


def test_the_scorer_ignores_capitals(pipeline):
    nlp = pipeline("old-norse")
    reference = Doc(nlp.vocab, ["Ok", "maðr"])
    reference[0].norm_, reference[1].norm_ = "og", "karl"
    assert nlp.evaluate([Example(Doc(nlp.vocab, ["Ok", "maðr"]), reference)])["norm_acc"] == 0.5


def test_later_stages_work_from_the_norm():
    nlp = spacy.load("spacy_icenlp", config={"components.icenlp_normalizer.spelling": "old-norse"})
    doc = nlp("Konungr mælti við dœtr sínar, ok vark þar.")
    assert [doc[i].lemma_ for i in (0, 3, 6, 7)] == ["konungur", "dóttir", "og", "vera"]


@pytest.mark.parametrize("spelling", ["modern", "pre-1974", "old-norse", "manuscript"])
def test_the_users_lexicon_comes_first(lexicon, spelling):
    path = lexicon("# mine\nEk\tÉg\n\nhjǫrr\tsverð\nolafr\tÓlafur\nskaltu\tskalt  þú\n")
    doc = blank(spelling=spelling, lexicon=path)("ek Ek HJǪRR olafr skaltu")
    assert results(doc) == [(norm, "user") for norm in ("ég", "Ég", "SVERÐ", "Ólafur", "skalt þú")]


def test_the_lexicon_is_saved_with_the_pipeline(lexicon, tmp_path):
    nlp = blank(spelling="old-norse", lexicon=lexicon("ek\tég\n"))
    nlp.to_disk(tmp_path / "saved")
    data = nlp.to_bytes()
    (tmp_path / "old.tsv").unlink()
    sourced = spacy.blank("is")
    sourced.add_pipe("icenlp_normalizer", source=spacy.load(tmp_path / "saved"))
    for copy in (sourced, blank(spelling="old-norse").from_bytes(data)):
        assert [token.norm_ for token in copy("ek ok")] == ["ég", "og"]


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("vér\tvið\r\n", "utf-8-sig"),
        ('"vér"\t"við"\t\r\n\t\t\r\n', "utf-16"),
        (" vér \t við", "cp1252"),
        ("ve\u0301r\tvið\nvér\tvið\n", "utf-8"),
    ],
)
def test_lexicons_as_editors_and_spreadsheets_save_them(lexicon, text, encoding):
    assert blank(lexicon=lexicon(text, encoding))("vér")[0].norm_ == "við"


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("ok og", "expected 2 columns with a tab between them .* found 1"),
        ("ok\t", "expected 2 columns .* found 1"),
        ("ok\tog\tc", "expected 2 columns .* found 3"),
        ("\tog", "the old form is missing"),
        ("í mót\tmóti", "the old form 'í mót' is several tokens"),
        ("ek\teg", "'ek' is already given as 'ég' on line 1"),
    ],
)
def test_a_malformed_line_is_reported(lexicon, line, cause):
    with pytest.raises(InputError, match=rf"old\.tsv:3: {cause}"):
        blank(lexicon=lexicon(f"ek\tég\n\n{line}\n"))("ek")
