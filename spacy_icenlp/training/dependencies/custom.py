"""Trains a pipeline's dependency parser on a user's own CoNLL-U."""

from pathlib import Path

from spacy.language import Language

from ...common.errors import InputError
from ..assemble import load_with, with_files
from ..report import Table
from .config import TreesConfig
from .gold import Tree, read_treebank
from .samples import NAME, load
from .scores import attachment, compare, parse
from .train import train

_ONE_IN_SET_ASIDE = 10


def train_pipeline(
    pipeline: str, path: Path, config: TreesConfig, spelling: str | None = None
) -> tuple[Language, Table]:
    """`pipeline` with its parser trained and enabled, and the scores."""
    training, aside = set_aside(read_treebank(path))
    if not aside:
        found = sum(map(len, training.values()))
        cause = f"training needs at least {_ONE_IN_SET_ASIDE} sentences, and found {found}"
        raise InputError(str(path), None, cause)
    scored = load(pipeline, spelling=spelling)
    before = compare(aside, parse(scored, aside))
    files = {NAME: train(pipeline, training, config, spelling)}
    after = compare(aside, parse(with_files(scored, files), aside))
    table = Table(
        "Your trees",
        "On every tenth sentence, which was set aside; without punctuation or subtypes.",
        ("Model", "Words", "UAS", "LAS"),
        [["Before", len(before), *attachment(before)], ["After", len(after), *attachment(after)]],
    )
    nlp = load_with(pipeline, NAME, spelling=spelling)
    nlp.enable_pipe(NAME)
    return with_files(nlp, files), table


def set_aside(treebank: dict[str, list[Tree]]) -> tuple[dict[str, list[Tree]], list[Tree]]:
    training: dict[str, list[Tree]] = {name: [] for name in treebank}
    aside: list[Tree] = []
    sentences = ((name, tree) for name, trees in treebank.items() for tree in trees)
    for number, (name, tree) in enumerate(sentences, 1):
        (training[name] if number % _ONE_IN_SET_ASIDE else aside).append(tree)
    return training, aside
