"""Today's vowels, and Unicode repair: one spelling for what looks like the same word."""

import re
import unicodedata

VOWELS = "aáeéiíoóuúyýæö"
SOFT_HYPHEN = "\u00ad"
LINE_END = r"(?:\r\n|[\n\r\x85\u2028])"

_REPAIRS = str.maketrans(
    {
        **dict.fromkeys("\u00ad\u200b\u200e\u200f\u2060\ufeff"),
        **dict.fromkeys("\u00a0\u2007\u2009\u202f", " "),
        **dict.fromkeys("\u2010\u2011", "-"),
        **{"ﬀ": "ff", "ﬁ": "fi", "ﬂ": "fl", "ﬃ": "ffi", "ﬄ": "ffl"},
    }
)
# Latin-1 is clean as it is, but for its no-break space and soft hyphen.
_MAY_NEED_REPAIR = re.compile("[^\x00-\x9f\xa1-\xac\xae-\xff]")
# Lines of JSON are repaired before they are parsed, so there a line end is still an escape.
_DIVIDING_SOFT_HYPHEN = re.compile(rf"{SOFT_HYPHEN}(?<=\S.)(?=[ \t]*+(?:{LINE_END}|\\[nr]))")


def repair_unicode(text: str) -> str:
    """Compose accents, drop invisible characters, and make spaces, hyphens and ligatures plain.

    A soft hyphen at a line end stays, since nothing else shows that the word goes on.
    """
    if text.isascii() or not _MAY_NEED_REPAIR.search(text):
        return text
    if SOFT_HYPHEN in text and len(lines := _DIVIDING_SOFT_HYPHEN.split(text)) > 1:
        return SOFT_HYPHEN.join(map(repair_unicode, lines))
    return unicodedata.normalize("NFC", text.translate(_REPAIRS))
