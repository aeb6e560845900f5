import pytest
import spacy
from spacy.tokens import Doc, DocBin, Span

from spacy_icenlp.ner.component import attach


@pytest.fixture(autouse=True)
def with_extension():
    attach()


def name_in(nlp, marked, label):
    before, name, after = marked.split("*")
    return nlp(before + name + after).char_span(len(before), len(before + name), label)


@pytest.mark.parametrize(
    ("marked", "label", "base"),
    [
        ("Ég sá *Önnu Jónsdóttur* þar.", "PERSON", "Anna Jónsdóttir"),
        ("Hún fór til *Björns Þ. Egilssonar*.", "PERSON", "Björn Þ. Egilsson"),
        ("Þetta er frá *Halldóri Laxness*.", "PERSON", "Halldór Laxness"),
        ("Bók *Hannesar Hafsteins* kom út.", "PERSON", "Hannes Hafstein"),
        ("Ræða *Baracks Obama* var löng.", "PERSON", "Barack Obama"),
        ("Hún talaði við *David Villa*.", "PERSON", "David Villa"),
        ("Sigur *Serenu Williams* var stór.", "PERSON", "Serena Williams"),
        ("Mark *Davids Beckhams* var fallegt.", "PERSON", "David Beckham"),
        ("Plata *Spears* kom út. Í gær söng Spears.", "PERSON", "Spears"),
        ("Þetta kom fram í frétt *Reuters*.", "ORG", "Reuters"),
        ("Stjórn *Lánasjóðs íslenskra bænda* kom.", "ORG", "Lánasjóður íslenskra bænda"),
        ("Þetta gerðist á dögum *Haralds hins hárfagra*.", "PERSON", "Haraldur hinn hárfagri"),
        ("Hann gaf *Eiríki rauða* skip.", "PERSON", "Eiríkur rauði"),
        ("Hann gaf *Auði djúpúðgu* skip.", "PERSON", "Auður djúpúðga"),
        ("Þetta er ljóð eftir *Jón úr Vör*.", "PERSON", "Jón úr Vör"),
        ("Hún er í *Háskólanum í Reykjavík*.", "ORG", "Háskólinn í Reykjavík"),
        ("Rektor *Háskóla Íslands* kom.", "ORG", "Háskóli Íslands"),
        ("Formaður *Samtaka atvinnulífsins* kom.", "ORG", "Samtök atvinnulífsins"),
        ("Hún vinnur hjá *Sameinuðu þjóðunum*.", "ORG", "Sameinuðu þjóðirnar"),
        ("Hún vinnur hjá *Rauða krossinum*.", "ORG", "Rauði krossinn"),
        ("Hún vinnur hjá *Íslenskri erfðagreiningu*.", "ORG", "Íslensk erfðagreining"),
        ("Bókin kom út hjá *Máli og menningu*.", "ORG", "Mál og menning"),
        ("Bréf frá *Mennta- og barnamálaráðuneytinu*.", "ORG", "Mennta- og barnamálaráðuneytið"),
        ("Við gistum á *Hótel Sögu*.", "ORG", "Hótel Saga"),
        ("Hann leikur með *West Ham*.", "ORG", "West Ham"),
        ("Hann leikur með *Manchester United*.", "ORG", "Manchester United"),
        ("Þetta kom fram á *Stöð 2*.", "ORG", "Stöð 2"),
        ("Þau fóru til *Bandaríkjanna*.", "LOC", "Bandaríkin"),
        ("Þau búa í *Vestmannaeyjum*.", "LOC", "Vestmannaeyjar"),
        ("Þau búa á *Litla-Hrauni*.", "LOC", "Litla-Hraun"),
        ("Þau búa á *Stóru-Borg*.", "LOC", "Stóra-Borg"),
        ("Þau fóru til *Norður-Kóreu*.", "LOC", "Norður-Kórea"),
        ("Þau búa á *Laugavegi 12*.", "LOC", "Laugavegur 12"),
        ("Þau fóru til *Los Angeles*.", "LOC", "Los Angeles"),
        ("Þau fóru í *Bláa lónið*.", "LOC", "Bláa lónið"),
        ("FLUG TIL *AKUREYRAR* FELLT NIÐUR", "LOC", "AKUREYRI"),
        ("Þetta var sigur *Dana*.", "MISC", "Danir"),
        ("Frá því segir í *Egils sögu*.", "MISC", "Egils saga"),
        ("Hún vann í *Gettu betur*.", "MISC", "Gettu betur"),
        ("Hún hlaut *Golden Globe-verðlaunin* í ár.", "MISC", "Golden Globe-verðlaunin"),
        ("Þau komu *laugardaginn 3. maí*.", "DATE", "laugardaginn 3. maí"),
        ("Ég sá *Önnu\nJónsdóttur* þar.", "PER", "Anna Jónsdóttir"),
    ],
)
def test_base(nlp, marked, label, base):
    assert name_in(nlp, marked, label)._.base == base


def test_an_old_spelling_gives_the_modern_name():
    old = spacy.load("spacy_icenlp", config={"components.icenlp_normalizer.spelling": "old-norse"})
    name = name_in(old, "Hann kom til *Hǫskulds Dala-Kollssonar* ok var þar.", "PERSON")
    assert name._.base == "Höskuldur Dala-Kollsson"
    assert name_in(old, "Þá mælti *Þórðr* við hann.", "PERSON")._.base == "Þórður"


def test_after_a_docbin_and_after_merging(nlp):
    doc = nlp("Ég sá Önnu Jónsdóttur.")
    doc.ents = [Span(doc, 2, 4, "PERSON")]
    (stored,) = DocBin().from_bytes(DocBin(docs=[doc]).to_bytes()).get_docs(spacy.blank("is").vocab)
    assert stored.ents[0]._.base == "Anna Jónsdóttir"
    with doc.retokenize() as retokenizer:
        retokenizer.merge(doc.ents[0])
    assert doc.ents[0]._.base == "Anna Jónsdóttir"


def test_without_tags_and_with_an_id_that_is_no_name(nlp):
    doc = Doc(nlp.vocab, words=["frá", "Hafnarfirði", "\n"])
    assert Span(doc, 1, 2, "LOC", span_id="Q208042")._.base == "Hafnarfjörður"
    assert doc[2:]._.base == doc[0:0]._.base == ""
