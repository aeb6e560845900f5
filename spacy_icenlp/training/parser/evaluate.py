"""Measures the parser and the agreement checker."""

from collections.abc import Sequence
from pathlib import Path

from spacy.language import Language
from spacy.tokens import Doc

from ...agreement.component import AGREEMENT_KEY, AgreementChecker
from ...formats.brackets import Bracket, Bracketed
from ...parser.labels import FUNCTIONS_KEY, PHRASES_KEY
from ...parser.spans import heads_and_verbs
from ..report import Report, Table, percent
from .brackets import LabelScores, brackets_of, read_gold, sentence_doc
from .greynir import read_sentences
from .planting import plant_errors

_LABEL_HEADER = ("Label", "Gold", "Precision", "Recall", "F")
_BRACKET_METHOD = (
    "Labelled brackets (label, start, end), a function's arrow included, on the corpus's own "
    "tokens and sentences."
)
# IceParser's phrases and functions on the same measure.
_ICEPARSER = {
    ("news", "gold"): (94.9, 79.1),
    ("news", "own"): (89.1, 70.3),
    ("gdc", "gold"): (97.8, 87.0),
}
_TREEBANK_ROLES = {"SUBJ": "SUBJ", "OBJ": "OBJ", "OBJNOM": "OBJ", "IOBJ": "IOBJ"}


def evaluate(nlp: Language, assets: Path) -> Report:
    tables, figures = [], {}
    summary: list[list[str | float]] = []
    for (corpus, tags), peer in _ICEPARSER.items():
        scores = score_brackets(nlp, read_gold(assets, corpus), own_tags=tags == "own")
        summary.append([f"{corpus}, {tags} tags", *(one.f for one in scores.values()), *peer])
        for key, one in scores.items():
            figures[f"{key}.{corpus}.{tags}_tags"] = one.f
            title = f"{key.title()} by label: {corpus}, {tags} tags"
            tables.append(Table(title, _BRACKET_METHOD, _LABEL_HEADER, one.rows()))
    method = (
        f"{_BRACKET_METHOD} The grammar was written against gdc. No sentence of news was read, but "
        "its totals settled a few conventions that the annotation scheme leaves open."
    )
    header = ("Corpus", "Phrases F", "Functions F", "IceParser phrases", "IceParser functions")
    tables.insert(0, Table("Phrases and functions", method, header, summary))
    for report in (_evaluate_arguments(nlp, assets), _evaluate_agreement(nlp, assets)):
        tables += report.tables
        figures |= report.figures
    return Report(tables, figures)


def score_brackets(
    nlp: Language, sentences: Sequence[Bracketed], *, own_tags: bool
) -> dict[str, LabelScores]:
    parse = nlp if own_tags else nlp.get_pipe("icenlp_parser")
    scores = {PHRASES_KEY: LabelScores(), FUNCTIONS_KEY: LabelScores()}
    for sentence in sentences:
        doc = parse(sentence_doc(nlp.vocab, sentence.words, None if own_tags else sentence.tags))
        scores[PHRASES_KEY].add(brackets_of(doc, PHRASES_KEY), sentence.phrases)
        scores[FUNCTIONS_KEY].add(brackets_of(doc, FUNCTIONS_KEY), sentence.functions)
    return scores


def _evaluate_arguments(nlp: Language, assets: Path) -> Report:
    scores = LabelScores()
    for tokens, arguments in read_sentences(assets, set_aside=True):
        doc = nlp(sentence_doc(nlp.vocab, [token.form for token in tokens]))
        first_of = {word: argument.core[0] for argument in arguments for word in argument.core}
        predicted = {
            Bracket(_TREEBANK_ROLES[span.label_], first_of.get(head, head), 0)
            for span, head, verb in heads_and_verbs(doc, FUNCTIONS_KEY)
            if verb is not None and span.label_ in _TREEBANK_ROLES
        }
        gold = (Bracket(role, core[0], 0) for role, core, _ in arguments if role in _TREEBANK_ROLES)
        scores.add(predicted, gold)
    method = (
        "Own tags, on the tenth of GreynirCorpus that training leaves alone. A function that has a "
        "verb is right if its head is in the treebank's phrase of that role. The two schemes "
        "differ in places, so this is a lower bound."
    )
    table = Table("Subjects and objects in GreynirCorpus", method, _LABEL_HEADER, scores.rows())
    return Report([table], {"functions.greynir.own_tags": scores.f})


def _evaluate_agreement(nlp: Language, assets: Path) -> Report:
    parser, checker = nlp.get_pipe("icenlp_parser"), AgreementChecker(AgreementChecker.factory)

    def check(words: Sequence[str], tags: Sequence[str]) -> Doc:
        return checker(parser(sentence_doc(nlp.vocab, words, tags)))

    sentences = read_gold(assets, "gdc")
    found, planted = plant_errors(sentences, check)
    rows: list[list[str | int | float]] = [
        [f"`{kind}`", category, count, percent(found[kind, category], count)]
        for (kind, category), count in sorted(planted.items())
    ]
    recall = percent(found.total(), planted.total())
    rows.append(["all", "", planted.total(), recall])
    recall_method = (
        "In gdc's gold tags, one error at a time, at every feature of a word that the gold "
        "brackets put in a checked relation. An error is found if a new finding covers its word."
    )
    tokens = sum(len(sentence.words) for sentence in sentences)
    docs = {
        "gold": [check(sentence.words, sentence.tags) for sentence in sentences],
        "own": [checker(nlp(sentence_doc(nlp.vocab, sentence.words))) for sentence in sentences],
    }
    alarms = {tags: sum(len(doc.spans[AGREEMENT_KEY]) for doc in docs[tags]) for tags in docs}
    alarm_rows: list[list[str | int | float]] = [
        [tags, count, 1000 * count / tokens] for tags, count in alarms.items()
    ]
    alarm_method = "Every finding on the untouched gdc counts as false, even at a wrong tag."
    tables = [
        Table(
            "Agreement errors found", recall_method, ("Kind", "Feature", "Planted", "Recall"), rows
        ),
        Table(
            "False agreement alarms",
            alarm_method,
            ("Tags", "Alarms", "Per 1,000 tokens"),
            alarm_rows,
        ),
    ]
    quiet = 100 - percent(alarms["gold"], tokens)
    return Report(tables, {"agreement.recall": recall, "agreement.tokens_without_alarm": quiet})
