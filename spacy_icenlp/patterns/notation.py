"""Reads rule files. docs/notation.md describes the notation."""

import re
from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple, NoReturn

from ..common.errors import InputError
from ..common.textfile import Source
from .format_1 import Dialect
from .syntax import (
    FORMAT_VERSION,
    Action,
    Anchor,
    Choice,
    Condition,
    Pattern,
    Repeat,
    Rule,
    Sequence,
    Test,
    option_name,
)

_KEYWORDS = ("format", "list", "set", "rule", "match", "example")
_LEXEME = re.compile(r'"[^"\s]+"|\'"\'|[\w@][\w@<>.-]*|#.*|\S')
_REPEATS = {"?": (True, False), "*": (True, True), "+": (False, True)}


class _Line(NamedTuple):
    text: str
    line: int


class _Statement(NamedTuple):
    keyword: str
    lines: list[_Line]


def _statements(source: Source) -> Iterator[_Statement]:
    """A statement starts with a keyword and goes on over the indented lines that have none."""
    statement = None
    for number, line in enumerate(source.text.split("\n"), 1):
        first, *rest = line.split(None, 1) or ["#"]
        if first.startswith("#"):
            continue
        if first in _KEYWORDS:
            if statement:
                yield statement
            statement = _Statement(first, [_Line("".join(rest).strip(), number)])
        elif statement and line[0].isspace():
            statement.lines.append(_Line(line.strip(), number))
        else:
            cause = f"expected one of {', '.join(_KEYWORDS)}, found {first!r}"
            raise InputError(source.name, number, cause)
    if statement:
        yield statement


class _StatementReader:
    """Recursive descent over the lexemes of one statement."""

    def __init__(self, statement: _Statement, source: str, rule_set: "RuleSet") -> None:
        lexemes = [
            (text, line.line)
            for line in statement.lines
            for text in _LEXEME.findall(line.text)
            if text[0] != "#"
        ]
        self._lexemes, self._end = iter(lexemes), ("", statement.lines[-1].line)
        self.next, self.line = self._end
        self.advance()
        self.source = source
        self.rule_set = rule_set

    def advance(self) -> None:
        self.next, self.line = next(self._lexemes, self._end)

    def fail(self, expected: str) -> NoReturn:
        found = repr(self.next) if self.next else "the end of the statement"
        raise InputError(self.source, self.line, f"expected {expected}, found {found}")

    def accept(self, text: str) -> bool:
        found = self.next == text
        if found:
            self.advance()
        return found

    def expect(self, text: str) -> None:
        if not self.accept(text):
            self.fail(repr(text) if text else "the end of the statement")

    def name(self, expected: str = "a name") -> str:
        text = self.next
        if not text[:1].isalnum():
            self.fail(expected)
        self.advance()
        return text

    def words(self) -> tuple[str, ...]:
        """A bare word, a quoted word, or the words of an `@list`."""
        text = self.next
        if text.startswith("@"):
            words = self.rule_set.find_list(text[1:]) or self.fail("a list defined above")
            self.advance()
            return words
        if len(text) > 2 and text[0] in "\"'":
            self.advance()
            return (text[1:-1],)
        return (self.name("a word or a feature"),)

    def conditions(self, closer: str) -> tuple[Condition, ...]:
        conditions = []
        while not self.accept(closer):
            if not self.next:
                self.fail(repr(closer))
            line, negated = self.line, self.accept("!")
            key, values = "", self.words()
            if self.accept("="):
                key, values = "|".join(values), self.words()
            while self.accept("|"):
                values += self.words()
            dialect = key and self.rule_set.dialect
            today = dialect.keys.get(key, key) if dialect else key
            conditions.append(Condition(today, values, negated, line, self.source, today != key))
        return tuple(conditions)

    def whole_pattern(self) -> Pattern:
        pattern = self.choice()
        self.expect("")
        return pattern

    def choice(self) -> Pattern:
        options = [self.sequence()]
        while self.accept("|"):
            options.append(self.sequence())
        return options[0] if len(options) == 1 else Choice(tuple(options))

    def sequence(self) -> Pattern:
        items = [self.repeat()]
        while self.next not in ("", "|", ")", "}"):
            items.append(self.repeat())
        return items[0] if len(items) == 1 else Sequence(tuple(items))

    def repeat(self) -> Pattern:
        item = self.atom()
        if (repeat := _REPEATS.get(self.next)) is None:
            return item
        self.advance()
        return Repeat(item, *repeat)

    def atom(self) -> Pattern:
        line, text = self.line, self.next
        if self.accept("["):
            return Test(self.conditions("]"))
        if self.accept("^") or self.accept("$"):
            return Anchor(text == "^")
        if self.accept("("):
            group = self.choice()
            self.expect(")")
            return group
        if self.accept("{"):
            action = Action(
                self.name("a label or action"), self.conditions(":"), self.choice(), line
            )
            self.expect("}")
            return action
        if text[:1] in ('"', "'", "@"):
            return Test((Condition("word", self.words(), False, line, self.source),))
        if text not in self.rule_set.sets:
            self.fail('a [test], a "word" or a set defined above')
        return self.rule_set.sets[self.name()]


class RuleSet:
    """The rules of several files, in order. A later file may use the sets and lists above it."""

    def __init__(
        self,
        sources: Iterable[Source],
        format_1: Dialect | None = None,
        final_lists: Mapping[str, tuple[str, ...]] | None = None,
    ) -> None:
        """The lists in `final_lists` have those words, whatever the files say."""
        self.lists: dict[str, tuple[str, ...]] = {}
        self.sets: dict[str, Pattern] = {}
        self.rules: list[Rule] = []
        self._names: set[tuple[str, str]] = set()
        self._format_1, self._final_lists = format_1, final_lists or {}
        # Of the file being read, or else of the last one: its format, and the lists it defines.
        self.format = FORMAT_VERSION
        self.last_defined: set[str] = set()
        for source in sources:
            self._read(source)

    @property
    def dialect(self) -> Dialect | None:
        return self._format_1 if self.format == 1 else None

    def find_list(self, name: str) -> tuple[str, ...] | None:
        return self.lists.get(self._list_key(name)) or self.lists.get(name)

    def _list_key(self, name: str) -> str:
        """A format 1 file's own lists are kept apart from shared ones that it could not know of."""
        own = f"own {name}"
        if self.dialect:
            return self.dialect.lists.get(name, own)
        return own if own in self.lists else name

    def _read(self, source: Source) -> None:
        self.format, self.last_defined = 1, set()
        groups: list[list[_Statement]] = []
        for statement in _statements(source):
            if statement.keyword not in ("match", "example"):
                groups.append([statement])
            elif groups and groups[-1][0].keyword == "rule":
                groups[-1].append(statement)
            else:
                cause = f"`{statement.keyword}` belongs under a `rule`"
                raise InputError(source.name, statement.lines[0].line, cause)
        for head, *body in groups:
            reader = _StatementReader(head, source.name, self)
            try:
                if head.keyword == "rule":
                    self._read_rule(reader, body)
                else:
                    self._read_definition(head.keyword, reader)
            except RecursionError:
                raise InputError(source.name, reader.line, "brackets nest too deeply") from None

    def _read_definition(self, keyword: str, reader: _StatementReader) -> None:
        if keyword == "format":
            if reader.next not in map(str, range(1, FORMAT_VERSION + 1)):
                reader.fail(f"format {FORMAT_VERSION}, the newest that this release reads")
            self.format = int(reader.next)
            return
        name = reader.name()
        reader.expect("=")
        if keyword == "set":
            self.sets[name] = reader.whole_pattern()
            return
        words = reader.words()
        while reader.next:
            words += reader.words()
        key = self._list_key(name)
        self.lists[key] = self._final_lists.get(key, words)
        self.last_defined.add(key)

    def _read_rule(self, reader: _StatementReader, body: list[_Statement]) -> None:
        line, source = reader.line, reader.source
        name, options = reader.name("the rule's name"), reader.conditions("")
        patterns = tuple(
            _StatementReader(statement, source, self).whole_pattern()
            for statement in body
            if statement.keyword == "match"
        )
        examples = tuple(
            " ".join(part.text for part in statement.lines)
            for statement in body
            if statement.keyword == "example"
        )
        off = "off" in map(option_name, options)
        if not patterns and not off:
            raise InputError(source, line, f"rule {name} has no `match` line")
        if (source, name) in self._names:
            raise InputError(source, line, f"there is already a rule named {name}")
        self._names.add((source, name))
        self.rules.append(Rule(name, options, patterns, examples, source, line, self.format, off))
