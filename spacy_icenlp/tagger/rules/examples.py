"""Checks rules against their own examples."""

from collections.abc import Callable, Iterator

from ... import PIPELINE_DIR
from ...common.errors import InputError
from ...common.textfile import Source
from ...lattice import Lattice, Word
from ...morphy import shipped_analyzer
from ...morphy.profile import Profile
from ...patterns.examples import Outcome
from ...tagset import FEATURE_BITS, features, read_tag
from ..methods import GOVERNMENT_FILE
from . import RuleTagger


def check_file(source: Source | None, replace: bool) -> Outcome:
    """Runs the examples of a user's file, or else of the shipped ones."""
    government = (PIPELINE_DIR / "icenlp_tagger" / GOVERNMENT_FILE).read_bytes()
    tagger = RuleTagger(government, *((None, source) if replace else (source, None)))
    rules = {
        number: entry.rule
        for number, entry in enumerate(tagger.entries, 1)
        if source is None or entry.rule.source == source.name
    }
    profile = shipped_analyzer().profile
    faults = [fault for number in rules for fault in check_rule(tagger, number, profile)]
    return Outcome(list(rules.values()), faults)


def check_rule(
    tagger: RuleTagger, number: int, profile: Callable[[str], Profile]
) -> Iterator[InputError]:
    """What is wrong with the examples of the rule of that number."""
    rule = tagger.entries[number - 1].rule
    for example in rule.examples:
        for fault in _check_example(tagger, number, example, profile):
            yield InputError(rule.source, rule.line, f"rule {rule.name}: {fault}, in: {example}")


def _check_example(
    tagger: RuleTagger, number: int, example: str, profile: Callable[[str], Profile]
) -> Iterator[str]:
    items = [_read_item(item) for item in example.split()]
    profiles = [profile(form) for form, _ in items]
    lattice = Lattice(map(Word, profiles))
    trace: list[tuple[int, int, dict[int, float]]] = []
    tagger.matcher.run(lattice, trace)
    best, marks = lattice.best[:], lattice.marks[:]
    # Earlier rules may leave this one nothing to do, so it gets a turn by itself as well.
    tagger.matcher.run(lattice, trace, alone=number)

    expectations = {place: expected for place, (_, expected) in enumerate(items) if expected}
    for place, expected in expectations.items():
        tag = profiles[place].tags[best[place]]
        names = [f"@{name}" for bit, name in enumerate(tagger.marks) if marks[place] >> bit & 1]
        if read_tag(expected) != tag and expected not in (*features(tag), *names):
            yield f"{items[place][0]} is {' '.join([tag, *names])}, not {expected}"
            return
    if not expectations:
        yield "no word says what it should be, as in word/tag"
    elif not any(
        rule == number and place in expectations and _favours(factors, best[place])
        for rule, place, factors in trace
    ):
        yield "the rule does nothing towards the expected result"


def _read_item(item: str) -> tuple[str, str]:
    """`word/expectation`, or a word that may have a slash of its own."""
    form, _, expected = item.rpartition("/")
    is_expectation = expected in FEATURE_BITS or expected.startswith("@") or read_tag(expected)
    return (form, expected) if form and is_expectation else (item, "")


def _favours(factors: dict[int, float], tag: int) -> bool:
    """A rule that marks has no factors."""
    return not factors or factors.get(tag, 0) > min(factors.values())
