"""A profile as one short line of text, for the table of common forms.

Fields are tab-separated: tags, shares, lemmas, origins, homographs and frequency. Many forms share
all but their lemmas, so the other fields are read once and their tuples are shared.
"""

from math import log2
from sys import intern

from ..common.cache import Cache
from .profile import Profile

# A share is stored as one character, in quarters of a halving.
_STEPS_PER_HALVING = 4
_WHOLE = ord("0")
_SMALLEST = ord("~")


def write_row(profile: Profile) -> str:
    steps = (round(-log2(share) * _STEPS_PER_HALVING) for share in profile.shares)
    has_one_lemma = len(set(profile.lemmas)) == 1
    fields = (
        " ".join(profile.tags),
        "".join(chr(min(_WHOLE + step, _SMALLEST)) for step in steps),
        profile.lemmas[0] if has_one_lemma else "\n".join(profile.lemmas),
        " ".join(profile.origins),
        "\n".join(cell for homograph in profile.homographs for cell in homograph),
        str(profile.frequency),
    )
    return "\t".join(fields)


def _read_shares(text: str) -> tuple[float, ...]:
    weights = [0.5 ** ((ord(char) - _WHOLE) / _STEPS_PER_HALVING) for char in text]
    total = sum(weights)
    return tuple([weight / total for weight in weights])


_names: Cache[str, tuple[str, ...]] = Cache(lambda text: tuple(map(intern, text.split(" "))))
_shares = Cache(_read_shares)


def read_row(form: str, row: str) -> Profile:
    tags, shares, lemmas, origins, homographs, frequency = row.split("\t")
    return Profile(
        form,
        _names[tags],
        _shares[shares],
        tuple(lemmas.split("\n")) if "\n" in lemmas else (lemmas,) * len(shares),
        _names[origins],
        tuple(zip(*[iter(homographs.split("\n"))] * 3, strict=True)) if homographs else (),
        int(frequency),
    )
