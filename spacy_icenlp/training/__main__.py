"""The steps that project.yml runs."""

import gc
import json
import shutil
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

import spacy
import typer

from .. import PIPELINE_DIR
from ..common.errors import InputError
from ..common.pipe import read_folder, write_folder
from ..normalizer.component import SPELLINGS
from ..tagset import TAGSETS
from .assemble import assemble as assemble_pipeline
from .assemble import require_free, save_pipeline, with_files, write_meta
from .config import read_config, require_choice
from .corpus import DEV, TRAIN, read_texts, write_texts

app = typer.Typer(add_completion=False, no_args_is_help=True, pretty_exceptions_enable=False)

_TREES = "icenlp_dependencies"


@app.command()
def copy_assets(source: Path, assets: Path) -> None:
    """Take the corpora from a local folder."""
    from .assets import copy_assets

    copy_assets(source, assets)


@app.command()
def unpack_assets(downloads: Path, assets: Path) -> None:
    """Take the corpora from the archives that `spacy project assets` fetched."""
    from .assets import unpack_assets

    unpack_assets(downloads, assets)


@app.command()
def convert(assets: Path, corpus: Path) -> None:
    """Repair the corpora's tags and bring them to one convention."""
    from .clues import CLUES, gather_clues
    from .readers.convert import convert

    training, tuning = convert(assets)
    write_texts(corpus / TRAIN, training)
    write_texts(corpus / DEV, tuning)
    write_texts(corpus / CLUES, gather_clues(assets, training))


@app.command()
def train_tagger(config: Path, corpus: Path, output: Path) -> None:
    """Train the analyser, the taggers and the lemmatiser."""
    from .clues import read_clues
    from .lexicon import count_lexicon
    from .tagger.train import train
    from .usage import COMMON_FORMS, estimate_usage, word_counts

    # Millions of long-lived tuples would keep the collector busy for nothing.
    gc.disable()
    options = read_config(config)
    texts, dev = read_texts(corpus / TRAIN), read_texts(corpus / DEV)
    counts = word_counts()
    usage = estimate_usage(counts, count_lexicon(texts).form_shares)
    common_forms = list(word_counts(COMMON_FORMS))
    clues = read_clues(corpus)
    trained = train(
        texts, dev, options.settings, usage, common_forms, options.features, clues=clues
    )
    for name, files in trained.items():
        write_folder(output / name, files)


@app.command()
def train_normalizer(assets: Path, output: Path) -> None:
    """Train the spelling normaliser."""
    from .normalizer.train import train

    write_folder(output / "icenlp_normalizer", train(assets))


@app.command()
def train_parser(assets: Path, output: Path) -> None:
    """Count the parser's verb frames."""
    from .parser.train import train

    write_folder(output / "icenlp_parser", train(assets))


@app.command()
def train_entities(config: Path, assets: Path, trained: Path) -> None:
    """Train the entity recogniser, on the tags of the other parts in `trained`."""
    from .assets import has_corpora
    from .ner.train import NAME, train

    # Until it is trained, the shipped one fills its place in the pipeline.
    write_folder(trained / NAME, read_folder(PIPELINE_DIR / NAME))
    if not has_corpora(assets, ("iceerror", "medieval-ner"), f"{NAME} stays as it is"):
        return
    with TemporaryDirectory() as scratch:
        assemble_pipeline(config, trained, untrained=[_TREES]).to_disk(scratch)
        write_folder(trained / NAME, train(scratch, assets))


@app.command()
def train_dependencies(config: Path, pipeline_config: Path, treebank: Path, trained: Path) -> None:
    """Train the dependency parser, on the tags and spans of the other parts in `trained`."""
    from .dependencies import config as trees_config
    from .dependencies.gold import read_treebank
    from .dependencies.train import train

    options, trees = trees_config.read_config(config), read_treebank(treebank)
    with TemporaryDirectory() as scratch:
        assemble_pipeline(pipeline_config, trained, untrained=[_TREES]).to_disk(scratch)
        write_folder(trained / _TREES, train(scratch, trees, options))


@app.command()
def train_udpipe(treebank: Path, tagger: str, parser: str, output: Path) -> None:
    """Train UDPipe 1 with its own options for the tagger and the parser, for `evaluate`."""
    from .dependencies.udpipe import train

    train(treebank, tagger, parser, output)


@app.command()
def assemble(config: Path, trained: Path, package: Path) -> None:
    """Put the trained parts together as the package's pipeline."""
    save_pipeline(assemble_pipeline(config, trained), package / "pipeline")
    # spaCy looks for a package's meta.json at its root.
    shutil.copyfile(package / "pipeline" / "meta.json", package / "meta.json")


@app.command()
def evaluate(
    pipeline: str, assets: Path, corpus: Path, page: Path, figures: Path, udpipe: Path | None = None
) -> None:
    """Measure everything, and write the accuracy page and the figures that `check` guards."""
    from .evaluation import all_figures, evaluate, write_pages

    reports = evaluate(spacy.load(pipeline), assets, read_texts(corpus / DEV), udpipe)
    write_pages(reports, page)
    print(page.read_text("utf-8"))
    figures.write_text(json.dumps(all_figures(reports), indent=1) + "\n", "utf-8")


@app.command()
def describe(package: Path, figures: Path) -> None:
    """Put the labels, the sources and the headline figures in the pipeline's meta.json."""
    write_meta(package, figures)


@app.command()
def check(pipeline: str, assets: Path, figures: Path) -> None:
    """Fail if a figure has fallen below the recorded one."""
    from .evaluation import all_figures, evaluate, regressions
    from .readers.convert import convert

    recorded = json.loads(figures.read_text("utf-8"))
    measured = all_figures(evaluate(spacy.load(pipeline), assets, convert(assets)[1]))
    if fallen := regressions(measured, recorded):
        sys.exit("\n".join(["Accuracy has fallen:", *fallen]))
    print(f"All {len(recorded)} figures hold.")


@app.command()
def train_custom(config: Path, files: Path, corpus: Path, output: Path, set_aside: Path) -> None:
    """Train a pipeline on a user's tagged files."""
    from . import custom
    from .readers.user import read_user_corpus
    from .tagger.evaluate import as_gold, breakdown, run

    options = read_config(config)
    require_free(output)
    texts, dev = custom.set_aside(read_user_corpus(files))
    if options.add_public_corpora:
        texts += read_texts(corpus / TRAIN)
    nlp = custom.retrain(texts, dev, options)
    save_pipeline(nlp, output)
    custom.write_docbin(dev, options.tagset, set_aside)
    outcomes = run(nlp, as_gold(dev, options.tagset), tagset=options.tagset)
    for table in breakdown("the sentences set aside", outcomes):
        print(table.markdown())


@app.command()
def to_docbin(files: Path, output: Path, tagset: str = "ifd") -> None:
    """Convert a user's tagged files for `spacy evaluate`."""
    from .custom import write_docbin
    from .readers.user import read_user_corpus

    require_choice("--tagset", "tagset", tagset, TAGSETS)
    write_docbin(read_user_corpus(files), tagset, output)


@app.command()
def train_custom_normalizer(pairs: Path, spelling: str, output: Path) -> None:
    """Train a pipeline's normaliser on a user's pairs of old and modern spellings."""
    from .normalizer.train import train_on_user_pairs

    files = train_on_user_pairs(pairs, spelling)
    nlp = spacy.load("spacy_icenlp", config={"components.icenlp_normalizer.spelling": spelling})
    save_pipeline(with_files(nlp, {"icenlp_normalizer": files}), output)


@app.command()
def train_custom_entities(
    files: Path, output: Path, pipeline: str = "spacy_icenlp", spelling: str | None = None
) -> None:
    """Teach a pipeline's entity recogniser a user's IOB files."""
    from .ner.custom import train_pipeline

    _check(output, spelling)
    nlp, scores = train_pipeline(pipeline, files, spelling)
    save_pipeline(nlp, output)
    print(scores.markdown())


@app.command()
def train_custom_dependencies(
    config: Path,
    files: Path,
    output: Path,
    pipeline: str = "spacy_icenlp",
    spelling: str | None = None,
) -> None:
    """Train a pipeline's dependency parser on a user's CoNLL-U."""
    from .dependencies import config as trees_config
    from .dependencies.custom import train_pipeline

    options = trees_config.read_config(config)
    _check(output, spelling)
    nlp, scores = train_pipeline(pipeline, files, options, spelling)
    save_pipeline(nlp, output)
    print(scores.markdown())


def _check(output: Path, spelling: str | None) -> None:
    """Find a mistake in the options before the slow work."""
    require_free(output)
    if spelling:
        require_choice("--spelling", "spelling", spelling, SPELLINGS)


if __name__ == "__main__":
    try:
        app()
    except (InputError, OSError) as error:
        sys.exit(f"error: {error}")
