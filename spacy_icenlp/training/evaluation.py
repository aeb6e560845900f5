"""Runs every measure, writes the accuracy page, and guards the figures against regression."""

from collections.abc import Mapping, Sequence
from pathlib import Path

from spacy.language import Language

from .corpus import Text
from .normalizer import evaluate as normalizer
from .parser import evaluate as parser
from .report import Report
from .tagger import evaluate as tagger
from .tokenizer import evaluate as tokenizer
from .user_lexicon import evaluate as user_lexicon

# In points: room for a new release of BÍN's data to move a few words.
TOLERANCE = 0.1

_INTRODUCTION = """# Accuracy

`spacy project run evaluate` writes this page. Figures are percentages unless a heading says
otherwise. [credits.md](credits.md) lists the corpora. PUD, news, Sturlunga, histnorm's dev set and
Hrafnkels saga are test sets that no model is trained on.
"""


def evaluate(nlp: Language, assets: Path, dev: Sequence[Text]) -> dict[str, Report]:
    return {
        "Tokens and sentences": tokenizer.evaluate(nlp, assets),
        "Tagging": tagger.evaluate(nlp, assets, dev),
        "Parsing": parser.evaluate(nlp, assets),
        "Historical spelling": normalizer.evaluate(nlp, assets),
        "User lexicons": user_lexicon.evaluate(nlp, assets),
    }


def accuracy_page(reports: Mapping[str, Report]) -> str:
    sections = [_INTRODUCTION]
    for title, report in reports.items():
        sections += [f"## {title}\n", *(table.markdown() for table in report.tables)]
    return "\n".join(sections)


def all_figures(reports: Mapping[str, Report]) -> dict[str, float]:
    return {
        name: round(value, 2)
        for report in reports.values()
        for name, value in report.figures.items()
    }


def regressions(figures: Mapping[str, float], recorded: Mapping[str, float]) -> list[str]:
    return [
        f"{name}: {figures.get(name, 'not measured')}, was {value}"
        for name, value in recorded.items()
        if name not in figures or figures[name] < value - TOLERANCE
    ]
