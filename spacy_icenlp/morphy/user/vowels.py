"""Which vowel a new word's stem has in a form, given what the model's stem does there."""

from typing import NamedTuple

from ..stem import Stem
from ..umlaut import has_unstressed_a, i_umlaut, is_i_umlaut, takes_u_umlaut

# Masculines like völlur and þáttur: the vowel before an ending in a, and before one in i.
_U_STEMS = {"ö": ("a", "e"), "jö": ("ja", "i"), "á": ("á", "æ")}


class Cell(NamedTuple):
    """One form of the model."""

    tag: str
    # After any syncope, with the lemma's vowels.
    stem: Stem
    # The stem's last vowel in this form.
    vowel: str
    ending: str


class Declension(NamedTuple):
    """What holds for the model as a whole."""

    # The lemma is itself a form with u-umlaut, if its vowel can show one: gjöf, göng.
    lemma_has_umlaut: bool
    # A masculine with -ar in the genitive and -ir in the plural.
    is_u_stem: bool


def last_vowel(word: str, stem: Stem, cell: Cell, declension: Declension) -> str:
    """The last vowel of `stem`, the stem of the new lemma `word`, in the form that `cell` is."""
    own, old, new = stem.vowel, cell.stem.vowel, cell.vowel
    glide = ""
    if old.startswith("j") == new.startswith("j") and not (own[0] == "j" and is_i_umlaut(old, new)):
        # A j takes no part in the change: byrjandi, byrjendur.
        glide = "j" if own.startswith("j") else ""
        own, old, new = (vowel.removeprefix("j") for vowel in (own, old, new))
    shows_u_umlaut = old == "a" and new in ("ö", "u")
    if own == "a" and (shows_u_umlaut or old != "a" and takes_u_umlaut(cell.tag, cell.ending)):
        return glide + _u_umlaut(word, stem, cell)
    if own == old != new and (own != "u" or cell.tag[0] != "n" or _rhymes(stem, cell)):
        return glide + new
    if cell.tag[0] == "n":
        return stem.vowel if own == old and own != "u" else _in_noun(word, stem, cell, declension)
    if old == new or shows_u_umlaut:
        return stem.vowel
    if is_i_umlaut(old, new):
        return i_umlaut(stem.vowel)
    # Ablaut goes by a verb's class. In an adjective it is the model's own: góður, gott.
    return glide + new if cell.tag[0] == "s" else stem.vowel


def _rhymes(stem: Stem, cell: Cell) -> bool:
    """Whether two stems of several syllables end in the same consonants, and so perhaps suffix."""
    return len(cell.stem.vowels) > 1 and cell.stem.consonants[-1] == stem.consonants[-1]


def _u_umlaut(word: str, stem: Stem, cell: Cell) -> str:
    if len(stem.vowels) < 2:
        return "ö"
    if (
        cell.stem.vowel.endswith("a")
        and _rhymes(stem, cell)
        and (cell.vowel.endswith("u") or not word.endswith(("ari", "aður")))
    ):
        return cell.vowel[-1]
    if cell.tag.startswith("nv") and word.endswith("an"):
        return "u" if cell.tag[2] == "f" else "a"
    return "u" if has_unstressed_a(word, cell.tag) else "ö"


def _in_noun(word: str, stem: Stem, cell: Cell, declension: Declension) -> str:
    """The changes that a noun's own shape calls for, whether or not the model can show them."""
    own, ending, tag = stem.vowel, cell.ending, cell.tag
    is_plural = tag[2] == "f"
    if (
        declension.is_u_stem
        and own in _U_STEMS
        and (own != "á" or word.endswith(("áttur", "þráður")))
    ):
        before_a, before_i = _U_STEMS[own]
        if ending.startswith("a"):
            return before_a
        if ending.startswith("i") and (is_plural or tag[3] == "þ"):
            return before_i
    if is_i_umlaut(cell.stem.vowel, cell.vowel) and is_plural and not declension.is_u_stem:
        return i_umlaut(own)
    if declension.lemma_has_umlaut and not takes_u_umlaut(tag, ending):
        if (
            own.endswith("ö")
            and not ending.startswith("v")
            and not stem.consonants[-1].endswith("v")
        ):
            return own[:-1] + "a"
        if word.endswith("un") and own in ("u", "ju") and len(stem.vowels) > 1 and is_plural:
            return own[:-1] + "a"
    return own
