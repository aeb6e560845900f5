"""A parsed Doc as a tree of phrases, and as clauses."""

from collections.abc import Iterator
from heapq import merge
from typing import NamedTuple

from spacy.tokens import Doc, Span, Token

from .labels import CONJOINS, CONTINUES, FUNCTIONS_KEY, LINKS_KEY, PHRASES_KEY
from .spans import bounds, get_head, link_head, link_verb, spans_within

_VERB_PHRASES = frozenset({"VP", "VPb", "VPi", "VPs", "VPp", "VPg"})


class Node(NamedTuple):
    """A phrase or function, with the phrases and bare words directly inside it, in order."""

    span: Span
    children: list["Node | Token"]

    @property
    def label(self) -> str:
        return self.span.id_ or self.span.label_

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

    The verb is the main verb, and shares the subject of its auxiliary or of a verb that it is
    conjoined to.
    """
    doc, start, end = bounds(doclike)
    subjects: dict[int, Span] = {}
    objects: dict[int, Span] = {}
    earlier_verbs: dict[int, int] = {}
    auxiliaries = set()
    functions = {
        (span.start, span.end, span.label): span
        for span in spans_within(doc, FUNCTIONS_KEY, start, end)
    }
    for link in spans_within(doc, LINKS_KEY, start, end):
        verb = link_verb(link)
        if verb is None:
            continue
        function = functions.get((link.start, link.end, link.label))
        if link.label_ in (CONTINUES, CONJOINS):
            earlier_verbs[link_head(link).i] = verb.i
            if link.label_ == CONTINUES:
                auxiliaries.add(verb.i)
        elif function and link.label_ == "SUBJ":
            subjects.setdefault(verb.i, function)
        elif function and link.label_ in ("OBJ", "OBJNOM"):
            objects.setdefault(verb.i, function)
    verbs = []
    for phrase in spans_within(doc, PHRASES_KEY, start, end):
        if phrase.label_ in _VERB_PHRASES and (head := get_head(phrase)):
            has_clause = phrase.label_ in ("VP", "VPb") or head.i in earlier_verbs
            if head.i in objects or (has_clause and head.i not in auxiliaries):
                verbs.append(head)
    _share_subjects(subjects, earlier_verbs)
    return [Clause(subjects.get(verb.i), verb, objects.get(verb.i)) for verb in verbs]


def _share_subjects(subjects: dict[int, Span], earlier_verbs: dict[int, int]) -> None:
    # The pass from right to left is for an auxiliary that follows its verb: `sem lesin var`.
    for verb in [*sorted(earlier_verbs), *sorted(earlier_verbs, reverse=True)]:
        if verb not in subjects and earlier_verbs[verb] in subjects:
            subjects[verb] = subjects[earlier_verbs[verb]]
