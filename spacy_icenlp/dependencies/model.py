"""A trained model, and its files: a config, the names of its features and labels, and weights."""

from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

import numpy
from spacy.util import registry
from thinc.api import Config, Model

from ..common.errors import InputError
from ..common.packing import pack, unpack
from .component import LABELS_FILE
from .features import UNKNOWN
from .layers import WEIGHT_STEP, parameter
from .network import Architecture

_CONFIG_FILE = "model.cfg"
_FEATURES_FILE = "features.msgpack.z"
_WEIGHTS_FILE = "weights.msgpack.z"
_STORED = numpy.dtype("<i2")


class TreeModel(NamedTuple):
    # The section `model` of a training config.
    config: dict[str, Any]
    # For each group, the number of each known feature.
    features: dict[str, dict[str, int]]
    labels: list[str]
    # Whether its trees are held to the Universal Dependencies guidelines.
    strict: bool
    network: Model

    @classmethod
    def blank(
        cls,
        config: Mapping[str, Any],
        features: Mapping[str, list[str]],
        labels: list[str],
        strict: bool,
    ) -> "TreeModel":
        """With all weights zero."""
        numbers = {
            group: {name: number for number, name in enumerate(names, UNKNOWN + 1)}
            for group, names in features.items()
        }
        sizes = {group: len(names) + 1 for group, names in features.items()}
        return cls(dict(config), numbers, labels, strict, architecture(config)(sizes, len(labels)))

    def number(self, group: str, feature: str) -> int:
        return self.features[group].get(feature, UNKNOWN)

    def parameters(self) -> Iterator[tuple[Model, str]]:
        return ((node, name) for node in self.network.walk() for name in sorted(node.param_names))

    def to_files(self) -> dict[str, bytes]:
        limits = numpy.iinfo(_STORED)
        steps = (numpy.rint(parameter(*each) / WEIGHT_STEP) for each in self.parameters())
        weights = [each.clip(limits.min, limits.max).astype(_STORED).tobytes() for each in steps]
        config = Config({"model": self.config, "trees": {"strict": self.strict}})
        return {
            _CONFIG_FILE: config.to_bytes(),
            LABELS_FILE: "".join(label + "\n" for label in self.labels).encode(),
            _FEATURES_FILE: pack({group: list(names) for group, names in self.features.items()}),
            _WEIGHTS_FILE: pack(weights),
        }

    @classmethod
    def from_files(cls, files: Mapping[str, bytes], origin: str) -> "TreeModel":
        for name in _CONFIG_FILE, LABELS_FILE, _FEATURES_FILE, _WEIGHTS_FILE:
            if name not in files:
                raise InputError(origin, None, f"{name} is missing")
        features, weights = (unpack(files[name], name) for name in (_FEATURES_FILE, _WEIGHTS_FILE))
        try:
            config = Config().from_bytes(files[_CONFIG_FILE])
            labels = files[LABELS_FILE].decode().split()
            model = cls.blank(config["model"], features, labels, config["trees"]["strict"])
            for (node, name), data in zip(model.parameters(), weights, strict=True):
                steps: Any = numpy.frombuffer(data, _STORED).reshape(parameter(node, name).shape)
                node.set_param(name, steps * numpy.float32(WEIGHT_STEP))
        except Exception as error:  # configparser, confection and NumPy share no base class.
            cause = f"the files are damaged, or from different models ({str(error).strip()})"
            raise InputError(origin, None, cause) from None
        return model


def architecture(config: Mapping[str, Any]) -> Architecture:
    return registry.resolve({"model": dict(config)})["model"]
