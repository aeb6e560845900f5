"""Each transformation on an invented sentence, labelled as IcePaHC's conversion would label it.

A word is `form/XPOS>head:relation`, with `=lemma` after the form where that matters. What is
expected is a list of `word<head:relation`.
"""

import re

import pytest

from spacy_icenlp.training.readers.conllu import Row
from spacy_icenlp.training.treebanks import icepahc
from spacy_icenlp.training.treebanks.brackets import with_brackets
from spacy_icenlp.training.treebanks.convention import TRANSFORMATIONS, repair
from spacy_icenlp.training.treebanks.faults import faults, join_roots

WORD = re.compile(r"([^=]+)(?:=(.+))?/([^/]+)>(\d+):(.+)")


def rows(text):
    found = (WORD.fullmatch(word).groups() for word in text.split())
    return [
        Row(0, form, lemma or form.lower(), xpos, "_", int(head) - 1, relation, "")
        for form, lemma, xpos, head, relation in found
    ]


def read(text):
    (sentence,) = icepahc.read_sentences(rows(text))
    return sentence


def arcs(sentence):
    return {f"{one.form}<{one.head.form if one.head else ''}:{one.relation}" for one in sentence}


EXAMPLES = {
    "demote_function_words": (
        "Hún/PRO-N>2:nsubj ætlar/VBPI>0:root að/TO>2:xcomp synda/VB>3:amod",
        "að<synda:mark synda<ætlar:xcomp",
    ),
    "attach_loose_prepositions": (
        "Gakktu/VBI>0:root í/P>1:obl gegnum/P>4:case skóginn/N-A>1:obl",
        "í<skóginn:case gegnum<skóginn:case",
    ),
    "detach_datives": (
        "Lestu/VBI>0:root þér/PRO-D>1:obl til/P>2:case gamans/N-G>2:nmod:poss",
        "til<gamans:case gamans<Lestu:obl",
    ),
    "attach_infinitive_markers": (
        "Ása/NPR-N>2:nsubj á/VBPI>0:root eftir/RP>5:compound:prt að/TO>5:mark borða/VB>2:acl",
        "eftir<á:compound:prt borða<á:xcomp",
    ),
    "open_causal_clauses": (
        "Komdu/VBI>0:root því/PRO-D>1:obl Ása/NPR-N>4:nsubj bíður/VBPI>2:ccomp",
        "því<bíður:mark bíður<Komdu:advcl",
    ),
    "open_clauses_with_adverbs": (
        "Komdu/VBI>0:root áður/ADVR>1:advmod en/P>5:case Ása/NPR-N>5:nsubj fer/VBPI>2:obl",
        "áður<fer:mark en<fer:mark fer<Komdu:advcl",
    ),
    "join_ranges": (
        "Kauptu/VBI>0:root 2/NUM-A>5:nummod til/CONJ>4:cc 3/NUM-A>2:conj epli/NS-A>1:obj",
        "2<epli:nummod til<3:case 3<2:nmod",
    ),
    "head_with_modified_word": (
        "Syntu/VBI>0:root mjög/ADV>1:advmod hægt/ADV>2:advmod",
        "mjög<hægt:advmod hægt<Syntu:advmod",
    ),
    "head_with_quantifier": (
        "Margir=margur/Q-N>2:amod þeirra=hann/PRO-G>3:nsubj syntu/VBDI>0:root",
        "Margir<syntu:nsubj þeirra<Margir:nmod:poss",
    ),
    "head_with_measured_adjective": (
        "Tíu/NUM-G>2:nummod ára/NS-G>4:nmod:poss gamall/ADJ-N>2:amod köttur/N-N>0:root",
        "ára<gamall:obl gamall<köttur:amod",
    ),
    "mark_comparisons": (
        "Syntu/VBI>0:root hraðar/ADVR>1:advmod en/CONJ>4:cc Ása/NPR-N>2:obl",
        "en<Ása:case Ása<hraðar:obl",
    ),
    "attach_coordinators": (
        "Stór/ADJ-N>4:amod og/CONJ>1:cc grár/ADJ-N>1:amod köttur/N-N>0:root",
        "og<grár:cc grár<Stór:conj",
    ),
    "fix_expressions": (
        "Ása/NPR-N>2:nsubj syndir/VBPI>0:root eins/ADVR>2:advmod og/P>5:case selur/N-N>3:obl",
        "eins<selur:case og<eins:fixed selur<syndir:obl",
    ),
    "head_with_first_conjunct": (
        "Epli/NS-N>0:root ,/,>3:punct perur/NS-N>1:conj og/CONJ>5:cc ber/NS-N>3:conj",
        "perur<Epli:conj ber<Epli:conj",
    ),
    "attach_quotations": (
        "Komdu/VBI>0:root ,/,>3:punct sagði=segja/VBDI>1:conj Ása/NPR-N>3:nsubj",
        "Komdu<sagði:ccomp sagði<:root",
    ),
    "label_markers": (
        "Komdu/VBI>0:root þegar/P>4:case Ása/NPR-N>4:nsubj fer/VBPI>1:obl",
        "þegar<fer:mark fer<Komdu:advcl",
    ),
    "join_names": (
        "Séra/N-N>2:appos Jón/NPR-N>3:nsubj syndir/VBPI>0:root",
        "Séra<syndir:nsubj Jón<Séra:flat",
    ),
    "join_foreign_words": (
        "Ása/NPR-N>2:nsubj syngur/VBPI>0:root happy/FW>2:flat:foreign days/FW>2:flat:foreign",
        "days<happy:flat:foreign",
    ),
    "head_with_first_noun": (
        "Kötturinn/N-N>2:appos Brandur/NPR-N>3:nsubj sefur/VBPI>0:root",
        "Kötturinn<sefur:nsubj Brandur<Kötturinn:appos",
    ),
    "head_dates_with_months": (
        "Komdu/VBI>0:root 3./NUM>1:obl maí/N-A>2:appos",
        "3.<maí:amod maí<Komdu:obl",
    ),
    "lift_fronted_phrases": (
        "Kauptu/VBI>0:root til/P>3:case dæmis/N-G>4:obl epli/NS-A>1:obj",
        "dæmis<Kauptu:obl",
    ),
    "lift_predicates": (
        "Mér/PRO-D>2:nsubj þykir=þykja/VBPI>0:root gott/ADJ-N>5:amod að/TO>5:mark synda/VB>2:acl",
        "gott<þykir:xcomp",
    ),
    "label_modifiers": (
        "Allir/Q-N>2:amod kettir/NS-N>5:nsubj í/P>4:case bænum/N-D>2:obl sofa/VBPI>0:root",
        "Allir<kettir:det bænum<kettir:nmod",
    ),
    "label_clauses": (
        "Ása/NPR-N>2:nsubj reynir/VBPI>0:root að/TO>4:mark synda/VB>2:acl",
        "synda<reynir:xcomp",
    ),
    "raise_subjects": (
        "Ása/NPR-N>2:nsubj lét/VBDI>0:root köttinn/N-A>4:nsubj synda/VB>2:acl",
        "köttinn<lét:obj synda<lét:xcomp",
    ),
    "label_arguments": (
        "Ása/NPR-N>2:nsubj þakkar/VBPI>0:root Jóni/NPR-D>2:iobj",
        "Jóni<þakkar:obj",
    ),
    "find_expletives": (
        "Það/PRO-N>2:nsubj kom/VBDI>0:root köttur/N-N>2:nsubj",
        "Það<kom:expl köttur<kom:nsubj",
    ),
    "find_clausal_subjects": (
        "Það/PRO-N>3:nsubj er=vera/BEPI>3:cop gott/ADJ-N>0:root að/TO>5:mark synda/VB>3:acl",
        "Það<gott:expl er<gott:cop synda<gott:csubj",
    ),
    "attach_particles": (
        "Syntu/VBI>0:root út/RP>4:compound:prt í/P>4:case eyju/N-A>1:obl",
        "út<Syntu:advmod",
    ),
    "label_juxtaposition": (
        "Ása/NPR-N>2:nsubj syndir/VBPI>0:root ,/,>5:punct Jón/NPR-N>5:nsubj sefur/VBPI>2:conj",
        "sefur<syndir:parataxis",
    ),
    "demote_auxiliaries": (
        "Húsið/N-N>4:nsubj hefur=hafa/HVPI>4:aux verið=vera/BEN>4:cop málað/VAN>0:root",
        "hefur<málað:aux verið<málað:aux Húsið<málað:nsubj",
    ),
    "put_subjects_first": (
        "Formaður/N-N>0:root er=vera/BEPI>1:cop Ása/NPR-N>1:nsubj",
        "Formaður<Ása:nsubj er<Ása:cop",
    ),
    "demote_copulas": (
        "Hún/PRO-N>0:root er=vera/BEPI>1:cop í/P>4:case sundi/N-D>1:obl",
        "Hún<sundi:nsubj er<sundi:cop sundi<:root",
    ),
    "attach_punctuation": (
        "Ef/P>2:mark rignir/VBPI>4:advcl ,/,>4:punct sef/VBPI>0:root ég/PRO-N>4:nsubj ./.>5:punct",
        ",<rignir:punct .<sef:punct",
    ),
}


@pytest.mark.parametrize("transformation", TRANSFORMATIONS, ids=lambda one: one.__name__)
def test_each_transformation_is_needed_for_its_example(transformation):
    text, expected = EXAMPLES[transformation.__name__]
    repaired = repair(read(text))
    assert set(expected.split()) <= arcs(repaired)
    assert not list(faults(repaired))
    without = read(text)
    for other in TRANSFORMATIONS:
        if other is not transformation:
            other(without)
    assert not set(expected.split()) <= arcs(without)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (
            "Hún/PRO-N>0:root var=vera/BEDI>1:cop að/TO>4:mark synda/VB>1:acl",
            "Hún<synda:nsubj var<synda:aux að<synda:mark",
        ),
        (
            "Það/PRO-N>2:nsubj hefði=hafa/HVDS>0:root verið=vera/BEN>2:cop gott/ADJ-N>2:amod",
            "hefði<gott:aux verið<gott:cop Það<gott:nsubj",
        ),
        (
            "Ása/NPR-N>7:nsubj er=vera/BEPI>7:cop viss/ADJ-N>7:amod um/P>7:case að/C>7:mark "
            "Jón/NPR-N>7:nsubj komi/VBPS>0:root",
            "Ása<viss:nsubj er<viss:cop komi<viss:advcl Jón<komi:nsubj",
        ),
        (
            "Það/ES>3:expl eru=vera/BEPI>3:cop draugar/NS-N>0:root",
            "Það<eru:expl draugar<eru:nsubj",
        ),
        (
            "Ása/NPR-N>4:nsubj Lind/NPR-N>1:flat:name Jónsdóttir/NPR-N>1:dep syndir/VBPI>0:root",
            "Lind<Ása:flat:name Jónsdóttir<Ása:flat:name",
        ),
    ],
)
def test_wrong_heads_of_clauses_and_names_are_chosen_anew(text, expected):
    assert set(expected.split()) <= arcs(repair(read(text)))


def test_words_are_joined_as_the_tokenizer_has_them():
    verb, *rest = rows("Tak/VBI>0:root þú/PRO-N>1:nsubj 10/NUM>4:nummod <percent/>/NS-A>1:obj")
    (sentence,) = icepahc.read_sentences([verb._replace(written="Taktu", parts=2), *rest])
    assert arcs(repair(sentence)) == {"Taktu<:root", "10%<Taktu:obj"}


def test_a_tree_is_cut_into_its_sentences_after_a_closing_quotation_mark():
    text = '"/">2:punct Komdu/VBI>0:root ./.>2:punct "/">2:punct Ása/NPR-N>6:nsubj kom/VBDI>2:conj'
    first, second = icepahc.read_sentences(rows(text))
    assert [word.form for word in first] == ['"', "Komdu", ".", '"']
    assert arcs(second) == {"Ása<kom:nsubj", "kom<:root"}


@pytest.mark.parametrize(
    ("text", "fault"),
    [
        ("Ása/NPR-N>2:nsubj syndir/VBPI>0:root Jón/NPR-N>2:nsubj", "two subjects"),
        ("Syntu/VBI>0:root ef/P>1:mark", "a conjunction after its phrase"),
        ("Ása/NPR-N>2:nsubj kom/VBDI>0:root að/P>4:case austan/N-D>1:obl", "crossing arcs"),
        ("Ása/NPR-N>2:nsubj kom/VBDI>0:root var=vera/BEDI>2:cop", "two finite verbs"),
        ("Komdu/VBI>0:root 17/NUM>1:obl :/,>2:punct 20/NUM>2:conj", "garbled text"),
    ],
)
def test_faults_that_remain_are_named(text, fault):
    assert list(faults(repair(read(text)))) == [fault]


def test_a_sentence_in_pieces_can_be_made_one_tree():
    sentence = repair(read("Komdu/VBI>0:root syntu/VBI>0:root"))
    assert list(faults(sentence)) == ["several roots"]
    join_roots(sentence)
    assert arcs(sentence) == {"Komdu<:root", "syntu<Komdu:parataxis"}


def test_an_apposition_is_copied_in_brackets():
    text = "Ása/NPR-N>5:nsubj ,/,>1:punct kennari/N-N>1:appos ,/,>1:punct syndir/VBPI>0:root"
    sentence = repair(read(text))
    (variant,) = with_brackets([sentence, repair(read("Komdu/VBI>0:root"))])
    assert [word.form for word in variant] == ["Ása", "(", "kennari", ")", "syndir"]
    assert {"(<kennari:punct", ")<kennari:punct", "kennari<Ása:appos"} <= arcs(variant)
    assert ",<kennari:punct" in arcs(sentence)
