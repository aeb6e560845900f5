"""Runs every measure, writes the accuracy pages, and guards the figures against regression."""

from collections.abc import Mapping, Sequence
from pathlib import Path

from spacy.language import Language

from . import everyday
from .agreement import evaluate as agreement
from .assets import has_corpora
from .corpus import Text
from .dependencies import evaluate as dependencies
from .ner import evaluate as entities
from .normalizer import evaluate as normalizer
from .normalizer.unaccented import evaluate as unaccented
from .parser import evaluate as parser
from .relations import evaluate as relations
from .report import Report, Table
from .tagger import evaluate as tagger
from .tokenizer import evaluate as tokenizer
from .user_lexicon import evaluate as user_lexicon

# In points: room for a new release of BÍN's data to move a few words.
TOLERANCE = 0.1

_TEXTS = Table(
    "The texts",
    "No model is trained on these. [Credits](credits.md) says who made them.",
    ("Name", "What it is", "Bear in mind"),
    [
        (
            "PUD",
            "UD Icelandic PUD: 1,000 translated sentences of news and Wikipedia",
            "Its tags and lemmas have errors of their own, so no tool can reach 100.",
        ),
        (
            "news",
            "250 news sentences from IceParser's gold standard, with tags, phrases and functions",
            "No sentence was read to write the grammar, but the totals settled a few conventions "
            "that the annotation scheme leaves open. That favours our parser.",
        ),
        (
            "gdc",
            "IceParser's *grammar definition corpus*: 214 sentences, with the same annotation",
            "Our grammar was written against it, so it flatters.",
        ),
        (
            "tuning",
            "A tenth of GreynirCorpus's development set, a treebank of news",
            "Settings were chosen on it, so it flatters. A program repaired its tags and trees.",
        ),
        (
            "everyday",
            "330 sentences of conversation, recipes, instructions, messages and advertisements",
            "A language model wrote and labelled them, so they are tidier than real text.",
        ),
        (
            "Sturlunga",
            "*Sturlunga saga* in modern spelling, from the historical treebank IcePaHC",
            "People labelled its cases but not its whole tags, so only case is scored in tags.",
        ),
        (
            "Hrafnkels saga",
            "One edition in Old Norse spelling and one in modern spelling",
            "The editions differ in some words.",
        ),
        (
            "the error corpus",
            "A fifth of the Icelandic Error Corpus: essays, news and Wikipedia, as written and as "
            "proofread",
            "The proofreaders missed some errors, so some false alarms are true.",
        ),
        (
            "mixed",
            "304 sentences of news, Wikipedia and essays from the Icelandic Error Corpus",
            "A language model labelled their entities, as it did those that we train on.",
        ),
        (
            "medieval-ner",
            "The development set of Medieval-Icelandic-NER: sagas, with persons and places",
            "Its training set, which we use, is from the same kind of text.",
        ),
        (
            "histnorm dev",
            "Words of 15th-century manuscripts, each with its modern spelling",
            "Part of its modern side is wrong.",
        ),
        (
            "Menota",
            "Three manuscript fragments, as their scribes wrote them and in normalised Old Norse",
            "They have no modern side, so the right spelling is what `old-norse` gives.",
        ),
    ],
)
_TERMS = """\
Figures with decimals are percentages unless their label says otherwise. *Gold* is what the corpus
has, and *own tags* are the pipeline's. *Precision* is the share of our answers that are right,
*recall* the share of the gold that we find, and *F* their harmonic mean. BÍN is the Database of
Icelandic Morphology.
"""
_GENERATED = "`spacy project run evaluate` writes this page."


def evaluate(
    nlp: Language, assets: Path, dev: Sequence[Text], udpipe: Path | None = None
) -> dict[str, Report]:
    """Every report, under the heading that it has on the pages. Define a new text in `_TEXTS`."""
    reports = {
        "Tokens and sentences": tokenizer.evaluate(nlp, assets),
        "Tagging": tagger.evaluate(nlp, assets, dev),
        "Everyday text": everyday.evaluate(nlp),
        "Parsing": parser.evaluate(nlp, assets),
        "Dependency trees": dependencies.evaluate(nlp, assets, udpipe),
    }
    if has_corpora(assets, ["iceerror"], "agreement errors are not measured"):
        reports["Agreement errors"] = agreement.evaluate(nlp, assets)
    if has_corpora(assets, ["iceerror", "medieval-ner"], "named entities are not measured"):
        reports["Named entities"] = entities.evaluate(nlp, assets)
    if has_corpora(assets, ["iceerror"], "semantic relations are not measured"):
        reports["Semantic relations"] = relations.evaluate(nlp, assets)
    return reports | {
        "Historical spelling": normalizer.evaluate(nlp, assets),
        "Text without Icelandic letters": unaccented.evaluate(nlp, assets),
        "User lexicons": user_lexicon.evaluate(nlp, assets),
    }


def write_pages(reports: Mapping[str, Report], page: Path) -> None:
    """Each report's summary to `page`, and its other tables to a page beside that one."""
    details = page.with_stem(f"{page.stem}-details")
    page.write_text(_summary_page(reports, details.name), "utf-8")
    details.write_text(_details_page(reports, page.name), "utf-8")


def _summary_page(reports: Mapping[str, Report], details: str) -> str:
    introduction = (
        f"# Accuracy\n\n{_GENERATED} [The details]({details}) break the figures down by label and "
        "by kind of word. IceNLP's figures, and those of other tools, were measured apart from "
        "ours, on the same texts and measures.\n"
    )
    summaries = (report.tables[0]._replace(title=title) for title, report in reports.items())
    tables = (table.markdown(level=2) for table in (_TEXTS, *summaries))
    return "\n".join([introduction, _TERMS, *tables])


def _details_page(reports: Mapping[str, Report], summary: str) -> str:
    sections = [
        f"# Accuracy in detail\n\n{_GENERATED} [Accuracy]({summary}) has the main figures, and "
        "says what the texts and the terms are.\n"
    ]
    for title, report in reports.items():
        if tables := report.tables[1:]:
            sections += [f"## {title}\n", *(table.markdown() for table in tables)]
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
