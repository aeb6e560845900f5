"""Measures tags and lemmas on everyday sentences. It gives totals only: the set is test only."""

import sys
from collections.abc import Sequence
from itertools import islice
from pathlib import Path

import spacy
import typer
from spacy.language import Language

from ..common.errors import InputError
from .readers.user import read_user_corpus
from .report import Report, Table, percent
from .tagger.evaluate import Outcome, accuracy, as_gold, run

# From the root of a clone, where the project's steps run.
TEST_SET = Path("corpora-own/everyday/test.txt")
# The file has equally many sentences of each kind, in this order.
KINDS = ("Conversation", "Recipes", "Instructions", "Messages", "Advertisements")

_HEADER = ("Text", "Tokens", "Tag errors", "Tags", "Wholly right sentences", "Lemmas")
_METHOD = (
    "The sentences and their labels are a language model's, and no person has checked them. Tags "
    "are scored in `ifd` on the set's own tokens, and punctuation counts as right. A sentence is "
    "wholly right if all its tags are. Lemmas are scored on nouns, adjectives and verbs, ignoring "
    "letter case."
)


def evaluate(nlp: Language, path: Path = TEST_SET) -> Report:
    gold = as_gold(read_user_corpus(path))
    size, spare = divmod(len(gold), len(KINDS))
    if spare:
        cause = f"{len(gold)} sentences cannot be shared equally by {len(KINDS)} kinds of text"
        raise InputError(str(path), None, cause)
    outcomes = iter(run(nlp, gold))
    sentences = [list(islice(outcomes, len(sentence))) for sentence in gold]
    rows = [_row(kind, sentences[i * size : (i + 1) * size]) for i, kind in enumerate(KINDS)]
    total = _row("All", sentences)
    names = ("tags.everyday", "right_sentences.everyday", "lemmas.everyday")
    table = Table("Everyday text", _METHOD, _HEADER, [*rows, total])
    return Report([table], dict(zip(names, total[3:], strict=True)))


def _row(
    name: str, sentences: Sequence[Sequence[Outcome]]
) -> tuple[str, int, int, float, float, float]:
    scored = [outcome for sentence in sentences for outcome in sentence if outcome.is_scored]
    right = [all(each.is_right for each in sentence if each.is_scored) for sentence in sentences]
    lemmas = [
        token.lemma_.lower() == gold.lemma.lower() for gold, token in scored if gold.tag[0] in "nls"
    ]
    return (
        name,
        len(scored),
        sum(not outcome.is_right for outcome in scored),
        accuracy(scored),
        percent(sum(right), len(right)),
        percent(sum(lemmas), len(lemmas)),
    )


def main(pipeline: str) -> None:
    """Print the totals for a pipeline: a folder, or the name of a package."""
    try:
        print(evaluate(spacy.load(pipeline)).tables[0].markdown())
    except (InputError, OSError) as error:
        sys.exit(f"error: {error}")


if __name__ == "__main__":
    typer.run(main)
