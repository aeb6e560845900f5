import re

import pytest

from spacy_icenlp import InputError
from spacy_icenlp.common.textfile import Source
from spacy_icenlp.common.words import word_forms
from spacy_icenlp.relations.component import KINDS
from spacy_icenlp.relations.compounds import with_first_part, with_last_part
from spacy_icenlp.relations.engine import MAX_PARTNERS, RelationRules
from spacy_icenlp.relations.examples import check_file
from spacy_icenlp.relations.phrases import items


def own(text):
    return Source("own.rules", f"format 2\n{text}")


def found(rules, doc, kind):
    return [
        (doc[first[0] : first[1]].text, doc[second[0] : second[1]].text)
        for first, second, its_kind, _ in rules.find(doc, word_forms(doc))
        if its_kind == kind
    ]


def test_every_shipped_rule_has_examples_that_pass():
    outcome = check_file(None, False)
    assert all(rule.examples for rule in outcome.rules)
    assert not outcome.faults, outcome.report()
    assert sorted(RelationRules().kinds) == sorted(KINDS)


@pytest.mark.parametrize(
    ("text", "kind", "first", "second"),
    [
        ("lóur og aðrir fuglar", "hypernym", "lóur", "fuglar"),
        ("fuglar eins og lóa", "hypernym", "lóa", "fuglar"),
        ("lóa er fugl", "hypernym", "lóa", "fugl"),
        ("hnífar og gafflar", "coordination", "hnífar", "gafflar"),
        ("feitur matur", "attribute", "feitur", "matur"),
        ("þak hússins", "genitive", "þak", "hússins"),
        ("höfnin á Dalvík", "location", "höfnin", "Dalvík"),
        ("Anna, formaður félagsins", "role", "Anna", "formaður"),
    ],
)
def test_which_word_is_first(annotate, text, kind, first, second):
    relations = [each for each in annotate(text)._.relations if each.kind == kind]
    assert [(each.first.text, each.second.text) for each in relations] == [(first, second)]


@pytest.mark.parametrize(
    ("text", "kinds", "their_class"),
    [
        ("Hamar er verkfæri.", "hamar", "verkfæri"),
        ("Lóa og spói eru fuglar.", "lóa spói", "fugl"),
        ("Hesturinn er spendýr.", "hestur", "spendýr"),
        ("Sandsteinn er setberg.", "sandsteinn", "setberg"),
        ("Kuti er hnífur sem er notaður við tálgun.", "kuti", "hnífur"),
        ("Hún gaf hestum, kindum og öðrum dýrum.", "hestur kind", "dýr"),
        ("Hún saknar hesta og annarra dýra.", "hestur", "dýr"),
        ("Við ræktum kartöflur og annað grænmeti.", "kartafla", "grænmeti"),
        ("Hún segir frá fuglum, svo sem lóu og spóa.", "lóa spói", "fugl"),
        ("Hún ræktar grænmeti, til dæmis gulrætur.", "gulrót", "grænmeti"),
        ("Grænmeti eins og gulrætur og kál er hollt.", "gulrót kál", "grænmeti"),
        ("Hann á mörg verkfæri, þar á meðal hamar og sög.", "hamar sög", "verkfæri"),
        ("Ýmis dýr, m.a. refir og minkar, lifa hér.", "refur minkur", "dýr"),
        ("Hann kann tungumál, til að mynda dönsku og þýsku.", "danska þýska", "tungumál"),
        ("Egg fugla eins og lóu og spóa eru smá.", "lóa spói", "fugl"),
        ("Sjúkdómar á borð við mislinga eru sjaldgæfir.", "mislingar", "sjúkdómur"),
        ("Tonga er eyríki í Kyrrahafi.", "Tonga", "eyríki"),
    ],
)
def test_plain_hypernyms(pairs, text, kinds, their_class):
    assert pairs(text, "hypernym") == [(kind, their_class) for kind in kinds.split()]


@pytest.mark.parametrize(
    "text",
    [
        "Bærinn er sjávarþorp.",
        "Maurar eru ætt skordýra.",
        "Svefn er besti læknir líkamans.",
        "Hún tekur lyf eins og lyf við astma.",
        "Þetta er eyja og annað minnsta ríki sambandsins.",
    ],
)
def test_what_only_looks_like_a_hypernym(pairs, text):
    assert pairs(text, "hypernym") == []


def test_a_list_stands_for_all_its_members(pairs):
    text = "Þau ræddu grunn-, leik- og framhaldsskóla, bókasöfn og aðrar stofnanir."
    members = ["grunnskóli", "leikskóli", "framhaldsskóli", "bókasafn"]
    assert pairs(text, "hypernym") == [(member, "stofnun") for member in members]
    assert len(pairs(text, "coordination")) == 6


def test_a_name_is_whole_and_in_the_nominative(annotate):
    (role,) = annotate("Ég talaði við Guðrúnu Þóru Jónsdóttur lækni.")._.relations
    assert (role.first.text, role.first_span.text) == ("Guðrúnu", "Guðrúnu Þóru Jónsdóttur")
    assert repr(role) == "role(Guðrún Þóra Jónsdóttir, læknir)"


def test_two_people_side_by_side_are_not_one_name(annotate):
    relations = annotate("Þá sýndi Páll Maríu kennara myndina.")._.relations
    assert not any(" " in relation.first_lemma for relation in relations)


@pytest.mark.parametrize(
    ("cut", "lemma", "whole"),
    [
        ("inn-", "útflutningur", "innflutningur"),
        ("mennta-", "barnamálaráðherra", "menntamálaráðherra"),
        ("félags-", "efnahagslegur", "félagslegur"),
        ("kanil-", "súkkulaðisnúður", "kanilsnúður"),
        ("Norður-", "Suður-Ameríka", "Norður-Ameríka"),
        ("BA-", "meistaranám", "BA-nám"),
        ("sumar-", "hús", "sumar-"),
    ],
)
def test_a_cut_off_compound_is_made_whole(cut, lemma, whole):
    assert with_last_part(cut, lemma) == whole


def test_the_first_part_may_be_the_one_left_out(pairs):
    assert with_first_part("-dekk", "vetrarúlpa") == "vetrardekk"
    assert pairs("Þeir selja þotuhreyfla og -vængi.", "coordination") == [
        ("þotuhreyfill", "þotuvængur")
    ]


def test_no_relation_crosses_a_sentence_but_one_may_cross_a_line(pairs):
    assert pairs("Hér er þak. Hússins er saknað.", "genitive") == []
    assert pairs("Hér er þak  gamla\nhússins.", "genitive") == [("þak", "hús")]


def test_an_endless_list_gives_a_linear_number_of_pairs(nlp):
    size = 10 * MAX_PARTNERS
    rule = 'rule r kind=has\n match {first: [NP]} "með" {second: [NP]}'
    doc = nlp(
        f"{'hnífar, ' * (size - 2)}gafflar og diskar með {'hnífum, ' * size}göfflum og diskum"
    )
    rules = RelationRules(None, own(rule))
    assert len(found(rules, doc, "has")) == (size + 2) * MAX_PARTNERS
    assert size < len(found(rules, doc, "coordination")) <= 2 * (size + 1) * MAX_PARTNERS


def test_a_match_may_start_on_the_last_item_of_the_one_before(nlp):
    rules = RelationRules(None, own('rule r kind=in\n match {first: [NP]} "í" {second: [NP]}'))
    doc = nlp("Þar er fiskur í kassa í bíl.")
    assert found(rules, doc, "in") == [("fiskur", "kassa"), ("kassa", "bíl")]


def test_a_list_of_adjectives_is_one_phrase(nlp):
    rules = RelationRules(None, own('rule r kind=is\n match {second: [NP]} "er" {first: [AP]}'))
    doc = nlp("Húsið er stórt, bjart og mjög hlýtt.")
    assert [first for first, _ in found(rules, doc, "is")] == ["stórt", "bjart", "hlýtt"]


def test_a_rule_may_ask_for_functions(nlp):
    rule = "rule r kind=acts\n match {first: [NP mark=subject]} [verb] {second: [NP mark=object]}"
    doc = nlp("Kettir veiða mýs og fugla. Kettir eru dýr.")
    pairs = [("Kettir", "mýs"), ("Kettir", "fugla")]
    assert found(RelationRules(None, own(rule)), doc, "acts") == pairs


def test_shipped_rules_may_be_extended_switched_off_or_replaced(nlp):
    doc = nlp("Anna Jónsdóttir, kafari, skoðaði þak hússins.")
    extended = RelationRules(None, own("list role-endings = @role-endings kafari"))
    assert found(RelationRules(), doc, "role") == []
    assert found(extended, doc, "role") == [("Anna Jónsdóttir", "kafari")]
    assert found(RelationRules(None, own("rule noun-and-genitive off")), doc, "genitive") == []
    replaced = RelationRules(own('rule r kind=k\n match {first: Name} "," {second: [NP]}'))
    assert found(replaced, doc, "k") == [("Anna Jónsdóttir", "kafari")]
    assert replaced.kinds == ("k",) and found(replaced, doc, "genitive") == []


def test_items_are_the_outermost_noun_and_adjective_phrases(nlp):
    doc = nlp("Mjög gamla húsið á  hólnum er rautt.")
    (sentence,) = items(doc)
    assert [
        (label, doc[start:end].text, doc[head].text) for label, start, end, head in sentence
    ] == [
        ("NP", "Mjög gamla húsið", "húsið"),
        ("", "á", "á"),
        ("NP", "hólnum", "hólnum"),
        ("", "er", "er"),
        ("AP", "rautt", "rautt"),
        ("", ".", "."),
    ]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("rule r\n match {first: [NP]} {second: [NP]}", ":2: rule r: say what relation"),
        ("rule r kind=k\n match {first: [NP]} [NP]", ":3: rule r: a relation needs both"),
        ("rule r kind=k\n match {first: [NP]} {secnod: [NP]}", ":3: rule r: expected a label or"),
        ("rule r kind=k\n match {first: [NP]} {second: [PP]}", ":3: relation rules see no PP"),
        ("rule r kind=k\n match {first nom: [NP]} {second: []}", ":3: rule r: `first` takes no"),
        ("rule r kind=a|b\n match {member: [NP]}+", ":2: rule r may have only one kind"),
        ("rule r kind=k\n match {member: [mark=persn]}+", ":3: there is no mark 'persn'; try"),
    ],
)
def test_a_mistake_names_its_line(text, message):
    with pytest.raises(InputError, match=re.escape(f"own.rules{message}")):
        RelationRules(None, own(text))


def test_a_wrong_or_unreadable_example_fails():
    rule = """rule r kind=has
      match {first: [NP]} "með" {second: [NP]}
      example Hús með garði er selt. => has(hús, garður)
      example Hús með garði er selt. => has(garður, hús)
      example Hús með garði er selt. => has()
      example Hús með garði er selt.
    """
    causes = [fault.cause for fault in check_file(own(rule), False).faults]
    assert [cause.endswith("=> has(hús, garður)") for cause in causes] == [True, True, False]
    assert "expected a sentence, =>" in causes[2]
