"""The texts that values are fitted on, and the tuning texts that only measure them."""

from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

import spacy

from ...common.errors import InputError
from ...morphy.analyzer import Analyzer
from ...tagger.methods import GOVERNMENT_FILE
from ..clues import read_clues
from ..corpus import DEV, TRAIN, Text, read_texts
from ..custom import set_aside
from ..government import Government, Observations
from ..lexicon import build_lexicon, count_words
from ..readers.user import read_user_corpus
from ..tagger import gold
from ..tagger.samples import Fold, hold_out

_TEST_ONLY = {Path(name).name for name in (gold.PUD, gold.STURLUNGA, gold.NEWS)}


class Trained(NamedTuple):
    analyzer: Analyzer
    tagger_files: Mapping[str, bytes]


def read_corpus(path: Path) -> tuple[list[Text], list[Text]]:
    """The converted corpus, or else a user's tagged files with every tenth sentence set aside."""
    if (path / TRAIN).exists():
        return read_texts(path / TRAIN), read_texts(path / DEV)
    # spaCy makes a project's corpus/ before any step, and train-custom leaves a DocBin there.
    if not path.is_file() and all(file.suffix == ".spacy" for file in path.glob("*")):
        cause = "tagged text not found; run the convert step, or name tagged files"
        raise InputError(str(path), None, cause)
    for file in (path, *sorted(path.rglob("*"))):
        if file.name in _TEST_ONLY:
            raise InputError(str(file), None, "this is a test set, and nothing is fitted on it")
    return set_aside(read_user_corpus(path))


def corpus_clues(path: Path) -> list[Observations]:
    """A user's tagged files have none."""
    return read_clues(path) if (path / TRAIN).exists() else []


def by_folds(
    texts: list[Text], tuning: list[Text], folds: int, clues: Sequence[Observations] = ()
) -> Iterator[Fold]:
    """The tuning texts, analysed by all of `texts`; then each fold, analysed by the others."""
    # What came from untagged text carries over, so that users need not install icegrams.
    usage = open_pipeline("spacy_icenlp").analyzer.lexicon.usage
    counts, government = count_words(texts), Government(texts, clues)
    yield Fold(tuning, Analyzer(build_lexicon(counts, usage)), government.tables())
    yield from hold_out(texts, counts, usage, folds, government)


def by_pipeline(texts: list[Text], tuning: list[Text], trained: Trained) -> Iterator[Fold]:
    """The tuning texts and then the others, analysed by a pipeline that has seen neither."""
    for part in (tuning, texts):
        yield Fold(part, trained.analyzer, trained.tagger_files[GOVERNMENT_FILE])


def open_pipeline(name: str) -> Trained:
    nlp = spacy.load(name)
    if missing := {"icenlp_morphy", "icenlp_tagger"}.difference(nlp.component_names):
        raise InputError(name, None, f"this pipeline has no {min(missing)}")
    return Trained(nlp.get_pipe("icenlp_morphy").engine, nlp.get_pipe("icenlp_tagger").files)  # type: ignore[attr-defined]
