"""How often `span._.base` is right."""

from collections import Counter
from pathlib import Path

from spacy.language import Language
from spacy.tokens import Doc, Span

from ...common.textfile import read_source
from ...ner.base import base_form
from ..report import Report, Table, percent
from .sentences import CorpusSentences, read_offsets

TEST_SET = Path("corpora-own/entities/test-bases.tsv")
# In place of a base that is the name as it stands.
_UNCHANGED = "="
_METHOD = (
    "200 names drawn at random from the test files of the Icelandic Error Corpus, with "
    "model-labelled bases. Each name's tokens and label are given, its tags are the pipeline's, "
    "and its sentence is all the context. The whole base must be right, capitals too."
)


def evaluate_bases(nlp: Language, assets: Path, labels: Path = TEST_SET) -> Report:
    bases = [row.rpartition("\t")[2] for row in read_source(labels).text.splitlines()[1:]]
    sentences = read_offsets(labels, CorpusSentences(assets))
    counts, right = Counter[str](), Counter[str]()
    for (words, (name,)), base in zip(sentences, bases, strict=True):
        doc = Doc(nlp.vocab, words=words, sent_starts=[at == 0 for at in range(len(words))])
        span = Span(nlp(doc), *name)
        is_unchanged = base == _UNCHANGED
        for kind in ("All", "Same as the text" if is_unchanged else "Another form"):
            counts[kind] += 1
            right[kind] += base_form(span) == (span.text if is_unchanged else base)
    rows = [(kind, counts[kind], percent(right[kind], counts[kind])) for kind in sorted(counts)]
    table = Table("Base forms of names", _METHOD, ("Base", "Names", "Right, %"), rows)
    return Report([table], {"entities.base": percent(right["All"], counts["All"])})
