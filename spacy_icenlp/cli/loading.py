"""From the options to a loaded pipeline."""

from __future__ import annotations

import json
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from .. import PIPELINE_DIR, __version__
from ..common.errors import InputError
from .messages import CommandError
from .options import WordOptions

if TYPE_CHECKING:
    from spacy.language import Language

_SETTINGS = {
    "spelling": "components.icenlp_normalizer.spelling",
    "old_lexicon": "components.icenlp_normalizer.lexicon",
    "lexicon": "components.icenlp_morphy.lexicon",
    "method": "components.icenlp_tagger.method",
    "tagset": "components.icenlp_tagger.tagset",
    "rules": "components.icenlp_tagger.rules",
    "extra_rules": "components.icenlp_tagger.extra_rules",
    "grammar": "components.icenlp_parser.grammar",
    "extra_grammar": "components.icenlp_parser.extra_grammar",
    "gazetteer": "components.icenlp_ner.gazetteer",
    "extra_entity_rules": "components.icenlp_ner.extra_rules",
    "relation_rules": "components.icenlp_relations.rules",
    "extra_relation_rules": "components.icenlp_relations.extra_rules",
}
# A pipeline that was saved without one of these gets the shipped one, in this order.
ADDABLE = ("icenlp_ner", "icenlp_dependencies", "icenlp_relations")


class Recipe(NamedTuple):
    """How any process gets the same pipeline. Equal recipes give equal results."""

    folder: str | None
    overrides: dict[str, Any]
    version: str
    # The size and time of each of the user's files, by path.
    stamps: dict[str, list[int]]

    @classmethod
    def of(cls, options: WordOptions, stages: Mapping[str, bool] | None = None) -> Recipe:
        """`stages` are those of the writer."""
        overrides = {key: getattr(options, name, None) for name, key in _SETTINGS.items()}
        overrides.update(map(_read_setting, getattr(options, "settings", None) or ()))
        for factory in filter((stages or {}).get, ADDABLE):
            overrides[f"components.{factory}.factory"] = factory
        files = [value for value in overrides.values() if isinstance(value, Path)]
        if folder := options.pipeline:
            if not (folder / "config.cfg").is_file():
                raise InputError(str(folder), None, "not a saved pipeline: it has no config.cfg")
            files += sorted(path for path in folder.rglob("*") if path.is_file())
        return cls(
            str(folder.resolve()) if folder else None,
            {
                key: str(value.resolve()) if isinstance(value, Path) else value
                for key, value in overrides.items()
                if value is not None
            },
            __version__,
            {str(path.resolve()): stamp(path) for path in files},
        )

    @property
    def tagset(self) -> str | None:
        """The tagset, if the user asked for one."""
        return self.overrides.get(_SETTINGS["tagset"])

    def load(self) -> Language:
        from spacy.util import load_model_from_path

        if self.version != __version__:
            raise CommandError(f"a worker has spacy_icenlp {__version__}, not {self.version}")
        folder, overrides = Path(self.folder or PIPELINE_DIR), dict(self.overrides)
        with loading_errors():
            missing = _take_missing(folder, overrides)
            nlp = load_model_from_path(folder, config=overrides)
            for factory, settings in missing.items():
                nlp.add_pipe(factory, config=settings)
            return nlp


def _take_missing(folder: Path, overrides: dict[str, Any]) -> dict[str, dict[str, Any]]:
    """The components to add, with the settings that are taken out of the overrides for them."""
    from spacy.util import load_config

    wanted = [name for name in ADDABLE if overrides.pop(f"components.{name}.factory", None)]
    if not wanted:
        return {}
    saved = {
        one.get("factory") for one in load_config(folder / "config.cfg")["components"].values()
    }
    missing = {}
    for factory in wanted:
        if factory not in saved:
            prefix = f"components.{factory}."
            keys = [key for key in overrides if key.startswith(prefix)]
            missing[factory] = {key.removeprefix(prefix): overrides.pop(key) for key in keys}
    return missing


@contextmanager
def loading_errors() -> Iterator[None]:
    """A wrong setting or a damaged pipeline may raise any error, and stops the whole run."""
    try:
        yield
    except (CommandError, InputError) as error:
        raise CommandError(str(error)) from None
    except Exception as error:
        raise CommandError(f"cannot load the pipeline: {str(error).strip()}") from None


def find_stage(nlp: Language, factory: str) -> Any:
    """The component that a factory made, whatever its name and even if it is disabled."""
    for name, pipe in nlp.components:
        if nlp.get_pipe_meta(name).factory == factory:
            return pipe
    raise CommandError(f"the pipeline has no {factory}, which this command needs")


def stamp(path: Path) -> list[int]:
    """Changes when the file does."""
    status = path.stat()
    return [status.st_size, status.st_mtime_ns]


def _read_setting(setting: str) -> tuple[str, Any]:
    key, equals, value = setting.partition("=")
    if not equals or "." not in key:
        example = "components.icenlp_tagger.method=hmm"
        raise CommandError(f"--set takes a key and a value, as in {example}, not {setting!r}")
    try:
        return key, json.loads(value)
    except ValueError:
        is_file = len(value) < 256 and Path(value).is_file()
        return key, Path(value) if is_file else value
