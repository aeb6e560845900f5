"""`python -m spacy_icenlp.training.rules`: fits the rules' values and reports on each rule."""

import gc
import sys
from collections.abc import Mapping, Sequence
from functools import partial
from pathlib import Path
from typing import Annotated

import typer
from rich.console import Console
from rich.progress import Progress
from typer import Argument, Option

from ...common.errors import InputError
from ...common.textfile import Source, read_source
from ...tagger.rules import RuleTagger
from ...tagger.rules.rulebook import Entry
from ...tagger.rules.stored import stored_sources
from ..government import count_government
from ..tagger.perceptron import Settings
from . import report, search, texts
from .bench import Bench
from .examples import Examples
from .rewrite import with_values, write_whole
from .search import NEUTRAL, Value

app = typer.Typer(add_completion=False, pretty_exceptions_enable=False)


@app.command()
def main(
    corpus: Annotated[Path, Argument(help="The converted corpus, or your own tagged files.")],
    rules: Annotated[Path | None, Option(help="Fit this file, not the shipped rules.")] = None,
    replace: Annotated[bool, Option("--replace", help="--rules is a whole rule set.")] = False,
    only: Annotated[list[str] | None, Option(help="Just this rule. May be repeated.")] = None,
    fit: Annotated[bool, Option(help="Fit, or only report on the written values.")] = True,
    neutral: Annotated[bool, Option("--neutral", help="Start every value from 1.")] = False,
    write: Annotated[bool, Option("--write", help="Put the values in the rule files.")] = False,
    output: Annotated[
        Path | None, Option(help="Write a copy: a file for --rules, else a folder.")
    ] = None,
    folds: Annotated[int, Option(min=2, help="How many parts are held out.")] = Settings.folds,
    pipeline: Annotated[
        str | None, Option(help="Use this pipeline's lexicon and tables, and no folds.")
    ] = None,
) -> None:
    """Fit the odds and weights of the tagger's rules, and print each rule's precision."""
    if replace and not rules:
        raise typer.BadParameter("--replace needs --rules")
    if write and output:
        raise typer.BadParameter("give --write or --output, not both")
    if not fit and (write or output or neutral):
        raise typer.BadParameter("--write, --output and --neutral do nothing with --no-fit")
    if output and output.exists() and output.is_dir() == bool(rules):
        raise typer.BadParameter(f"--output must be a {'file' if rules else 'folder'}")

    own = read_source(rules) if rules else None
    extra, replacement = (None, own) if replace else (own, None)
    trained = texts.open_pipeline(pipeline) if pipeline else None
    # A user's file will run beside the rules that the pipeline was saved with.
    base = stored_sources(trained.tagger_files) if trained and own else None
    with_tables = partial(RuleTagger, extra=extra, replacement=replacement, base=base)
    # Empty tables are enough to find a mistake in the rules before the slow work.
    tagger = with_tables(count_government([]))
    entries = _chosen(tagger, own, only or ())
    written = {
        number: Value("odds", entry.odds) if entry.odds else Value("weight", entry.weight or 1.0)
        for number, entry in entries.items()
        if entry.odds or number in tagger.lookups
    }
    files = {entry.rule.source: Path(entry.rule.source).read_bytes() for entry in entries.values()}
    if write or output:
        # Likewise for a file that cannot take its values.
        _rewritten(files, entries, written)

    fitted: dict[int, Value] = {}
    with Progress(console=Console(stderr=True)) as progress:
        both = texts.read_corpus(corpus)
        if trained:
            parts = texts.by_pipeline(*both, trained)
        else:
            parts = texts.by_folds(*both, folds, texts.corpus_clues(corpus))
        whole = next(parts)
        tuning = Bench([whole], with_tables)
        total = 1 if pipeline else min(folds, len(both[0]))
        bench = Bench(progress.track(parts, total, description="Analysing"), with_tables)
        figures = {"Written": report.accuracies(bench, tuning)}
        if fit and written:
            start = {n: v._replace(number=NEUTRAL) if neutral else v for n, v in written.items()}
            task = progress.add_task("Fitting", total=len(search.ROUNDS) * len(start))
            judge = with_tables(whole.government)
            for number, value in start.items():
                judge.matcher.set_strength(number, value.number)
            examples = Examples(judge, whole.analyzer.profile)
            fitted = search.fit(bench, start, partial(progress.advance, task), examples.allow)
            for number, value in fitted.items():
                tuning.set_value(number, value.number)
            figures["Fitted"] = report.accuracies(bench, tuning)
        tallies = report.tally(bench)
    print(report.rule_table(entries, written, fitted, tallies).markdown())
    if claims := report.certainty(entries, tallies):
        print(claims)
    print(report.accuracy_table(figures).markdown())

    changed = {number: value for number, value in fitted.items() if value != written[number]}
    if write or output:
        _save(files, _rewritten(files, entries, changed), output, to_folder=not rules)
        print(f"Changed {len(changed)} of {len(written)} values{f' in {output}' * bool(output)}.")
    elif fit:
        print(f"{len(changed)} of {len(written)} values would change; --write changes them.")


def _chosen(tagger: RuleTagger, own: Source | None, only: Sequence[str]) -> dict[int, Entry]:
    """The rules to fit and report on, by number."""
    entries = {
        number: entry
        for number, entry in enumerate(tagger.entries, 1)
        if not own or entry.rule.source == own.name
    }
    where = own.name if own else "the shipped rules"
    if not entries:
        raise InputError(where, None, "there is no rule here that runs")
    if unknown := set(only).difference(entry.rule.name for entry in entries.values()):
        raise InputError(where, None, f"there is no rule named {min(unknown)}")
    return {n: entry for n, entry in entries.items() if not only or entry.rule.name in only}


def _rewritten(
    files: Mapping[str, bytes], entries: Mapping[int, Entry], values: Mapping[int, Value]
) -> dict[str, bytes]:
    pairs = [(entries[number].rule, value) for number, value in values.items()]
    return {
        name: with_values(data, [(rule, value) for rule, value in pairs if rule.source == name])
        for name, data in files.items()
    }


def _save(
    old: Mapping[str, bytes], new: Mapping[str, bytes], output: Path | None, to_folder: bool
) -> None:
    if output:
        for name, data in new.items():
            write_whole(output / Path(name).name if to_folder else output, data)
        return
    changed = [name for name in new if new[name] != old[name]]
    for name in changed:
        if Path(name).read_bytes() != old[name]:
            raise InputError(name, None, "it was edited during the fit, so nothing was written")
    for name in changed:
        write_whole(Path(name), new[name])


if __name__ == "__main__":
    # Millions of long-lived tuples would keep the collector busy for nothing.
    gc.disable()
    try:
        app()
    except (InputError, OSError) as error:
        sys.exit(f"error: {error}")
