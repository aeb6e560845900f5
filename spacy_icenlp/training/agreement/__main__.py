"""Fits the weights of the agreement checker's clues."""

import sys
from pathlib import Path

import spacy
import typer

from ...agreement.text.weighing import WEIGHTS_FILE
from ...common.errors import InputError
from ..readers.iceerror import corpus_files
from .examples import file_examples
from .fit import fit, write_weights


def main(pipeline: str, assets: Path, output: Path = WEIGHTS_FILE) -> None:
    """Fit on the files that are not set aside, as PIPELINE tags them."""
    try:
        paths, nlp = corpus_files(assets), spacy.load(pipeline)
        files = [list(file_examples(nlp, path)) for path in paths]
        if not any(example.errors for examples in files for example in examples):
            raise InputError(str(assets / "iceerror"), None, "no agreement errors to learn from")
        fitted = fit(files)
        write_weights(fitted.weights, output)
    except (InputError, OSError) as error:
        sys.exit(f"error: {error}")
    print(f"By cross-validation: recall {fitted.recall:.1f}, precision {fitted.precision:.1f}.")


if __name__ == "__main__":
    typer.run(main)
