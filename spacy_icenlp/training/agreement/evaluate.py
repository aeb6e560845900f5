"""Measures the checker on writers' own errors, in the files that are set aside."""

from collections import Counter
from collections.abc import Iterable
from pathlib import Path

from spacy.language import Language

from ...agreement.component import AgreementChecker
from ..parser.evaluate import evaluate_agreement
from ..readers.iceerror import corpus_files, read_sentences
from ..report import Report, Table, percent
from .errors import MEASURED, annotate, measured_kind, overlaps

_METHOD = (
    "Own tags, on the fifth of the Icelandic Error Corpus that is set aside: {tokens:,} tokens of "
    "essays, news and Wikipedia. An error that its proofreaders marked is found if a finding "
    "overlaps it. Precision is the errors found, over those and the {alarms:,} findings in all the "
    "corrected text. It is a lower bound, since the proofreaders left errors too. *Suggested* is "
    "the share of the errors found whose suggestion is exactly their correction."
)


def evaluate(nlp: Language, assets: Path) -> Report:
    real = evaluate_real_errors(nlp, corpus_files(assets, test=True))
    planted = evaluate_agreement(nlp, assets)
    return Report(real.tables + planted.tables, real.figures | planted.figures)


def evaluate_real_errors(nlp: Language, files: Iterable[Path]) -> Report:
    checker = AgreementChecker(AgreementChecker.factory)
    errors: Counter[str] = Counter()
    found: Counter[str] = Counter()
    mended: Counter[str] = Counter()
    tokens = alarms = 0
    for path in files:
        sentences = list(read_sentences(path))
        doc = annotate(nlp, (sentence.corrected for sentence in sentences))
        tokens += len(doc)
        alarms += len(checker.predict(doc))
        for _, original, corrected, revisions in sentences:
            marked = [(kind, each) for each in revisions if (kind := measured_kind(each))]
            findings = checker.predict(annotate(nlp, [original])) if marked else []
            for kind, (_, place, right) in marked:
                over = [each for each in findings if overlaps(each.start, each.end, place)]
                forms = dict(pair for each in over for pair in each.forms)
                suggested = [forms.get(index, original[index]) for index in place]
                errors[kind] += 1
                found[kind] += bool(over)
                mended[kind] += bool(over) and suggested == corrected[right.start : right.stop]
    rows: list[list[str | int | float]] = [
        [
            name,
            errors[kind],
            percent(found[kind], errors[kind]),
            "",
            percent(mended[kind], found[kind]),
        ]
        for kind, name in MEASURED.items()
    ]
    recall = percent(found.total(), errors.total())
    precision = percent(found.total(), found.total() + alarms)
    rows.append(["All", errors.total(), recall, precision, percent(mended.total(), found.total())])
    header = ("Kind of error", "Errors", "Recall", "Precision", "Suggested")
    table = Table("Writers' errors", _METHOD.format(tokens=tokens, alarms=alarms), header, rows)
    return Report([table], {"agreement.real.recall": recall, "agreement.real.precision": precision})
