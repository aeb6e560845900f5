"""What the reading process hands to a worker."""

from typing import NamedTuple

from ..formats.interface import Keep, Writer
from ..formats.sentence import Item
from .loading import Recipe


class Task(NamedTuple):
    recipe: Recipe
    writer: Writer


class Batch(NamedTuple):
    source: str
    keep: Keep
    items: list[Item]
