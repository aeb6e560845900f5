"""A worker's part: from an annotated Doc to what is counted."""

from ..formats.interface import AnnotatedDoc
from ..formats.sentence import Sentence, on_one_line
from .patterns import find_instances
from .quotes import Quoter
from .records import COORDINATION, HYPERNYM, Findings, Occurrence
from .words import word_class


def find(annotated: AnnotatedDoc, wants_patterns: bool) -> Findings:
    quoter = Quoter(annotated)
    relations = annotated.doc._.relations
    occurrences: dict[tuple[int, str, str, str], Occurrence] = {}
    # A relation knows more than its tokens: a whole name, or a cut-off compound made whole.
    lemmas: dict[int, str] = {}
    for relation in relations:
        kind, first, second = relation.kind, relation.first, relation.second
        spans = relation.first_span, relation.second_span
        one = lemmas.get(first.i) or on_one_line(relation.first_lemma)
        other = lemmas.get(second.i) or on_one_line(relation.second_lemma)
        for span, head, lemma in zip(spans, (first, second), (one, other), strict=True):
            lemmas |= dict.fromkeys(range(span.start, span.end), "") | {head.i: lemma}
        # A pair counts once in a sentence, or a list that repeats a word would multiply it.
        key = quoter.sentence_number(first.i), kind, one, other
        if key in occurrences or (one == other and kind in (COORDINATION, HYPERNYM)):
            continue
        classes = word_class(first.tag_), word_class(second.tag_)
        example = quoter.example(*spans)
        occurrences[key] = Occurrence(kind, one, other, *classes, relation.rule, example)
    sentences = [_content_words(sentence, lemmas) for sentence in annotated.sentences]
    instances = list(find_instances(annotated.doc, relations, quoter)) if wants_patterns else []
    return Findings(list(occurrences.values()), sentences, instances)


def _content_words(sentence: Sentence, lemmas: dict[int, str]) -> list[tuple[str, str]]:
    words = []
    for index, lemma, tag in zip(sentence.indexes, sentence.lemmas, sentence.tags, strict=True):
        if (name := word_class(tag)) and (lemma := lemmas.get(index, lemma))[:1].isalpha():
            words.append((on_one_line(lemma), name))
    return words
