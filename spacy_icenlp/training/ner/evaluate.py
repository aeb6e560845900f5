"""Measures the entity recogniser on its test sets."""

from collections import Counter
from collections.abc import Sequence
from pathlib import Path

from spacy.language import Language

from ...common.textfile import read_source
from ...ner.matches import LABELS, NAME_LABELS
from ..readers.conllu import read_conllu
from ..report import Report, Table, precision_recall_f
from ..tagger.gold import PUD
from .bases import evaluate_bases
from .lists import FOLDER
from .sentences import CorpusSentences, Sentence, read_brackets, read_iob, read_offsets
from .train import analyse, load, recognizer

HEADER = ("Entities", "Precision", "Recall", "F")
_METHOD = (
    "An entity is right if its label and its first and last token are. The sentences are read one "
    "at a time, in the corpus's own tokens, and only the labels that a set has are scored. "
    "All labels but those of medieval-ner are [model-labelled](../corpora-own/entities/README.md). "
    "Settings were chosen on the tuning sets, so they flatter."
)


def count(nlp: Language, sentences: Sequence[Sentence]) -> Counter[tuple[str, str]]:
    """How many entities of each label are `right`, `found` and `gold`."""
    pipe, counts = recognizer(nlp), Counter[tuple[str, str]]()
    for doc, sentence in zip(analyse(nlp, sentences), sentences, strict=True):
        found, gold = {match[:3] for match in pipe.predict(doc)}, set(sentence.entities)
        for kind, entities in ("right", found & gold), ("found", found), ("gold", gold):
            counts.update((kind, label) for _, _, label in entities)
    return counts


def scores(counts: Counter[tuple[str, str]], labels: Sequence[str]) -> list[int | float]:
    """The number of gold entities, precision, recall and F."""
    right, found, gold = (
        sum(counts[kind, label] for label in labels) for kind in ("right", "found", "gold")
    )
    return [gold, *precision_recall_f(right, found, gold)]


def evaluate(nlp: Language, assets: Path, folder: Path = FOLDER) -> Report:
    assert nlp.path is not None
    modern, old = load(nlp.path), load(nlp.path, "old-norse")
    corpora = CorpusSentences(assets)
    trees = read_conllu(read_source(assets / PUD))
    pud = {tree.name: [row.form for row in tree.rows] for tree in trees}
    sets = {
        "PUD": (modern, read_offsets(folder / "test-pud.tsv", corpora, pud), NAME_LABELS[:3]),
        "mixed": (modern, read_offsets(folder / "test-mixed.tsv", corpora), LABELS),
        "medieval-ner": (old, read_iob(assets / "medieval-ner" / "norm_dev.txt"), NAME_LABELS[:2]),
        "tuning": (modern, read_offsets(folder / "tuning.tsv", corpora), NAME_LABELS),
        "tuning-everyday": (modern, read_brackets(folder / "tuning-everyday.txt", modern), LABELS),
    }
    totals: list[list[str | int | float]] = []
    by_label: list[list[str | int | float]] = []
    figures = {}
    for name, (pipeline, sentences, labels) in sets.items():
        counts = count(pipeline, list(sentences))
        totals.append([name, ", ".join(labels), *scores(counts, labels)])
        by_label += [[name, label, *scores(counts, [label])] for label in labels]
        figures[f"entities.{name.lower()}"] = scores(counts, labels)[-1]
    header = ("Text", "Labels", *HEADER)
    bases = evaluate_bases(modern, assets)
    tables = [
        Table("Named entities", _METHOD, header, totals),
        Table("Entities by label", "As for the totals.", header, by_label),
    ]
    return Report([*tables, *bases.tables], figures | bases.figures)
