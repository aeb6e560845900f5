"""Teaches a pipeline's recogniser a user's own entities."""

from pathlib import Path

from spacy.language import Language

from ...common.errors import InputError
from ...ner.matches import LABELS, NAME_LABELS
from ..assemble import with_files
from ..report import Table
from .evaluate import HEADER, count, scores
from .lists import FOLDER
from .sentences import Sentence, read_brackets, read_iob
from .train import NAME, analyse, learn, load, recognizer

_ONE_IN_SET_ASIDE = 10
_SUFFIXES = (".iob", ".iob2", ".bio", ".conll", ".tsv", ".txt")


def read_user_sentences(path: Path) -> list[Sentence]:
    """Those of an IOB file, or of all that are in a folder."""
    paths = [one for one in sorted(path.rglob("*")) if one.suffix.lower() in _SUFFIXES]
    sentences = [one for file in (paths if path.is_dir() else [path]) for one in read_iob(file)]
    if not any(one.entities for one in sentences):
        cause = f"no labelled entity here; in a folder, names must end in {', '.join(_SUFFIXES)}"
        raise InputError(str(path), None, cause)
    return sentences


def train_pipeline(pipeline: str, path: Path, spelling: str | None) -> tuple[Language, Table]:
    """`pipeline` with its recogniser trained and enabled, and the scores."""
    sentences = read_user_sentences(path)
    files, table = retrain(load(pipeline, spelling), sentences)
    nlp = with_files(load(pipeline, spelling, disable=()), {NAME: files})
    nlp.enable_pipe(NAME)
    return nlp, table


def retrain(nlp: Language, sentences: list[Sentence]) -> tuple[dict[str, bytes], Table]:
    """The recogniser's new files, and its scores on the sentences that it has not learned from."""
    training = [one for at, one in enumerate(sentences, 1) if at % _ONE_IN_SET_ASIDE]
    # Without some ordinary sentences, a few of one kind would make it forget all the others.
    training += read_brackets(FOLDER / "everyday.txt", nlp)
    set_aside = sentences[_ONE_IN_SET_ASIDE - 1 :: _ONE_IN_SET_ASIDE]
    before = count(nlp, set_aside)
    files = learn(nlp, analyse(nlp, training), training, recognizer(nlp).files)
    recognizer(nlp, files)
    after = count(nlp, set_aside)
    labels = sorted({entity.label for one in sentences for entity in one.entities})
    rows = [
        [name, *scores(after, own), scores(before, own)[-1]]
        for name, own in [*((label, [label]) for label in labels), ("All", labels)]
    ]
    ruled = ", ".join(label for label in LABELS if label not in NAME_LABELS)
    method = (
        f"On every tenth sentence, which was set aside. {ruled} come from rules and are not "
        "learned. Nor is a word without a capital learned as the start of an entity."
    )
    return files, Table("Your entities", method, ("Label", *HEADER, "F before"), rows)
