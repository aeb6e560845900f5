"""Measures the parser and the agreement checker."""

from collections.abc import Sequence
from pathlib import Path

from spacy.language import Language
from spacy.tokens import Doc

from ...agreement.component import AGREEMENT_KEY, AgreementChecker
from ...common.brackets import Bracket, Bracketed
from ...parser.labels import FUNCTIONS_KEY, PHRASES_KEY
from ...parser.spans import heads_and_verbs
from ..report import Report, Table, percent
from .brackets import LabelScores, brackets_of, read_gold, sentence_doc
from .greynir import read_sentences
from .planting import plant_errors

_LABEL_HEADER = ("Label", "Gold", "Precision", "Recall", "F")
_BRACKET_METHOD = (
    "A span is right if its label, start and end all are; a function's label includes its arrow, "
    "as in `SUBJ>`. The tokens and sentences are the corpus's own."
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
    method = f"{_BRACKET_METHOD} With own tags, IceParser reads those of IceNLP's best tagger."
    header = ("Text", "Phrases F", "Functions F", "IceParser phrases", "IceParser functions")
    arguments = _evaluate_arguments(nlp, assets)
    return Report(
        [Table("Phrases and functions", method, header, summary), *tables, *arguments.tables],
        figures | arguments.figures,
    )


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
        "Own tags, on the tuning set, the tenth that training leaves alone. A function that has a "
        "verb is right if its head is in the treebank's phrase of that role. The two schemes "
        "differ in places, so this is a lower bound."
    )
    table = Table("Subjects and objects in GreynirCorpus", method, _LABEL_HEADER, scores.rows())
    return Report([table], {"functions.greynir.own_tags": scores.f})


def evaluate_agreement(nlp: Language, assets: Path) -> Report:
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
    recall_method = (
        "Errors are planted in gdc's gold tags one at a time, by changing one feature of a word "
        "that has to agree with another. An error is found if a new finding covers its word."
    )
    tokens = sum(len(sentence.words) for sentence in sentences)
    docs = {
        "gold": [check(sentence.words, sentence.tags) for sentence in sentences],
        "own": [checker(nlp(sentence_doc(nlp.vocab, sentence.words))) for sentence in sentences],
    }
    alarms = {tags: sum(len(doc.spans[AGREEMENT_KEY]) for doc in docs[tags]) for tags in docs}
    summary: list[list[str | int | float]] = [
        ["Errors planted", planted.total()],
        ["Recall", recall],
    ]
    for tags, count in alarms.items():
        summary.append([f"False alarms per 1,000 tokens, {tags} tags", 1000 * count / tokens])
    method = (
        f"{recall_method} Every finding in the {tokens:,} tokens of the untouched gdc counts as a "
        "false alarm, even at a wrong tag."
    )
    header = ("Kind", "Feature", "Planted", "Recall")
    tables = [
        Table("Agreement errors", method, ("Measure", "Result"), summary),
        Table("Planted errors by kind", recall_method, header, rows),
    ]
    quiet = 100 - percent(alarms["gold"], tokens)
    return Report(tables, {"agreement.recall": recall, "agreement.tokens_without_alarm": quiet})
