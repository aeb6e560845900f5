"""Tokens part at every space, and at every bar."""

import unicodedata

import pytest

from spacy_icenlp.tokenizer.abbreviations import Kind, is_abbreviation
from spacy_icenlp.tokenizer.wordlists import read_lists

CASES = {
    "abbreviations": [
        "Þar vaxa t.d. birki|, víðir o.fl. tré|.",
        "Hún seldi skeifur|, nagla o.s.frv|. Svo lokaði hún|.",
        "Hún seldi skeifur|, nagla o.s.frv|.",
        "Sjá bls. 12 og nr. 4|, sbr. Jónsbók|.",
        "Ræðuna flutti dr. Ása|, fyrrv. rektor|.",
        "Tré (|birki o.fl.|) vaxa þar|.",
        "Vantar þig nagla o.þ.h.|? Já|.",
        "Þar voru fuglar|, þ. á m. lóur|, o. s. frv. allan daginn|.",
        "Hún lauk B.A.-prófi og síðar Ph.D. í Lundi|.",
        "Hún er aðstoðarverkstj. í frystihúsinu|.",
        "Þetta er a.k.ó.þ. hjá okkur|.",
        "Lokað nóv.|-|des. vegna viðgerða|.",
    ],
    "between a scribe's dots": [
        "Þeir voru .xij. saman ok fóru .iiij. daga|.",
        "Þá mælti .konungr. við .G. son sinn|.",
        "Hann gaf (|.cc.|) silfurs|.",
        "Skráin endar á .|txt|. Hún er stór|.",
        "Ég kem .|Takk|.",
        "Hann leiddi⸌z⸍ þar|.",
    ],
    "words that are abbreviations too": [
        "Hún tók próf|. Jón féll|.",
        "Þetta sagði próf. Sigrún í gær|.",
        "Taskan er mín|. 20 manns sáu það|.",
        "Gangan tók 20 mín. og 5 sek|.",
        "Bréfið er dags. 4. júní|.",
        "Hann meiddi sig|. Anna hló|.",
    ],
    "unlisted abbreviations": [
        "Hallinn var 3 billj. kr. og 12 þúsd. evra|.",
        "Hún er kenn. við skólann og aðst. hans er sérfr. í sögu|.",
        "Kauptu 3 pakk. af kexi fyrir 5 mia. kr. í dag|.",
        "Afi heit. reri oft með Jóni sál. Árnasyni|.",
        "Páll Árnason bak. opnaði búð|.",
        "Toyota til sölu|, nýskr. 2019|, áhv. 900 þús.|, afb. 30 þús. á mánuði|.",
        "Fasteignagj. 42 þúsund|.",
        "Hún keypti brauð|, ost|. 20 manns komu|. Takk|. 3 fóru|.",
        "Hann spilaði við Ólaf|, Smith|. 12 horfðu á|. Hún keypti laptop|. 2 voru til|.",
        "hallinn var 3 billj. kr. í fyrra|.",
        "Ég fór heim|. keypti fyrst brauð|. borðaði það|.",
        "Hún pantaði hvítlauksrjómaost|. borðaði hann strax|.",
        "Flott mynd|. er hún ný|?",
        "Anna kom|. fór svo aftur|.",
        "Ég gaf Önnu bók|. fór svo heim|.",
        "Súpan er heit|. Anna eldaði hana|.",
        "ég keypti ost|. fór svo heim|. hún er góð sál|. allir vita það|.",
    ],
    "large ordinals": [
        "Hann varð 10.000. farþeginn og hún sú 1.000.000. í röðinni|.",
        "5.000. bíllinn seldist í gær|.",
        "Þetta var 1000. sýningin og 1250. ferðin|.",
        "Hún var 300.000. Íslendingurinn|.",
        "hún var 2.000. kaupandinn|.",
        "Íbúarnir eru 2.500|. Flestir búa í þorpinu|.",
        "Verðið fór í 2.500|. Anna borgaði|.",
        "Það kostar 2.500|. ég borga|.",
        "Miðinn kostar 1.500|. takk fyrir|. Hinn kostar 3.000|. kem með hann á morgun|.",
        "það kostar 2.500|. maturinn er góður|.",
        "Hún fæddist árið 2000|. mamma sagði það|.",
    ],
    "emphasis": [
        "Þetta er _|alveg|_ __|nýtt|__ og _|mjög gott|_|, *|já|* **|nei|** ~~|kannski|~~|.",
        "Hún á _|12|_ _|km|_ eftir|, _|t.d.|_ á _|Norður-Írlandi|_|.",
        "Breytan fjöldi_orða og _|max_lengd_2|_ eru í _stillingar.py og mitt_skjal.txt|.",
        "Skrifaðu anna_b@example.org|, _anna_@example.org|, @anna_ eða @_anna_b_|.",
        "Sjá https://example.org/_a_ og _|dæmi.is|_|, _|anna@example.org|_ eða _|@anna|_|.",
    ],
    "initials": [
        "Anna S. Berg og J.R.R. Tolkien|.",
        "Jón Á. Hall og Jón Kr. Dal komu|.",
        "Bókin er eftir H.C.|Andersen|.",
        "Hún tekur vítamín C|. Það hjálpar|.",
        "Þetta er húsið sem ég bý í|. Anna á það|.",
    ],
    "ordinals": [
        "Hún kom 3. maí og varð í 2. sæti|.",
        "Kindurnar voru 12|. Þær sluppu|.",
        "Kindurnar voru 12|. Anna taldi þær|.",
        "Þetta gerðist 1918|. 30 manns sáu það|.",
        "Hún keppti á 5. Íslandsmótinu|.",
        "Mótið er 1.|-|3. júní og 5.|–|6. júlí|.",
        "Sjá 2. mgr. 14. gr. laga nr. 7/1998|.",
        "Kristján IX. kom hingað|.",
        "Margrét II. Danadrottning kom|.",
        "1. Inngangur",
        "Hún fæddist 17. 6. 1944 á Ísafirði|.",
        "Sigríður|, f. 9.3. 1928|, d. 21.11. 2009|.",
        "Skjálftinn mældist 4.6|. 30 hús skemmdust|. Tíminn var 52.40|. 1998 var hann betri|.",
    ],
    "numbers": [
        "Hinn 17.06.1944|, 1944-06-17 eða 17/6|, kl. 14:30 eða 14.30|.",
        "Verðið er 1.234,50 kr. eða 2.500,- eða $|20 eða 15|€|.",
        "Um 10% eða 2,5‰ eða 5-6% í 40%-reglunni|.",
        "Hitinn fór úr -5|°C í +3 og vindur í 20 m/s|.",
        "Hún hljóp 10|km á 12 km/klst. með 2½ kg og 500|g|.",
        "Leikurinn fór 3-1|, sá fyrri 24:22|.",
        "Árin 1914–18 og veturinn '98|.",
        "Sími 555-0123|, kt. 010130-2989|, +354 555 0123|.",
        "Hún býr í 3ja hæða húsi á Holtsgötu 14a|.",
    ],
    "addresses": [
        "Sjá https://example.org/a_(b)?x=1&y=2|, eða (|www.example.org/síða|)|.",
        "Skrifaðu anna.b@example.org|. Eða líttu á dæmi.is|. Anna svarar|.",
        "Opnaðu skýrsla.pdf og merktu @anna með #vor2020|.",
    ],
    "hyphens": [
        "Mennta- og barnamálaráðherra kom|.",
        "Iðnaðar-|, verslunar- eða íbúðarhús og -lóðir|.",
        "Bæði 5- og 6-faldur|.",
        "Norður-Þingeyjarsýsla|, COVID-19 og 16-liða úrslit|.",
        "Hún kom - loksins|—|heim og|/|eða út|.",
    ],
    "marks": [
        "„|Nei|,|“ sagði hún|, »|aldrei|«|.",
        "\"|Já|\"|, '|nei|' og ‚|kannski|‘ og ,,|svona|''|.",
        "O'Brien fór á Wendy’s|.",
        "Ha|?! Jæja|... nú|… [...] jæja :)",
        "Gaman|😀|👨‍👩‍👧|🇮🇸|👍🏽",
        "Hann m[ælti] svá|.",
    ],
    "missing space": [
        "Hún fór heim|.|Hann sat eftir|,|einn|.",
        "Hún kom 3.|maí kl.|14 skv.|áætlun|.",
        "Svona er það|.|Ég fer|.",
    ],
    "one letter case": [
        "hún kom 3. maí með t.d. kaffi|. hann fór árið 1990|. gott|.",
        "HÚN KOM 3. MAÍ MEÐ T.D. KAFFI|. HANN FÓR ÁRIÐ 1990|. GOTT|.",
    ],
}
ALL_CASES = [case for cases in CASES.values() for case in cases]


def words(doc):
    return [token.text for token in doc if not token.is_space]


@pytest.mark.parametrize("case", ALL_CASES)
def test_tokens(segmenter, case):
    assert words(segmenter(case.replace("|", ""))) == case.replace("|", " ").split()


@pytest.mark.parametrize("space", ["  ", "\t", "\u00a0", " \u200b "])
def test_other_white_space_changes_no_token(segmenter, space):
    for case in ALL_CASES:
        found = words(segmenter(case.replace("|", "").replace(" ", space)))
        assert [word for word in found if word != "\u200b"] == case.replace("|", " ").split()


def test_decomposed_accents_change_no_token(segmenter):
    for case in ALL_CASES:
        case = unicodedata.normalize("NFD", case)
        assert words(segmenter(case.replace("|", ""))) == case.replace("|", " ").split()


def test_invisible_characters_stay_in_their_word(segmenter):
    text = "\ufeffRíkis\u00adstjórnin hæ\u00adstv. ráð\u200bherra"
    assert words(segmenter(text)) == text.split()


def test_long_stretches_split_as_short_ones(segmenter):
    assert words(segmenter("(„orð“)," * 50)) == ["(", "„", "orð", "“", ")", ","] * 50


@pytest.mark.parametrize(
    "word", ["t.d.", "T.d.", "o.s.frv", "km", "kr", "J.", "próf.", "m/s", "þ.h.k"]
)
def test_is_abbreviation(word):
    assert is_abbreviation(word)


@pytest.mark.parametrize(
    "word", ["", ".", "...", "hús", "próf", "mín", "Jan", "3.", "ja.is", "ESB"]
)
def test_is_no_abbreviation(word):
    assert not is_abbreviation(word)


def test_each_abbreviation_has_one_kind():
    lists = read_lists("abbreviations.txt")
    listed = [word for kind in Kind for word in lists[kind.value]]
    assert len(listed) == len(set(listed))
    assert {word.lower() for word in lists["also a word"]} <= set(listed)
