import pytest

from spacy_icenlp.cli import hint
from spacy_icenlp.common.unaccented import unaccented
from spacy_icenlp.normalizer.recognition import MOST_TRIALS, Recogniser

MODERN = (
    "Í gær fórum við systurnar út að ganga því að veðrið var óvenju gott. Við sáum þrjá hesta "
    "á túninu og gáfum þeim brauð. Síðan settumst við niður hjá ánni og töluðum lengi um það "
    "hvað við ætluðum að gera í sumar. Þegar við komum heim var búið að elda súpu handa öllum. "
)
TEXTS = {
    "unaccented": unaccented(MODERN),
    "pre-1974": (
        "Jeg hefi nú fengið brjef frá þjer og sje af því, að verzlunin gengur vel. Hjer er fátt að "
        "frjetta, en fjelagið okkar hjelt fund eptir messu, og var þar rætt um íslenzka kenslu og "
        "hvað bezt væri að gera. Mjer þykir rjett að þú komir aptur heim í haust."
    ),
    "old-norse": (
        "Þat var einn dag, at maðr kom ríðandi til bœjarins ok spurði, hvárt bóndi væri heima. Hon "
        "kvað hann farinn til skips, ok váru þeir tíu saman. Þá mælti gestrinn: ek vil bíða hans "
        "hér, því at mik langar mjǫk at sjá, hversu honum hefir gengit, ok er hestr minn móðr. "
        "Síðan settisk hann niðr ok þagði."
    ),
    "manuscript": (
        "þat uar einn dag at madr kom ridandi til bæiarins ok spurdi huort bondi uæri heima. hon "
        "kuad hann farinn til skips ok uoru þeir tiu saman. þa mællti gestrinn ek uil bida hans "
        "þuiat mik langar miok at sia huersu honum hefir geingit. sidan geck hann ꝩt ok ſettizt "
        "uid dyrnar ok uilldi ecki uid adra menn tala."
    ),
}
SILENT = {
    "modern": MODERN,
    "a quotation": TEXTS["old-norse"] + " " + MODERN * 60,
    "short": "eg for i skolann i gaer og thad var mjog gaman",
    "English": (
        "Yesterday my sister and I went for a walk because the weather was unusually good. We saw "
        "three horses in the field and gave them some bread. Then we sat down by the river and "
        "talked for a long time about what we were going to do in the summer."
    ),
    "names": "Þar voru Thorvald, Bjorn Soderberg, Gudrun Ensslin, Asgeir Hoidal og Saether. " * 9,
}


@pytest.mark.parametrize("spelling", TEXTS)
def test_the_right_spelling_is_named_and_then_nothing_is_said(icenlp, spelling):
    status, _, err = icenlp("annotate", stdin=TEXTS[spelling])
    assert (status, err.count("\n")) == (0, 1)
    assert f"of the words are unknown; try --spelling {spelling}," in err
    assert icenlp(f"annotate --spelling {spelling}", stdin=TEXTS[spelling]).err == ""


@pytest.mark.parametrize("kind", SILENT)
def test_nothing_is_said(icenlp, kind):
    assert icenlp("annotate --to tokens", stdin=SILENT[kind]).err == ""


@pytest.mark.parametrize(
    ("options", "text"),
    [
        ("--spelling old-norse", TEXTS["unaccented"]),
        ("", TEXTS["unaccented"].upper()),
        ("--from tokens", TEXTS["unaccented"].replace(" ", "\n")),
    ],
)
def test_other_settings_and_inputs(icenlp, options, text):
    assert "--spelling unaccented" in icenlp(f"annotate {options}", stdin=text).err


def test_it_is_said_once_with_workers_and_changes_no_output(icenlp, save, monkeypatch):
    save("in/a.txt", MODERN)
    save("in/b.txt", TEXTS["unaccented"])
    save("in/c.txt", TEXTS["old-norse"])
    _, out, err = icenlp("annotate in --jobs 2")
    (line,) = err.splitlines()
    assert "b.txt: about " in line
    monkeypatch.setattr(hint.SpellingHint, "watch", lambda self, batches: batches)
    assert icenlp("annotate in")[1:] == (out, "")


def test_modern_text_runs_no_normaliser():
    def respell(words, spelling):
        pytest.fail("a normaliser was run")

    assert Recogniser(respell).better_spelling(MODERN.split()) is None


def test_foreign_texts_are_tried_only_a_few_times(icenlp, save, monkeypatch):
    tried = []

    def respell(recipe, words, spelling):
        tried.append(spelling)
        return words

    monkeypatch.setattr("spacy_icenlp.cli.annotator.respell", respell)
    for number in range(MOST_TRIALS + 3):
        save(f"in/{number}.txt", SILENT["English"])
    assert icenlp("annotate in --to tokens").status == 0
    assert tried.count("manuscript") == MOST_TRIALS


def test_a_fault_in_another_spelling_costs_no_output(icenlp, monkeypatch):
    expected = icenlp("annotate", stdin=TEXTS["unaccented"]).out

    def respell(recipe, words, spelling):
        raise OSError("damaged")

    monkeypatch.setattr("spacy_icenlp.cli.annotator.respell", respell)
    assert icenlp("annotate", stdin=TEXTS["unaccented"]) == (0, expected, "")
