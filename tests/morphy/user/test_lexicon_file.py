import pytest
import spacy

import spacy_icenlp.morphy.component  # noqa: F401
from spacy_icenlp.common.errors import InputError
from spacy_icenlp.common.textfile import Source
from spacy_icenlp.morphy.user import read_lexicon
from spacy_icenlp.morphy.user.nearest import NearestForms


def read(text):
    return read_lexicon(Source("my.lex", text))


@pytest.mark.parametrize(
    "text",
    [
        "lækaði sfg3eþ læka",
        "format 1\n\n# Nýyrði\n  lækaði\tsfg3eþ\tlæka  # á netinu\n",
        "Form;Tag;Lemma\n;;\nlækaði;sfg3eþ;læka;",
        '"lækaði","SFG3EÞ","læka"\nlækaði, sfg3eþ, læka',
    ],
)
def test_a_listed_form(text):
    assert read(text) == {"lækaði": [("sfg3eþ", "læka")]}


def test_tags_of_any_tagset_and_words_that_are_keywords():
    found = read("Zoë nven-m Zoë\nfrkv. ks frkv.\nlike e like\nformat nhen format")
    assert [tag for ((tag, _),) in found.values()] == ["nven-s", "as", "e", "nhen"]


def test_several_words_share_a_model():
    found = read("tíst, snapp like borð")
    assert found["snöppum"] == [("nhfþ", "snapp")]
    assert found["tístum"] == [("nhfþ", "tíst")]


def test_an_example_paradigm_teaches_endings_syncope_and_umlaut():
    paradigm = "paradigm þjarkall\nþjarkall nken\nþjarkli nkeþ þjarkall\nþjörklum nkfþ\n"
    found = read(f"snapall like þjarkall\n{paradigm}")
    assert found["þjarkli"] == [("nkeþ", "þjarkall")]
    assert {form for form in found if form.startswith("sn")} == {"snapall", "snapli", "snöplum"}


def test_a_listed_form_replaces_the_generated_one():
    found = read("app like borð\nöppunum nhfþg app\nappum nhfþ app\napps e app")
    assert "öppum" not in found
    assert found["appum"] == [("nhfþ", "app")]
    assert found["apps"] == [("nhee", "app"), ("e", "app")]


@pytest.mark.parametrize(("hint", "tag"), [("neut", "nhen"), ("kvk", "nven"), ("árið", "nhen")])
def test_a_hint_chooses_among_homographs(hint, tag):
    assert (tag, "klár") in read(f"klár like ár ({hint})")["klár"]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("\n\norð", "my.lex:3: expected `form tag lemma`"),
        ("orð nhxx orð", "'nhxx' is not a tag"),
        ("orðs orð nhee", "the tag comes second"),
        ("orð nhen", "needs a lemma"),
        ("lemma;tag;form", "in that order"),
        ("format 2", "upgrade"),
        ("format eitt", "not a format number"),
        ("tíst like", "expected one model"),
        ("tíst like borð hús", "expected one model"),
        ("tíst like xqzw", "no noun, adjective or verb in BÍN"),
        ("tíst like borðinu", "give the dictionary form, borð"),
        ("tíst like hestur", "must end in -ur"),
        ("gúgla like tala", r"write `tala \(fem\)` or `tala \(verb\)`"),
        ("tíst like borð (verb)", r"write `borð \(neut\)`"),
        ("paradigm tíst\nx like tíst", "my.lex:1: the paradigm of 'tíst' has no"),
        ("paradigm a\na nhen\nparadigm a\na nhen", "my.lex:3: .* on line 1 already"),
        ("paradigm a\na nhen\na sng", "different word classes"),
        ("a" * 101 + " like borð", "longer than 100"),
    ],
)
def test_mistakes_are_named(text, message):
    with pytest.raises(InputError, match=message):
        read(text)


def test_nearest_form():
    nearest = NearestForms(["Zöru", "hlaðvörpum", "hlaðvarp"])
    assert nearest.find("hlaðvarpum") == ("hlaðvörpum", 1)
    assert nearest.find("ZARA") == ("Zöru", 2)
    assert NearestForms([]).find("orð") is None


def test_the_lexicon_is_used_and_saved_with_the_pipeline(tmp_path):
    path = tmp_path / "my.lex"
    path.write_text("skvapp like borð", encoding="utf-16")
    nlp = spacy.blank("is")
    nlp.add_pipe("icenlp_morphy", config={"lexicon": str(path)})
    nlp.to_disk(tmp_path / "saved")
    path.unlink()
    morphy = spacy.load(tmp_path / "saved").get_pipe("icenlp_morphy")
    assert morphy.analyze("skvöppum")[0] == ("nhfþ", "skvapp", "user")
