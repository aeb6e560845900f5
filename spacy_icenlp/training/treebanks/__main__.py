"""python -m spacy_icenlp.training.treebanks ASSETS FOLDER"""

import sys
from pathlib import Path

import typer

from ...common.errors import InputError
from .corpus import write_treebanks


def main(assets: Path, folder: Path) -> None:
    """Write the repaired treebanks as CoNLL-U, in train, tuning and test under FOLDER."""
    try:
        write_treebanks(assets, folder)
    except InputError as error:
        sys.exit(str(error))


if __name__ == "__main__":
    typer.run(main)
