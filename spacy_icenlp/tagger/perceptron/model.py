"""A trained perceptron: its stored form, and tagging with it."""

from collections.abc import Mapping
from typing import NamedTuple, Self

import numpy

from ...common.errors import InputError
from ...common.packing import pack, unpack
from ...common.textfile import Source
from ...lattice import Lattice
from ..rules import RuleTagger
from .extractor import Templates
from .layout import Layout
from .scorer import Scorer
from .weights import Weights


class Model(NamedTuple):
    features: str
    part_names: list[str]
    # Little-endian arrays: each row's key and size, then each weight's part and value.
    keys: bytes
    sizes: bytes
    parts: bytes
    values: bytes
    # How far behind the best a path may fall, and the scale that makes scores probabilities.
    slack: int
    temperature: float
    # For common words, how much more they belong to modern text than to old.
    modernity: Mapping[str, int] = {}

    def to_bytes(self) -> bytes:
        return pack(list(self))

    @classmethod
    def from_bytes(cls, data: bytes, name: str) -> Self:
        return cls(*unpack(data, name))


def arrange(model: Model, with_rules: bool) -> tuple[Layout, Weights]:
    """The slow part of opening a model. Most of it needs no GIL."""
    layout = Layout(Source("features", model.features), with_rules, model.part_names)
    try:
        return layout, Weights.from_rows(
            layout,
            numpy.frombuffer(model.keys, "<u4"),
            numpy.frombuffer(model.sizes, "<u2"),
            numpy.frombuffer(model.parts, "<u2"),
            numpy.frombuffer(model.values, "<i2"),
        )
    except ValueError as error:
        raise InputError("the tagger's model", None, str(error)) from None


class Perceptron:
    """With `rules` it is the hybrid, which reads their verdicts off the lattice."""

    def __init__(
        self,
        model: Model,
        rules: RuleTagger | None = None,
        arranged: tuple[Layout, Weights] | None = None,
    ) -> None:
        layout, self._weights = arranged or arrange(model, rules is not None)
        self._templates = Templates(layout, model.modernity, rules)
        self._search = layout.width, model.slack, layout.merge_places, model.temperature

    def score(self, lattice: Lattice) -> None:
        Scorer(self._templates, self._weights, *self._search).decode(lattice)
