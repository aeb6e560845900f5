"""Entities in TEI: elements in a document that we make, and attributes in one that is kept."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from ..entities import read_entity_columns
from ..sentence import Entity, Sentence
from .markup import OUR_NAMESPACE, OUR_PREFIX, start_tag

# The writer imports this file, and must stay light.
if TYPE_CHECKING:
    from .parsing import Start
    from .sentences import Token

# On the tokens of a kept document, whose own elements an entity may cross.
MARK, BASE = f"{OUR_PREFIX}:entity", f"{OUR_PREFIX}:base"

# Any other label is the `type` of a `name`.
_ELEMENTS = {
    "PERSON": "persName",
    "LOC": "placeName",
    "ORG": "orgName",
    "DATE": "date",
    "TIME": "time",
    "MONEY": "measure",
    "PERCENT": "measure",
}
_TYPED = ("name", "measure")
_LABELS = {name: label for label, name in _ELEMENTS.items() if name not in _TYPED}


def entity_tags(entity: Entity) -> tuple[str, str]:
    name = _ELEMENTS.get(entity.label, "name")
    attributes = {"type": entity.label} if name in _TYPED else {}
    if name.lower().endswith("name") and entity.base:
        attributes["key"] = entity.base
    return start_tag(name, attributes), f"</{name}>"


class EntityReader:
    """Follows a document's events, and gives each sentence the entities that it marks."""

    def __init__(self, source: str, root: Start) -> None:
        self._source = source
        self._is_ours = OUR_NAMESPACE.items() <= root.attributes.items()
        # The outermost open element that marks an entity, with its label and offset.
        self._open: tuple[Start, str, int] | None = None
        # By offsets into the running text.
        self._found: list[Entity] = []

    def start(self, element: Start, offset: int) -> None:
        kind = element.attributes.get("type", "") if element.name in _TYPED else ""
        label = _LABELS.get(element.name, kind if kind.isupper() else "")
        if label and not self._open:
            self._open = element, label, offset

    def end(self, element: Start, offset: int) -> None:
        if self._open and element is self._open[0]:
            (_, label, start), self._open = self._open, None
            # Only in a document of ours is the key a base form; an editor's is an identifier.
            base = element.attributes.get("key", "") if self._is_ours else ""
            self._found.append(Entity(label, start, offset, base))

    def take(self, tokens: Sequence[Token], sentence: Sentence) -> list[Entity] | None:
        entities: list[Entity] = []
        count = sum(entity.start < tokens[-1].end for entity in self._found[: 2 * len(tokens)])
        for label, start, end, base in self._found[:count]:
            inside = [at for at, token in enumerate(tokens) if start <= token.start < end]
            if inside:
                entities.append(Entity(label, inside[0], inside[-1] + 1, base))
        self._found[:count] = [one for one in self._found[:count] if one.end > tokens[-1].end]
        given = [token.given.element.attributes if token.given else {} for token in tokens]
        marks, bases = ([one.get(key, "") for one in given] for key in (MARK, BASE))
        marked = read_entity_columns(marks, bases, self._source, sentence.lines)
        return entities or None if marked is None else marked
