"""What a survey reads in a tag, of any tagset."""

from functools import lru_cache

from ..tagset import features, read_tag

# The word classes that carry meaning.
NOUN, NAME, ADJECTIVE, VERB = "noun", "name", "adjective", "verb"

_CLASSES = {"noun": NOUN, "adj": ADJECTIVE, "verb": VERB}


@lru_cache(maxsize=4096)
def tag_features(tag: str) -> tuple[str, ...]:
    return features(read_tag(tag) or "x")


@lru_cache(maxsize=4096)
def word_class(tag: str) -> str:
    """Empty for a word that is no content word."""
    names = tag_features(tag)
    return NAME if "proper" in names else _CLASSES.get(names[0], "")
