"""Spans, heads and verbs after merging, splitting, storing and copying."""

import json
from pathlib import Path

import pytest
import spacy
from hypothesis import given, settings
from hypothesis import strategies as st
from spacy.tokens import Doc, DocBin, Span

from spacy_icenlp import render
from spacy_icenlp.formats.docs import doc_sentences
from spacy_icenlp.parser import Node, clauses, realign, tree

JON = "Jón Jónsson keypti tvo hesta í Reykjavík."
KONAN = "Gamla konan hefur lesið bókina í garðinum."
LONG = f"{KONAN} Bók Jóns og „gamli hesturinn“  hurfu, en hún kom og reyndi að sofa.\n{JON}"
STORED = Path(__file__).parents[1] / "stored"


def merge(doc, start, end):
    with doc.retokenize() as retokenizer:
        retokenizer.merge(doc[start:end])
    return doc


def split(doc, index, at):
    token = doc[index]
    with doc.retokenize() as retokenizer:
        retokenizer.split(token, [token.text[:at], token.text[at:]], [(token, 0), (token, 1)])
    return doc


def group(doc, key):
    return [(s.id_ or s.label_, s.text, str(s._.head), str(s._.verb)) for s in doc.spans[key]]


def parse(doc):
    return group(doc, "phrases"), group(doc, "functions")


def chunks(doc):
    return [(chunk.text, str(chunk._.head), chunk._.case) for chunk in doc.noun_chunks]


def nodes(doc):
    tops = [node for node in tree(doc, functions=True) if isinstance(node, Node)]
    return [(node.label, node.span.text) for top in tops for node in top.walk()]


def triples(doc):
    return [tuple(map(str, clause)) for clause in clauses(doc)]


def through_docbin(doc):
    return next(DocBin().from_bytes(DocBin(docs=[doc]).to_bytes()).get_docs(doc.vocab))


def through_json(doc):
    return Doc(doc.vocab).from_json(json.loads(json.dumps(doc.to_json())))


def test_the_component_after_merge_entities(tmp_path):
    nlp = spacy.load("spacy_icenlp")
    nlp.add_pipe("entity_ruler").add_patterns([{"label": "PERSON", "pattern": "Jón Jónsson"}])
    nlp.add_pipe("merge_entities")
    nlp.add_pipe("icenlp_realign")
    nlp.to_disk(tmp_path)
    assert group(spacy.load(tmp_path)(JON), "functions") == [
        ("SUBJ>", "Jón Jónsson", "Jón Jónsson", "keypti"),
        ("OBJ<", "tvo hesta", "hesta", "keypti"),
    ]


def test_a_stale_span_still_knows_its_head_verb_and_case(nlp):
    doc = nlp(JON)
    held = doc.spans["functions"][1]
    merge(doc, 0, 2)
    assert (held._.head.text, held._.verb.text, held._.case) == ("hesta", "keypti", "Acc")


def test_the_pipeline_runs_again_on_merged_tokens(nlp):
    doc = nlp(merge(nlp(JON), 0, 2))
    assert doc[0]._.analyses and triples(doc) == [("Jón Jónsson", "keypti", "tvo hesta")]


def test_a_loop_over_a_stale_group(nlp):
    doc = merge(nlp("Jón Jónsson keypti tvo hesta"), 0, 2)
    assert [span._.head.text for span in doc.spans["functions"]] == ["Jón Jónsson", "hesta"]


def test_a_merge_between_a_subject_and_its_verb(nlp):
    doc = merge(nlp("Konan hefur mjög oft lesið bókina."), 2, 4)
    assert doc.spans["functions"][0]._.verb.text == "lesið"


def test_a_merge_and_a_split_that_keep_the_length(nlp):
    doc = split(merge(nlp(JON), 0, 2), 5, 6)
    assert triples(doc) == [("Jón Jónsson", "keypti", "tvo hesta")]
    assert chunks(doc)[2][:2] == ("Reykjavík", "Reykja")


@pytest.mark.parametrize(
    ("text", "start", "end", "expected"),
    [
        ("Gamla konan kom", 0, 2, ["NP Gamla konan", "VP kom"]),
        ("Háskóli Íslands opnaði", 0, 2, ["NP Háskóli Íslands", "VP opnaði"]),
        ("Konan hefur lesið", 0, 2, ["NP Konan hefur", "VP lesið"]),
        ("Hún býr í húsinu", 1, 3, ["NP Hún", "VP býr í", "NP húsinu"]),
        ("„Konan kom", 0, 2, ["NP „Konan", "VP kom"]),
    ],
)
def test_a_token_across_the_edge_of_a_phrase(nlp, text, start, end, expected):
    doc = realign(merge(nlp(text), start, end))
    assert [f"{span.label_} {span.text}" for span in doc.spans["phrases"]] == expected


def test_other_groups_cover_the_tokens_they_touch(nlp):
    doc = nlp.make_doc("a b c d e")
    doc.spans["mine"] = [Span(doc, *edges, "X") for edges in [(0, 1), (1, 2), (1, 4), (5, 5)]]
    doc.spans["mine"].attrs["by"] = "me"
    mine = realign(merge(doc, 0, 2)).spans["mine"]
    assert ([span.text for span in mine], mine.attrs) == (["a b", "a b c d", ""], {"by": "me"})


def test_findings_after_a_merge_and_after_json(nlp):
    words, tags = "Jón Jónsson kom frá húsið", "nken-s nken-s sfg3eþ aþ nheog"
    doc = Doc(nlp.vocab, words=words.split(), tags=tags.split())
    doc = nlp.get_pipe("icenlp_agreement")(nlp.get_pipe("icenlp_parser")(doc))
    expected = [(span.text, span._.clashes) for span in doc.spans["agreement"]]
    assert expected and all(clashes for _, clashes in expected)
    for changed in through_json(doc), realign(merge(doc, 0, 2)):
        assert [(span.text, span._.clashes) for span in changed.spans["agreement"]] == expected


def test_writers_never_see_stale_spans(nlp):
    expected = realign(merge(nlp(JON), 0, 2))
    assert render(merge(nlp(JON), 0, 2)) == render(expected)
    assert doc_sentences(merge(nlp(JON), 0, 2))[0].functions[0] == ("SUBJ>", 0, 1)


@settings(derandomize=True, max_examples=100, deadline=None)
@given(st.lists(st.tuples(st.integers(0, 99), st.integers(-3, 4)), min_size=1, max_size=5))
def test_any_retokenising(nlp, edits):
    def edited():
        doc = nlp(LONG)
        for place, size in edits:
            index = place % len(doc)
            if size > 1:
                merge(doc, index, index + size)
            elif 0 < -size < len(doc[index]):
                split(doc, index, -size)
        return doc

    whole = nlp(LONG)
    last_end = max(span.end for span in whole.spans["phrases"])
    doc = realign(edited())
    for key in "phrases", "functions":
        spans = list(doc.spans[key])
        for at, span in enumerate(spans):
            assert span.text == LONG[span.start_char : span.end_char]
            assert span.start <= span._.head.i < span.end
            for later in spans[at + 1 :]:
                assert later.start >= span.end or span.start <= later.start < later.end <= span.end
    for read in chunks, nodes, triples:
        assert read(edited()) == read(doc)
        # spaCy cannot store a span that lies beyond the end.
        if len(doc) >= last_end:
            assert read(through_docbin(edited())) == read(doc)
    assert parse(realign(through_json(doc))) == parse(doc)


def test_json_keeps_heads_verbs_and_arrows(nlp):
    doc = nlp(LONG)
    for read in chunks, nodes, triples:
        assert read(through_json(doc)) == read(doc)
    restored = through_json(doc)
    subject = restored.spans["functions"][0]
    assert (subject._.head.text, subject._.verb.text) == ("konan", "lesið")


def test_from_docs_and_as_doc(nlp):
    first, second = nlp(JON), nlp(KONAN)
    with pytest.warns(UserWarning, match="W101"):
        both = Doc.from_docs([first, second])
    assert group(both, "functions") == group(first, "functions") + group(second, "functions")
    part = second[:].as_doc(copy_user_data=True)
    for doc in both, part:
        assert (doc[1]._.analyses, doc[1]._.confidence) == ([], None)
    assert part[:2]._.head is None
    with pytest.raises(ValueError, match="icenlp_parser"):
        list(part.noun_chunks)
    assert parse(nlp.get_pipe("icenlp_parser")(part)) == parse(second)


def stored(nlp, folder):
    return next(DocBin().from_disk(STORED / folder / "links.spacy").get_docs(nlp.vocab))


@pytest.mark.parametrize("folder", ["format-1-links", "format-2"])
@pytest.mark.parametrize(
    ("edges", "head", "verb"),
    [
        (None, "konan", "lesið"),
        ((0, 2), "Gamla konan", "lesið"),
        ((2, 4), "konan", "hefur lesið"),
        ((5, 7), "konan", "lesið"),
    ],
)
def test_stored_links(nlp, folder, edges, head, verb):
    doc = stored(nlp, folder)
    subject = (merge(doc, *edges) if edges else doc).spans["functions"][0]
    assert (subject._.head.text, subject._.verb.text) == (head, verb)


def test_json_of_format_1_has_verbs_but_no_heads(nlp):
    doc = through_json(stored(nlp, "format-1-links"))
    subject = doc.spans["functions"][0]
    assert (subject._.head, subject._.verb.text) == (None, "lesið")
