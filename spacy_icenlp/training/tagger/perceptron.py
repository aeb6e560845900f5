"""Trains an averaged perceptron."""

import random
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from math import log

import numpy

from ...common.textfile import Source
from ...lattice import Lattice
from ...tagger.perceptron.extractor import Templates
from ...tagger.perceptron.layout import Layout
from ...tagger.perceptron.learner import Learner
from ...tagger.perceptron.model import Model, Perceptron
from ...tagger.perceptron.weights import Weights
from ...tagger.rules import RuleTagger
from .modernity import count_modernity
from .samples import Sample

# Stored weights are in steps of one update divided by this.
_SCALE = 8


@dataclass(frozen=True)
class Settings:
    epochs: int = 10
    # How many times a modern sentence is seen in an epoch.
    modern_weight: int = 2
    # The same for a sentence of the medieval sagas, the old texts that are most often tagged.
    saga_weight: int = 2
    # The same for a variant of a modern sentence; 0 for no variants.
    variant_weight: int = 1
    # How far, in updates, the right path must lead for each wrong tag.
    margin: int = 250
    # How far behind the best a path may fall and stay in the beam, in training and in use.
    training_slack: int = 1000
    slack: int = 700
    # Per cent of the templates that are left out of each sentence.
    dropout: int = 22
    # A feature gets weights once it has been in more than this many updates.
    patience: int = 15
    # Averaged weights below this are not stored.
    smallest_weight: float = 3.0
    folds: int = 8
    seed: int = 0

    def __post_init__(self) -> None:
        for name, value in vars(self).items():
            least = {"epochs": 1, "modern_weight": 1, "folds": 2}.get(name, 0)
            kinds = (int, float) if name == "smallest_weight" else int
            if not isinstance(value, kinds) or value < least:
                raise ValueError(
                    f"{name} must be a whole number of at least {least}, not {value!r}"
                )


def train_perceptron(
    samples: Sequence[Sample],
    dev: Sequence[Sample],
    features: Source,
    rules: RuleTagger | None,
    settings: Settings,
    advance: Callable[[float], None],
) -> Model:
    """With `rules` the hybrid. `advance` is told of each share of the work that is done."""
    layout = Layout(features, rules is not None)
    modernity = count_modernity(samples)
    templates = Templates(layout, modernity, rules)
    weights = Weights(layout, settings.patience)
    search = layout.width, settings.training_slack, layout.merge_places
    learner = Learner(templates, weights, *search, settings.seed + 1)
    lessons = [sample for sample in samples for _ in range(_weight(sample, settings))]
    shuffler = random.Random(settings.seed)
    for _ in range(settings.epochs):
        shuffler.shuffle(lessons)
        for start in range(0, len(lessons), 1000):
            batch = lessons[start : start + 1000]
            for lesson in batch:
                learner.learn(lesson.lattice, lesson.right, settings.margin, settings.dropout)
            advance(len(batch) / len(lessons) / settings.epochs)
    model = _averaged_model(weights, layout, settings)._replace(modernity=modernity)
    return _calibrated(model, rules, dev) if dev else model


def _weight(sample: Sample, settings: Settings) -> int:
    if sample.is_variant:
        return settings.variant_weight
    if sample.modern:
        return settings.modern_weight
    return settings.saga_weight if sample.is_saga else 1


def _averaged_model(weights: Weights, layout: Layout, settings: Settings) -> Model:
    keys, parts, values = map(numpy.array, weights.averaged(_SCALE))
    kept = numpy.flatnonzero(abs(values) >= settings.smallest_weight * _SCALE)
    kept = kept[numpy.lexsort((parts[kept], keys[kept]))]
    rows, sizes = numpy.unique(keys[kept], return_counts=True)
    return Model(
        layout.source.text,
        layout.part_names,
        rows.astype("<u4").tobytes(),
        sizes.astype("<u2").tobytes(),
        parts[kept].astype("<u2").tobytes(),
        values[kept].clip(-(2**15), 2**15 - 1).astype("<i2").tobytes(),
        slack=settings.slack * _SCALE,
        temperature=max(settings.margin, 10) * _SCALE / 2,
    )


def _calibrated(model: Model, rules: RuleTagger | None, dev: Sequence[Sample]) -> Model:
    """The model with the temperature whose confidences best foretell its errors on `dev`."""

    def loss(candidate: Model) -> float:
        perceptron = Perceptron(candidate, rules)
        total = 0.0
        for sample in dev:
            lattice = Lattice(sample.lattice.words)
            if rules:
                rules.score(lattice)
            perceptron.score(lattice)
            *_, confidences = lattice.choices()
            for right, best, confidence in zip(
                sample.right, lattice.best, confidences, strict=True
            ):
                total -= log(max(confidence if right >> best & 1 else 1 - confidence, 0.001))
        return total

    factors = (0.3, 0.4, 0.55, 0.7, 0.85, 1.0, 1.2, 1.5, 2.0)
    return min((model._replace(temperature=model.temperature * f) for f in factors), key=loss)
