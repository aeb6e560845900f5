"""Trains the normaliser's files: from the corpora, or from a user's pairs."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from itertools import chain, compress
from operator import not_
from pathlib import Path

from ... import PIPELINE_DIR
from ...common.errors import InputError
from ...common.packing import pack, unpack
from ...common.pipe import MANIFEST, read_folder
from ...common.textfile import read_source
from ...normalizer.candidates import WELL_ATTESTED, Finder, Model
from ...normalizer.counts import WordCounts
from ...normalizer.engine import COUNTS_FILE, GRAPH_FILE, model_file
from ...normalizer.pairs import read_pairs
from ...normalizer.rules import PATTERN_FILES, Letters, load_rules
from ...normalizer.wordgraph import open_graph
from .counts import Tally, count_table, frequencies_today, graph_of_other_words, icepahc_texts
from .edits import align_letters, is_respelling, learn_edits
from .histnorm import histnorm_pairs, soundness
from .ranking import Choice, choices, learn_weights
from .sagas import TRAINING_SAGAS, saga_pairs
from .unaccented.train import train_unaccented

Pairs = Sequence[tuple[str, str]]
Attested = dict[str, dict[str, int]]

FOLDS = 4
BLOCK = 2000
PATTERN_COST = 4.0
# A pair of unlike words is a difference between editions unless it is seen this often.
UNLIKE_TIMES = 3

# `pre-1974` has no pairs to learn from. Words of BÍN beat compounds, and few patterns beat many.
# BÍN has some old spellings (verzlun), so a far commoner word can still replace one of its words.
RULE_WEIGHTS = {
    "attested": 40.0,
    "attested_share": 2.0,
    "in_bin": 20.0,
    "compound": 18.0,
    "same": 0.5,
    "edit_cost": -3.0,
    "today": 0.75,
    "name_as_word": -20.0,
    "neighbours": 0.3,
}


def train(
    assets: Path, pairs: Path | None = None, spelling: str = "manuscript"
) -> dict[str, bytes]:
    """The component's files. With `pairs`, the shipped files with `spelling` trained on them."""
    if pairs is not None:
        return train_on_user_pairs(pairs, spelling)
    histnorm = histnorm_pairs(assets, "train")
    sagas = [saga_pairs(assets, saga) for saga in TRAINING_SAGAS]
    corpora = {
        "old-norse": list(chain(*sagas)),
        "manuscript": [*compress(histnorm, soundness(histnorm)), *_leavening(sagas)],
    }
    files = train_on_corpora(corpora, Tally(icepahc_texts(assets)), frequencies_today())
    return files | train_unaccented()


def train_on_corpora(
    corpora: Mapping[str, Pairs], background: Tally, today: Counter[str]
) -> dict[str, bytes]:
    rules = {spelling: load_rules(spelling) for spelling in corpora}
    attested = {name: count_pairs(corpora[name], rules[name].letters) for name in corpora}
    alignments = align_letters(dict.fromkeys(p for a in attested.values() for p in _pairs_of(a)))

    # The weights must suit unseen text, so each part is ranked by what the other parts teach.
    examples: dict[str, list[Choice]] = {spelling: [] for spelling in corpora}
    for fold in range(FOLDS):
        parts = {spelling: _split(pairs, fold) for spelling, pairs in corpora.items()}
        table = count_table(background.plus(_moderns(rest) for _, rest in parts.values()), today)
        counts, graph = WordCounts(table), open_graph(graph_of_other_words(table["words"]))
        for spelling, (aside, rest) in parts.items():
            letters, patterns = rules[spelling].letters, rules[spelling].patterns
            known = count_pairs(rest, letters)
            finder = Finder(
                Model(known, learn_edits(known, alignments), PATTERN_COST, {}),
                patterns,
                counts,
                graph,
            )
            examples[spelling] += choices(aside, letters, finder, counts)

    models = {"pre-1974": Model({}, {}, 1.0, {"attested": RULE_WEIGHTS, "new": RULE_WEIGHTS})} | {
        spelling: Model(
            known, learn_edits(known, alignments), PATTERN_COST, learn_weights(examples[spelling])
        )
        for spelling, known in attested.items()
    }
    table = count_table(background.plus(map(_moderns, corpora.values())), today)
    return {
        COUNTS_FILE: pack(table),
        GRAPH_FILE: graph_of_other_words(table["words"]),
        **{model_file(spelling): pack(model._asdict()) for spelling, model in models.items()},
    }


def train_on_user_pairs(path: Path, spelling: str) -> dict[str, bytes]:
    """The user's readings of a form replace the shipped ones, and the edits are learned afresh."""
    if spelling not in PATTERN_FILES:
        raise ValueError(f"cannot train {spelling!r}; choose one of {', '.join(PATTERN_FILES)}")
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
    name = model_file(spelling)
    shipped = Model(**unpack(files[name], name))
    attested = shipped.attested | own
    edits = learn_edits(attested, align_letters(_pairs_of(attested)))
    return files | {name: pack(shipped._replace(attested=attested, edits=edits)._asdict())}


def count_pairs(pairs: Pairs, letters: Letters) -> Attested:
    counts = Counter((letters.fold(old), modern.lower()) for old, modern in pairs)
    attested: Attested = {}
    for (old, modern), count in sorted(counts.items()):
        if old.isalpha() and (count >= UNLIKE_TIMES or is_respelling(old, modern)):
            attested.setdefault(old, {})[modern] = count
    return attested


def _leavening(sagas: Sequence[Pairs]) -> Pairs:
    """Saga pairs for `manuscript`, whose own scribes write no ð and use accents for other things.

    The longest saga would outweigh the scribes. The corpora disagree on -ligr, and theirs stands.
    """
    shorter = sorted(sagas, key=len)[:-1]
    return [(old, modern) for old, modern in chain(*shorter) if "lig" not in old]


def _pairs_of(attested: Attested) -> Iterable[tuple[str, str]]:
    return ((old, modern) for old, moderns in attested.items() for modern in moderns)


def _moderns(pairs: Pairs) -> list[str]:
    return [modern for _, modern in pairs]


def _split(pairs: Pairs, fold: int) -> tuple[Pairs, Pairs]:
    block = min(BLOCK, len(pairs) // FOLDS)
    aside = [index // block % FOLDS == fold for index in range(len(pairs))]
    return list(compress(pairs, aside)), list(compress(pairs, map(not_, aside)))
