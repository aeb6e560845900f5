"""A trained perceptron: its stored form, and tagging with it."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple, Self

import numpy

from ...common.errors import InputError
from ...common.packing import pack, unpack
from ...common.textfile import Source
from ...morphy.profile import Profile
from ..rules import RuleTagger, Verdicts
from .decoder import Decoder
from .extractor import Extractor, Word
from .layout import Layout
from .weights import Weights
from .words import word_attributes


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


def make_extractor(
    layout: Layout, modernity: Mapping[str, int], rules: RuleTagger | None
) -> Extractor:
    if rules is None:
        return Extractor(layout, modernity)
    return Extractor(layout, modernity, rules.rule_names, rules.certain, rules.marks)


def make_word(extractor: Extractor, profile: Profile) -> Word:
    return Word(extractor, profile, word_attributes(profile))


class Perceptron:
    """With `rules` it is the hybrid, and takes their verdicts on each sentence."""

    def __init__(self, model: Model, rules: RuleTagger | None = None) -> None:
        layout = Layout(Source("features", model.features), rules is not None, model.part_names)
        self._extractor = make_extractor(layout, model.modernity, rules)
        self._temperature = model.temperature
        try:
            weights = Weights.from_rows(
                len(layout.part_names),
                numpy.frombuffer(model.keys, "<u4"),
                numpy.frombuffer(model.sizes, "<u2"),
                numpy.frombuffer(model.parts, "<u2"),
                numpy.frombuffer(model.values, "<i2"),
            )
        except ValueError as error:
            raise InputError("the tagger's model", None, str(error)) from None
        self._decoder = Decoder(
            self._extractor, weights, layout.width, model.slack, layout.merge_places
        )

    def prepare(self, profile: Profile) -> Word:
        return make_word(self._extractor, profile)

    def tag(
        self, words: list[Word], verdicts: Verdicts | None = None
    ) -> tuple[Sequence[int], Sequence[float]]:
        """The index of each word's best tag, and its probability."""
        return self._decoder.decode(words, verdicts, self._temperature)

    def weigh(
        self, words: list[Word], verdicts: Verdicts | None
    ) -> tuple[Sequence[int], list[list[float]]]:
        """As `tag`, with the probability of every tag."""
        return self._decoder.decode(words, verdicts, self._temperature, True)
