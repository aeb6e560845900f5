"""A parsed Doc as a tree of phrases, and as clauses."""

from collections.abc import Iterator
from heapq import merge
from typing import NamedTuple

from spacy.tokens import Doc, Span, Token

from .labels import CONTINUES, FUNCTIONS_KEY, LINKS_KEY, PHRASES_KEY, VERB_LINKS
from .spans import bounds, full_label, get_head, link_head, link_verb, spans_within

_VERB_PHRASES = frozenset({"VP", "VPb", "VPi", "VPs", "VPp"})


class Node(NamedTuple):
    """A phrase or function, with the phrases and bare words directly inside it, in order."""

    span: Span
    children: list["Node | Token"]

    @property
    def label(self) -> str:
        return full_label(self.span)

    def walk(self) -> Iterator["Node"]:
        """This node and all those below it, outer before inner."""
        yield self
        for child in self.children:
            if isinstance(child, Node):
                yield from child.walk()


class Clause(NamedTuple):
    subject: Span | None
    verb: Token
    object: Span | None


def tree(doclike: Doc | Span, *, functions: bool = False) -> list[Node | Token]:
    """The outermost phrases, and the words outside any, in order. Whitespace is left out.

    With `functions`, the syntactic functions are nodes too, around their phrases.
    """
    doc, start, end = bounds(doclike)
    keys = (FUNCTIONS_KEY, PHRASES_KEY) if functions else (PHRASES_KEY,)
    groups = [spans_within(doc, key, start, end) for key in keys]
    top: list[Node | Token] = []
    open_nodes = [(end, top)]
    position = start

    def read_until(stop: int) -> None:
        nonlocal position
        while position < stop:
            if not doc[position].is_space:
                open_nodes[-1][1].append(doc[position])
            position += 1
            while len(open_nodes) > 1 and open_nodes[-1][0] <= position:
                open_nodes.pop()

    for span in merge(*groups, key=lambda span: (span.start, -span.end)):
        read_until(span.start)
        node = Node(span, [])
        open_nodes[-1][1].append(node)
        open_nodes.append((span.end, node.children))
    read_until(end)
    return top


def clauses(doclike: Doc | Span) -> list[Clause]:
    """The (subject, verb, object) of each clause, in the order of the verbs.

    The verb is the main verb. It takes over the subject and object of its auxiliaries, and shares
    the subject of a verb that it is conjoined to or depends on.
    """
    doc, start, end = bounds(doclike)
    links = [
        (link, token.i)
        for link in spans_within(doc, LINKS_KEY, start, end)
        if (token := link_verb(link)) is not None
    ]
    verb_of = {(link.start, link.end, link.label): verb for link, verb in links}
    subjects: dict[int | None, Span] = {}
    objects: dict[int | None, Span] = {}
    for span in spans_within(doc, FUNCTIONS_KEY, start, end):
        if span.label_ in ("SUBJ", "OBJ", "OBJNOM"):
            arguments = subjects if span.label_ == "SUBJ" else objects
            arguments.setdefault(verb_of.get((span.start, span.end, span.label)), span)
    chain = [
        (head.i, to, link.label_)
        for link, to in links
        if link.label_ in VERB_LINKS and (head := link_head(link)) is not None
    ]
    # The pass from right to left is for links that point forwards: `sem lesin var`.
    for verb, source, kind in [*chain, *reversed(chain)]:
        if source in subjects:
            subjects.setdefault(verb, subjects[source])
        if kind == CONTINUES and source in objects and verb not in objects:
            objects[verb] = objects.pop(source)
    linked = {verb for verb, _, _ in chain}
    auxiliaries = {source for _, source, kind in chain if kind == CONTINUES}
    found = []
    for phrase in spans_within(doc, PHRASES_KEY, start, end):
        if phrase.label_ in _VERB_PHRASES and (head := get_head(phrase)) is not None:
            has_clause = phrase.label_ in ("VP", "VPb") or head.i in linked
            if head.i in objects or (has_clause and head.i not in auxiliaries):
                found.append(Clause(subjects.get(head.i), head, objects.get(head.i)))
    return found
