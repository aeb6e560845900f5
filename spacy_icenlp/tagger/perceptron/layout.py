"""Reads features.toml into the tables that the compiled extractor works from."""

import tomllib
from collections.abc import Callable, Sequence
from functools import cache, partial, reduce
from operator import or_
from typing import Any, NamedTuple

from ...common.errors import InputError
from ...common.textfile import Source
from ...lattice.word import WORD_ATTRIBUTES, short_hash
from ...tagset import CATEGORIES, FEATURE_BITS, TAGS, feature_mask
from ..rules.conditions import Numbering
from .extractor import COLUMNS, FIRST_COLUMNS, FIRST_PLACES, LIMITS, RELATIONS

FORMAT_VERSION = 1

_HISTORY, _CANDIDATE = 1, 2
_AGREEMENT = ("gender", "number", "case", "person")


class TagRow(NamedTuple):
    name: str
    features: int
    attributes: tuple[int, ...]
    parts: tuple[int, ...]
    agreement: tuple[int, ...]
    fills: int
    ends: int


class Template(NamedTuple):
    name: str
    level: int
    slots: int
    # The place and column of each `place.attribute`.
    atoms: list[tuple[int, int]]


def _mask(names: Sequence[str]) -> int:
    """The bits of the named features, and of every feature in the named categories."""
    return sum(FEATURE_BITS[feature] for name in names for feature in CATEGORIES.get(name, [name]))


@cache
def _names(mask: int) -> str:
    return " ".join(name for name, bit in FEATURE_BITS.items() if mask & bit)


def _kind(description: str) -> tuple[int, int]:
    """The features that `nom pron !relative` needs and those it forbids."""
    names = description.split()
    forbidden = [name[1:] for name in names if name[0] == "!"]
    return _mask([name for name in names if name[0] != "!"]), _mask(forbidden)


class Layout:
    """`part_names` of a stored model fix the numbers of its parts; new ones are added after."""

    def __init__(self, source: Source, with_rules: bool, part_names: Sequence[str] = ()) -> None:
        self.source = source
        self._part_ids = {name: index for index, name in enumerate(part_names)}
        self.offsets: Numbering[int] = Numbering()
        self.any_masks: Numbering[int] = Numbering()
        # By the level of its template, its kind and its place.
        self.relations: Numbering[tuple[int, int, int]] = Numbering()
        try:
            self._read(tomllib.loads(source.text), with_rules)
        except (KeyError, ValueError, TypeError) as error:
            cause = f"unknown or missing name {error}" if type(error) is KeyError else str(error)
            raise InputError(source.name, None, cause) from None
        self.part_names = list(self._part_ids)

    def _read(self, table: dict[str, Any], with_rules: bool) -> None:
        if table["format"] != FORMAT_VERSION:
            raise ValueError(f"this release reads features of format {FORMAT_VERSION}")
        self._attributes = ["tag", *table["attributes"]]
        behind = ["last", "second_last", *table["behind"]]
        self.behind_count, self.ahead_count = len(behind), len(table["ahead"])
        self._places = {name: index for index, name in enumerate(behind)}
        self._places |= {name: at for at, name in enumerate(table["ahead"], FIRST_PLACES["ahead"])}
        self.width = int(table["search"]["width"])
        self.rare_share = float(table["search"].get("rare_share", 0))
        self.merge_places = [behind.index(name) for name in table["search"]["merge"]]
        self.tags = self._tag_rows(table)
        slots = {name: 1 << index for index, name in enumerate(["tag", *table["parts"]])}
        self.templates = [
            self._template(name, sum(slots[part] for part in group["parts"]))
            for group in table["templates"]
            if with_rules or not group.get("rules")
            for name in group["features"]
        ]
        counts = {
            "parts": len(slots),
            "places": max(self.behind_count, self.ahead_count),
            "atoms": len({atom for template in self.templates for atom in template.atoms}),
            "templates": len(self.templates),
            "atoms in a template": max(len(template.atoms) for template in self.templates),
            "attributes": len(self._attributes),
        }
        for what, count in counts.items():
            if count > LIMITS[what]:
                raise ValueError(f"there may be at most {LIMITS[what]} {what}")

    def _tag_rows(self, table: dict[str, Any]) -> list[TagRow]:
        views = [_mask(names) for names in table["attributes"].values()]
        parts = {name: _mask(names) for name, names in table["parts"].items()}
        agreement = [_mask([category]) for category in _AGREEMENT]
        places = {**table["behind"], **table["ahead"]}
        fills, ends = (
            [
                (1 << self._places[name], _kind(kind))
                for name in places
                for kind in places[name][key]
            ]
            for key in ("is", "until")
        )
        masks = [feature_mask(tag) for tag in TAGS]
        # Worked out by column, and once for each distinct value: there are few.
        part_ids = [
            _column(masks, view, partial(self._part_id, name)) for name, view in parts.items()
        ]
        own_ids = [self._part_ids.setdefault(tag, len(self._part_ids)) for tag in TAGS]
        attributes = [_column(masks, view, lambda key: short_hash(_names(key))) for view in views]
        # A word with case and no person is of the third.
        agreeing = [
            mask if mask & agreement[3] or not mask & agreement[1] else mask | FEATURE_BITS["p3"]
            for mask in masks
        ]
        columns = (
            zip(map(short_hash, TAGS), *attributes, strict=True),
            zip(own_ids, *part_ids, strict=True),
            zip(*(_column(agreeing, view, int.bit_length) for view in agreement), strict=True),
            _matching_bits(fills, masks),
            _matching_bits(ends, masks),
        )
        return list(map(TagRow, TAGS, masks, *columns))

    def _part_id(self, name: str, mask: int) -> int:
        return self._part_ids.setdefault(f"{name}={_names(mask)}", len(self._part_ids))

    def _template(self, name: str, slots: int) -> Template:
        atoms = [self._read_atom(text) for text in name.split()]
        level = 0
        for place, attribute in atoms:
            level |= _HISTORY * (place < FIRST_PLACES["ahead"])
            level |= _CANDIDATE * (place == FIRST_PLACES["this"] or attribute in ("agrees", "fits"))
        return Template(name, level, slots, [self._atom(*atom, level) for atom in atoms])

    def _read_atom(self, text: str) -> tuple[int, str]:
        place, dot, attribute = text.partition(".")
        if not dot:
            raise ValueError(f"expected place.attribute, found {text!r}")
        if place == "this" or place == "end" and place not in self._places:
            return FIRST_PLACES[place], attribute
        if place.lstrip("+-").isdigit():
            return FIRST_PLACES["offset"] + self.offsets[int(place)], attribute
        return self._places[place], attribute

    def _atom(self, place: int, attribute: str, level: int) -> tuple[int, int]:
        if attribute in self._attributes and attribute not in WORD_ATTRIBUTES:
            return place, FIRST_COLUMNS["tag"] + self._attributes.index(attribute)
        if attribute.startswith("any_"):
            return place, FIRST_COLUMNS["any"] + self.any_masks[_mask(attribute.split("_")[1:])]
        if attribute in RELATIONS:
            return FIRST_PLACES["related"], self.relations[level, RELATIONS[attribute], place]
        return place, COLUMNS[attribute]


def _column(masks: list[int], view: int, value_of: Callable[[int], int]) -> list[int]:
    """For each tag, the value of those of its features that are in `view`."""
    keys = [mask & view for mask in masks]
    values = {key: value_of(key) for key in dict.fromkeys(keys)}
    return [values[key] for key in keys]


def _matching_bits(kinds: list[tuple[int, tuple[int, int]]], masks: list[int]) -> list[int]:
    def matching(mask: int) -> int:
        return sum({bit for bit, (needed, banned) in kinds if mask & (needed | banned) == needed})

    return _column(
        masks, reduce(or_, (needed | banned for _, (needed, banned) in kinds), 0), matching
    )
