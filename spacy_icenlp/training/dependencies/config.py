"""Reads the parser's training configs, such as configs/dependencies.cfg."""

from dataclasses import dataclass, fields
from fnmatch import fnmatchcase
from pathlib import Path
from typing import Any, NamedTuple

from ...common.errors import InputError
from ...dependencies.model import architecture
from ...tagger.explanation import METHODS
from ..config import read_sections


@dataclass(frozen=True)
class Settings:
    """docs/dependencies.md explains them."""

    epochs: int = 10
    batch_words: int = 800
    learn_rate: float = 0.005
    weight_decay: float = 0.03
    feature_dropout: float = 0.1
    second_tagger: str = "rules"
    least_count: int = 4
    strict: bool = True
    seed: int = 0

    def __post_init__(self) -> None:
        for field in fields(self):
            value, kind = getattr(self, field.name), type(field.default)
            if type(value) is not kind and (type(value), kind) != (int, float):
                raise ValueError(f"{field.name} must be a value like {field.default!r}")
        if min(self.epochs, self.batch_words, self.least_count, self.learn_rate) <= 0:
            raise ValueError("epochs, batch_words, least_count and learn_rate must be above 0")
        if not (0 <= self.feature_dropout < 1 and 0 <= self.weight_decay < 1):
            raise ValueError("feature_dropout and weight_decay must be at least 0 and below 1")
        if not 0 <= self.seed < 2**32:
            raise ValueError("seed must be at least 0 and below 2**32")
        if self.second_tagger not in METHODS:
            raise ValueError(f"second_tagger must be one of {', '.join(METHODS)}")


class TreesConfig(NamedTuple):
    # None to go on from the model that a pipeline has.
    model: dict[str, Any] | None
    settings: Settings
    # By a pattern of file names: how often a sentence is seen in the first and in the last epoch.
    weights: dict[str, list[float]]

    def weight(self, name: str) -> list[float]:
        found = (pair for pattern, pair in self.weights.items() if fnmatchcase(name, pattern))
        return next(found, [1, 1])


def read_config(path: Path) -> TreesConfig:
    config = read_sections(path)
    known = {"model": None, "training": [field.name for field in fields(Settings)], "weights": None}
    try:
        for section, values in config.items():
            if section not in known:
                raise ValueError(f"unknown section [{section}]")
            if unknown := [name for name in values if name not in (known[section] or values)]:
                raise ValueError(f"unknown setting {section}.{unknown[0]}")
        model, weights = config.get("model"), config.get("weights", {})
        if model is not None and not callable(architecture(model)):
            raise ValueError("[model] needs `@architectures`")
        for pattern, pair in weights.items():
            if not _is_pair(pair):
                raise ValueError(f"weights.{pattern} must be two numbers, such as [1, 0.5]")
        return TreesConfig(model, Settings(**config.get("training", {})), weights)
    except ValueError as error:
        raise InputError(str(path), None, str(error).strip()) from None


def _is_pair(pair: Any) -> bool:
    is_two = isinstance(pair, list) and len(pair) == 2
    return is_two and all(type(each) in (int, float) and each >= 0 for each in pair)
