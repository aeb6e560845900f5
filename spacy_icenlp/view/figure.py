"""One sentence as HTML: its words between functions and phrases, then its arcs or tree."""

from collections.abc import Iterator
from copy import copy
from functools import cache
from itertools import islice, pairwise

from spacy.displacy.render import DEFAULT_LABEL_COLORS, SpanRenderer

from ..common.brackets import Bracket
from ..common.spelling import repair_unicode
from ..formats.sentence import NUMBER, Sentence
from ..parser.colors import COLORS
from ..tagset import explain
from .arcs import draw_arcs
from .escaping import escape
from .tree import draw_tree

# displaCy takes quadratic time, so a longer sentence is drawn in parts.
_WORDS_IN_A_PART = 200
_BAR_HEIGHT = 18

# displaCy's span view has no room for a tag or a lemma. So it draws the bars of blank words, each
# after this mark, and they are put around ours.
_WORD_MARK = "\x01"
_BAR = '<span class="bar%s" style="background:{bg};--at:{top_offset}px">%s</span>'
_TEMPLATES = {
    "span": '{text}<div style="height:{total_height}px">{span_slices}{span_starts}</div>',
    "slice": _BAR % ("", ""),
    "start": _BAR % (" first", "{label}"),
}
_ENTITY_COLORS = DEFAULT_LABEL_COLORS | COLORS
# Not in page.css, so that only a page with entities has them.
_MARK_STYLE = "padding:1px 5px;border-radius:5px;color:inherit;line-height:1.7;"
_LABEL_STYLE = "font:11px system-ui,sans-serif"


def draw_sentence(sentence: Sentence) -> Iterator[str]:
    """In bits, with `NUMBER` in place of the sentence's number."""
    size = len(sentence.words)
    phrases, functions = _by_part(sentence.phrases, size), _by_part(sentence.functions, size)
    parts = list(pairwise([*range(0, size, _WORDS_IN_A_PART), size]))
    yield (
        f'<section id="s{NUMBER}">\n<p class="text"><span class="number">{NUMBER}</span>'
        f'{_draw_text(sentence)}</p>\n<div class="words">\n'
    )
    words = _draw_words(sentence)
    for part, (start, end) in enumerate(parts):
        above, below = (_draw_bars(spans[part], start, end) for spans in (functions, phrases))
        for function, word, phrase in zip(above, islice(words, end - start), below, strict=True):
            yield (
                f'<div class="column"><div class="functions">{function}</div>'
                f'{word}<div class="phrases">{phrase}</div></div>\n'
            )
    yield "</div>\n"
    for (start, end), spans in zip(parts, functions, strict=True):
        if sentence.tree:
            yield draw_tree(sentence, start, end)
        else:
            yield draw_arcs(sentence, [span for span in spans if span.start >= start])
    yield "</section>\n"


def _draw_text(sentence: Sentence) -> str:
    """With each entity marked by its label, and by its base where that is another form."""
    text, starts = sentence.text, sentence.starts()
    parts, done = [], 0
    for label, first, end, base in sentence.entities or ():
        words = sentence.text_of(first, end)
        note = f" <i>{escape(base)}</i>" if base.split() != words.split() else ""
        parts.append(
            f'{escape(text[done : starts[first]])}<mark style="{_MARK_STYLE}'
            f'background:{_ENTITY_COLORS.get(label, "#ddd")}">{escape(words)} '
            f'<small style="{_LABEL_STYLE}"><b>{escape(label)}</b>{note}</small></mark>'
        )
        done = starts[first] + len(words)
    return "".join(parts) + escape(text[done:])


def _with_meaning(term: str, attributes: str) -> str:
    meaning = explain(term)
    title = f' title="{escape(meaning)}" lang="en"' if meaning else ""
    return f"<abbr {attributes}{title}>{escape(term)}</abbr>"


def _draw_words(sentence: Sentence) -> Iterator[str]:
    pairs = zip(sentence.norms, sentence.words, strict=True)
    norms = ["" if norm == repair_unicode(word) else norm for norm, word in pairs]
    has_norms = any(norms)
    # A short word makes room for a label that stands on it alone.
    labels = [0] * len(norms)
    for label, start, end in sentence.phrases + sentence.functions:
        if end - start == 1:
            labels[start] = max(labels[start], len(label))
    columns = (sentence.words, norms, sentence.lemmas, sentence.tags, labels)
    for word, norm, lemma, tag, width in zip(*columns, strict=True):
        yield (
            f'<div class="word" style="--label:{width}"><span class="form">{escape(word)}</span>'
            + (f'<span class="norm">{escape(norm)}</span>' if has_norms else "")
            + f'<span class="lemma">{escape(lemma)}</span>'
            + _with_meaning(tag, 'class="tag"')
            + "</div>"
        )


def _by_part(brackets: list[Bracket], size: int) -> list[list[Bracket]]:
    parts: list[list[Bracket]] = [[] for _ in range(0, size, _WORDS_IN_A_PART)]
    for bracket in brackets:
        first, last = bracket.start // _WORDS_IN_A_PART, (bracket.end - 1) // _WORDS_IN_A_PART
        for part in parts[first : last + 1]:
            part.append(bracket)
    return parts


@cache
def _span_renderer() -> SpanRenderer:
    options = {"top_offset": 0, "top_offset_step": _BAR_HEIGHT, "span_label_offset": _BAR_HEIGHT}
    return SpanRenderer({**options, "template": _TEMPLATES})


def _draw_bars(brackets: list[Bracket], start: int, end: int) -> list[str]:
    """For each word from `start` to `end`, the bars of the brackets around it."""
    renderer = copy(_span_renderer())
    renderer.colors, spans = {}, []
    for order, (label, first, last) in enumerate(brackets):
        # displaCy sorts spans on the same words by their label, and does not escape it.
        markup = _with_meaning(label, f'data-order="{order:04}"')
        renderer.colors[markup.upper()] = COLORS.get(label.rstrip("<>").upper(), "#ddd")
        bounds = {"start_token": max(first, start) - start, "end_token": last - start}
        spans.append({**bounds, "label": markup})
    markup = renderer.render_spans([_WORD_MARK] * (end - start), spans, None)
    return [bars.strip() for bars in markup.rpartition("</div>")[0].split(_WORD_MARK)[1:]]
