"""Heads, verbs, cases, the tree and the clauses."""

import pytest
from spacy.tokens import Token

from spacy_icenlp.parser import clauses, tree

SENTENCE = (
    "Gamla/lvenvf konan/nveng hefur/sfg3en lesið/ssg bók/nveo mannsins/nkeeg í/aþ garðinum/nkeþg ."
)


def test_head_verb_and_case(parse):
    doc = parse(SENTENCE)
    found = [
        (span.label_, span._.head.text, span._.verb and span._.verb.text, span._.case)
        for span in [*doc.spans["functions"], *doc.spans["phrases"]]
    ]
    assert found == [
        ("SUBJ", "konan", "lesið", "Nom"),
        ("OBJ", "bók", "lesið", "Acc"),
        ("QUAL", "mannsins", None, "Gen"),
        ("NP", "konan", None, "Nom"),
        ("AP", "Gamla", None, "Nom"),
        ("VP", "lesið", None, None),
        ("NP", "bók", None, "Acc"),
        ("NP", "mannsins", None, "Gen"),
        ("PP", "í", None, "Dat"),
        ("NP", "garðinum", None, "Dat"),
    ]


def test_a_plain_slice_has_the_head_of_the_phrase_on_its_words(parse):
    doc = parse(SENTENCE)
    assert doc[0:2]._.head == doc[1]
    assert (doc[1:3]._.head, doc[1:3]._.verb, doc[1:3]._.case) == (None, None, None)


def test_a_preposition_without_case_takes_its_object_s(parse):
    doc = parse("í/af hennar/fpvee húsi/nheþ")
    assert doc.spans["phrases"][0]._.case == "Dat"


def outline(items):
    return [
        item.text if isinstance(item, Token) else (item.label, *outline(item.children))
        for item in items
    ]


def test_tree(parse):
    doc = parse(SENTENCE)
    assert outline(tree(doc[4:])) == [
        ("NP", "bók"),
        ("NP", "mannsins"),
        ("PP", "í", ("NP", "garðinum")),
        ".",
    ]
    subject, _, direct_object, *_ = tree(doc, functions=True)
    assert outline([direct_object]) == [("OBJ<", ("NP", "bók"), ("QUAL", ("NP", "mannsins")))]
    assert [node.label for node in subject.walk()] == ["SUBJ>", "NP", "AP"]


@pytest.mark.parametrize(
    ("sentence", "expected"),
    [
        (SENTENCE, ["Gamla konan|lesið|bók mannsins"]),
        ("Bókina/nveog hefur/sfg3en hún/fpven lesið/ssg", ["hún|lesið|Bókina"]),
        ("Hefur/sfg3en hún/fpven lesið/sþghen bók/nveo ?", ["hún|lesið|bók"]),
        ("Hún/fpven mun/sfg3en lesa/sng bók/nveo", ["Hún|lesa|bók"]),
        ("Hún/fpven reynir/sfg3en að/cn lesa/sng bók/nveo", ["Hún|reynir|None", "Hún|lesa|bók"]),
        ("Hún/fpven kom/sfg3eþ og/c las/sfg3eþ bók/nveo", ["Hún|kom|None", "Hún|las|bók"]),
        ("Bókin/nveng var/sfg3eþ lesin/sþgven", ["Bókin|lesin|None"]),
        ("Mér/fp1eþ líkar/sfg3en bókin/nveng", ["Mér|líkar|bókin"]),
        (
            "Konan/nveng sem/ct á/sfg3en hest/nkeo keypti/sfg3eþ hey/nheo",
            ["Konan|á|hest", "Konan|keypti|hey"],
        ),
        (
            "Ég/fp1en veit/sfg1en að/c hún/fpven sá/sfg3eþ mig/fp1eo",
            ["Ég|veit|None", "hún|sá|mig"],
        ),
    ],
)
def test_clauses(parse, sentence, expected):
    assert ["|".join(map(str, clause)) for clause in clauses(parse(sentence))] == expected


@pytest.mark.parametrize("read", [tree, clauses])
def test_an_unparsed_doc_says_to_run_the_parser(parsing, read):
    with pytest.raises(ValueError, match="icenlp_parser"):
        read(parsing.make_doc("Hún las."))
