"""Trains the normaliser's files: from the corpora, or from a user's pairs."""

from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from typing import NamedTuple

from ... import PIPELINE_DIR
from ...common.errors import InputError
from ...common.packing import pack
from ...common.pipe import MANIFEST, read_folder
from ...common.textfile import read_source
from ...normalizer.candidates import WELL_ATTESTED, Finder
from ...normalizer.counts import WordCounts
from ...normalizer.edits import pack_edits
from ...normalizer.engine import Speller
from ...normalizer.pairs import read_pairs
from ...normalizer.rules import PATTERN_FILES, load_rules
from ...normalizer.stored import (
    COUNTS_FILE,
    GRAPH_FILE,
    Attested,
    Model,
    Weights,
    make_model,
    model_file,
    read_counts,
    read_model,
    read_times,
    write_attested,
)
from ...normalizer.wordgraph import open_graph
from ..assets import has_corpora
from .counts import Tally, Today, counts_and_graph, frequencies_today, icepahc_texts, running_tally
from .edits import Alignments, align_letters, learn_edits
from .menota import training_manuscripts
from .modernise import Moderniser
from .ranking import Choice, choices, learn_weights
from .sources import (
    FOLDS,
    LATE,
    Corpora,
    count_pairs,
    histnorm_source,
    menota_sources,
    modern_texts,
    saga_sources,
)
from .unaccented.train import train_unaccented

PATTERN_COST = 4.0
# The weights learn from this many of a source's words in each fold, so that no hand rules them.
MOST_CHOICES = 10_000
_NO_WEIGHTS: Weights = {"attested": {}, "new": {}}

# `pre-1974` has no pairs to learn from. Words of BÍN beat compounds, and few patterns beat many.
# BÍN has some old spellings (verzlun), so a far commoner word can still replace one of its words.
# Only a common word replaces what may be a foreign name.
RULE_WEIGHTS = {
    "attested": 40.0,
    "attested_share": 2.0,
    "in_bin": 20.0,
    "compound": 18.0,
    "same": 0.5,
    "same_foreign_name": 21.0,
    "edit_cost": -3.0,
    "today": 0.75,
    "name_as_word": -20.0,
    "neighbours": 0.3,
}


class Parts(NamedTuple):
    """All that is counted or learned from some corpora, but for the weights."""

    table: dict[str, object]
    graph: bytes
    counts: WordCounts
    models: dict[str, Model]


def train(
    assets: Path, pairs: Path | None = None, spelling: str = "manuscript"
) -> dict[str, bytes]:
    """The component's files. With `pairs`, the shipped files with `spelling` trained on them."""
    if pairs is not None:
        return train_on_user_pairs(pairs, spelling)
    background = running_tally(icepahc_texts(assets))
    today = Today.from_frequencies(frequencies_today())
    corpora = read_corpora(assets, background, today)
    return train_on_corpora(corpora, background, today) | train_unaccented()


def read_corpora(assets: Path, background: Tally, today: Today) -> Corpora:
    sagas = saga_sources(assets, background)
    # Editions teach `manuscript` the accents and the ð that scribes seldom write. The longest saga
    # would outweigh the scribes.
    shorter = sorted(sagas, key=lambda saga: len(saga.pairs))[:-1]
    corpora = {"old-norse": sagas, "manuscript": [histnorm_source(assets, background), *shorter]}
    if has_corpora(assets, ["menota"], "`manuscript` learns from late hands only"):
        files = train_on_corpora({"old-norse": sagas}, background, today)
        speller = Speller.from_files(files, "old-norse", {})
        moderniser = Moderniser(speller, load_rules("old-norse"))
        normalised, diplomatic = menota_sources(
            training_manuscripts(assets), moderniser, background
        )
        corpora["old-norse"] += normalised
        corpora["manuscript"] += diplomatic
    return corpora


def train_on_corpora(corpora: Corpora, background: Tally, today: Today) -> dict[str, bytes]:
    alignments = align_corpora(corpora)
    examples: dict[str, list[Choice]] = {spelling: [] for spelling in corpora}
    for aside, parts in folds(corpora, background, today, alignments):
        for spelling in corpora:
            examples[spelling] += fold_choices(aside, parts, spelling)
    parts = learn_parts(corpora, background, today, alignments)
    models = {
        spelling: model._replace(weights=learn_weights(examples[spelling]))
        for spelling, model in parts.models.items()
    }
    weights = {"attested": RULE_WEIGHTS, "new": RULE_WEIGHTS}
    models["pre-1974"] = make_model({}, {}, 1.0, weights, parts.counts)
    return {
        COUNTS_FILE: pack(parts.table),
        GRAPH_FILE: parts.graph,
        **{model_file(spelling): model.to_bytes() for spelling, model in models.items()},
    }


def align_corpora(corpora: Corpora) -> Alignments:
    attested = _attested(corpora).values()
    return align_letters(dict.fromkeys(pair for each in attested for pair in _pairs_of(each)))


def folds(
    corpora: Corpora, background: Tally, today: Today, alignments: Alignments
) -> Iterator[tuple[Corpora, Parts]]:
    """What each fold sets aside, and what the rest teaches. The weights must suit unseen text."""
    for fold in range(FOLDS):
        splits = {name: [source.split(fold) for source in corpora[name]] for name in corpora}
        aside = {name: [aside for aside, _ in splits[name] if aside.pairs] for name in splits}
        rest = {name: [rest for _, rest in splits[name]] for name in splits}
        yield aside, learn_parts(rest, background, today, alignments)


def fold_choices(aside: Corpora, parts: Parts, spelling: str) -> Iterator[Choice]:
    rules = load_rules(spelling)
    finder = Finder(parts.models[spelling], rules, parts.counts, open_graph(parts.graph))
    for source in aside[spelling]:
        yield from choices(source.pairs[:MOST_CHOICES], rules.letters, finder, parts.counts)


def learn_parts(corpora: Corpora, background: Tally, today: Today, alignments: Alignments) -> Parts:
    table, graph = counts_and_graph(background.plus(modern_texts(corpora)), today)
    counts = WordCounts(table)
    attested = _attested(corpora)
    models = {
        spelling: make_model(own, learn_edits(own, alignments), PATTERN_COST, _NO_WEIGHTS, counts)
        for spelling, own in attested.items()
    }
    if "manuscript" in corpora:
        late = [source for source in corpora["manuscript"] if source.name == LATE]
        as_edited = count_pairs(late, load_rules("manuscript").letters, as_edited=True)
        models["manuscript"] = models["manuscript"]._replace(late=write_attested(as_edited))
    return Parts(table, graph, counts, models)


def train_on_user_pairs(path: Path, spelling: str) -> dict[str, bytes]:
    """The user's readings of a form replace the shipped ones, and their edits are added."""
    if spelling not in PATTERN_FILES:
        cause = f"cannot train {spelling!r}; choose one of {', '.join(PATTERN_FILES)}"
        raise InputError("spelling", None, cause)
    fold = load_rules(spelling).letters.fold
    own: Attested = {}
    for old, modern, _ in read_pairs(read_source(path)):
        if old != modern or old.isalpha():
            # A user's pair is meant, so one is enough to settle a form.
            moderns = own.setdefault(fold(old), {})
            moderns[modern.lower()] = moderns.get(modern.lower(), 0) + WELL_ATTESTED
    if not own:
        raise InputError(str(path), None, "there are no pairs of words in the file")
    files = read_folder(PIPELINE_DIR / "icenlp_normalizer")
    del files[MANIFEST]
    counts = read_counts(files)
    shipped = read_model(files, spelling, counts)
    attested = {old: read_times(times) for old, times in shipped.attested.items()} | own
    # Every letter can stay as it is by the user's few pairs, so only their changes count.
    changes = {
        context: [(old, new, cost) for old, new, cost in edits if old != new]
        for context, edits in learn_edits(own, align_letters(_pairs_of(own)), 0).items()
    }
    model = make_model(attested, {}, shipped.pattern_cost, shipped.weights, counts)._replace(
        late={old: times for old, times in shipped.late.items() if old not in own},
        edits=shipped.edits,
        own_edits=pack_edits(changes),
    )
    return files | {model_file(spelling): model.to_bytes()}


def _attested(corpora: Corpora) -> Mapping[str, Attested]:
    return {name: count_pairs(corpora[name], load_rules(name).letters) for name in corpora}


def _pairs_of(attested: Attested) -> Iterable[tuple[str, str]]:
    return ((old, modern) for old, moderns in attested.items() for modern in moderns)
