"""The checks of text that our own tagger has tagged."""

import pytest
import spacy
from spacy.tokens import Doc, DocBin

from spacy_icenlp.agreement.component import AgreementChecker
from spacy_icenlp.agreement.text.mending import inflect


@pytest.fixture(scope="module")
def check(nlp):
    checker = spacy.blank("is").add_pipe("icenlp_agreement")
    return lambda text: checker(nlp(text))


def findings(doc):
    return [
        f"{s.label_} {'+'.join(s._.clashes)}: {s.text} > {s._.suggestion}"
        for s in doc.spans["agreement"]
    ]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Hún er góður kona.", "NP_AGREEMENT gender: góður kona > góð kona"),
        ("Þar var enginn sundlaug.", "NP_AGREEMENT gender: enginn sundlaug > engin sundlaug"),
        ("Hann býr í stóran húsi.", "NP_AGREEMENT case+gender: stóran húsi > stóru húsi"),
        ("Hún seldi bílinn sína.", "NP_AGREEMENT gender: bílinn sína > bílinn sinn"),
        ("Stóra hundurinn gelti.", "NP_AGREEMENT case: Stóra hundurinn > Stóri hundurinn"),
        ("Hann kom frá húsið.", "PP_CASE case: frá húsið > frá húsinu"),
        ("Við fórum til Akureyri.", "PP_CASE case: til Akureyri > til Akureyrar"),
        ("Hún kom frá stóra bæinn.", "PP_CASE case: frá stóra bæinn > frá stóra bænum"),
        ("Börnin hefur sofið.", "SUBJECT_VERB number: Börnin hefur > Börnin hafa"),
        ("Ég hefur aldrei séð hana.", "SUBJECT_VERB person: Ég hefur > Ég hef"),
        ("Í gær kom gestirnir.", "SUBJECT_VERB number: kom gestirnir > komu gestirnir"),
        (
            "Ég þekki menn sem kemur oft.",
            "SUBJECT_VERB number: menn sem kemur > menn sem koma",
        ),
        ("Bókin var lesinn í gær.", "COMPLEMENT gender: Bókin var lesinn > Bókin var lesin"),
        ("Já.\n\nHann kom frá\nhúsið.", "PP_CASE case: frá\nhúsið > frá\nhúsinu"),
    ],
)
def test_an_error_is_found_and_mended(check, text, expected):
    assert findings(check(text)) == [expected]


@pytest.mark.parametrize(
    "text",
    [
        "",
        " \n",
        "Konurnar hjálpa hvor annarri.",
        "Bræðurnir treysta hver öðrum.",
        "Hvers virði er húsið?",
        "Þetta er mikils virði.",
        "Ég talaði við félags- og menntamálaráðherra.",
        "Hún kom frá mennta- og barnamálaráðuneytinu.",
        "Þetta gerist í einstaka tilfellum.",
        "Hún skrifaði nokkuð langa grein.",
        "Hann keypti dálítið stóran bíl.",
        "Hún er lík móður sinni.",
        "Þau eiga þriggja ára dóttur.",
        "Hann býr í hennar húsi.",
        "Við bjuggum til góðan mat.",
        "Honum leiddust fundirnir.",
        "Þetta eru góðar bækur.",
        "Hann ók til New York með John Smith.",
        "Jón og Anna eru komin heim.",
        "Þar voru tvö hundruð konur.",
        "Kem eftir smá.",
        "Læt nokkrar myndir fylgja með.",
        "Leggið flökin í eldfast mót.",
        "Hvað ætlarðu að gera?",
        "Það eru ekki margir hér.",
        "Myndirnar má sjá hér.",
    ],
)
def test_no_alarm(check, text):
    assert findings(check(text)) == []


def test_either_tagset_gives_the_same_findings(check):
    config = {"components.icenlp_tagger.tagset": "mim-gold-2"}
    other = spacy.load("spacy_icenlp", config=config)
    other.enable_pipe("icenlp_agreement")
    text = "Hún hefur lesið bækur frá húsið. Börnin hefur séð Washington."
    assert findings(other(text)) == findings(check(text)) != []


def test_a_suggestion_survives_docbin_and_json(check):
    doc = check("Hann kom frá húsið. Börnin hefur sofið.")
    vocab = spacy.blank("is").vocab
    [stored] = DocBin().from_bytes(DocBin(docs=[doc]).to_bytes()).get_docs(vocab)
    for copy in (stored, Doc(spacy.blank("is").vocab).from_json(doc.to_json())):
        assert [s._.suggestion for s in copy.spans["agreement"]] == ["frá húsinu", "Börnin hafa"]
    assert doc[:]._.suggestion is None


def test_a_merge_keeps_a_suggestion_unless_it_takes_in_the_wrong_word(check):
    for merged, expected in ((slice(0, 2), "frá húsinu"), (slice(3, 5), None)):
        doc = check("Hann kom frá húsið í gær.")
        with doc.retokenize() as retokenizer:
            retokenizer.merge(doc[merged])
        spacy.blank("is").add_pipe("icenlp_realign")(doc)
        assert [span._.suggestion for span in doc.spans["agreement"]] == [expected]


def test_a_sentence_with_an_edited_tag_is_checked_by_its_tags(nlp):
    doc = nlp("Hann kom frá húsið. Hún las góða bók.")
    doc[7].tag_ = "lkfosf"
    doc = AgreementChecker("icenlp_agreement")(nlp.get_pipe("icenlp_parser")(doc))
    assert findings(doc) == [
        "PP_CASE case: frá húsið > frá húsinu",
        "NP_AGREEMENT gender+number: góða bók > None",
    ]


def test_an_endless_sentence_is_checked_to_its_end(check):
    assert findings(check("já , " * 200 + "hann kom frá húsið."))[-1].endswith("frá húsinu")


@pytest.mark.parametrize(
    ("text", "tag", "lemma", "wanted", "expected"),
    [
        ("Góður", "lkensf", "góður", "lvensf", "Góð"),
        ("HÚSIÐ", "nheog", "hús", "nheþg", "HÚSINU"),
        ("Anna", "nven-s", "Anna", "nveþ-s", "Önnu"),
        ("geimkattahús", "nheo", "geimkattahús", "nheþ", "geimkattahúsi"),
        ("NATO-fundur", "nken", "NATO-fundur", "nkeþ", "NATO-fundi"),
        ("Xqzrt", "nken-s", "Xqzrt", "nkee-s", None),
        ("hús", "nhen", "hús", "nheo", None),
    ],
)
def test_inflect(text, tag, lemma, wanted, expected):
    assert inflect(text, tag, lemma, wanted) == expected
