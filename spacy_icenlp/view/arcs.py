"""Arcs from a sentence's verbs to their subjects, objects and complements."""

import zlib
from html import escape
from typing import NamedTuple

from spacy.displacy.render import DependencyRenderer
from spacy.displacy.templates import TPL_DEP_SVG

from ..common.brackets import Bracket
from ..formats.sentence import NUMBER, Sentence, on_one_line

_NODE_LENGTH = 18
_CHARACTER_WIDTH = 7
_LEVEL_HEIGHT = 22


class _Arc(NamedTuple):
    label: str
    start: int
    end: int
    direction: str


def draw_arcs(sentence: Sentence, functions: list[Bracket]) -> str:
    """The other words are left out, so that the figure fits the page."""
    linked = [span for span in functions if span in sentence.verbs and span in sentence.heads]
    nodes = {sentence.verbs[span]: sentence.words[sentence.verbs[span]] for span in linked}
    for span in linked:
        nodes.setdefault(sentence.heads[span], _shorten(sentence, span))
    places = {index: place for place, index in enumerate(sorted(nodes))}
    arcs = []
    for span in linked:
        verb, head = places[sentence.verbs[span]], places[sentence.heads[span]]
        label = escape(span.label.rstrip("<>"))
        if head < verb:
            arcs.append(_Arc(label, head, verb, "left"))
        elif head > verb:
            arcs.append(_Arc(label, verb, head, "right"))
    if not arcs:
        return ""
    words = [nodes[index].replace(NUMBER, "\ufffd") for index in places]
    return _LowArcs(words, arcs).draw()


def arc_levels(spans: list[tuple[int, int]]) -> list[int]:
    """The height of each arc, from 1. As displaCy's `get_levels`, with ties in a fixed order."""
    levels, heights = [0] * len(spans), [0] * max((end for _, end in spans), default=0)
    for at in sorted(range(len(spans)), key=lambda at: spans[at][1] - spans[at][0]):
        start, end = spans[at]
        levels[at] = max(heights[start:end]) + 1
        heights[start:end] = [levels[at]] * (end - start)
    return levels


def draw_svg(name: str, content: str, width: float, height: float) -> str:
    style = {"color": "#62676f", "bg": "transparent", "font": "inherit", "dir": "ltr", "lang": "is"}
    svg = TPL_DEP_SVG.format(id=name, content=content, width=width, height=height, **style)
    return f'<div class="arcs">{svg}</div>\n'


def _shorten(sentence: Sentence, span: Bracket) -> str:
    """The words of a function or, if they are many, its head."""
    text = on_one_line(sentence.text_of(span.start, span.end))
    if len(text) <= _NODE_LENGTH:
        return text
    head = sentence.heads[span]
    return "… " * (head > span.start) + sentence.words[head] + " …" * (head < span.end - 1)


class _LowArcs(DependencyRenderer):
    """displaCy's compact arcs, whose height would otherwise grow with the width of the words."""

    def __init__(self, words: list[str], arcs: list[_Arc]) -> None:
        distance = max(96, min(max(map(len, words)), 30) * _CHARACTER_WIDTH + 16)
        sizes = {"distance": distance, "offset_x": distance // 2, "word_spacing": 19}
        super().__init__({**sizes, "compact": True, "arrow_spacing": 8, "arrow_stroke": 1.2})
        self._words, self._arcs = words, arcs
        # Ids must differ between the sentences of a page, and between the pages of a notebook.
        self.id = f"{NUMBER}-{zlib.crc32(repr((words, arcs)).encode()):x}"
        levels = arc_levels([(arc.start, arc.end) for arc in arcs])
        by_height = sorted(zip(levels, arcs, strict=True))
        self.levels = {(arc.start, arc.end, arc.label): level for level, arc in by_height}
        self.highest_level = max(levels)
        self.offset_y = self.highest_level * _LEVEL_HEIGHT + 2

    def draw(self) -> str:
        parts = [self.render_word(word, "", None, at) for at, word in enumerate(self._words)]
        for at, arc in enumerate(self._arcs):
            self._height = self.levels[arc.start, arc.end, arc.label] * _LEVEL_HEIGHT
            parts.append(self.render_arrow(*arc, at))
        width = len(self._words) * self.distance
        return draw_svg(f"arcs-{self.id}", "".join(parts), width, self.offset_y + 26)

    def get_arc(self, x_start: int, y: int, y_curve: int, x_end: int) -> str:
        return super().get_arc(x_start, y, y - self._height, x_end)
