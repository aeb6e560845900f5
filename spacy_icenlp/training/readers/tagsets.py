"""Sets of tags, and the ways to narrow them."""

from functools import cache, lru_cache

from ...tagset import CATEGORIES, FEATURE_BITS, TAGS, feature_mask, features

Tags = frozenset[str]

CACHE_SIZE = 200_000
CASES = {"nom": "n", "acc": "o", "dat": "þ", "gen": "e"}

_CATEGORY_MASKS = {
    category: sum(FEATURE_BITS[name] for name in names) for category, names in CATEGORIES.items()
}


def _family(tag: str) -> str:
    names = features(tag)
    if names[0] == "noun" and tag != "n----s":
        return "name" if "proper" in names else "noun"
    if names[0] in ("adj", "article", "prep"):
        return names[0]
    if names[0] == "verb":
        return "finite" if tag[1] in "fv" else tag[:2]
    return tag[:2] if names[0] in ("pron", "numeral", "adv") else tag


# A family is a word class at the grain where corpora disagree: `noun`, `name`, `adj`, `article`,
# `prep`, `finite`, and for the rest the start of the tag (`fa`, `sþ`, `aa`, `ct`).
FAMILY = {tag: _family(tag) for tag in TAGS}
# What a name can be if it has no Icelandic ending.
BARE_NAMES = frozenset(f"n{gender}e{case}-s" for gender in "kvh" for case in CASES.values())


@cache
def family_tags(family: str) -> Tags:
    return frozenset(tag for tag in TAGS if FAMILY[tag] == family)


@lru_cache(CACHE_SIZE)
def families(tags: Tags) -> frozenset[str]:
    return frozenset(FAMILY[tag] for tag in tags)


@lru_cache(CACHE_SIZE)
def values(tags: Tags, category: str) -> frozenset[str]:
    """The features of one category that the tags have between them."""
    return frozenset(name for tag in tags for name in features(tag) if name in CATEGORIES[category])


@lru_cache(CACHE_SIZE)
def having(tags: Tags, *names: str) -> Tags:
    """The tags that have all the named features."""
    wanted = sum(FEATURE_BITS[name] for name in names)
    return frozenset(tag for tag in tags if feature_mask(tag) & wanted == wanted)


@lru_cache(CACHE_SIZE)
def preferring(tags: Tags, names: tuple[str, ...]) -> Tags:
    """Drop the tags that contradict each feature in turn, unless that would leave none."""
    for name in names:
        category = next(mask for mask in _CATEGORY_MASKS.values() if mask & FEATURE_BITS[name])
        rivals = category & ~FEATURE_BITS[name]
        tags = frozenset(tag for tag in tags if not feature_mask(tag) & rivals) or tags
    return tags


@lru_cache(CACHE_SIZE)
def nearest(tags: Tags, guess: str) -> Tags:
    """The tags that keep most of a guess."""
    if guess in tags:
        return frozenset({guess})
    tags = tags & family_tags(FAMILY[guess]) or tags
    tags = preferring(tags, tuple(name for name in features(guess) if name != "finite"))
    definite = having(tags, "definite")
    return (definite if "definite" in features(guess) else tags - definite) or tags


@lru_cache(CACHE_SIZE)
def agreeing(tags: Tags, others: Tags, categories: tuple[str, ...]) -> Tags:
    """The tags that agree with one of the others. A tag with no gender agrees with any gender."""
    masks = [_CATEGORY_MASKS[category] for category in categories]
    partners = {feature_mask(other) & sum(masks) for other in others}

    def agree(one: int, other: int) -> bool:
        return all(one & other & mask or not one & mask or not other & mask for mask in masks)

    return frozenset(
        tag for tag in tags if any(agree(feature_mask(tag), partner) for partner in partners)
    )
