from itertools import product

import numpy
import pytest
from threadpoolctl import ThreadpoolController

from spacy_icenlp.dependencies.eisner import best_tree
from spacy_icenlp.dependencies.features import COLUMNS, GROUPS
from spacy_icenlp.dependencies.model import TreeModel
from spacy_icenlp.dependencies.network import Batch
from spacy_icenlp.dependencies.threads import one_blas_thread
from spacy_icenlp.training.dependencies.fitting import backpropagate
from spacy_icenlp.training.dependencies.samples import Sample

SMALL = {
    "@architectures": "icenlp.BiaffineParser.v1",
    **dict.fromkeys(["word_width", "tag_width", "grammar_width"], 3),
    **dict.fromkeys(["lstm_width", "arc_width", "label_width"], 5),
    "depth": 2,
    "dropout": 0.2,
}
WIDTH = COLUMNS["grammar"].stop


def is_projective_tree(heads):
    def ancestors(at):
        return [at := heads[at] for _ in heads]

    roots = [at for at, head in enumerate(heads) if at == head]
    return len(roots) == 1 and all(
        roots[0] in ancestors(at)
        and all(head in ancestors(inner) for inner in range(min(at, head) + 1, max(at, head)))
        for at, head in enumerate(heads)
    )


@pytest.mark.parametrize("length", range(1, 6))
def test_the_decoder_finds_the_best_of_all_trees(length):
    trees = list(filter(is_projective_tree, product(range(length), repeat=length)))
    for scores in numpy.random.default_rng(0).normal(size=(20, length, length)).astype("float32"):
        best = max(trees, key=lambda heads: scores[range(length), heads].sum())
        assert best_tree(scores) == list(best)


@pytest.mark.parametrize("score", [0, numpy.nan, -numpy.inf])
def test_the_decoder_makes_a_tree_of_any_scores(score):
    assert is_projective_tree(best_tree(numpy.full((7, 7), score, "float32")))


def test_every_gradient_is_the_slope_of_the_loss():
    random = numpy.random.default_rng(0)
    model = TreeModel.blank(SMALL, dict.fromkeys(GROUPS, ["a", "b", "c"]), ["x", "y", "z"], True)
    for node, name in model.parameters():
        node.set_param(name, random.normal(0, 0.4, node.get_param(name).shape).astype("float32"))
    samples = [
        Sample(None, random.integers(n, size=n), random.integers(3, size=n), None)
        for n in (3, 1, 6, 3)
    ]
    words = random.integers(4, size=(13, WIDTH))

    def loss():
        numpy.random.seed(0)  # The same dropout each time.
        return backpropagate(model, words, samples)

    loss()
    gradients = [node.get_grad(name).copy() for node, name in model.parameters()]
    for (node, name), gradient in zip(model.parameters(), gradients, strict=True):
        weights = node.get_param(name)
        step = (1e-3 * numpy.sign(gradient) * random.random(gradient.shape)).astype("float32")
        losses = []
        for moved in weights + step, weights - step, weights:
            node.set_param(name, moved)
            losses.append(loss())
        expected = (gradient * step).sum()
        assert (losses[0] - losses[1]) / 2 == pytest.approx(expected, rel=0.03), (node.name, name)


def test_scores_are_the_same_to_the_last_bit_in_any_batch(parser):
    network, random = parser.engine.model.network, numpy.random.default_rng(0)
    lengths = numpy.array([1, 40, 2, 128, *[9] * 30])
    words = random.integers(100, size=(lengths.sum(), WIDTH))

    def scores(rows, lengths):
        return network.predict(Batch(rows, lengths, lambda _: numpy.arange(len(rows))))

    together = scores(words, lengths)
    for at, end in enumerate(lengths.cumsum()[:5]):
        own = slice(end - lengths[at], end)
        alone = scores(words[own], lengths[at : at + 1])
        assert (alone.arcs[0] == together.arcs[at]).all()
        assert (alone.labels == together.labels[own]).all()


def test_the_last_caller_to_leave_gives_blas_its_threads_back():
    blas = ThreadpoolController().select(user_api="blas")
    if not blas.info():
        pytest.skip("this NumPy's BLAS has no setting for threads")

    def threads():
        return min(library["num_threads"] for library in blas.info())

    with blas.limit(limits=2):
        first, second = one_blas_thread(), one_blas_thread()
        first.__enter__()
        second.__enter__()
        first.__exit__(None, None, None)
        assert threads() == 1
        second.__exit__(None, None, None)
        assert threads() == 2
