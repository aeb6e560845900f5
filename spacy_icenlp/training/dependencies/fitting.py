"""Fits the network to samples: cross-entropy of each word's head and label, by Adam."""

from collections.abc import Iterator, Sequence

import numpy
from thinc.api import Adam

from ...dependencies.features import COLUMNS, UNKNOWN
from ...dependencies.guidelines import PUNCT
from ...dependencies.layers import Array
from ...dependencies.model import TreeModel
from ...dependencies.network import Batch, Scores
from ...dependencies.threads import one_blas_thread
from .config import Settings
from .samples import Sample

# The share of the steps in which the learning rate rises. Then it falls to zero.
_WARM_UP = 0.04
# Sentences are sorted by length within runs of this many, since a batch waits for its longest.
_SORTED_RUN = 400
# The share of sentences that are shown without their last mark, as headings and messages are.
_WITHOUT_STOP = 0.1
# A word that training has this many times is hidden half of the time.
_RARE = 2.0


def fit(model: TreeModel, samples: Sequence[Sample], settings: Settings) -> Iterator[float]:
    """Change the model's weights, and yield the loss for each word after every epoch."""
    random = numpy.random.default_rng(settings.seed)
    epochs = [
        _batches(samples, settings, at, random) for at in numpy.linspace(0, 1, settings.epochs)
    ]
    rates = iter(_learn_rates(sum(map(len, epochs))) * settings.learn_rate)
    optimizer = Adam(beta2=0.98, L2=settings.weight_decay, grad_clip=0.0, use_averages=False)
    noise = _Noise(samples, model, settings.feature_dropout, random)
    for batches in epochs:
        loss, words = 0.0, 0
        for batch in batches:
            shown = [noise.shortened(sample) for sample in batch]
            loss += backpropagate(model, noise.words(shown), shown)
            words += sum(len(sample.heads) for sample in shown)
            optimizer.learn_rate = float(next(rates))
            model.network.finish_update(optimizer)
        yield loss / max(words, 1)


@one_blas_thread()
def backpropagate(model: TreeModel, words: Array, samples: Sequence[Sample]) -> float:
    """Add the gradient of the samples' loss to the model's, and return that loss."""
    lengths = numpy.array([len(sample.heads) for sample in samples])
    starts = (lengths.cumsum() - lengths).repeat(lengths)
    heads = numpy.concatenate([sample.heads for sample in samples]) + starts
    scores, backprop = model.network.begin_update(Batch(words, lengths, lambda _: heads))
    answers = [sample.heads for sample in samples]
    answers.append(numpy.concatenate([sample.labels for sample in samples]))
    losses, gradients = zip(
        *map(_cross_entropy, [*scores.arcs, scores.labels], answers), strict=True
    )
    backprop(Scores(list(gradients[:-1]), heads, gradients[-1]))
    return sum(losses)


def _cross_entropy(scores: Array, answers: Array) -> tuple[float, Array]:
    # The floor keeps out denormal numbers, on which a CPU crawls.
    shares = numpy.exp(numpy.maximum(scores - scores.max(1, keepdims=True), -30))
    shares /= shares.sum(1, keepdims=True)
    right = numpy.arange(len(answers)), answers
    loss = -float(numpy.log(shares[right]).sum())
    shares[right] -= 1
    return loss, shares


def _learn_rates(steps: int) -> Array:
    progress = (numpy.arange(steps) + 0.5) / max(steps, 1)
    return numpy.minimum(progress / _WARM_UP, (1 - progress) / (1 - _WARM_UP))


def _batches(
    samples: Sequence[Sample], settings: Settings, progress: float, random: numpy.random.Generator
) -> list[list[Sample]]:
    """An epoch's samples, each as often as its weight says."""
    weights = numpy.array([sample.weight for sample in samples]) @ [1 - progress, progress]
    times = (weights + random.random(len(samples))).astype(int)
    drawn = random.permutation(numpy.arange(len(samples)).repeat(times))
    batches: list[list[Sample]] = []
    size = settings.batch_words
    for start in range(0, len(drawn), _SORTED_RUN):
        run = [samples[at] for at in drawn[start : start + _SORTED_RUN]]
        # Up and down by turns, so that a batch across two runs has like lengths too.
        run.sort(key=lambda each: len(each.heads), reverse=start // _SORTED_RUN % 2 == 1)
        for sample in run:
            if size >= settings.batch_words:
                batches.append([])
                size = 0
            batches[-1].append(sample)
            size += len(sample.heads)
    return [batches[at] for at in random.permutation(len(batches))]


class _Noise:
    """Makes training text as hard as new text: the tagger learned from it, and knows its words."""

    def __init__(
        self,
        samples: Sequence[Sample],
        model: TreeModel,
        rate: float,
        random: numpy.random.Generator,
    ) -> None:
        self._rate, self._random, self._punct = rate, random, model.labels.index(PUNCT)
        seen = numpy.concatenate(
            [sample.words[0, :, COLUMNS["word"]].ravel() for sample in samples]
        )
        counts = numpy.bincount(seen, minlength=len(model.features["word"]) + 1)
        self._rarity = _RARE / (_RARE + counts)

    def shortened(self, sample: Sample) -> Sample:
        words, heads, labels, weight = sample
        is_spare = labels[-1] == self._punct and len(heads) - 1 not in heads
        if is_spare and self._random.random() < _WITHOUT_STOP:
            return Sample(words[:, :-1], heads[:-1], labels[:-1], weight)
        return sample

    def words(self, samples: Sequence[Sample]) -> Array:
        """One tagger's analysis of each sentence, with some groups of features hidden."""
        random = self._random
        taggers = random.integers(len(samples[0].words), size=len(samples))
        words = numpy.vstack([each.words[at] for each, at in zip(samples, taggers, strict=True)])
        lexical = words[:, : len(COLUMNS["word"])]
        lexical[random.random((len(words), 1)) < self._rarity[lexical]] = UNKNOWN
        for columns in COLUMNS.values():
            words[random.random(len(words)) < self._rate, columns.start : columns.stop] = UNKNOWN
        return words
