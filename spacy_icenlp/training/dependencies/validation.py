"""What the Universal Dependencies validator finds in the command's CoNLL-U."""

import subprocess
import sys
from collections import Counter
from collections.abc import Sequence
from pathlib import Path
from tempfile import TemporaryDirectory

from spacy.util import minibatch

from ...common.textfile import read_text
from ...formats.conllu_rows import read_blocks
from ..report import Report, Table, percent
from ..tokenizer.evaluate import SENTENCES_IN_PARAGRAPH

_METHOD = (
    "`icenlp annotate --dependencies` on all of PUD's raw text, in paragraphs of ten sentences, "
    "checked by `udtools`. Levels 1 and 2 are about the format and the tree, and level 3 about the "
    "guidelines. Warnings are left out."
)


def raw_text(treebank: Path) -> str:
    blocks = read_blocks(read_text(treebank).split("\n"), str(treebank))
    texts = (block.metadata["text"] for block in blocks)
    return "\n\n".join(map(" ".join, minibatch(texts, SENTENCES_IN_PARAGRAPH))) + "\n"


def validate(pipeline: Path, text: str) -> Report:
    from udtools import Validator

    with TemporaryDirectory() as scratch:
        source, output = Path(scratch, "text.txt"), Path(scratch, "text.conllu")
        source.write_text(text, "utf-8")
        command = [sys.executable, "-m", "spacy_icenlp", "annotate", source, "--dependencies"]
        subprocess.run([*command, "--pipeline", pipeline, "--output", output], check=True)  # type: ignore[list-item]
        sentences = sum(1 for _ in read_blocks(read_text(output).split("\n"), output.name))
        state = Validator(lang="is", level=3, output=None).validate_files([str(output)])
    errors = [incident for incident in state.error_tracker if incident.is_error()]
    rows: list[Sequence[str | int | float]] = []
    figures = {}
    for level in 2, 3:
        own = [error for error in errors if error.level <= level]
        valid = percent(sentences - len({error.sentid for error in own}), sentences)
        rows.append([f"All up to level {level}", len(own), valid])
        figures[f"valid.pud.level_{level}"] = valid
    kinds = Counter(f"`{error.testid}`, level {error.level}" for error in errors)
    rows += [[kind, count, ""] for kind, count in kinds.most_common()]
    header = ("Errors", "Number", "Sentences without any")
    return Report([Table("The UD validator", _METHOD, header, rows)], figures)
