import html
import pickle
import re
from html.parser import HTMLParser

import pytest
from spacy.tokens import Doc, Span

from spacy_icenlp.view import render

MARKUP = '"><script>document.title="hacked"</script><img/src=x>{0}&lt;'


@pytest.fixture
def doc(nlp):
    words = ["Ek", "las", "mjög", "langa", "bók", ".", "Hún", "svaf"]
    doc = Doc(
        nlp.vocab,
        words,
        tags=["fp1en", "sfg1eþ", "aa", "lveosf", "nveo", ".", "fpven", "sfg3eþ"],
        lemmas=["ég", "lesa", "mjög", "langur", "bók", ".", "hún", "sofa"],
        sent_starts=[word in ("Ek", "Hún") for word in words],
    )
    doc[0].norm_ = "Ég"
    return nlp.get_pipe("icenlp_parser")(doc)


@pytest.fixture
def hostile(doc, nlp):
    tags = [token.tag_ for token in doc]
    doc = nlp.get_pipe("icenlp_parser")(Doc(nlp.vocab, [MARKUP] * len(tags), tags=tags))
    doc[0].tag_ = doc[0].lemma_ = doc[0].norm_ = MARKUP + "!"
    doc.spans["phrases"].append(Span(doc, 7, 8, MARKUP))
    doc.spans["functions"][0] = Span(doc, 0, 1, "SUBJ", span_id=MARKUP)
    return doc


def texts(page, name):
    return [html.unescape(text) for text in re.findall(f'class="{name}"[^>]*>([^<]*)<', page)]


def test_words_with_lemma_tag_and_modern_form(doc):
    page = render(doc[:3])
    assert texts(page, "form") == ["Ek", "las", "mjög", "langa", "bók", "."]
    assert texts(page, "norm") == ["Ég", "", "", "", "", ""]
    assert texts(page, "lemma")[:2] == ["ég", "lesa"]
    assert 'title="noun, feminine, singular, accusative" lang="en">nveo<' in page


def test_arcs_run_from_verbs(doc):
    page = render(doc)
    assert texts(page, "displacy-word") == ["Ek", "las", "mjög langa bók", "Hún", "svaf"]
    assert texts(page, "displacy-label") == ["SUBJ", "OBJ", "SUBJ"]


def test_a_tree_takes_the_place_of_the_arcs(nlp):
    words, labels = ["Hún", "\n", "las", MARKUP[:30]], ["nsubj", "dep", "ROOT", MARKUP]
    page = render(Doc(nlp.vocab, words, heads=[2, 0, 2, 2], deps=labels))
    assert texts(page, "displacy-word") == ["Hún", "las", MARKUP[:30]]
    assert texts(page, "displacy-label") == ["nsubj", "root", MARKUP]
    assert "<title>nominal subject</title>" in page and "<script" not in page


def test_an_arc_from_another_part_of_a_long_tree_names_its_head(nlp):
    doc = Doc(nlp.vocab, ["já"] + ["nei"] * 200, heads=[0] * 201, deps=["ROOT"] + ["conj"] * 200)
    assert texts(render(doc), "displacy-label") == ["root", *["conj"] * 199, "conj ← já"]


def test_sentences_are_numbered_across_docs_and_ids_are_unique(doc):
    page = render([doc, doc[6:], doc[:0]])
    assert texts(page, "number") == ["1", "2", "3"]
    ids = re.findall(r' id="(.*?)"', page)
    assert len(ids) == len(set(ids))


def test_nothing_in_a_doc_becomes_markup(hostile):
    elements = []
    parser = HTMLParser()
    parser.handle_starttag = lambda name, _: elements.append(name)
    page = render(hostile, title=MARKUP)
    parser.feed(page)
    assert not {"script", "img", "link"} & set(elements)
    assert texts(page, "form")[0] == MARKUP
    assert (
        texts(page, "lemma")[0] == texts(page, "tag")[0] == texts(page, "norm")[0] == MARKUP + "!"
    )
    assert texts(page, "displacy-label")[0] == MARKUP


def test_a_notebook_gets_the_content_without_the_page(doc):
    page = pickle.loads(pickle.dumps(render(doc)))
    assert page.startswith("<!DOCTYPE html>")
    assert page._repr_html_() in page
    assert "body" not in page._repr_html_()


def test_a_very_long_sentence_is_drawn_whole(nlp):
    doc = Doc(nlp.vocab, ["orð"] * 450)
    doc.spans["phrases"] = [Span(doc, 150, 420, "NP")]
    page = render(doc)
    assert (len(texts(page, "form")), page.count('<span class="bar"')) == (450, 270)


def test_empty_and_plain_docs(nlp):
    assert texts(render(nlp("")), "form") == []
    assert texts(render(nlp.make_doc("Já\n\0")), "form") == ["Já", "\ufffd"]


def test_text_must_be_annotated_first():
    with pytest.raises(TypeError, match=r"render\(nlp\(text\)\)"):
        render("Hún svaf.")


MEASURE = """<script>
const boxes = selector => [...document.querySelectorAll(selector)].map(element => {
  const {left, right, top, bottom} = element.getBoundingClientRect();
  return {text: element.textContent, left, right, top, bottom};
});
const found = {title: document.title, words: boxes(".word"), labels: boxes(".bar abbr")};
found.arcs = boxes(".displacy-arc");
found.overflows = document.documentElement.scrollWidth > innerWidth;
document.body.textContent = JSON.stringify(found);
</script>"""


@pytest.fixture
def in_browser(browse):
    def measure(page):
        # Without the page's policy, or the measuring script could not run.
        return browse(
            re.sub("<meta http-equiv.*", "", page).replace("</body>", MEASURE + "</body>")
        )

    return measure


def test_layout_in_a_browser(in_browser, doc, hostile):
    found = in_browser(render([doc, hostile], title="Próf"))
    assert (found["title"], found["overflows"]) == ("Próf", False)
    very = found["words"][2]
    labels = [box for box in found["labels"][:8] if very["left"] <= box["left"] < very["right"]]
    column = sorted([*labels, very], key=lambda box: box["top"])
    assert [box["text"] for box in column] == ["OBJ<", "mjögmjögaa", "NP", "AP", "AdvP"]
    assert all(a["bottom"] <= b["top"] for a, b in zip(column, column[1:], strict=False))
    assert all(box["right"] - box["left"] > 50 for box in found["arcs"][:3])
