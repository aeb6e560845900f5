import pytest

from spacy_icenlp.common.errors import InputError
from spacy_icenlp.formats.reading import recognise
from spacy_icenlp.formats.sentence import Sentence
from spacy_icenlp.formats.tagged_writer import write_tagged

WORDS, TAGS = ["Hún", "gúglaði", "."], ["fpven", "sfg3eþ", "."]
LEMMAS, NO_LEMMAS = ["hún", "gúgla", "."], ["", "", ""]


@pytest.mark.parametrize(
    ("text", "lemmas"),
    [
        ("Hún fpven\ngúglaði sfg3eþ <UNKNOWN>\n. .\n", NO_LEMMAS),
        ("Hún fpven\ngúglaði sfg3eþ *\n. .\n", NO_LEMMAS),
        ("Hún\tfpven\ngúglaði\tsfg3eþ <UNKNOWN>\n.\t.\n", NO_LEMMAS),
        ("Hún fpven <A> <B>\ngúglaði sfg3eþ <UNKNOWN><C>\n. .\n", NO_LEMMAS),
        ("Hún fpven hún\ngúglaði sfg3eþ gúgla <UNKNOWN>\n. . .\n", LEMMAS),
        ("Hún fpven hún\ngúglaði sfg3eþ <UNKNOWN> gúgla\n. . .\n", LEMMAS),
        ("Hún hún fpven\ngúglaði gúgla sfg3eþ\n. . .\n", LEMMAS),
        ("Hún_fpven\ngúglaði_sfg3eþ <UNKNOWN>\n._.\n", NO_LEMMAS),
        ("Hún_fpven hún\ngúglaði_sfg3eþ gúgla <UNKNOWN>\n._. .\n", LEMMAS),
        ("Hún_fpven gúglaði_sfg3eþ ._.\n", NO_LEMMAS),
        ("Hún_fpven gúglaði_sfg3eþ <UNKNOWN> ._.\n", NO_LEMMAS),
        ("Hún fpven <UNKNOWN> gúglaði sfg3eþ <UNKNOWN> . .\n", NO_LEMMAS),
    ],
)
def test_every_layout_is_recognised_and_read(sentences_of, text, lemmas):
    read = [(s.words, s.tags, s.lemmas) for s in sentences_of(text * 2)]
    assert read == [(WORDS, TAGS, lemmas)] * 2


@pytest.mark.parametrize(
    ("layout", "by_token"),
    [
        ("{word} {tag}", False),
        ("{word}_{tag}", False),
        ("{word} {tag}", True),
        ("{word}_{tag}", True),
        ("{word} {tag} {lemma}", True),
        ("{word}_{tag} {lemma}", True),
        ("{word} {lemma} {tag}", True),
    ],
)
def test_words_that_look_like_the_notation_round_trip(sentences_of, layout, by_token):
    words = ["Hún", "mín_e", "_", "__", "<UNKNOWN>", "<b>", "<", ">", "*", "e", "{0}", "a_b_c"]
    tags = ["fpven", "e", "_", "__", "x", "x", "<", ">", "*", "e", "x", "nken"]
    lemmas = [word.lower() for word in words]
    sentence = Sentence(words, tags=tags, lemmas=lemmas)
    text = write_tagged(sentence, layout, by_token=by_token, unknown={1, 4, 8, 11})
    _, again = sentences_of(text * 2)
    assert (again.words, again.tags) == (words, tags)
    assert again.lemmas == (lemmas if "lemma" in layout else [""] * len(words))


@pytest.mark.parametrize(
    "text",
    [
        "Skráin mynd_nken heitir svo, en hin heitir mynd_e.\n",
        "fyrsta_skrá\nönnur_skrá\nliður_c\n",
        "Nafn: ________ Sími: ________\n",
        "Sendandi er <UNKNOWN> og viðtakandi <UNKNOWN> .\n",
        "Hún svaf <UNKNOWN>\nHann vakti <UNKNOWN>\n",
        "Hún hló .\nHann hló .\n",
        "1 Hún fpven\n2 svaf sfg3eþ\n",
    ],
)
def test_other_text_stays_text(open_file, text):
    assert recognise(open_file(text)).name == "text"


def test_a_joined_stop_is_not_taken_for_the_first_words_tag(sentences_of):
    assert sentences_of("Komdu_sbg2en !_!\n")[0].words == ["Komdu", "!"]


def test_lemmalds_order_can_be_named(read):
    (sentence,) = read("Mér ég PRON\ner vera VERB\n", "lemmald")
    assert (sentence.tags, sentence.lemmas) == (["PRON", "VERB"], ["ég", "vera"])


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Hún_fpven svaf_sfg3eþ\nHann_fpken vakti\n", ":2: .*word_tag.* `vakti` has no tag"),
        ("Hún_fpven\nsvaf\n", ":2: `svaf` has no tag"),
        ("Hún fpven\nsvaf <UNKNOWN>\n", ":2: `svaf` has no tag"),
        ("Hún hún fpven\nsvaf sofa\n", ":2: `svaf` has no tag"),
        ("Já_au\n" * 1000 + "Hún_fpven svaf_sfg3eþ\n", ":1001: expected a word, a tag"),
        ("Hún fpven hún\nsvaf sfg3eþ sofa\nNew York e New York\n", ":3: expected a word, a tag"),
    ],
    ids=range(6),
)
def test_mistakes_are_reported_with_their_line(read, text, cause):
    with pytest.raises(InputError, match=cause):
        read(text, "tagged")
