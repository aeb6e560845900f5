"""Draws the sample of relations, and writes out those that have no verdict yet."""

import sys
from pathlib import Path

import spacy
import typer

from ...common.errors import InputError
from ..readers.iceerror import corpus_files
from .sample import VERDICTS_FILE, Found, draw, find_relations, read_verdicts


def main(pipeline: str, assets: Path, output: Path, verdicts: Path = VERDICTS_FILE) -> None:
    """Write to OUTPUT what is to be judged of the sample from the files set aside.

    In each row, put right or wrong in place of the sentence, and add it to the verdicts.
    """
    try:
        judged = read_verdicts(verdicts)
        texts = dict(find_relations(spacy.load(pipeline), corpus_files(assets, test=True)))
        waiting = [each for own in draw(texts).values() for each in own if each not in judged]
        rows = [(*Found._fields, "text"), *((*each, texts[each]) for each in waiting)]
        output.parent.mkdir(parents=True, exist_ok=True)
        output.write_text("".join("\t".join(row) + "\n" for row in rows), "utf-8")
    except (InputError, OSError) as error:
        sys.exit(f"error: {error}")
    print(f"{len(waiting)} relations to judge are in {output}.")


if __name__ == "__main__":
    typer.run(main)
