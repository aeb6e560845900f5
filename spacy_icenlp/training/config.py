"""Reads the tagger's training configs, such as configs/tagger.cfg."""

from collections.abc import Collection
from dataclasses import fields
from pathlib import Path
from typing import NamedTuple

from thinc.api import Config

from ..common.errors import InputError
from ..common.textfile import Source, read_source
from ..tagger.explanation import METHODS
from ..tagset import TAGSETS
from .tagger.perceptron import Settings


class TaggerConfig(NamedTuple):
    settings: Settings
    method: str = "hybrid"
    tagset: str = "ifd"
    features: Source | None = None
    add_public_corpora: bool = False


def require_choice(source: str, name: str, value: object, choices: Collection[str]) -> None:
    if value not in tuple(choices):
        cause = f"unknown {name} {value!r}; choose one of {', '.join(choices)}"
        raise InputError(source, None, cause)


def read_sections(path: Path) -> Config:
    text = read_source(path).text
    try:
        return Config().from_str(text)
    except Exception as error:  # configparser and confection share no base class.
        raise InputError(str(path), None, f"not a config file: {str(error).strip()}") from None


def read_config(path: Path) -> TaggerConfig:
    config = read_sections(path)
    known = {
        "tagger": TaggerConfig._fields[1:],
        "perceptron": [field.name for field in fields(Settings)],
    }
    for section, values in config.items():
        if unknown := [name for name in values if name not in known.get(section, ())]:
            raise InputError(str(path), None, f"unknown setting {section}.{unknown[0]}")
    tagger = dict(config.get("tagger", {}))
    for name, choices in ("method", METHODS), ("tagset", TAGSETS):
        if name in tagger:
            require_choice(str(path), name, tagger[name], choices)
    if tagger.get("features"):
        tagger["features"] = read_source(tagger["features"])
    try:
        return TaggerConfig(Settings(**config.get("perceptron", {})), **tagger)
    except ValueError as error:
        raise InputError(str(path), None, str(error)) from None
