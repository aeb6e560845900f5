"""Puts trained parts together as a pipeline that `spacy.load` opens."""

import shutil
from collections.abc import Mapping
from pathlib import Path
from tempfile import TemporaryDirectory

from spacy.language import Language
from spacy.util import load_config, load_model_from_config

from .. import __version__
from ..common.errors import InputError
from ..common.pipe import StoredPipe, read_folder

META = {
    "name": "icenlp",
    "version": __version__,
    "description": "Icelandic tokens, sentences, IFD tags, lemmas, phrases and syntactic functions",
    "license": "CC BY-SA 4.0",
    "spacy_version": ">=3.8,<3.9",
    "requirements": [f"spacy_icenlp>={__version__}"],
}


def assemble(config: Path, trained: Path) -> Language:
    """The pipeline of `config`, each component with the files in its folder under `trained`."""
    nlp = load_model_from_config(load_config(config), auto_fill=True)
    nlp.meta.update(META)
    folders = {
        name: read_folder(trained / name)
        for name, pipe in nlp.components
        if isinstance(pipe, StoredPipe) and pipe.has_trained_data
    }
    return with_files(nlp, folders)


def with_files(nlp: Language, files: Mapping[str, Mapping[str, bytes]]) -> Language:
    for name, own in files.items():
        pipe = nlp.get_pipe(name)
        assert isinstance(pipe, StoredPipe)
        pipe.replace_files(own)
    return nlp


def save_pipeline(nlp: Language, output: Path) -> None:
    """Replace an earlier pipeline at `output` only once the new one is whole."""
    if output.exists() and any(output.iterdir()) and not (output / "config.cfg").exists():
        raise InputError(str(output), None, "this folder is in use, and not by a pipeline")
    output.parent.mkdir(parents=True, exist_ok=True)
    with TemporaryDirectory(dir=output.parent) as scratch:
        fresh = Path(scratch, "new")
        nlp.to_disk(fresh)
        if output.exists():
            shutil.move(output, Path(scratch, "old"))
        fresh.rename(output)
