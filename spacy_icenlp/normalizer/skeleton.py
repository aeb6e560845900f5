"""What is left of a word without the things that scribes differ on.

Forms with one skeleton are likely to be one word, so a known hand can vouch for an unknown one.
"""

import re

_MERGED = str.maketrans("áäéæíjyýÿóöúvwcqþðz", "aaeeiiiiioouuukkdds")
_DIGRAPHS = re.compile(r"au|[dt]h|gh|kh|ie|(?:s[kt]|[dt]s+t?)$|t$|ur$")
_SINGLE = {"au": "o", "dh": "d", "th": "d", "gh": "g", "kh": "k", "ie": "e", "t": "d", "ur": "r"}
_FIRST_SYLLABLE = re.compile(r"[^aeiou]*[aeiou]*")
_DOUBLES = re.compile(r"(.)(?=\1)")


def skeleton(old: str) -> str:
    """`ſꜹgðo`, `sogdv` and `sögðu` have one skeleton. The word must be folded."""
    word = _DIGRAPHS.sub(_single, old.translate(_MERGED))
    stem = _FIRST_SYLLABLE.match(word).end()  # type: ignore[union-attr]
    # Endings have e for i and o for u in the older hands.
    return _DOUBLES.sub("", word[:stem] + word[stem:].replace("e", "i").replace("o", "u"))


def _single(match: re.Match[str]) -> str:
    # The rest are the endings of the middle voice.
    return _SINGLE.get(match[0], "s")
