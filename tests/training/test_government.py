import pytest
import srsly

from spacy_icenlp import lattice
from spacy_icenlp.common.errors import InputError
from spacy_icenlp.morphy.profile import Profile
from spacy_icenlp.tagger.rules import RuleTagger
from spacy_icenlp.tagger.rules.tables import read_tables
from spacy_icenlp.training.corpus import Text, Word
from spacy_icenlp.training.government import Government, count_government, observe_cases

LEMMAS = {"kastaði": "kasta", "kastar": "kasta", "keypti": "kaupa", "kaupir": "kaupa"}
LEMMAS |= {"settist": "setjast", "sest": "setja", "sat": "sitja", "situr": "sitja"}
CORPUS = [
    "Hún/fpven kastaði/sfg3eþ steini/nkeþ",
    "Hún/fpven keypti/sfg3eþ stein/nkeo",
    "Hún/fpven settist/sfm3eþ á/ao stein/nkeo",
    "Hún/fpven sat/sfg3eþ á/aþ steini/nkeþ",
]


def read(sentence):
    items = [item.split("/") for item in sentence.split()]
    return [Word(form, tag, LEMMAS.get(form, ""), tuple(others)) for form, tag, *others in items]


def count(sentences):
    return count_government([Text("own", True, [read(sentence) for sentence in sentences * 8])])


def last_tag(government, sentence):
    """The tag chosen for the last word; each word's tags are equally likely."""
    tagger, words = RuleTagger(government), []
    for word in read(sentence):
        tags = (word.tag, *word.alternatives)
        shares, lemmas = (1.0,) * len(tags), (word.lemma or word.form,) * len(tags)
        words.append(
            lattice.Word(Profile(word.form, tags, shares, lemmas, ("",) * len(tags), (), 1))
        )
    tagger.score(scored := lattice.Lattice(words))
    return tags[scored.best[-1]]


@pytest.mark.parametrize(
    ("sentence", "expected"),
    [
        ("Hann/fpken kastar/sfg3en bók/nveo/nveþ", "nveþ"),
        ("Hann/fpken kaupir/sfg3en bók/nveþ/nveo", "nveo"),
        ("Hann/fpken situr/sfg3en á/ao/aþ bók/nveo/nveþ", "nveþ"),
        ("Hann/fpken sest/sfm3en á/aþ/ao bók/nveþ/nveo", "nveo"),
    ],
)
def test_government_carries_over_to_other_forms_and_objects(sentence, expected):
    assert last_tag(count(CORPUS), sentence) == expected


def test_a_label_that_is_only_partly_known_is_not_counted():
    unsure = ["Hún/fpven kastaði/sfg3eþ bók/nveo/nveþ"] * 10
    assert last_tag(count(CORPUS + unsure), "Hann/fpken kastar/sfg3en bók/nveo/nveþ") == "nveþ"


def test_a_text_that_is_left_out_is_not_counted():
    first, second = (Text("own", True, list(map(read, part * 8))) for part in (CORPUS, CORPUS[:1]))
    government = Government([second, first])
    assert government.tables([0]) == count_government([first]) != government.tables()


def test_clues_teach_case_and_stay_in_every_fold():
    clues = [observe_cases(Text("clues", True, list(map(read, CORPUS))), 8)]
    tables = Government([Text("own", True, [read("Já/au")])], clues).tables([0])
    assert last_tag(tables, "Hann/fpken kastar/sfg3en bók/nveo/nveþ") == "nveþ"
    assert last_tag(tables, "Hann/fpken kaupir/sfg3en bók/nveþ/nveo") == "nveo"


def test_the_order_of_sentences_does_not_matter():
    assert count(CORPUS) == count(CORPUS[::-1])


@pytest.mark.parametrize("texts", [[], [Text("own", False, [[], read("Já/au")])]])
def test_a_tiny_corpus_gives_empty_tables(texts):
    assert len(read_tables(count_government(texts)).keys) == 0


@pytest.mark.parametrize(
    ("change", "cause"),
    [({"format": 2}, "upgrade"), ({"scores": b""}, "damaged"), ({"keys": 5}, "damaged")],
)
def test_tables_that_cannot_be_read(change, cause):
    with pytest.raises(InputError, match=cause):
        RuleTagger(srsly.msgpack_dumps(srsly.msgpack_loads(count(CORPUS)) | change))


def test_a_cut_file_is_damaged():
    with pytest.raises(InputError, match="damaged"):
        RuleTagger(count(CORPUS)[:-9])
