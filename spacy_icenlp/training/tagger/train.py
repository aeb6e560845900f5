"""Trains the analyser, the taggers and the lemmatiser from tagged texts."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path

from rich.console import Console
from rich.progress import Progress

from ...common.packing import pack
from ...common.textfile import Source, read_source
from ...lemmatizer.lemmas import RULES_FILE
from ...morphy.analyzer import Analyzer
from ...morphy.lexicon import EMPTY, RARE_FORMS_FILE, Lexicon, Usage
from ...morphy.lexicon import FILE_NAME as LEXICON_FILE
from ...morphy.rows import write_rows
from ...tagger import perceptron
from ...tagger.hmm import BOUNDARY
from ...tagger.methods import GOVERNMENT_FILE, MODEL_FILES, TRIGRAM_FILE
from ...tagger.rules import RuleTagger, stored
from ..corpus import Text
from ..government import Government, Observations
from ..lexicon import MODERN_WEIGHT, build_lexicon, count_words
from ..suffix_rules import learn_suffix_rules
from ..variants import variants
from .perceptron import Settings, train_perceptron
from .samples import Fold, Sample, hold_out, make_samples

FEATURES = Path(perceptron.__file__).with_name("features.toml")
# So many forms have their profiles in the lexicon itself, and the others in a file of their own.
_COMMONEST_FORMS = 200_000


def train(
    texts: Sequence[Text],
    dev: Sequence[Text],
    settings: Settings,
    usage: Usage,
    common_forms: Iterable[str],
    features: Source | None = None,
    clues: Sequence[Observations] = (),
) -> dict[str, dict[str, bytes]]:
    """The trained files, by factory and file name. `dev` only calibrates the confidence."""
    features = features or read_source(FEATURES)
    counts = count_words(texts)
    lexicon, government = build_lexicon(counts, usage), Government(texts, clues)
    tables = government.tables()
    rules = RuleTagger(tables)
    tagger = {
        GOVERNMENT_FILE: tables,
        TRIGRAM_FILE: pack(count_trigrams(texts)),
        stored.RULES_FILE: stored.pack_rules(),
    }
    dev_samples = list(make_samples(dev, Analyzer(lexicon), rules))
    with Progress(console=Console(stderr=True)) as progress:
        samples: list[Sample] = []
        folds = hold_out(texts, counts, usage, settings.folds, government)
        for fold in progress.track(folds, min(settings.folds, len(texts)), description="Analysing"):
            samples += _fold_samples(fold, settings)
        for method, name in MODEL_FILES.items():
            advance = partial(progress.advance, progress.add_task(f"Training {method}", total=1))
            advisor = rules if method == "hybrid" else None
            model = train_perceptron(samples, dev_samples, features, advisor, settings, advance)
            tagger[name] = model.to_bytes()
    return {
        "icenlp_morphy": analyzer_files(lexicon, common_forms),
        "icenlp_tagger": tagger,
        "icenlp_lemmatizer": {RULES_FILE: pack(learn_suffix_rules(counts))},
    }


def _fold_samples(fold: Fold, settings: Settings) -> Iterable[Sample]:
    made = [variants(text) for text in fold.texts if text.modern and settings.variant_weight]
    return make_samples(fold.texts, fold.analyzer, RuleTagger(fold.government), made)


def analyzer_files(lexicon: Lexicon, common_forms: Iterable[str]) -> dict[str, bytes]:
    """With the profiles of the corpus's forms and the `common_forms`, commonest first."""
    forms = list(dict.fromkeys(filter(str.isalpha, [*lexicon.forms.keys(), *common_forms])))
    profile = Analyzer(replace(lexicon, profiles=EMPTY)).profile
    common, rare = (
        write_rows(map(profile, sorted(part)))
        for part in (forms[:_COMMONEST_FORMS], forms[_COMMONEST_FORMS:])
    )
    return {
        LEXICON_FILE: replace(lexicon, profiles=common).to_bytes(),
        RARE_FORMS_FILE: pack(rare.data),
    }


def count_trigrams(texts: Iterable[Text]) -> dict[str, int]:
    counts: Counter[str] = Counter()
    for text in texts:
        for sentence in text.sentences:
            tags = [BOUNDARY, BOUNDARY, *(word.tag for word in sentence), BOUNDARY]
            for start in range(len(tags) - 2):
                counts[" ".join(tags[start : start + 3])] += MODERN_WEIGHT if text.modern else 1
    return dict(sorted(counts.items()))
