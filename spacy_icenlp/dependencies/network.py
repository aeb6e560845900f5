"""The Thinc model: embeddings, LSTMs, a biaffine scorer of arcs, and a labeller of the chosen ones.

After Dozat and Manning, Deep biaffine attention for neural dependency parsing (2017). As in spaCy,
the root is the word that is its own head.
"""

from collections.abc import Callable, Mapping
from functools import cache
from itertools import pairwise
from typing import NamedTuple

import numpy
from spacy.util import registry
from thinc.api import Model

from .features import COLUMNS
from .layers import Array, Backprop, drop, embedding, layer, linear, on_grid, sum_rows
from .lstm import Steps, bilstm

# The most words that are parsed together. Time and memory for each word grow with it.
LONGEST = 128
# The least distance of each class of distances, to either side.
_DISTANCES = (1, 2, 3, 4, 5, 6, 8, 11, 15, 21, 31)
_CLASSES = 2 * len(_DISTANCES) + 1


class Batch(NamedTuple):
    # A row of feature numbers for each word, sentence after sentence.
    words: Array
    lengths: Array
    # From the scores of arcs to each word's head, as a row of `words`.
    choose_heads: Callable[[list[Array]], Array]


class Scores(NamedTuple):
    # For each sentence, by dependent and head.
    arcs: list[Array]
    heads: Array
    # By word and label, for the arc to its chosen head.
    labels: Array


# Makes the model, given the number of features in each group and the number of labels.
Architecture = Callable[[Mapping[str, int], int], Model]


@registry.architectures("icenlp.BiaffineParser.v1")
def biaffine_parser(
    word_width: int,
    tag_width: int,
    grammar_width: int,
    lstm_width: int,
    depth: int,
    arc_width: int,
    label_width: int,
    dropout: float,
) -> Architecture:
    widths = {"word": word_width, "tag": tag_width, "grammar": grammar_width}
    if min(*widths.values(), lstm_width, depth, arc_width, label_width) < 1:
        raise ValueError("the widths and the depth must be at least 1")
    if not 0 <= dropout < 1:
        raise ValueError("dropout must be at least 0 and below 1")

    def build(features: Mapping[str, int], labels: int) -> Model:
        tables = [embedding(features[group], widths[group], COLUMNS[group]) for group in widths]
        inputs = [sum(widths.values()), *[2 * lstm_width] * (depth - 1)]
        parts = [
            layer("embed", _embed, layers=tables),
            layer("encode", _encode, layers=[bilstm(n, lstm_width, dropout) for n in inputs]),
            _arc_scorer(2 * lstm_width, arc_width, dropout),
            _labeller(2 * lstm_width, label_width, labels, dropout),
        ]
        return layer("biaffine_parser", _parse, layers=parts)

    return build


def _parse(model: Model, batch: Batch, is_train: bool) -> tuple[Scores, Backprop]:
    embed, encode, score_arcs, score_labels = model.layers
    embedded, back_embed = embed(batch.words, is_train)
    vectors, back_encode = encode((embedded, Steps.of(batch.lengths)), is_train)
    arcs, back_arcs = score_arcs((vectors, batch.lengths), is_train)
    heads = batch.choose_heads(arcs)
    labels, back_labels = score_labels((vectors, heads), is_train)

    def backprop(gradient: Scores) -> None:
        back_embed(back_encode(back_arcs(gradient.arcs) + back_labels(gradient.labels)))

    return Scores(arcs, heads, labels), backprop


def _embed(model: Model, words: Array, is_train: bool) -> tuple[Array, Backprop]:
    parts, callbacks = zip(*(table(words, is_train) for table in model.layers), strict=True)

    def backprop(dY: Array) -> None:
        edges = numpy.cumsum([part.shape[1] for part in parts[:-1]])
        for callback, d_part in zip(callbacks, numpy.hsplit(dY, edges), strict=True):
            callback(d_part)

    return numpy.hstack(parts), backprop


def _encode(model: Model, batch: tuple[Array, Steps], is_train: bool) -> tuple[Array, Backprop]:
    """Each LSTM after the first adds to its input, which makes a deep stack quick to train."""
    X, steps = batch
    X, back_first = model.layers[0]((X, steps), is_train)
    callbacks = []
    for lstm in model.layers[1:]:
        Y, callback = lstm((X, steps), is_train)
        X = X + Y
        if is_train:
            callbacks.append(callback)

    def backprop(dY: Array) -> Array:
        for callback in reversed(callbacks):
            dY = dY + callback(dY)
        return back_first(dY)

    return X, backprop


def _distance_class(offsets: Array) -> Array:
    return len(_DISTANCES) + numpy.sign(offsets) * numpy.digitize(abs(offsets), _DISTANCES)


@cache
def _distance_cells() -> Array:
    """For a dependent and a head, the cell of their distance in a table by dependent and class."""
    places = numpy.arange(LONGEST)
    return places[:, None] * _CLASSES + _distance_class(places - places[:, None])


def _arc_scorer(inputs: int, width: int, dropout: float) -> Model:
    """A dependent asks for a kind of head and for a distance; a word answers as a head."""
    parts = [linear(inputs, 2 * width, dropout), linear(width, width + _CLASSES, dropout, 0.1)]
    return layer("arcs", _score_arcs, layers=parts, attrs={"dropout": dropout})


def _score_arcs(
    model: Model, batch: tuple[Array, Array], is_train: bool
) -> tuple[list[Array], Backprop]:
    hidden, back_hidden = model.layers[0](batch[0], is_train)
    as_dependent, as_head = numpy.hsplit(numpy.maximum(hidden, 0), 2)
    asked, back_asked = model.layers[1](as_dependent, is_train)
    kinds = asked[:, :-_CLASSES] if is_train else on_grid(asked[:, :-_CLASSES])
    distances = numpy.ascontiguousarray(asked[:, -_CLASSES:])
    as_head, mask = drop(as_head, model.attrs["dropout"], is_train)
    sentences = [slice(*edges) for edges in pairwise([0, *batch[1].cumsum().tolist()])]
    cells = [_distance_cells()[:length, :length] for length in batch[1].tolist()]
    scores = [
        kinds[words] @ as_head[words].T + distances[words].take(own)
        for words, own in zip(sentences, cells, strict=True)
    ]

    def backprop(d_scores: list[Array]) -> Array:
        d_asked, d_head = numpy.empty_like(asked), numpy.empty_like(as_head)
        for words, own, d in zip(sentences, cells, d_scores, strict=True):
            d_asked[words, :-_CLASSES] = d @ as_head[words]
            by_cell = numpy.bincount(own.ravel(), d.ravel(), len(d) * _CLASSES)
            d_asked[words, -_CLASSES:] = by_cell.reshape(-1, _CLASSES)
            d_head[words] = d.T @ kinds[words]
        return back_hidden(numpy.hstack([back_asked(d_asked), d_head * mask]) * (hidden > 0))

    return scores, backprop


def _labeller(inputs: int, width: int, labels: int, dropout: float) -> Model:
    parts = [
        linear(inputs, 2 * width, dropout),
        embedding(_CLASSES, width, [0]),
        linear(width, labels, dropout, 0.1),
    ]
    return layer("labels", _score_labels, layers=parts)


def _score_labels(
    model: Model, batch: tuple[Array, Array], is_train: bool
) -> tuple[Array, Backprop]:
    project, embed_distance, output = model.layers
    vectors, heads = batch
    projected, back_project = project(vectors, is_train)
    as_dependent, as_head = numpy.hsplit(projected, 2)
    classes = _distance_class(heads - numpy.arange(len(heads)))
    distances, back_distance = embed_distance(classes[:, None], is_train)
    hidden = numpy.maximum(as_dependent + as_head[heads] + distances, 0)
    scores, back_output = output(hidden, is_train)

    def backprop(d_scores: Array) -> Array:
        d_hidden = back_output(d_scores) * (hidden > 0)
        back_distance(d_hidden)
        return back_project(numpy.hstack([d_hidden, sum_rows(d_hidden, heads, len(heads))]))

    return scores, backprop
