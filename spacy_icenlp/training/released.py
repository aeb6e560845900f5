"""Checks that a pipeline saved by the first release still tags as well with today's code."""

import io
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path

import spacy
import typer

from ..common.errors import InputError
from .tagger.evaluate import Gold, accuracy, run
from .tagger.gold import PUD, read_treebank

COMMIT = "caa5041"
# Its tags on PUD when it was released, and how many points they may fall.
RELEASED, TOLERANCE = 91.59, 0.3

_PIPELINE = "spacy_icenlp/pipeline"


def extract_pipeline(repository: Path, commit: str, folder: Path) -> Path:
    """Write the pipeline that `commit` shipped under `folder`, and return its path."""
    extract(repository, commit, folder, _PIPELINE)
    return folder / _PIPELINE


def extract(repository: Path, commit: str, folder: Path, *paths: str) -> None:
    """Write some paths of a commit, or else all of it, under `folder`."""
    # Git for Windows would change the line ends.
    command = ["git", "-c", "core.autocrlf=false", "archive", "--format=zip", commit, *paths]
    result = subprocess.run(command, cwd=repository, capture_output=True)
    if result.returncode:
        reason = result.stderr.decode(errors="replace").strip()
        cause = f"this needs a clone with the whole history, and git says: {reason}"
        raise InputError(f"commit {commit}", None, cause)
    with zipfile.ZipFile(io.BytesIO(result.stdout)) as archive:
        archive.extractall(folder)


def check(pipeline: Path, gold: Gold) -> None:
    score = accuracy(run(spacy.load(pipeline), gold))
    summary = f"The pipeline of {COMMIT} tags {score:.2f} on PUD; it was released with {RELEASED}."
    if score < RELEASED - TOLERANCE:
        sys.exit(f"{summary} It may lose at most {TOLERANCE}.")
    print(summary)


def main(assets: Path) -> None:
    """Fail if the released pipeline's tags on PUD have fallen. Run it at the root of a clone."""
    try:
        gold = read_treebank(assets / PUD)
        with tempfile.TemporaryDirectory() as scratch:
            check(extract_pipeline(Path(), COMMIT, Path(scratch)), gold)
    except (InputError, OSError) as error:
        sys.exit(f"error: {error}")


if __name__ == "__main__":
    typer.run(main)
