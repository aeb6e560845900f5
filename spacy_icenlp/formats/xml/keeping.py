"""A TEI document written again, with elements around the sentences and tokens that lack them."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterator
from itertools import groupby, pairwise

from .markup import OUR_NAMESPACE, Kept, TokenTag, escape, start_tag
from .parsing import End, Event, Other, Start, Text, size_of
from .running import GivenToken, RunningText
from .sentences import Found

# The first and the last of a row of events.
_Span = tuple[int, int]


class Keeper:
    """Holds events until the sentences among them are known."""

    def __init__(self, root: Start) -> None:
        self._prefix = root.tag.removesuffix(root.name)
        root.attributes.update(OUR_NAMESPACE | root.attributes)
        self._events: list[Event] = []
        # That of the first event, as `RunningText` counts.
        self._position = 0
        self._open: list[str] = []
        # Roughly the characters that are held.
        self.size = 0

    def add(self, event: Event) -> None:
        self._events.append(event)
        self.size += size_of(event)

    def take_markup(self) -> Kept:
        """All that is held, which has no words."""
        return self._write(_Layout(self._events, self._position, []), 0, len(self._events), True)

    def take(self, sentences: list[Found], count: int, running: RunningText) -> list[Kept]:
        """The markup up to the end of each of the first `count` sentences."""
        sentences = sentences[: count + 1]
        units = [list(_units(sentence, running)) for sentence in sentences]
        cuts = {
            position
            for sentence in units
            for _, given, places in sentence
            if not given
            for place in places
            for position in place
        }
        layout = _Layout(self._events, self._position, sorted(cuts))
        tokens = [
            [layout.spans(places, given is not None) for _, given, places in sentence]
            for sentence in units
        ]
        flat = [spans for sentence in tokens for spans in sentence]
        next_starts = iter([*(spans[0][0] for spans in flat[1:]), len(layout.events)])
        done, kept = 0, []
        for index in range(count):
            wrapped: list[_Span] = []
            for (words, given, _), spans in zip(units[index], tokens[index], strict=True):
                low, high = wrapped[-1][1] + 1 if wrapped else done, next(next_starts) - 1
                if given:
                    layout.annotate(spans, words)
                    wrapped += spans
                else:
                    wrapped += self._add_token(layout, spans, words, low, high)
            if not sentences[index].is_marked:
                wrapped = layout.enclose(wrapped, done, high)
                for (first, last), attributes in zip(wrapped, _parts(len(wrapped)), strict=True):
                    layout.before[first].insert(0, start_tag(f"{self._prefix}s", attributes))
                    layout.after[last].append(f"</{self._prefix}s>")
            end = wrapped[-1][1] + 1
            kept.append(self._write(layout, done, end, is_last=index == count - 1))
            done = end
        return kept

    def _add_token(
        self, layout: "_Layout", spans: list[_Span], words: range, low: int, high: int
    ) -> list[_Span]:
        if len(spans) > 1:
            spans = layout.enclose(spans, *layout.room(spans, low, high))
        for (first, last), attributes in zip(spans, _parts(len(spans)), strict=True):
            tag = TokenTag(None, attributes, words, self._prefix)
            layout.before[first].append(tag)
            layout.after[last].append(tag._replace(is_end=True))
        return spans

    def _write(self, layout: "_Layout", start: int, end: int, is_last: bool) -> Kept:
        events = layout.events
        parts: list[str | TokenTag] = []
        for index in range(start, end):
            event = events[index]
            parts += layout.before.get(index, ())
            if isinstance(event, Text):
                parts.append(escape(event.text))
            elif isinstance(event, Other):
                parts.append(event.markup if self._open else event.markup + "\n")
            elif isinstance(event, Start):
                self._open.append(event.tag)
                is_empty = index + 1 < end and isinstance(events[index + 1], End)
                parts.append(
                    layout.tags.get(index) or start_tag(event.tag, event.attributes, is_empty)
                )
            else:
                tag = self._open.pop()
                if index == start or not isinstance(events[index - 1], Start):
                    parts.append(f"</{tag}>")
                if not self._open:
                    parts.append("\n")
            parts += layout.after.get(index, ())
        if is_last:
            self._events, self._position = events[end:], layout.positions[end]
            self.size = sum(map(size_of, self._events))
        joined: list[str | TokenTag] = []
        for is_text, group in groupby(parts, lambda part: isinstance(part, str)):
            row = list(group)
            joined += ["".join(map(str, row))] if is_text else row
        return Kept(joined, "".join(f"</{tag}>" for tag in reversed(self._open)))


class _Layout:
    """Events, with their text cut at the edges of tokens, and the tags to put among them."""

    def __init__(self, events: list[Event], position: int, cuts: list[int]) -> None:
        self.events: list[Event] = []
        self.positions: list[int] = []
        self.before: dict[int, list[str | TokenTag]] = defaultdict(list)
        self.after: dict[int, list[str | TokenTag]] = defaultdict(list)
        self.tags: dict[int, TokenTag] = {}
        # For each tag the index of its other half, which is -1 if that is not held.
        self._partners: dict[int, int] = {}
        opened = []
        for event in events:
            index = len(self.events)
            if isinstance(event, Text):
                end = position + len(event.text)
                edges = [
                    position,
                    *cuts[bisect_right(cuts, position) : bisect_left(cuts, end)],
                    end,
                ]
                self.positions += edges[:-1]
                self.events += (
                    Text(event.text[a - position : b - position], 0) for a, b in pairwise(edges)
                )
                position = end
                continue
            if isinstance(event, Start):
                self._partners[index] = -1
                opened.append(index)
            elif isinstance(event, End):
                self._partners[index] = start = opened.pop() if opened else -1
                self._partners[start] = index
            self.events.append(event)
            self.positions.append(position)
            position += 1
        self.positions.append(position)

    def spans(self, places: list[tuple[int, int]], are_tags: bool) -> list[_Span]:
        at = self.positions
        return [(bisect_left(at, a), bisect_left(at, b) - (not are_tags)) for a, b in places]

    def annotate(self, spans: list[_Span], words: range) -> None:
        for first, last in spans:
            start = self.events[first]
            if isinstance(start, Start) and last > first + 1:
                self.tags[first] = TokenTag(start.tag, start.attributes, words)

    def room(self, spans: list[_Span], low: int, high: int) -> _Span:
        """How far a word may reach for the other halves of its tags: not over a space."""
        first, last = spans[0][0], spans[-1][1]
        while first > low and not self._is_space(first - 1):
            first -= 1
        while last < high and not self._is_space(last + 1):
            last += 1
        return first, last

    def enclose(self, spans: list[_Span], low: int, high: int) -> list[_Span]:
        """The fewest rows of whole elements between `low` and `high` that hold all the spans."""
        rows = [spans[0]]
        reach = spans[0][1]
        for (_, previous), (first, last) in pairwise(spans):
            partners = [
                self._partners[at] for at in range(previous + 1, first) if at in self._partners
            ]
            if all(low <= partner <= high for partner in partners):
                reach = max(reach, last, *partners)
                rows[-1] = min([rows[-1][0], *partners]), reach
            else:
                rows.append((first, last))
                reach = last
        return rows

    def _is_space(self, index: int) -> bool:
        event = self.events[index]
        return isinstance(event, Text) and event.text.isspace()


def _units(
    sentence: Found, running: RunningText
) -> Iterator[tuple[range, GivenToken | None, list[tuple[int, int]]]]:
    """For each token element, old or new: its words, and its places in the document."""
    tokens, first = sentence.tokens, 0
    for index, (start, end, given) in enumerate(tokens, 1):
        if not (given and index < len(tokens) and tokens[index].given is given):
            yield range(first, index), given, given.places if given else running.places(start, end)
            first = index


def _parts(count: int) -> list[dict[str, str]]:
    return [{"part": part} for part in "I" + "M" * (count - 2) + "F"] if count > 1 else [{}]
