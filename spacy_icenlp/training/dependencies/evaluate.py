"""Measures the dependency parser, beside UDPipe if that has been trained."""

import sys
from collections import Counter
from collections.abc import Mapping, Sequence
from pathlib import Path

from spacy.language import Language

from ...common.textfile import Source, read_source
from ..report import Report, Table
from ..tagger.gold import PUD
from ..treebanks.corpus import sturlunga, to_conllu, tuning_text
from . import udpipe
from .gold import Tree, read_trees
from .samples import load
from .scores import Arc, attachment, compare, parse, relation_scores
from .validation import raw_text, validate

_METHOD = (
    "UAS is the share of words with the right head, and LAS of those with the right head and "
    "relation: on the corpus's own tokens and sentences, with own tags, without punctuation or "
    "subtypes of relations. PUD's trees are as published. The other two are "
    "[repaired by program](treebanks.md) as the training text is, which flatters."
)
_RELATIONS = 20


def evaluate(nlp: Language, assets: Path, peer: Path | None = None) -> Report:
    """`peer` is the folder of the step `train-udpipe`. Its figures are shown but not guarded."""
    assert nlp.path is not None
    repaired = {"tuning": tuning_text(assets), "Sturlunga": sturlunga(assets)}
    sets = {"PUD": read_trees(read_source(assets / PUD))}
    sets |= {name: read_trees(Source(name, to_conllu(text))) for name, text in repaired.items()}
    pipeline = load(nlp.path)
    arcs = {name: compare(trees, parse(pipeline, trees)) for name, trees in sets.items()}
    figures = {
        f"{measure}.{name.lower()}": score
        for name, own in arcs.items()
        for measure, score in zip(("uas", "las"), attachment(own), strict=True)
    }
    valid = validate(nlp.path, raw_text(assets / PUD))
    tables = [_totals(sets, arcs, peer), *valid.tables, _by_relation(arcs["tuning"])]
    return Report(tables, figures | valid.figures)


def _totals(
    sets: Mapping[str, Sequence[Tree]], arcs: Mapping[str, Sequence[Arc]], peer: Path | None
) -> Table:
    method, header = _METHOD, ["Text", "Words", "UAS", "LAS"]
    rows: list[list[str | int | float]] = [
        [name, len(own), *attachment(own)] for name, own in arcs.items()
    ]
    if peer and udpipe.is_trained(peer):
        rival = udpipe.UDPipe(peer)
        method += " " + rival.description
        header += ["UDPipe's UAS", "UDPipe's LAS"]
        for row, trees in zip(rows, sets.values(), strict=True):
            row += attachment(compare(trees, rival.parse(trees)))
    elif peer:
        print(f"warning: {peer} has no model, so UDPipe is not measured.", file=sys.stderr)
    return Table("Dependency trees", method, header, rows)


def _by_relation(arcs: Sequence[Arc]) -> Table:
    commonest = Counter(arc.gold for arc in arcs).most_common(_RELATIONS)
    return Table(
        "The commonest relations",
        "On the tuning text. A word is right if its head and its relation are.",
        ("Relation", "Words", "Precision", "Recall", "F"),
        [[f"`{relation}`", *relation_scores(arcs, relation)] for relation, _ in commonest],
    )
