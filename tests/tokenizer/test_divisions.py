"""Words that a line end divides. A bar stands for the line end."""

import json
import unicodedata

import pytest
import spacy
from spacy.tokens import Doc

from spacy_icenlp.common.spelling import repair_unicode
from spacy_icenlp.common.words import word_forms

JOINED = {
    "hest-|ur": "hestur",
    "Reykja-|vík": "Reykjavík",
    "kaupfjelags-|stjórinn": "kaupfjelagsstjórinn",
    "hús-|um": "húsum",
    "þang-|að": "þangað",
    "Ó-|lafur": "Ólafur",
    "ó-|skemtilegur": "óskemtilegur",
    "SKIPA-|FRÉTTIR": "SKIPAFRÉTTIR",
    "Thorodds-|en": "Thoroddsen",
    "Kópav-|og": "Kópavog",
    "vega-|vinnu-|skúr": "vegavinnuskúr",
    "Norður-Þing-|eyjarsýsla": "Norður-Þingeyjarsýsla",
    "ung-|linga-": "unglinga-",
    "Norður-|Írland": "Norður-Írland",
    "NORÐUR-|ÍRLAND": "NORÐUR-ÍRLAND",
    "e-|mail": "e-mail",
    "C-|vítamín": "C-vítamín",
    "ESB-|aðild": "ESB-aðild",
    "B.A.-|próf": "B.A.-próf",
    "16-|liða": "16-liða",
    "COVID-|19": "COVID-19",
    "1914-|18": "1914-18",
    "1914–|18": "1914–18",
    "sænsk-|íslenska": "sænsk-íslenska",
    "Microsoft-|forrit": "Microsoft-forrit",
    "ferð–|uðust": "ferðuðust",
}
APART = [
    "barna-|og unglingabækur",
    "BARNA-|OG UNGLINGABÆKUR",
    "sumar-|eða vetrardekk",
    "innan-|sem utanlands",
    "5-|til 6-faldur",
    "hún kom -|loksins",
    "heim–|leiðin var löng",
    "kaffi 500,-|te",
    "kaffi 500-|Te",
    "hest-||ur",
    "x=|y",
    "hest-|",
    "-|ur",
]


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r", " \n", "\n    ", "\t\r\n\t", "\n\f"])
def test_a_divided_word_is_one_token(segmenter, line_end):
    for divided, joined in JOINED.items():
        word = divided.replace("|", line_end)
        doc = segmenter(f"Sjá ({word}) hér.")
        assert [token.text for token in doc] == ["Sjá", "(", word, ")", "hér", "."]
        assert doc[2].norm_ == joined


@pytest.mark.parametrize("mark", "\u2010\u2011\u00ad¬⸗=")
def test_other_hyphens(segmenter, mark):
    text = f"Þeir ferð{mark}\nuðust víða"
    assert word_forms(segmenter(text)) == ["Þeir", "ferðuðust", "víða"]
    # The command repairs its input before it is tokenised.
    assert word_forms(segmenter(repair_unicode(text))) == ["Þeir", "ferðuðust", "víða"]


def test_a_soft_hyphen_outlasts_the_repair_of_a_json_line():
    line = json.dumps("fer\u00adða\u00ad\nlag", ensure_ascii=False)
    assert json.loads(repair_unicode(line)) == "ferða\u00ad\nlag"


def test_decomposed_accents(segmenter):
    assert word_forms(segmenter(unicodedata.normalize("NFD", "blá-\nber"))) == ["bláber"]


@pytest.mark.parametrize("case", APART)
def test_parts_that_are_no_word(segmenter, case):
    text = case.replace("|", "\n")
    doc = segmenter(text)
    assert doc.text == text
    assert all(token.is_space or "\n" not in token.text for token in doc)


def test_the_last_part_is_no_abbreviation(segmenter):
    doc = segmenter("Í Hafnar-\nfj. er hún dön-\nsk. Anna")
    assert word_forms(doc) == ["Í", "Hafnarfj.", "er", "hún", "dönsk", ".", "Anna"]


def test_a_column_of_parts_makes_no_endless_token(segmenter):
    assert max(map(len, segmenter("la-\n" * 500))) < 50


def test_explain(segmenter):
    explained = segmenter.tokenizer.explain("hest-\nur í 3. sæti")
    assert [explained[0], explained[2]] == [("DIVIDED_WORD", "hest-\nur"), ("ORDINAL", "3.")]


def test_attributes(segmenter):
    doc = segmenter("hon-\num sex-\ntán")
    assert (doc[0].is_stop, doc[1].like_num) == (True, True)


def test_lines_keep_their_width(segmenter):
    text = (
        "Strandferðir\n"
        "Skipið lagði af stað vestur um land snemma í gærmorgun með fjölda far-\n"
        "þega og mikið af vörum sem kaupmenn höfðu lengi beðið eftir, en skip-\n"
        "stjórinn segir að það komi ekki aftur fyrr en undir helgi og þá með\n"
        "Önnu Leifsdóttur."
    )
    assert [sentence[0].text for sentence in segmenter(text).sents] == ["Strandferðir", "Skipið"]


@pytest.mark.parametrize(
    ("spelling", "word", "norm", "is_only_joined"),
    [
        ("modern", "Hest-\nur", "Hestur", True),
        ("pre-1974", "hest-\nur", "hestur", True),
        ("pre-1974", "fje-\nlagið", "félagið", False),
        ("old-norse", "kon-\r\nungr", "konungur", False),
        ("manuscript", "kon-\nvngr", "konungur", False),
    ],
)
def test_the_word_is_joined_and_then_normalised(
    make_segmenter, spelling, word, norm, is_only_joined
):
    nlp = make_segmenter()
    nlp.add_pipe("icenlp_normalizer", config={"spelling": spelling})
    for doc in (nlp(word), nlp(Doc(nlp.vocab, words=[word]))):
        assert (doc[0].text, doc[0].norm_) == (word, norm)
        assert (doc[0]._.norm_origin == "joined") == is_only_joined


def test_later_stages_need_no_normaliser():
    nlp = spacy.blank("is")
    for name in ("sentencizer", "morphy", "tagger", "lemmatizer"):
        nlp.add_pipe(f"icenlp_{name}")
    word = nlp(Doc(nlp.vocab, words=["Hún", "las", "bók-\nina"]))[2]
    assert (word.tag_, word.lemma_) == ("nveog", "bók")
