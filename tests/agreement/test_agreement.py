import pytest
import spacy
from spacy.tokens import Doc, DocBin

import spacy_icenlp.agreement.component  # noqa: F401


@pytest.fixture(scope="module")
def checking():
    nlp = spacy.blank("is")
    nlp.add_pipe("icenlp_parser")
    nlp.add_pipe("icenlp_agreement")
    return nlp


def check(nlp, text):
    words, tags = zip(*(item.split("/") for item in text.split(" ")), strict=True)
    return nlp(Doc(nlp.vocab, words=list(words), tags=list(tags)))


def findings(doc):
    return [f"{s.label_} {'+'.join(s._.clashes)}: {s.text}" for s in doc.spans["agreement"]]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("góður/lkensf kona/nven", "NP_AGREEMENT gender: góður kona"),
        ("góðir/lkfnsf kona/nven", "NP_AGREEMENT gender+number: góðir kona"),
        ("nýtt/lhensf hús/nheo", "NP_AGREEMENT case: nýtt hús"),
        ("þessum/fakeþ hest/nkeo", "NP_AGREEMENT case: þessum hest"),
        ("bróðir/nken mín/feven", "NP_AGREEMENT gender: bróðir mín"),
        ("frá/aþ húsið/nheog", "PP_CASE case: frá húsið"),
        ("til/af húsinu/nheþg", "PP_CASE case: til húsinu"),
        ("út/aa úr/aþ hennar/fpvee hús/nheo", "PP_CASE case: út úr hennar hús"),
        ("Ég/fp1en las/sfg3eþ", "SUBJECT_VERB person: Ég las"),
        ("Börnin/nhfng hefur/sfg3en sofið/ssg", "SUBJECT_VERB number: Börnin hefur"),
        ("Þá/aa kom/sfg3eþ við/fp1fn", "SUBJECT_VERB number+person: kom við"),
        ("\n/ góður/lkensf \n/ kona/nven", "NP_AGREEMENT gender: góður \n kona"),
    ],
)
def test_an_error_is_found(checking, text, expected):
    assert findings(check(checking, text)) == [expected]


@pytest.mark.parametrize(
    "text",
    [
        "Góð/lvensf kona/nven býr/sfg3en í/aþ nýju/lheþsf húsi/nheþ",
        "í/af húsinu/nheþg",
        "í/aþ hennar/fpvee húsi/nheþ",
        "Þetta/fahen eru/sfg3fn bækur/nvfn",
        "Mér/fp1eþ líkar/sfg3en vel/aa",
        "Jón/nken-s og/c Anna/nven-s sofa/sfg3fn",
        "Hún/fpven er/sfg3en lík/lvensf móður/nveþ sinni/feveþ",
        "klukkan/nveng þrjú/tfhfo",
        "Hvaða/fsven bók/nven ertu/sfg2en að/cn lesa/sng",
        "einn/foken mannanna/nkfeg",
        "miklu/lheþsf stærra/lhenvm hús/nhen",
        "alls/fohee konar/nkee bækur/nvfn",
        "Þessi/faven 22/ta ára/nhfe kona/nven",
        "foo/NOUN bar/ í/aþ",
    ],
)
def test_no_alarm(checking, text):
    assert findings(check(checking, text)) == []


def test_words_of_two_sentences_are_not_compared(checking):
    doc = Doc(checking.vocab, ["góður", "konu"], tags=["lkeosf", "nkeþ"], sent_starts=[True, True])
    assert findings(checking(doc)) == []


def test_empty_text(checking):
    assert findings(checking("")) == []


def test_findings_survive_docbin(checking):
    data = DocBin(docs=[check(checking, "góður/lkensf kona/nven")]).to_bytes()
    [doc] = DocBin().from_bytes(data).get_docs(spacy.blank("is").vocab)
    assert findings(doc) == ["NP_AGREEMENT gender: góður kona"]


def test_it_says_what_is_missing():
    nlp = spacy.blank("is")
    nlp.add_pipe("icenlp_agreement")
    with pytest.raises(ValueError, match="Run the tagger"):
        nlp("góður kona")
    with pytest.raises(ValueError, match="Run the parser"):
        check(nlp, "góður/lkensf kona/nven")
