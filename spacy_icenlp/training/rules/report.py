"""The tables that the fitter prints."""

from collections.abc import Mapping, Sequence

from ...tagger.rules.rulebook import Entry
from ..report import Table, percent
from .bench import Bench, Sentence, accuracy
from .firings import CERTAIN_ONE_IN, Tally, count_firings
from .search import Value

Tallies = Mapping[str, Mapping[int, Tally]]


def _by_age(sentences: Sequence[Sentence]) -> dict[str, list[Sentence]]:
    groups = {
        "old": [sentence for sentence in sentences if not sentence.modern],
        "modern": [sentence for sentence in sentences if sentence.modern],
    }
    return {age: group for age, group in groups.items() if group}


def tally(bench: Bench) -> Tallies:
    return {age: count_firings(group) for age, group in _by_age(bench.sentences).items()}


def accuracies(bench: Bench, tuning: Bench) -> dict[str, float]:
    groups = {f"{age} text".capitalize(): each for age, each in _by_age(bench.sentences).items()}
    return {name: accuracy(each) for name, each in {**groups, "Tuning": tuning.sentences}.items()}


def accuracy_table(rows: Mapping[str, Mapping[str, float]]) -> Table:
    return Table(
        "Accuracy",
        "Per cent of tags right under `method=rules`. No value is fitted on the tuning sentences.",
        ["Values", *next(iter(rows.values()))],
        [[name, *figures.values()] for name, figures in rows.items()],
    )


def rule_table(
    entries: Mapping[int, Entry],
    written: Mapping[int, Value],
    fitted: Mapping[int, Value],
    tallies: Tallies,
) -> Table:
    rows = []
    for number, entry in entries.items():
        option = "certain" if entry.certain else ""
        if value := written.get(number):
            option = f"{value.option}={value.number:g}"
        row: list[str | int | float] = [entry.rule.name, option]
        if fitted:
            row.append("" if fitted.get(number) == value else f"{fitted[number].number:g}")
        for by_rule in tallies.values():
            count = by_rule.get(number, Tally())
            right = count.firings - count.wrong
            row += [count.firings, percent(right, count.firings) if count.firings else ""]
        rows.append(row)
    columns = [f"{what}, {age}" for age in tallies for what in ("Firings", "Precision")]
    return Table(
        "Rules",
        "A rule fires when it moves the shares of a word that has a right tag left; marking is not "
        "firing. Precision is the per cent of firings in which a right tag does not lose share.",
        ["Rule", "Written", *["New value"] * bool(fitted), *columns],
        rows,
    )


def certainty(entries: Mapping[int, Entry], tallies: Tallies) -> str:
    """Which `certain` rules miss their claim, and which have too few firings to show it."""
    certain = {number: entry.rule.name for number, entry in entries.items() if entry.certain}
    missed, unproven = [], []
    for number, name in certain.items():
        for age, by_rule in tallies.items():
            count = by_rule.get(number, Tally())
            line = f"- {name}, {age} text: wrong in {count.wrong:,} of {count.firings:,} firings"
            if count.is_uncertain:
                missed.append(line)
            elif count.firings <= CERTAIN_ONE_IN:
                unproven.append(line)
    if not certain:
        return ""
    claim = f"the claim of `certain`, to be wrong less than once in {CERTAIN_ONE_IN}"
    parts = ["### Certain rules"]
    parts += [f"These miss {claim}:", "\n".join(missed)] if missed else [f"None misses {claim}."]
    if unproven:
        parts += ["These fire too seldom to tell:", "\n".join(unproven)]
    return "\n\n".join(parts) + "\n"
