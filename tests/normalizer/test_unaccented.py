import pickle
from concurrent.futures import ThreadPoolExecutor

import pytest
import spacy
from hypothesis import given, settings
from hypothesis import strategies as st

from spacy_icenlp import InputError
from spacy_icenlp.common.packing import pack
from spacy_icenlp.common.unaccented import may_stand_for, outline, unaccented
from spacy_icenlp.normalizer.component import Normalizer
from spacy_icenlp.normalizer.unaccented.engine import Restorer
from spacy_icenlp.normalizer.unaccented.tables import FILE_NAME
from spacy_icenlp.normalizer.wordgraph import ALPHABET

SENTENCES = {
    "neighbours": [
        "Hún fór í búðina og hann var með í för.",
        "Við ætlum að búa á Ísafirði.",
        "Þeir eru tveir en börnin eru tvö.",
        "Hér var breskur her í stríðinu.",
        "Vítamín A er hollt.",
    ],
    "chat": ["hæ, ertu að gera e-ð í kvöld?", "já ég er til í það", "sorry ég gleymdi þessu btw"],
    "capitals": ["ÞAÐ ER GOTT AÐ BÚA Á ÍSLANDI", "Hún vinnur hjá RÚV."],
    "names": ["Ari kom á þessu ári.", "Þorgerður Ægisdóttir fór til Norður-Írlands."],
    "dates": ["Árið 1990 kom hún 3. júní klukkan sjö.", "Það var í mars, apríl og ágúst."],
    "new compounds": [
        "Hún er kaffihúsamenningarfræðingur.",
        "Þetta er 3ja herbergja COVID-íbúð.",
        "Hún er 80 m² og eyjan 5 km².",
    ],
    "abbreviations": ["Þetta eru u.þ.b. 5 þús. kr. á mánuði, þ.e. fyrir háttv. þm. og gesti."],
    "foreign words": [
        "Ég las The Lord of the Rings á iPhone hjá McDonald's.",
        "This is a book for you and I like it.",
        "Kíktu á visir.is eða sendu á jon@simi.is #island",
    ],
}
ALL = [sentence for sentences in SENTENCES.values() for sentence in sentences]


@pytest.mark.parametrize("sentence", ALL)
def test_letters_are_restored(norm, sentence):
    assert norm("unaccented", unaccented(sentence)) == sentence


@pytest.mark.parametrize(
    "sentence", [*ALL, "Það var for og leðja á túninu.", "Þau syndi út í eyju."]
)
def test_proper_spelling_stays(norm, sentence):
    assert norm("unaccented", sentence) == sentence


@pytest.mark.parametrize(
    ("typed", "restored"),
    [
        ("Vidh foerum medh boernin heim a morgun", "Við förum með börnin heim á morgun"),
        ("Ég fór i skolann", "Ég fór í skólann"),
        ("eg er að fara i buðina, thví midur", "ég er að fara í búðina, því miður"),
        ("THorir og AEgir", "Þórir og Ægir"),
        ("thetta er fyrsti liður", "þetta er fyrsti liður"),
    ],
)
def test_other_ways_of_typing(norm, typed, restored):
    assert norm("unaccented", typed) == restored


def test_origins(pipeline):
    doc = pipeline("unaccented")("Thetta er kaffihusamenningarfraedingur, xqzzyk")
    origins = ["lexicon", "unchanged", "compound", "unchanged", "unknown"]
    assert [token._.norm_origin for token in doc] == origins


@pytest.mark.parametrize(
    "sentences",
    [
        ["hvad segirdu gott?", "hvenaer kemurdu?"],
        ["Thad kostar 5 thus. kr. a dag.", "Hun kom 3. jun. 2020 med Gudm. Jonssyni."],
        ["Hraerid eggjunum ut i.", "Thad tekur manud."],
        ["lidid vann sigur a 1. deildarlidi i manud.", "thad var gaman."],
    ],
)
def test_sentences_are_split(pipeline, sentences):
    doc = pipeline("unaccented")(" ".join(sentences))
    assert [sentence.text for sentence in doc.sents] == sentences


def test_later_stages_read_the_restored_words(tmp_path):
    lexicon = tmp_path / "own.tsv"
    lexicon.write_text("tad\tþað\n", encoding="utf-8")
    own = {"spelling": "unaccented", "lexicon": str(lexicon)}
    nlp = spacy.load("spacy_icenlp", config={"components": {"icenlp_normalizer": own}})
    nlp.enable_pipe("icenlp_ner")
    doc = nlp("Tad var Thorunn sem for til Thyskalands.")
    assert (doc[0].norm_, doc[0]._.norm_origin, doc[4].lemma_) == ("Það", "user", "fara")
    assert [(e.text, e._.base) for e in doc.ents] == [
        ("Thorunn", "Þórunn"),
        ("Thyskalands", "Þýskaland"),
    ]


def test_a_pipeline_saved_without_the_tables_takes_the_shipped_ones(nlp):
    saved = Normalizer("saved", "modern", None)
    saved.replace_files({name: data for name, data in saved.files.items() if name != FILE_NAME})
    normalizer = Normalizer("loaded", "unaccented", None).from_bytes(saved.to_bytes())
    assert FILE_NAME not in normalizer.files
    assert normalizer(nlp.make_doc("thad"))[0].norm_ == "það"
    assert pickle.loads(pickle.dumps(normalizer))(nlp.make_doc("thvi"))[0].norm_ == "því"


@pytest.mark.parametrize("data", [b"cut", pack({"words": b""}), pack([1])])
def test_damaged_tables_are_named(data):
    with pytest.raises(InputError, match="unaccented.bin.*damaged"):
        Restorer.from_files({FILE_NAME: data}, {})


def test_threads_may_share_the_engine():
    sentences = [unaccented(sentence).split() for sentence in ALL] * 4
    shared, alone = Restorer.from_files({}, {}), Restorer.from_files({}, {})
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(shared.normalize, sentences)) == list(map(alone.normalize, sentences))


@settings(derandomize=True, deadline=None, max_examples=200)
@given(words=st.lists(st.text(ALPHABET + "aeiodth-.", min_size=1, max_size=12), max_size=5))
def test_nothing_but_the_letters_is_changed(pipeline, words):
    for token in pipeline("unaccented")(" ".join(words)):
        assert may_stand_for(token.text, token.norm_)
        assert outline(token.text) == outline(token.norm_)
