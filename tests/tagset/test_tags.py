import pytest
import spacy

from spacy_icenlp.tagset import TAGS, explain, features, read_tag, to_ud, write_tag
from spacy_icenlp.tagset.bin import bin_tags
from spacy_icenlp.tagset.convert import MARK_TAGS


@pytest.mark.parametrize(
    ("tag", "names"),
    [
        ("nveng", "noun fem sg nom definite"),
        ("nkeþ-s", "noun masc sg dat proper"),
        ("lhfovm", "adj neut pl acc weak comparative"),
        ("fp1fe", "pron personal p1 pl gen"),
        ("svm3eþ", "verb finite subjunctive middle p3 sg past"),
        ("aþ", "prep dat"),
    ],
)
def test_features(tag, names):
    assert features(tag) == tuple(names.split())


@pytest.mark.parametrize(
    ("written", "inner"),
    [
        ("nken-m", "nken-s"),
        ("nheþgö", "nheþgs"),
        ("n-ee-s", "nxee-s"),
        ("n-en", "nxen"),
        ("ks", "as"),
        ("af", "af"),
        (";", "pk"),
        ("?!", "pl"),
        ("„", "pg"),
        ("(", "pa"),
        ("%", "m"),
        ("NOUN", None),
        ("", None),
    ],
)
def test_reads_every_tagset(written, inner):
    assert read_tag(written) == inner


@pytest.mark.parametrize(
    ("inner", "text", "ifd", "mim"),
    [
        ("ao", "um", "ao", "af"),
        ("aþm", "nær", "aþm", "afm"),
        ("ssg", "lesið", "ssg", "sþghen"),
        ("ssm", "sest", "ssm", "sþmhen"),
        ("as", "t.d.", "as", "ks"),
        ("n----s", "Leeds", "e", "n----s"),
        ("nxee-s", "ESB", "nxee-s", "n-ee-s"),
        ("pk", ";", ";", "pk"),
        ("m", "€", "€", "m"),
    ],
)
def test_writes_both_tagsets(inner, text, ifd, mim):
    assert (write_tag(inner, text), write_tag(inner, text, "mim-gold-2")) == (ifd, mim)


def test_an_unknown_tagset_is_refused():
    with pytest.raises(ValueError, match="mim-gold-2"):
        write_tag("aa", "hér", "penn")


@pytest.mark.parametrize(
    ("tag", "lemma", "pos", "feats"),
    [
        ("nveng", "kona", "NOUN", "Case=Nom|Definite=Def|Gender=Fem|Number=Sing"),
        ("nkfþ", "hestur", "NOUN", "Case=Dat|Definite=Ind|Gender=Masc|Number=Plur"),
        ("ssg", "vera", "AUX", "VerbForm=Sup|Voice=Act"),
        ("c", "og", "CCONJ", ""),
        ("c", "þegar", "SCONJ", ""),
        ("cn", "að", "PART", ""),
        ("n----s", "Leeds", "PROPN", "Foreign=Yes"),
    ],
)
def test_universal_dependencies(tag, lemma, pos, feats):
    assert to_ud(tag, lemma) == (pos, feats)


@pytest.mark.parametrize(
    ("entry", "tags"),
    [
        (("hestur", "kk", "ÞGFFTgr"), ("nkfþg",)),
        (("Anna", "kvk", "EFET2"), ("nvee-s",)),
        (("stór", "lo", "EVB-HK-NFET"), ("lhenve",)),
        (("fara", "so", "GM-VH-ÞT-1P-FT"), ("svg1fþ",)),
        (("langa", "so", "OP-ÞF-GM-FH-NT-1P-FT"), ("sfg3en",)),
        (("þessi", "fn", "KVK-ÞFET"), ("faveo",)),
        (("vér", "pfn", "ÞGFFT"), ("fp1fþ",)),
    ],
)
def test_bin_marks(entry, tags):
    assert bin_tags(*entry) == tags


def test_spacy_explains_every_tag_and_label(nlp):
    assert spacy.explain("nveng") == "noun, feminine, singular, nominative, with suffixed article"
    assert spacy.explain("SUBJ>") == "subject, before its verb"
    assert "quotation mark" in spacy.explain("pg")
    terms = ["VPb", "MWE_PP", "PP_CASE", "nken-m", "„", *TAGS]
    terms += [write_tag(tag, "", "mim-gold-2") for tag in set(TAGS) - MARK_TAGS]
    terms += [label for _, pipe in nlp.components for label in getattr(pipe, "labels", ())]
    assert all(map(spacy.explain, terms))
    assert explain("no such tag") is None
