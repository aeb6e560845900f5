"""How Icelandic letters are typed on a keyboard that lacks them."""

import re

# The usual way to type each letter comes first.
TYPED_AS = {
    **{letter: (plain,) for letter, plain in zip("áéíóúý", "aeiouy", strict=True)},
    "þ": ("th",),
    "ð": ("d", "dh"),
    "æ": ("ae",),
    "ö": ("o", "oe"),
}

_USUAL = str.maketrans(
    {letter: ways[0] for letter, ways in TYPED_AS.items()}
    | {letter.upper(): ways[0].title() for letter, ways in TYPED_AS.items()}
)
_OPTIONAL_LETTERS = re.compile("(?<=d)h+|(?<=o)e+")


def unaccented(text: str) -> str:
    """A text as it is usually typed without Icelandic letters: Þórður is Thordur."""
    typed = text.translate(_USUAL)
    return typed.upper() if len(text) > 1 and text.isupper() else typed


def outline(word: str) -> str:
    """What all ways to type a word have in common: `ad` for Að, ad and adh."""
    word = word.lower()
    if not word.isascii():
        word = word.translate(_USUAL)
    return _OPTIONAL_LETTERS.sub("", word) if "dh" in word or "oe" in word else word


def may_stand_for(typed: str, word: str) -> bool:
    """Whether `typed` is the word with none, some or all of its Icelandic letters replaced."""
    if typed == word or typed == word.translate(_USUAL):
        return True
    ends = {0}
    for letter in word:
        ways = (letter, *TYPED_AS.get(letter, ()))
        ends = {end + len(way) for end in ends for way in ways if typed.startswith(way, end)}
    return len(typed) in ends
