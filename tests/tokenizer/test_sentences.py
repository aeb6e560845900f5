"""A bar stands before each sentence but the first."""

import textwrap

import pytest
import spacy
from spacy.tokens import Doc

MARKS = [
    "Hún kom. |Fór hann? |Já! |Gott.",
    "Hún kom.|Hann fór.",
    "Þar voru .iij. Danir ok .x. menn aðrir.",
    "Skipin voru .vij. |Þá sigldu þeir.",
    "Hún keypti mjólk o.fl. |Hann beið.",
    "Miðinn kostar 500 kr. |Anna borgaði.",
    "Miðinn kostar 500 kr. |20 manns komu.",
    "Tapið var 3 ma. USD í fyrra.",
    "Hún kemur á mánudaginn nk. |Mundu það.",
    "Hún fór víða, m.a. Kjöl og t.d. Sprengisand.",
    "Hún las margt, t.d. Í álögum.",
    "Skv. 3. gr. Jónsbókar er það bannað.",
    "Kindurnar voru 12. |Þær sluppu 3. maí.",
    "Leikurinn fór 3-1. |Anna skoraði.",
    "Hún kom. |iPhone-síminn gleymdist.",
    "Hún kom heim. |svo fór hún.",
    "Ég veit ekki ... kannski. |Bíddu … |Þarna er hún.",
    "Hún sá ... Önnu.",
    "Hann vann (!) og fór. |(Það var gott.) |Svo kom nótt.",
    "Hún vinnur hjá Vá! í sumar.",
    "Fjallið er hátt.[2] |Það gaus.¹ |Enginn sá það.",
    "Takk fyrir! 😀 |Sjáumst :) |Ég kem.",
    "**Hún kom.** |_Hann fór._ |Þau keyptu ost o.fl. |*Það* var 3. _maí_.",
]
DIALOGUE = [
    "„Kemurðu?“ spurði hún. |„Nei.“ |Hann fór.",
    "„Ég fer. |Þú bíður,“ sagði hún.",
    "Hún sagði: „Farðu!“ |Anna fór.",
    'Bóndi mælti: "Hvat vill þú?" |"Mat," segir hon. |"Þat skal vera."',
    '"Hverr er þar?" kvað Grímr.',
    "Hún spurði: »Hvert?« |»Heim.« |Svo þögðu þau.",
    "— Hvert ferðu? spurði hún. |— Heim.",
]
ONE_CASE = [
    "hún kom 3. maí. |hann fór t.d. heim. |kindurnar voru 12. |þær sluppu.",
    "„kemurðu?“ spurði hún. |nei! |aldrei.",
    "hún keypti mjólk o.fl. |hann beið.",
]
LAYOUT = [
    "Fyrirsögn\n\n|texti án punkts\r\n\r\n|Meira",
    "Göngur og réttir\n|Bændur fóru á fjall í gær og komu heim með allt féð í kvöld.",
    "Ferðin vestur\n|Anna lagði af stað snemma morguns og ók alla leið án hvíldar.",
    "# Ferðin\n|## vestur\n|Anna lagði af stað snemma morguns og ók alla leið án hvíldar.",
    "FYRSTI KAFLI\n|Grímur hét maður.",
    "1. Inngangur\n|Hér segir frá fé.\n|2. Aðferð\n|Við töldum það.",
    "Kaupa þarf:\n|- mjólk\n|- brauð\n|• egg\n|a) smjör",
    "Hún fór með\nÖnnu til\nAkureyrar og\nkom heim.",
    "Þá kvað hann vísu:\n|Siglir knörr of sæinn\nSvalbarðs til at vári,\nþýtr í þungum reiða,\n"
    "þrýtr eigi för skjóta.\n|Síðan sofnaði hann.",
    "\n\n  Hún kom.  \n  |Hann fór.\n\n",
]


def marked(doc):
    return "|".join(sentence.text_with_ws for sentence in doc.sents)


@pytest.mark.parametrize("case", MARKS + DIALOGUE + ONE_CASE + LAYOUT + [*map(str.upper, ONE_CASE)])
def test_sentences(segmenter, case):
    assert marked(segmenter(case.replace("|", ""))) == case


@pytest.mark.parametrize("case", MARKS[:17] + DIALOGUE + ONE_CASE)
def test_a_doc_built_from_words_gets_the_same_sentences(segmenter, case):
    from_text = segmenter(case.replace("|", ""))
    from_words = segmenter(Doc(segmenter.vocab, words=[token.text for token in from_text]))
    assert [s.start for s in from_words.sents] == [s.start for s in from_text.sents]


@pytest.mark.parametrize(
    "case",
    ["Hún keypti mjólk o.fl. |Hann beið ", "Hún kom 3 . maí með dr . Önnu . |Hann beið "],
)
def test_words_from_another_tokenizer(segmenter, case):
    assert marked(segmenter(Doc(segmenter.vocab, words=case.replace("|", "").split()))) == case


@pytest.mark.parametrize("width", range(40, 100, 3))
def test_wrapping_changes_no_sentence(segmenter, width):
    sentences = [
        "Í gær sigldi Anna Sigrún Hallsdóttir ásamt Birni Leifssyni frá Ísafirði til Grænlands.",
        "Þau fluttu 40 kindur, 12 hesta og bréf sem Helga Vala skrifaði Katrínu 3. maí.",
        "Ferðin tók fjóra daga og segir Anna Sigrún veðrið hafa verið gott alla leið.",
    ]
    doc = segmenter(textwrap.fill(" ".join(sentences), width))
    assert [" ".join(sentence.text.split()) for sentence in doc.sents] == sentences


def test_after_spacys_stock_tokenizer():
    nlp = spacy.blank("is")
    nlp.add_pipe("icenlp_sentencizer")
    case = "Dr. Ása kom 3. maí með t.d. kaffi. |Hann fór."
    assert marked(nlp(case.replace("|", ""))) == case


def test_given_sentences_are_kept(segmenter):
    starts = [True, False, False, False, True, False]
    doc = Doc(segmenter.vocab, words=["Hún", "kom", ".", "Hann", "fór", "."], sent_starts=starts)
    assert [token.is_sent_start for token in segmenter(doc)] == starts


def test_only_open_tokens_are_decided(segmenter):
    doc = segmenter.make_doc("Hún kom heim. Hann fór. Þau sváfu.")
    doc[2].is_sent_start, doc[4].is_sent_start = True, False
    assert marked(segmenter(doc)) == "Hún kom |heim. Hann fór. |Þau sváfu."


def test_a_parsed_doc_is_left_alone(segmenter):
    doc = Doc(segmenter.vocab, words=["Já", ".", "Nei"], heads=[0, 0, 0], deps=["ROOT", "p", "d"])
    assert len(list(segmenter(doc).sents)) == 1
