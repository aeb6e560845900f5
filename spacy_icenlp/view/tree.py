"""A sentence's dependency tree, in displaCy's shapes, with each word as wide as it needs."""

import zlib

from spacy.displacy.render import DependencyRenderer
from spacy.displacy.templates import TPL_DEP_ARCS, TPL_DEP_WORDS
from spacy.glossary import GLOSSARY

from ..formats.sentence import NUMBER, Sentence, on_one_line
from .arcs import arc_levels, draw_svg
from .escaping import escape

_WORD_LENGTH = 30
# In pixels.
_LETTER_WIDTH = 8
_LABEL_LETTER_WIDTH = 7
_GAP = 14
_LEVEL_HEIGHT = 20
# An arc leaves its head this far from the middle, where the head's own arrow comes down.
_BESIDE = 7
_TOP = 16

_SHAPES = DependencyRenderer({"compact": True})
_FROM_ABOVE = """
<g class="displacy-arrow"><path d="M{x},{top} {x},{y}" stroke-width="1.2px" stroke="currentColor"/>
<text class="displacy-label" x="{x}" y="11" text-anchor="middle" fill="currentColor">{label}</text>
<path class="displacy-arrowhead" d="{head}" fill="currentColor"/></g>
"""


def draw_tree(sentence: Sentence, start: int, end: int) -> str:
    """Of the words from `start` to `end`. An arc from any other word names that word."""
    words = [_shorten(word) for word in sentence.words[start:end]]
    tags = sentence.pos[start:end]
    labels, spans = [], {}
    for at, (head, label) in enumerate((sentence.tree or [])[start:end]):
        if head is not None and start <= head < end:
            spans[at] = min(at, head - start), max(at, head - start)
        elif head is not None:
            label += f" ← {_shorten(sentence.words[head])}"
        labels.append(label)
    middles, width = _place(words, tags, labels, spans)
    levels = dict(zip(spans, arc_levels(list(spans.values())), strict=True))
    y = _TOP + max(levels.values(), default=1) * _LEVEL_HEIGHT + 6
    # Ids must differ between the sentences of a page, and between the pages of a notebook.
    name = f"{NUMBER}-{start}-{zlib.crc32(repr((words, labels, spans)).encode()):x}"
    parts = []
    for at, (word, tag, label, x) in enumerate(zip(words, tags, labels, middles, strict=True)):
        parts.append(TPL_DEP_WORDS.format(text=escape(word), tag=escape(tag), x=x, y=y + 19))
        arrow = {"label": _with_meaning(label), "head": _SHAPES.get_arrowhead("left", x, y, x)}
        if at in spans:
            first, last = spans[at]
            left = middles[first] + _BESIDE * (first != at)
            right = middles[last] - _BESIDE * (last != at)
            arc = _SHAPES.get_arc(left, y, y - 6 - levels[at] * _LEVEL_HEIGHT, right)
            parts.append(
                TPL_DEP_ARCS.format(id=name, i=at, stroke=1.2, label_side="left", arc=arc, **arrow)
            )
        else:
            parts.append(_FROM_ABOVE.format(x=x, y=y, top=_TOP, **arrow))
    return draw_svg(f"tree-{name}", f'<g font-size="9px">{"".join(parts)}</g>', width, y + 42)


def _place(
    words: list[str], tags: list[str], labels: list[str], spans: dict[int, tuple[int, int]]
) -> tuple[list[int], int]:
    """The middle of each word, and the width of them all. Each arc has room for its label."""
    ending: dict[int, list[tuple[int, int]]] = {}
    for at, (first, last) in spans.items():
        room = len(labels[at]) * _LABEL_LETTER_WIDTH + _GAP + _BESIDE
        ending.setdefault(last, []).append((first, room))
    middles: list[int] = []
    edge = 0
    for at, (word, tag, label) in enumerate(zip(words, tags, labels, strict=True)):
        beside = max(len(tag), 0 if at in spans else len(label)) * _LABEL_LETTER_WIDTH
        half = (max(len(word) * _LETTER_WIDTH, beside) + _GAP) // 2
        middles.append(max([edge + half, *(middles[i] + room for i, room in ending.get(at, ()))]))
        edge = middles[-1] + half
    return middles, edge


def _shorten(word: str) -> str:
    word = on_one_line(word)
    return word if len(word) <= _WORD_LENGTH else word[: _WORD_LENGTH - 1] + "…"


def _with_meaning(label: str) -> str:
    meaning = GLOSSARY.get(label) or GLOSSARY.get(label.partition(":")[0])
    return escape(label) + (f"<title>{escape(meaning)}</title>" if meaning else "")
