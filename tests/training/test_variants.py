from random import Random

import pytest

from spacy_icenlp.morphy.bin import bin_readings
from spacy_icenlp.tagset import TAGS
from spacy_icenlp.training.corpus import Text, Word
from spacy_icenlp.training.variants import sentences, variants
from spacy_icenlp.training.variants.clauses import clauses, headings, infinitives
from spacy_icenlp.training.variants.forms import conjugate


def tagged(text):
    return [Word(*item.split("/")) for item in text.split()]


GAVE = tagged("Hún/fpven gaf/sfg3eþ/gefa honum/fpkeþ hjólið/nheog sitt/feheo ./pl")
WASHED = tagged("Anna/nven-s þvoði/sfg3eþ/þvo sér/fpveþ og/c fór/sfg3eþ/fara út/aa ./pl")
WANTS = tagged("Hann/fpken vill/sfg3en/vilja flýta/sng/flýta sér/fpkeþ heim/aa ./pl")


def outcomes(make, *parts):
    made = (make(*parts, Random(seed)) for seed in range(300))
    return {" ".join(word.form for word in words): words for words in made if words}


@pytest.mark.parametrize(
    ("verb", "tag", "attached", "form"),
    [
        ("gaf/sfg3eþ/gefa", "sfg2eþ", False, "gafst"),
        ("gaf/sfg3eþ/gefa", "sfg2eþ", True, "gafstu"),
        ("sækja/sng", "sbg2en", True, "sæktu"),
        ("sækja/sng", "sbg2fn", False, "sækið"),
        ("blorkaði/sfg3eþ", "sfg1eþ", False, None),
    ],
)
def test_a_verb_is_conjugated_by_bin(verb, tag, attached, form):
    word = conjugate(*tagged(verb), tag, attached)
    assert (word and word.form) == form


def test_reflexives_and_coordinated_verbs_follow_the_new_subject():
    made = outcomes(sentences.statement, *clauses(WASHED))
    assert set(made) == {
        "ég þvoði mér og fór út .",
        "þvoði mér og fór út .",
        "þú þvoðir þér og fórst út .",
    }
    tags = [word.tag for word in made["ég þvoði mér og fór út ."]]
    assert tags == ["fp1en", "sfg1eþ", "fp1eþ", "c", "sfg1eþ", "aa", "pl"]


def test_a_conjunct_with_its_own_subject_is_left_out():
    words = tagged("Hún/fpven fór/sfg3eþ út/aa og/c kom/sfg3eþ Jón/nken-s þá/aa ./pl")
    assert [word.form for word in next(clauses(words)).predicate.rest] == ["út"]


def test_a_question_asks_for_the_object_in_its_case():
    made = outcomes(sentences.question, *clauses(GAVE))
    assert "gafstu honum hjólið þitt ?" in made
    assert [word.tag for word in made["hverjum gafstu hjólið þitt ?"]][:2] == ["fskeþ", "sfg2eþ"]


def test_an_infinitive_becomes_a_command():
    made = outcomes(sentences.command, *infinitives(WANTS), None)
    assert made["flýttu þér heim ."][0].tag == "sbg2en"
    assert made["flýtið ykkur heim ."][0].tag == "sbg2fn"


def test_a_heading_has_no_verb():
    words = tagged("Húsið/nheng er/sfg3en/vera til/ae sölu/nvee ./pl")
    assert list(headings(words)) == [[words[0], *words[2:4]]]


def test_variants_are_repeatable_and_their_verbs_have_tags_that_bin_allows():
    text = Text("sample", True, [GAVE, WASHED, WANTS] * 20)
    made = variants(text)
    assert made == variants(text)
    verbs = [word for words in made.sentences for word in words if word.tag[0] == "s"]
    assert {word.tag[:4] for word in verbs} >= {"sfg1", "sfg2", "sbg2"}
    assert all(word.tag in dict(bin_readings(word.form.lower())) for word in verbs)


def test_any_tags_in_a_users_corpus_give_variants_with_known_tags():
    random = Random(0)
    known = [*GAVE, *WASHED, *WANTS]

    def word():
        return random.choice(known) if random.random() < 0.6 else Word("orð", random.choice(TAGS))

    starts = (GAVE[:2], WASHED[:2], WANTS[:3], [])
    text = [
        [*random.choice(starts), *(word() for _ in range(size % 6 + 1))] for size in range(3000)
    ]
    made = variants(Text("noise", True, text)).sentences
    assert len(made) > 1000
    assert {word.tag for words in made for word in words} <= set(TAGS)
