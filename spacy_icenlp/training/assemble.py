"""Puts trained parts together as a pipeline that `spacy.load` opens."""

import json
import shutil
from collections.abc import Collection, Mapping
from pathlib import Path
from tempfile import TemporaryDirectory

import srsly
from spacy.language import Language
from spacy.util import load_config, load_model, load_model_from_config

from .. import __version__
from ..common.errors import InputError
from ..common.pipe import StoredPipe, read_folder

_GITHUB = "https://github.com/"
# Name, address, licence and makers. docs/credits.md says what each was used for.
_SOURCES = (
    (
        "Beygingarlýsing íslensks nútímamáls (BÍN)",
        "https://bin.arnastofnun.is",
        "CC BY-SA 4.0",
        "Stofnun Árna Magnússonar í íslenskum fræðum; Kristín Bjarnadóttir",
    ),
    (
        "UD Icelandic IcePaHC",
        f"{_GITHUB}UniversalDependencies/UD_Icelandic-IcePaHC",
        "CC BY-SA 4.0",
        "The IcePaHC team",
    ),
    (
        "UD Icelandic Modern",
        f"{_GITHUB}UniversalDependencies/UD_Icelandic-Modern",
        "CC BY-SA 4.0",
        "The IcePaHC team",
    ),
    ("GreynirCorpus", f"{_GITHUB}mideind/GreynirCorpus", "CC BY 4.0", "Miðeind"),
    (
        "The Icelandic Error Corpus",
        f"{_GITHUB}antonkarl/iceErrorCorpus",
        "CC BY 4.0",
        "The University of Iceland",
    ),
    ("GreynirEngine's tables of government", f"{_GITHUB}mideind/GreynirEngine", "MIT", "Miðeind"),
    ("IceNLP's corpora", f"{_GITHUB}hrafnl/icenlp", "MIT", "The IceNLP project"),
    ("histnorm", f"{_GITHUB}coastalcph/histnorm", "LGPL 3", "The IcePaHC team; HistCorp"),
    (
        "The Icelandic Saga Database",
        f"{_GITHUB}sveinbjornt/sagadb.org",
        "Public domain",
        "The sagas' editors",
    ),
    ("Menota", "https://www.menota.org", "CC BY-SA 4.0", "The editors of its texts"),
    (
        "Medieval-Icelandic-NER",
        f"{_GITHUB}phenningsson/Medieval-Icelandic-NER",
        "CC BY-SA 4.0",
        "Menota's editors and the repository's authors",
    ),
    ("iceaddr's place names", f"{_GITHUB}sveinbjornt/iceaddr", "CC BY 4.0", "iceaddr's authors"),
    ("Icegrams", f"{_GITHUB}mideind/Icegrams", "MIT", "Miðeind"),
)

# spaCy's name for a score, and the figure of docs/accuracy.md that it stands for.
_PERFORMANCE = {
    "token_f": "tokens.pud",
    "sents_f": "sentences.pud",
    "tag_acc": "tags.pud.hybrid",
    "lemma_acc": "lemmas.pud.hybrid",
    "phrases_f": "phrases.news.own_tags",
    "functions_f": "functions.news.own_tags",
    "ents_f": "entities.pud",
    "dep_uas": "uas.pud",
    "dep_las": "las.pud",
}

META = {
    "name": "icenlp",
    "version": __version__,
    "description": "Icelandic tokens, sentences, IFD tags, lemmas, phrases and syntactic functions",
    "license": "CC BY-SA 4.0",
    "spacy_version": ">=3.8,<3.9",
    "requirements": [f"spacy_icenlp>={__version__}"],
    "sources": [
        dict(zip(("name", "url", "license", "author"), row, strict=True)) for row in _SOURCES
    ],
}


def assemble(config: Path, trained: Path, untrained: Collection[str] = ()) -> Language:
    """The pipeline of `config`, each component with the files in its folder under `trained`.

    Those named in `untrained` have the shipped files.
    """
    nlp = load_model_from_config(load_config(config), auto_fill=True)
    nlp.meta.update(META)
    folders = {
        name: read_folder(trained / name)
        for name, pipe in nlp.components
        if isinstance(pipe, StoredPipe) and pipe.has_trained_data and name not in untrained
    }
    return with_files(nlp, folders)


def load_with(
    pipeline: str | Path,
    component: str,
    disable: Collection[str] = (),
    method: str | None = None,
    spelling: str | None = None,
) -> Language:
    """A pipeline, with `component` added if it lacks it. A setting that is not given stays."""
    settings = {"icenlp_tagger.method": method, "icenlp_normalizer.spelling": spelling}
    config = {f"components.{name}": value for name, value in settings.items() if value}
    nlp = load_model(pipeline, config=config)
    if component not in nlp.component_names:
        nlp.add_pipe(component)
    for name in set(disable).intersection(nlp.component_names):
        nlp.disable_pipe(name)
    return nlp


def with_files(nlp: Language, files: Mapping[str, Mapping[str, bytes]]) -> Language:
    # The scores were measured with other files.
    nlp.meta.pop("performance", None)
    for name, own in files.items():
        pipe = nlp.get_pipe(name)
        assert isinstance(pipe, StoredPipe)
        pipe.replace_files(own)
    return nlp


def write_meta(package: Path, figures: Path) -> None:
    """Describe the package's pipeline in both its meta.json, with the figures of `evaluate`."""
    measured = json.loads(figures.read_text("utf-8"))
    if missing := [name for name in _PERFORMANCE.values() if name not in measured]:
        raise InputError(str(figures), None, f"no figure {', '.join(missing)}; run `evaluate`")
    performance = {score: round(measured[name] / 100, 4) for score, name in _PERFORMANCE.items()}
    meta = load_model(package / "pipeline").meta | META | {"performance": performance}
    for folder in package / "pipeline", package:
        srsly.write_json(folder / "meta.json", meta)


def require_free(output: Path) -> None:
    if output.exists() and any(output.iterdir()) and not (output / "config.cfg").exists():
        raise InputError(str(output), None, "this folder is in use, and not by a pipeline")


def save_pipeline(nlp: Language, output: Path) -> None:
    """Replace an earlier pipeline at `output` only once the new one is whole."""
    require_free(output)
    output.parent.mkdir(parents=True, exist_ok=True)
    with TemporaryDirectory(dir=output.parent) as scratch:
        fresh = Path(scratch, "new")
        nlp.to_disk(fresh)
        if output.exists():
            shutil.move(output, Path(scratch, "old"))
        fresh.rename(output)
