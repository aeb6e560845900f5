"""Trains `icenlp_dependencies`: a new model, or a pipeline's own model further."""

from collections.abc import Mapping, Sequence
from pathlib import Path

import numpy
from thinc.api import fix_random_seed

from ...common.errors import InputError
from ...dependencies.engine import NEEDED_LABELS
from ...dependencies.features import UNKNOWN
from ...dependencies.layers import parameter
from ...dependencies.model import TreeModel
from ...dependencies.network import LONGEST
from .config import TreesConfig
from .fitting import fit
from .gold import Tree
from .samples import Analyses, load, make_samples, parser_of


def train(
    pipeline: str | Path,
    treebank: Mapping[str, Sequence[Tree]],
    config: TreesConfig,
    spelling: str | None = None,
) -> dict[str, bytes]:
    """The component's files, trained on what `pipeline` makes of the treebank's words."""
    weighted = [
        (tree, weight)
        for name, trees in treebank.items()
        if any(weight := config.weight(name))
        for tree in trees
        if len(tree.forms) <= LONGEST
    ]
    if not weighted:
        cause = f"no sentence has both a weight above 0 and at most {LONGEST} words"
        raise InputError("the treebank", None, cause)
    trees, weights = zip(*weighted, strict=True)
    print(f"Learning from {len(trees):,} of {sum(map(len, treebank.values())):,} sentences.")
    pipelines = [
        load(pipeline, method, spelling) for method in (None, config.settings.second_tagger)
    ]
    analyses = Analyses.of(pipelines, trees)
    former = None if config.model else parser_of(pipelines[0]).engine.model
    model = starting_model(config, analyses, trees, former)
    samples = make_samples(analyses.numbered(model.features), trees, weights, model.labels)
    for epoch, loss in enumerate(fit(model, samples, config.settings), 1):
        if not numpy.isfinite(loss):
            raise InputError("the config", None, "training diverged; lower learn_rate")
        print(f"Epoch {epoch} of {config.settings.epochs}: loss {loss:.3f}", flush=True)
    return model.to_files()


def starting_model(
    config: TreesConfig, analyses: Analyses, trees: Sequence[Tree], former: TreeModel | None
) -> TreeModel:
    """Random weights; or those of `former`, with room for new features and labels after its own."""
    fix_random_seed(config.settings.seed)
    features = analyses.common_features(config.settings.least_count)
    labels = sorted({label for tree in trees for label in tree.labels}.union(NEEDED_LABELS))
    if former is None:
        assert config.model is not None
        model = TreeModel.blank(config.model, features, labels, config.settings.strict)
        for node in model.network.walk():
            node.initialize()
        return model
    features = {
        group: list(dict.fromkeys([*former.features[group], *names]))
        for group, names in features.items()
    }
    labels = list(dict.fromkeys([*former.labels, *labels]))
    model = TreeModel.blank(former.config, features, labels, config.settings.strict)
    for new, old in zip(model.parameters(), former.parameters(), strict=True):
        weights, known = parameter(*new), parameter(*old)
        if new[1] == "E":
            weights[:] = known[UNKNOWN]
        weights[tuple(map(slice, known.shape))] = known
    return model
