"""What the perceptron may know of a word form, besides its analyses."""

from ...morphy.profile import Profile

WORD_ATTRIBUTES = (
    "word",
    "suffix1",
    "suffix2",
    "suffix3",
    "suffix4",
    "shape",
    "frequency",
)


def word_attributes(profile: Profile) -> tuple[str, ...]:
    """The values of `WORD_ATTRIBUTES`. Stored models depend on them: add, but do not change."""
    word = profile.word
    lower = shape = word.lower()
    if profile.tags[0] == "pg":
        lower = shape = '"'
    elif profile.tags[0] in ("ta", "tp"):
        lower, shape = _number_kind(word), "9"
    elif word[0].isalnum():
        shape = "a" if lower == word else "AA" if word.isupper() and len(word) > 1 else "Aa"
    frequency = str(min(profile.frequency.bit_length() + 1 >> 1, 4))
    return lower, lower[-1:], lower[-2:], lower[-3:], lower[-4:], shape, frequency


def _number_kind(number: str) -> str:
    if number[-1] in ".%":
        return "9" + number[-1]
    if len(number) == 4 and number.startswith(("1", "20")) and number.isdigit():
        return "1999"
    # A number that ends in 1, but not in 11, takes the singular.
    return "1" if number.endswith("1") and not number.endswith("11") else "9"
