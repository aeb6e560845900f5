import pytest
import spacy
from spacy.tokens import Doc

from spacy_icenlp import InputError
from spacy_icenlp.tagger.explanation import METHODS

SENTENCE = "Gamla konan las langa bók úti í garðinum."
TAGS = "lvenvf nveng sfg3eþ lveosf nveo aa aþ nkeþg ."


def load(**settings):
    return spacy.load("spacy_icenlp", config={"components": {"icenlp_tagger": settings}})


def tags(doc):
    return " ".join(token.tag_ for token in doc)


@pytest.mark.parametrize("method", METHODS)
def test_each_method_tags_and_explains(method):
    nlp = load(method=method)
    doc = nlp(SENTENCE)
    assert tags(doc) == TAGS
    for token in doc:
        explanation = nlp.get_pipe("icenlp_tagger").explain(token)
        assert (explanation.tag, explanation.method) == (token.tag_, method)
        assert explanation.confidence == pytest.approx(token._.confidence, abs=1e-5)
        assert 0 < token._.confidence <= 1
    rules = [each.removed_by for each in nlp.get_pipe("icenlp_tagger").explain(doc[3]).candidates]
    assert any(rules) == (method in ("hybrid", "rules", "vote"))


@pytest.mark.parametrize(
    "tagged",
    [
        "Finnur/nken-s keypti nýjan bíl .",
        "Finnur/sfg2en þú lyktina ?",
        "Hann/fpken hitti Dag/nkeo-s í gær .",
        "Bóndinn , sem býr hér , á/sfg3en tvo hesta .",
        "Þegar kvölda tók , á/aþ leiðinni heim , fór að snjóa .",
        "Hún kom seint , við/fp1fn vorum farin .",
        "Hann stóð þar , við/ao gluggann .",
        "Farðu/sbg2en varlega !",
        "Lokaðu/sbg2en glugganum/nkeþg .",
        "BÓNDINN/nkeng SELDI/sfg3eþ HESTANA/nkfog Í/aa GÆR/aa",
        "Skólum/nkfþ lokað vegna/ae veðurs/nhee",
        "Við ræddum við Schwarzenbach/nkeo-s um málið .",
        "Hún týndi snjallúrsólinni/nveþg sinni .",
        "Þeir hafa/sfg3fn lesið/ssg bókina en ætla/sfg3fn að/cn sofa/sng .",
        "Bókin var lesin/sþgven upp .",
        "Konuna/nveog vantar/sfg3en penna/nkeo .",
        "Bóndinn á/sfg3en hest á/aþ fjalli .",
        "Pétur á/sfg3en bíl .",
        "Opið/lhensf alla virka daga .",
        "Hringdu/sbg2en í mig á morgun .",
        "Mennta-/nvfe og barnamálaráðherra talaði .",
        "Verðið hækkaði um 10%/tp þann 3./ta maí .",
        "Maður sá er/ct þar bjó hét Ketill .",
    ],
)
def test_what_users_notice(nlp, tagged):
    pairs = [word.partition("/") for word in tagged.split()]
    doc = nlp(Doc(nlp.vocab, words=[word for word, _, _ in pairs]))
    found = [f"{t}/{t.tag_}" if pair[2] else t.text for t, pair in zip(doc, pairs, strict=True)]
    assert " ".join(found) == tagged


def test_mim_gold_2():
    doc = load(tagset="mim-gold-2")(
        "„Jón hefur t.d. talað við Schwarzenbach um mennta- og skólamálin.“"
    )
    assert tags(doc) == "pg nken-s sfg3en ks sþghen af n----s af kt c nhfog pl pg"
    assert [token.lemma_ for token in doc[4:7]] == ["tala", "við", "Schwarzenbach"]


def test_universal_annotation(nlp):
    token = nlp(SENTENCE)[1]
    assert (token.pos_, token.morph.get("Case"), token.lemma_) == ("NOUN", ["Nom"], "kona")


def test_whitespace_changes_no_tag(nlp):
    doc = nlp(SENTENCE.replace(" langa ", "  langa \t").replace(" í ", " í\n"))
    assert tags(token for token in doc if not token.is_space) == TAGS
    assert {(t.tag_, t.pos_) for t in doc if t.is_space} == {("_SP", "SPACE")}


def test_a_doubtful_tag_has_less_confidence(nlp):
    doc = nlp("Konan talaði lengi um það með Xqzrt.")
    assert doc[-2]._.confidence < 0.9 < doc[1]._.confidence


def test_a_users_rule_decides_and_is_named(tmp_path):
    path = tmp_path / "own.rules"
    path.write_text('rule book-is-dative certain\n  match {SELECT dat: "bók"}\n', "utf-8")
    nlp = load(extra_rules=str(path))
    token = nlp("Hún las bók.")[2]
    removed = {c.tag: c.removed_by for c in nlp.get_pipe("icenlp_tagger").explain(token).candidates}
    assert (token.tag_, removed["nveo"]) == ("nveþ", "book-is-dative")


def test_a_mistake_in_a_users_rules_is_reported_at_load(tmp_path):
    path = tmp_path / "own.rules"
    path.write_text("rule odd\n  match {SELECT dativ: []}\n", "utf-8")
    with pytest.raises(InputError, match=r"own\.rules:2: .*dativ"):
        load(extra_rules=str(path))


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"method": "neural"}, "hybrid, rules"),
        ({"tagset": "penn"}, "ifd, mim-gold-2"),
        ({"method": "hmm", "extra_rules": "own.rules"}, "uses no rules"),
    ],
)
def test_wrong_settings(settings, message):
    with pytest.raises(ValueError, match=message):
        spacy.blank("is").add_pipe("icenlp_tagger", config=settings)


def test_the_labels_are_the_tags_of_the_tagset(nlp):
    labels = nlp.pipe_labels["icenlp_tagger"]
    assert {"nken", "aþ"} <= set(labels) and "kt" not in labels


def test_a_confidence_follows_its_token_through_a_merge_and_a_split(nlp):
    doc = nlp("Jón Jónsson á hesthús")
    before = doc[2]._.confidence
    with doc.retokenize() as retokenizer:
        retokenizer.merge(doc[:2])
    with doc.retokenize() as retokenizer:
        retokenizer.split(doc[2], ["hest", "hús"], heads=[(doc[2], 1), (doc[2], 1)])
    assert [token._.confidence for token in doc] == [None, before, None, None]
