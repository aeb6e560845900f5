"""The precision of the relations, by the verdicts on a sample, and how many hypernyms there are."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path

from spacy.language import Language

from ...relations.component import KINDS
from ..readers.iceerror import corpus_files
from ..report import Report, Table, percent
from .sample import SAMPLE_SIZE, VERDICTS_FILE, Found, draw, find_relations, read_verdicts

_PRECISION = (
    f"Of the relations found in the error corpus, up to {SAMPLE_SIZE} of each kind are drawn at "
    "random. The verdicts are model-labelled: both lemmas must be right, the sentence must "
    "bear the relation out, and a hypernym must name a class. The sample is drawn afresh from "
    "today's output, so a change in the pipeline brings in pairs that have no verdict. *Precision* "
    "is among those that have one, and *at least* counts the others as wrong. Recall is not "
    "measured. The rules were revised once, on development text, after a first sample's totals "
    "were known. Some sentences of the test files also stand in development files."
)
_HYPERNYMS = (
    "Distinct pairs of lemmas in all {articles} Wikipedia articles of the Icelandic Error Corpus, "
    "right or wrong. The rules were written on four fifths of these."
)


def evaluate(nlp: Language, assets: Path, verdicts: Path = VERDICTS_FILE) -> Report:
    judged = read_verdicts(verdicts)
    set_aside = [found for found, _ in find_relations(nlp, corpus_files(assets, test=True))]
    report = precision_report(set_aside, judged)
    developed = corpus_files(assets, "wikipedia")
    hypernyms = _hypernym_table(
        [
            *(found for found, _ in find_relations(nlp, developed, ["hypernym"])),
            *(found for found in set_aside if found.sentence.startswith("wikipedia/")),
        ],
        len(developed) + len(corpus_files(assets, "wikipedia", test=True)),
    )
    return Report([*report.tables, hypernyms], report.figures)


def precision_report(found: Sequence[Found], verdicts: Mapping[Found, bool]) -> Report:
    samples, counts = draw(found), Counter(each.kind for each in found)
    rows: list[list[str | int | float]] = []
    figures = {}
    for kind in KINDS:
        sample = samples.get(kind, [])
        judged = [verdicts[each] for each in sample if each in verdicts]
        at_least = figures[f"relations.{kind}"] = percent(sum(judged), len(sample))
        precision = percent(sum(judged), len(judged)) if judged else ""
        rows.append([f"`{kind}`", counts[kind], len(sample), len(judged), precision, at_least])
    header = ("Relation", "Found", "Drawn", "With a verdict", "Precision", "At least")
    return Report([Table("Precision", _PRECISION, header, rows)], figures)


def _hypernym_table(found: Iterable[Found], articles: int) -> Table:
    pairs = {(each.first, each.second) for each in found if each.kind == "hypernym"}
    common = sum(first.islower() for first, _ in pairs)
    rows: list[list[str | int | float]] = [
        ["A common noun and its class", common],
        ["A name and its class", len(pairs) - common],
        ["All", len(pairs)],
    ]
    return Table("Hypernyms", _HYPERNYMS.format(articles=articles), ("Pairs of", "Distinct"), rows)
