"""Turns the patterns of rules into steps for the matcher.

A pattern is matched outwards from its origin, the item that fewest words are expected to pass:
first rightwards, then, after a TURN, leftwards. It is tried only at words that can pass there.
"""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from ...patterns import syntax
from ...patterns.vocabulary import choose
from ...tagset import CATEGORIES
from .conditions import EVERY_TAG, Numbering, TestCompiler, WordTest, with_middle_verbs
from .matcher import Act, Code

# A step that only marks has no other action.
ACTIONS = {
    "MARK": Act.NO_ACTION,
    **{act.name: act for act in Act if act != Act.NO_ACTION},
}

# Sets that are built from sets can double in size with each line.
MAX_STEPS = 2000

_ANY_WORD = WordTest(-1, frozenset(), 0, False, EVERY_TAG, None, ())


class Step(NamedTuple):
    code: int
    # TEST: its first clause. FORK: the second way on. JUMP: where to. EDGE: 1 for the end.
    operand: int = 0
    action: int = 0
    # SELECT and REMOVE: the clause of their arguments. LOOKUP: its kind of label.
    argument: int = -1
    marks: int = 0
    agreement: int = -1
    key: int = 0
    graded: int = 0


class Pattern(NamedTuple):
    rule: int
    first_step: int
    # It can change only the word at its origin, so it is not tried if that is unambiguous.
    one_target: bool
    marks: bool
    looks_up: bool
    by_person: bool


class _Effect(NamedTuple):
    """What the actions around an item do to its words."""

    action: int = 0
    argument: int = -1
    marks: int = 0


_NO_EFFECT = _Effect()


class Compiler:
    """Compiles rules, which it numbers from 1."""

    def __init__(self, rules: Iterable[syntax.Rule]) -> None:
        self.tests = TestCompiler()
        self.steps: list[Step] = []
        self.patterns: list[Pattern] = []
        # By the number of the step that makes it.
        self.word_tests: dict[int, WordTest] = {}
        # Each is the categories that a word agrees in, and whether its pattern uses person.
        self.agreements: Numbering[tuple[frozenset[str], bool]] = Numbering()
        self.label_kinds: Numbering[tuple[str, ...]] = Numbering()
        # The kind of label of each rule that looks up.
        self.lookups: dict[int, tuple[str, ...]] = {}
        # For each rule that tests a mark before any rule has set it: that mark.
        self.premature: dict[int, str] = {}
        self._marked = 0
        for number, rule in enumerate(rules, 1):
            self._rule, self._number = rule, number
            try:
                for pattern in rule.patterns:
                    self._add_pattern(pattern)
            except RecursionError:
                self._rule.fail("its sets nest too deeply")

    def _add_pattern(self, pattern: syntax.Pattern) -> None:
        self._size = 0
        self._tested: list[int] = []
        first = len(self.steps)
        self._agreeing: list[tuple[int, frozenset[str]]] = []
        items = list(self._flatten(pattern, _NO_EFFECT))
        openings = [self._openings(item) for item, _ in items]
        origin = min(range(len(items)), key=lambda at: _breadth(openings[at], items[at][1]))
        for item, effect in items[origin:]:
            self._emit(item, effect, backwards=False)
        self.steps.append(Step(Code.TURN))
        for item, effect in reversed(items[:origin]):
            self._emit(item, effect, backwards=True)
        self.steps.append(Step(Code.ACCEPT))

        acting = [step for step in self.steps[first:] if step.action or step.marks]
        if not acting:
            self._rule.fail(
                f"a pattern does nothing; put {{{'|'.join(ACTIONS)} …: }} around a part"
            )
        for step in acting:
            self._marked |= step.marks
        if unset := next((marks for marks in self._tested if not marks & self._marked), 0):
            self.premature[self._number] = self.tests.marks[unset.bit_length() - 1]
        marks = any(step.marks for step in acting)
        one_target = (
            not marks
            and len(acting) == 1
            and acting[0] is self.steps[first]
            and isinstance(items[origin][0], syntax.Test)
        )
        looks_up = any(step.action == Act.LOOKUP for step in acting)
        if looks_up and any(step.action not in (Act.NO_ACTION, Act.LOOKUP) for step in acting):
            self._rule.fail("LOOKUP can share a pattern only with MARK")
        by_person = self._tie_words()
        self.patterns.append(Pattern(self._number, first, one_target, marks, looks_up, by_person))

    def _tie_words(self) -> bool:
        """Numbers the agreements of the pattern just emitted, and tells whether it uses person."""
        categories = {name for _, names in self._agreeing for name in names}
        by_person = "person" in categories
        if by_person and "gender" in categories:
            self._rule.fail("a pattern can agree in person or in gender, but not in both")
        for at, names in self._agreeing:
            self.steps[at] = self.steps[at]._replace(agreement=self.agreements[names, by_person])
        return by_person

    def _test(self, conditions: tuple[syntax.Condition, ...]) -> WordTest:
        if self._rule.format > 1:
            conditions = tuple(map(with_middle_verbs, conditions))
        return self.tests.compile(conditions)

    def _grow(self) -> None:
        self._size += 1
        if self._size > MAX_STEPS:
            self._rule.fail("a pattern is too large; split it into several")

    def _flatten(
        self, pattern: syntax.Pattern, effect: _Effect
    ) -> Iterator[tuple[syntax.Pattern, _Effect]]:
        self._grow()
        if isinstance(pattern, syntax.Sequence):
            for item in pattern.items:
                yield from self._flatten(item, effect)
        elif isinstance(pattern, syntax.Action):
            yield from self._flatten(pattern.item, self._within(pattern, effect))
        else:
            yield pattern, effect

    def _openings(self, pattern: syntax.Pattern) -> list[WordTest]:
        self._grow()
        match pattern:
            case syntax.Test():
                return [self._test(pattern.conditions)]
            case syntax.Choice():
                return [test for option in pattern.options for test in self._openings(option)]
            case syntax.Sequence():
                return self._openings(pattern.items[0])
            case syntax.Action() | syntax.Repeat(optional=False):
                return self._openings(pattern.item)
        return [_ANY_WORD]

    def _within(self, action: syntax.Action, outer: _Effect) -> _Effect:
        if action.name not in ACTIONS:
            self._rule.fail(
                f"there is no action {action.name!r}; try {', '.join(ACTIONS)}", action.line
            )
        code = ACTIONS[action.name]
        if action.name in ("MARK", "LOOKUP") and not action.arguments:
            self._rule.fail(f"{action.name} needs a name before the colon", action.line)
        if action.name == "MARK":
            marks = outer.marks
            for argument in action.arguments:
                marks |= self.tests.add_marks(argument)
            return outer._replace(marks=marks)
        if outer.action:
            self._rule.fail(
                f"{action.name} cannot stand inside {Act(outer.action).name}", action.line
            )
        if code == Act.LOOKUP:
            return _Effect(code, self._label_kind(action), outer.marks)
        if not action.arguments:
            return _Effect(code, -1, outer.marks)
        test = self._test(action.arguments)
        if test.agreement or test.key:
            self._rule.fail("`agree=` and `key=` belong in a [test]", action.line)
        return _Effect(code, test.clause, outer.marks)

    def _label_kind(self, action: syntax.Action) -> int:
        for argument in action.arguments:
            for name in argument.values:
                choose(argument, name, ["tag", *CATEGORIES], "category")
        kind = tuple(name for argument in action.arguments for name in argument.values)
        if self.lookups.setdefault(self._number, kind) != kind:
            self._rule.fail("every LOOKUP of a rule must name the same categories", action.line)
        return self.label_kinds[kind]

    def _emit(self, pattern: syntax.Pattern, effect: _Effect, backwards: bool) -> None:
        self._grow()
        steps = self.steps
        match pattern:
            case syntax.Test():
                test = self._test(pattern.conditions)
                self._tested += test.marks
                self.word_tests[len(steps)] = test
                if test.agreement:
                    self._agreeing.append((len(steps), test.agreement))
                # An action with arguments treats each of its words separately.
                graded = test.graded and effect.argument < 0
                steps.append(Step(Code.TEST, test.clause, *effect, -1, test.key, graded))
            case syntax.Anchor():
                steps.append(Step(Code.EDGE, not pattern.at_start))
            case syntax.Sequence():
                for item in reversed(pattern.items) if backwards else pattern.items:
                    self._emit(item, effect, backwards)
            case syntax.Action():
                self._emit(pattern.item, self._within(pattern, effect), backwards)
            case syntax.Choice():
                exits = []
                for option in pattern.options[:-1]:
                    fork = self._reserve()
                    self._emit(option, effect, backwards)
                    exits.append(self._reserve())
                    steps[fork] = Step(Code.FORK, len(steps))
                self._emit(pattern.options[-1], effect, backwards)
                for at in exits:
                    steps[at] = Step(Code.JUMP, len(steps))
            case syntax.Repeat():
                if not pattern.optional:
                    self._emit(pattern.item, effect, backwards)
                fork = self._reserve()
                self._emit(pattern.item, effect, backwards)
                if pattern.many:
                    steps.append(Step(Code.JUMP, fork))
                steps[fork] = Step(Code.FORK, len(steps))

    def _reserve(self) -> int:
        self.steps.append(Step(Code.JUMP))
        return len(self.steps) - 1


def _breadth(openings: list[WordTest], effect: _Effect) -> tuple[bool, bool, bool]:
    """Orders the items of a pattern: named words first, then tagged words that it acts on."""
    unnamed = any(test.words is None for test in openings)
    untagged = unnamed and any(test.tags == EVERY_TAG for test in openings)
    return unnamed, _ANY_WORD in openings, untagged or effect == _NO_EFFECT
