"""Everyday constructions, with given tags. Each case lists all its functions."""

import pytest
from spacy.tokens import Doc

SHE_CAME = "Hún/fpven kom/sfg3eþ"
TIMES = [
    "9./ta okt./as",
    "þann/fakeo 2./ta des./as 2001/ta",
    "2./ta des/e",
    "1./ta -/pa 3./ta ág./as",
    "5./ta Maí/nkeo-s",
    "5./ta ágúst/nkee",
    "klukkan/nveng hálf/aa níu/tfhfe",
    "kl./as hálf/lvensf tvö/tfhfn",
    "hálf/aa sex/tfvfn",
    "hálfsjö/tfvfn",
    "klukkan/nveng rúmlega/aa sex/tfkfo",
    "korter/nheo í/ao þrjú/tfhfo",
    "klukkan/nveng kortér/nhen yfir/ao eitt/tfheo",
    "tíu/tfvfo mínútur/nvfo yfir/ao fjögur/tfhfo",
    "klukkan/nveng fimm/tfvfo mínútur/nvfo í/ao tólf/tfkfo",
    "klukkan/nveng tíu/tfhfn yfir/ao ellefu/tfhfo",
]
CASES = {
    "Hún/fpven beið/sfg3eþ tíu/tfvfo mínútur/nvfo í/aþ bílnum/nkeþg": (
        "SUBJ> Hún; TIMEX tíu mínútur"
    ),
    f"{SHE_CAME} fyrir/ao hálf/aa sex/tfhfo": "SUBJ> Hún",
    "Ég/fp1en gaf/sfg1eþ Ágústi/nkeþ-s bók/nveo": "SUBJ> Ég; IOBJ< Ágústi; OBJ< bók",
    "Ég/fp1en sá/sfg1eþ Dag/nkeo-s 5./ta maí/nkeo": "SUBJ> Ég; OBJ< Dag; TIMEX 5. maí",
    "Ég/fp1en sá/sfg1eþ Pál/nkeo-s verkfr./as": "SUBJ> Ég; OBJ< Pál verkfr.",
    "Anna/nven-s , hdl./as , kom/sfg3eþ": "SUBJ> Anna , hdl.",
    "Anna/nven-s form./as félagsins/nheeg kom/sfg3eþ": "SUBJ> Anna form. félagsins; QUAL félagsins",
    "Jón/nken-s heit./as Árnason/nken-s kom/sfg3eþ": "SUBJ> Jón heit. Árnason",
    "Amma/nven sál./as kom/sfg3eþ": "SUBJ> Amma sál.",
    "Ég/fp1en sá/sfg1eþ Önnu/nveo-s kl./as 5/ta": "SUBJ> Ég; OBJ< Önnu; TIMEX kl. 5",
    "Ég/fp1en sá/sfg1eþ leik-/kt , grunn-/kt og/c framhaldsskóla/nkfo": (
        "SUBJ> Ég; OBJ< leik- , grunn- og framhaldsskóla"
    ),
    "Hún/fpven er/sfg3en mennta-/nvfe og/c barnamálaráðherra/nken": (
        "SUBJ> Hún; COMP< mennta- og barnamálaráðherra"
    ),
    "Vantar/sfg3en þig/fp2eo penna/nkeo": "SUBJ< þig; OBJ< penna",
    "Hvað/fsheo vantar/sfg3en þig/fp2eo": "OBJ> Hvað; SUBJ< þig",
    "Hvernig/aa gekk/sfg3eþ þér/fp2eþ": "SUBJ< þér",
    "Er/sfg3en þér/fp2eþ sama/fbhen": "SUBJ< þér; COMP< sama",
    "Hvað/fsheo ertu/sfg2en gömul/lvensf": "COMP< gömul",
    "Veistu/sfg2en hver/fsven hún/fpven er/sfg3en": "COMP> hver; SUBJ> hún",
    "Hún/fpven er/sfg3en sjö/tfhfe ára/nhfe": "SUBJ> Hún; COMP< sjö ára; QUAL sjö ára",
    "Hún/fpven er/sfg3en bæði/c stór/lvensf og/c sterk/lvensf": (
        "SUBJ> Hún; COMP< bæði stór og sterk"
    ),
    "Þau/fphfn hjálpa/sfg3fn hvort/fohen öðru/foheþ": "SUBJ> Þau; OBJ< hvort öðru",
    "Ég/fp1en hef/sfg1en engan/fokeo tíma/nkeo": "SUBJ> Ég; OBJ< engan tíma",
    "Við/fp1fn pabbi/nken sungum/sfg1fþ": "SUBJ> Við pabbi",
    "Krakkar/nkfn , nú/aa förum/sfg1fn við/fp1fn": "SUBJ Krakkar; SUBJ< við",
    "Hvern/fskeo af/aþ þeim/fpkfþ þekkirðu/sfg2en": "OBJ> Hvern",
    "Bókina/nveog sem/ct þú/fp2en keyptir/sfg2eþ las/sfg1eþ ég/fp1en": (
        "OBJ> Bókina; SUBJ> þú; SUBJ< ég"
    ),
    "Leiknum/nkeþg frestað/sþghen": "SUBJ Leiknum; COMP frestað",
}


def functions(doc, labelled):
    return "; ".join(map(" ".join, labelled(doc, "functions")))


@pytest.mark.parametrize("time", TIMES)
def test_a_date_or_clock_time_is_one_timex(parse, labelled, time):
    doc = parse(f"{SHE_CAME} {time}")
    assert functions(doc, labelled) == f"SUBJ> Hún; TIMEX {doc[2:].text}"


@pytest.mark.parametrize(("sentence", "expected"), CASES.items())
def test_functions(parse, labelled, sentence, expected):
    assert functions(parse(sentence), labelled) == expected


@pytest.mark.parametrize("mark", ["_", "**"])
def test_emphasis_parts_no_phrase(parsing, labelled, mark):
    words = ["Hún", "keypti", mark, "nýjan", mark, "bíl"]
    tags = ["fpven", "sfg3eþ", "pa", "lkeosf", "pa", "nkeo"]
    spaces = [True, True, False, False, True, False]
    doc = parsing(Doc(parsing.vocab, words=words, tags=tags, spaces=spaces))
    assert functions(doc, labelled) == f"SUBJ> Hún; OBJ< nýjan{mark} bíl"
