import pytest

from spacy_icenlp.common.textfile import Source
from spacy_icenlp.training.readers.conllu import read_conllu
from spacy_icenlp.training.readers.ranking import Ranking
from spacy_icenlp.training.readers.treebank import Habits, repair


def read(*rows, modern=False):
    """Repair a sentence whose rows are `form lemma XPOS head relation [machine-made tag]`."""
    lines = []
    number = 0
    for row in rows:
        if " " not in row:
            lines.append("\t".join([f"{number + 1}-{number + 2}", row, *"_" * 8]))
            continue
        number += 1
        form, lemma, xpos, head, relation, *tag = row.split()
        misc = f"IFD_tag={tag[0]}" if tag else "_"
        lines.append(
            "\t".join([str(number), form, lemma, "_", xpos, "_", head, relation, "_", misc])
        )
    (tree,) = read_conllu(Source("sample", "\n".join(lines)))
    drafts = repair(tree.rows, Habits([tree.rows]), modern)
    return list(map(Ranking(drafts).finish, drafts))


def tags(words):
    return " ".join("|".join(sorted((word.tag, *word.alternatives))) for word in words)


def test_peoples_case_overrules_the_tagger_and_sets_the_preposition():
    words = read("undir undir P 2 case ao", "brúnni brú N-D 0 root nveog")
    assert tags(words) == "aþ nveþg"


def test_tags_come_from_labels_dictionary_and_agreement_when_there_is_no_guess():
    words = read(
        "Ég ég PRO-N 2 nsubj",
        "gaf gefa VBDI 0 root",
        "þessum þessi D-D 5 det",
        "svöngu svangur ADJ-D 5 amod",
        "kindum kind NS-D 2 iobj",
        "hey hey N-A 2 obj",
    )
    assert tags(words) == "fp1en sfg1eþ favfþ lvfþvf nvfþ nheo"


def test_what_nothing_decides_stays_open():
    words = read("Hjálpið hjálpa VBI 0 root", "þeim hann PRO-D 1 obj")
    assert {"fpkfþ", "fpvfþ", "fphfþ"} <= {words[1].tag, *words[1].alternatives}


def test_a_preposition_with_no_object_keeps_every_case_it_governs():
    words = read("við við P 3 case", "að að TO 3 mark", "synda synda VB 0 root")
    assert tags(words) == "ao|aþ cn sng"


def test_a_tag_copied_from_a_later_use_of_the_form_is_ignored():
    words = read(
        "Sá sá D-N 4 nsubj faken",
        "er er C 3 mark sfg3en",
        "rær róa VBPI 1 acl:relcl sfg3en",
        "er vera BEPI 0 root sfg3en",
    )
    assert tags(words) == "faken ct sfg3en sfg3en"


@pytest.mark.parametrize(
    ("auxiliary", "label", "guess", "expected"),
    [("hefur hafa HVPI", "VBN", "sþghen", "ssg"), ("var vera BEDI", "VAN", "ssg", "sþghen")],
)
def test_the_auxiliary_tells_supine_from_participle(auxiliary, label, guess, expected):
    words = read(f"{auxiliary} 2 aux", f"málað mála {label} 0 root {guess}")
    assert tags(words[1:]) == expected


def test_a_reflexive_takes_its_subjects_gender_and_number():
    words = read(
        "Stúlkurnar stúlka NS-N 2 nsubj nvfng",
        "flýttu flýta VBDI 0 root sfg3fþ",
        "sér sig PRO-D 2 obj fpkeþ",
    )
    assert words[2].tag == "fpvfþ"


def test_an_attached_pronoun_is_put_back():
    words = read(
        "Farðu", "Far fara VBI 0 root x", "þú þú PRO-N 1 nsubj x", "heim heim ADV 1 advmod"
    )
    assert [word[:3] for word in words] == [("Farðu", "sbg2en", "fara"), ("heim", "aa", "heim")]


def test_a_percentage_is_one_token():
    words = read("12 tólf NUM-N 2 nummod", "<percent/> prósent NS-N 0 root")
    assert [word[:2] for word in words] == [("12%", "tp")]


@pytest.mark.parametrize(
    ("row", "tag", "lemma"),
    [
        ("englum engilli NS-D 0 root", "nkfþ", "engill"),
        ("gjörðu gjörða VBDI 0 root sfg3fþ", "sfg3fþ", "gera"),
        ("eg eg PRO-N 0 root", "fp1en", "ég"),
        ("Þórdísi þórdís NPR-D 0 root", "nveþ-s", "Þórdís"),
        ("þangskipunum þangskip NS-D 0 root nvfþ", "nhfþg", "þangskip"),
        ("fyrsti fyrsti ADJ-N 0 root", "lkenve", "fyrstur"),
        ("syngjandi syngja VAG-N 0 root lvenof", "lvenof", "syngjandi"),
        ("Hann hann NPR-N 0 root fpken", "fpken", "hann"),
        ("krúxill krúxil N-N 0 root nken", "nken", ""),
    ],
)
def test_lemmas_are_the_dictionarys_and_tags_are_ifds(row, tag, lemma):
    (word,) = read(row)
    assert (word.tag, word.lemma) == (tag, lemma)


def test_an_unsettled_dispute_goes_to_people_in_old_text_and_stays_open_in_modern():
    rows = ("Gaman gaman N-N 0 root nheo",)
    assert tags(read(*rows)) == "nhen"
    (word,) = read(*rows, modern=True)
    assert (word.tag, word.alternatives) == ("nhen", ("nheo",))


def test_agreement_can_bear_the_tagger_out():
    words = read("til til P 2 case ae", "sögu saga N-D 0 root nvee")
    assert tags(words) == "ae nvee"


def test_the_old_article_is_an_article():
    words = read("inn hinn D-N 3 det", "hái hár ADJ-N 3 amod", "turn turn N-N 0 root")
    assert tags(words) == "gken lkenvf nken"


def test_an_imperative_with_a_pronoun_is_one_whatever_its_label():
    words = read("Hugsaðu", "Hugsa hugsa VBPI 0 root x", "þú þú PRO-N 1 nsubj x")
    assert tags(words) == "sbg2en"


def test_a_coordinated_supine_follows_the_first():
    words = read(
        "hefur hafa HVPI 2 aux",
        "þvegið þvo VBN 0 root",
        "og og CONJ 4 cc",
        "þurrkað þurrka VAN 2 conj sþghen",
    )
    assert tags(words[1:]) == "ssg c ssg"


def test_a_capitalised_noun_inside_a_modern_sentence_is_a_name():
    words = read("til til P 2 case", "Háskólans háskóli N-G 0 root", modern=True)
    assert words[1][1:3] == ("nkeegs", "Háskóli")


def test_a_coordinated_verb_keeps_the_first_person():
    words = read(
        "Ég ég PRO-N 2 nsubj",
        "hljóp hlaupa VBDI 0 root sfg1eþ",
        "og og CONJ 4 cc",
        "synti synda VBDI 2 conj sfg3eþ",
        "en en CONJ 7 cc",
        "hún hún PRO-N 7 nsubj",
        "las lesa VBDI 2 conj sfg3eþ",
    )
    assert tags(words) == "fp1en sfg1eþ c sfg1eþ c fpven sfg3eþ"


@pytest.mark.parametrize(("opener", "tag"), [("þegar", "sfg3eþ"), ("þótt", "svg3eþ")])
def test_the_taggers_subjunctive_needs_a_clause_that_takes_one(opener, tag):
    words = read(
        f"{opener} {opener} P 3 mark c", "hún hún PRO-N 3 nsubj", "lenti lenda VBDI 0 root svg3eþ"
    )
    assert words[2].tag == tag


@pytest.mark.parametrize(("stop", "tag"), [(".", "sbg2fn"), ("?", "sfg2fn")])
def test_a_second_person_plural_with_no_subject_is_a_command(stop, tag):
    words = read("Syngið syngja VBPI 0 root sfg2fn", f"{stop} {stop} . 1 punct")
    assert words[0][1:3] == (tag, "syngja")


def test_a_question_word_is_interrogative_in_every_case():
    words = read("Hverjum hver WPRO-D 2 obj fokeþ", "treystir treysta VBPI 0 root")
    assert words[0].tag[:2] == "fs"


def test_maetti_is_no_modal_without_an_infinitive():
    rows = ("Hún hún PRO-N 2 nsubj", "mætti mega MDDS 0 root svg3eþ")
    assert read(*rows, modern=True)[1][1:3] == ("sfg3eþ", "mæta")
    assert read(*rows, "fara fara VB 2 xcomp", modern=True)[1][1:3] == ("svg3eþ", "mega")


def test_thvi_beside_the_verb_means_therefore_in_modern_text():
    rows = ("Því það PRO-D 2 obl fpheþ", "rigndi rigna VBDI 0 root")
    assert (read(*rows, modern=True)[0].tag, read(*rows)[0].tag) == ("aa", "fpheþ")
