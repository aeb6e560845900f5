import re

import pytest
import spacy

from spacy_icenlp import InputError
from spacy_icenlp.common.textfile import Source
from spacy_icenlp.common.words import word_forms
from spacy_icenlp.ner.rules import EntityRules
from spacy_icenlp.ner.rules.examples import check_file

SHIPS = """format 2
rule ship
  match    [lemma=togari] {MISC: [shape=capital] [shape=upper] [shape=digit]}
  example  Togarinn [Sólborg RE 27 MISC] kom í land.
"""


@pytest.fixture(scope="module")
def shipped():
    return EntityRules()


def found(rules, doc):
    matches = rules.find(doc, word_forms(doc))
    return [(doc[start:end].text, label) for start, end, label in matches if label.isupper()]


def test_every_shipped_rule_has_examples_that_pass():
    outcome = check_file(None, False)
    assert all(rule.examples for rule in outcome.rules)
    assert not outcome.faults, outcome.report()


@pytest.mark.parametrize(
    "marked",
    [
        "Opið [mán.-fös. DATE] [kl. 10-18 TIME] og [lau. DATE] [11:00–16:00 TIME].",
        "Opið alla daga [12-22 TIME].",
        "Opið 24 tíma á sólarhring.",
        "Verð áður [12.990 kr. MONEY], nú [7.990,- MONEY] með [40% PERCENT] afslætti.",
        "Ýsuflök [1.890 kr/kg MONEY] meðan birgðir endast.",
        "Til sölu Toyota, árg. [2015 DATE], ekinn 120 þús. km, verð [1.250 þús. MONEY] eða tilboð.",
        "Til sölu bíll, ekinn 98.000 km. Uppl. í síma 699 2010.",
        "Aðalfundur verður haldinn [þriðjudaginn 14. mars DATE] nk. [kl. 20:00 TIME] í salnum.",
        "Messa [sunnudag DATE] [kl. 11 TIME], kaffi á eftir.",
        "Miðaverð er [2000 kr. MONEY] en [500 kall MONEY] fyrir börn.",
        "Umsóknarfrestur er til og með [1. febrúar 2025 DATE].",
        "Skráning til [15/3 DATE] hjá ritara.",
        "Íbúðin er 85 fm og kostar [54,9 millj. MONEY] við afhendingu.",
        "Við erum flutt að [Skólavörðustíg 21 LOC], sími 551 2000.",
        "Tónleikarnir hefjast [20:30 TIME] [laugardaginn 2. nóv. DATE] í kirkjunni.",
        "Hann hljóp á 11,5 sek og varð í 3. sæti.",
        "Samkvæmt lögum nr. 90/2018 er þetta bannað.",
        "ÚTSALAN HEFST [2. JANÚAR DATE]",
        "Hún fæddist [1987 DATE] og flutti í gær.",
        "Opið [fös DATE] [12-19 TIME] og lokað um helgar.",
        "Leigan er [90 þús. MONEY] á mán. með hita.",
        "Þvottavél, 1200 sn., nú [49.990 MONEY].",
        "Hann lánaði mér [fimmþúsundkall MONEY].",
        "Hún stökk 6.30 m í langstökki.",
        "[Útgerðarfélag Dalvíkur hf. ORG] keypti [Norðlenskar vörur ehf. ORG] í gær.",
        "Stjórn [Marels hf. ORG] kom saman.",
        "Hann samdi við [Landsbankann hf. ORG] og [Eimskip hf. ORG] um lánið.",
    ],
)
def test_notices(nlp, shipped, marked):
    bracket = re.compile(r"\[([^\]]+) ([A-Z]+)\]")
    assert found(shipped, nlp(bracket.sub(r"\1", marked))) == bracket.findall(marked)


def test_a_users_rule_sees_words_that_a_clue_would_cover(nlp):
    doc = nlp("Togarinn Sólborg RE 27 kom í land.")
    assert found(EntityRules(None, Source("own", SHIPS)), doc) == [("Sólborg RE 27", "MISC")]


def test_a_list_reaches_the_shipped_rules_and_a_rule_can_be_off(nlp):
    own = Source("own", "format 2\nlist currencies = @currencies gullpeningur\nrule weekday off")
    doc = nlp("Hann fékk tíu gullpeninga á mánudaginn.")
    assert found(EntityRules(None, own), doc) == [("tíu gullpeninga", "MONEY")]


def test_a_file_can_replace_the_shipped_rules(nlp):
    doc = nlp("Togarinn Sólborg RE 27 kom 3. maí.")
    assert found(EntityRules(Source("own", SHIPS)), doc) == [("Sólborg RE 27", "MISC")]


def test_a_mistake_has_its_line():
    with pytest.raises(InputError, match=r"own:3: .*'kapital'"):
        EntityRules(None, Source("own", SHIPS.replace("capital", "kapital")))


def test_rules_and_gazetteer_are_saved_with_the_pipeline(nlp, tmp_path):
    rules, names = tmp_path / "own.rules", tmp_path / "names.txt"
    rules.write_text(SHIPS, encoding="utf-8")
    names.write_text("Vík ORG\n", encoding="utf-8")
    own = spacy.blank("is")
    own.add_pipe("icenlp_ner", config={"extra_rules": str(rules), "gazetteer": str(names)})
    own.to_disk(tmp_path / "saved")
    rules.unlink()
    names.unlink()
    doc = spacy.load(tmp_path / "saved", vocab=nlp.vocab)(
        nlp("Togarinn Sólborg RE 27 fór til Víkur.")
    )
    assert [(ent.text, ent.label_, ent._.base) for ent in doc.ents] == [
        ("Sólborg RE 27", "MISC", "Sólborg RE 27"),
        ("Víkur", "ORG", "Vík"),
    ]
