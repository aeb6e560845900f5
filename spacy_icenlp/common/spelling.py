"""Today's vowels, and Unicode repair: one spelling for what looks like the same word."""

import re
import unicodedata

VOWELS = "aáeéiíoóuúyýæö"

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


def repair_unicode(text: str) -> str:
    """Compose accents, drop invisible characters, and make spaces, hyphens and ligatures plain."""
    if text.isascii() or not _MAY_NEED_REPAIR.search(text):
        return text
    return unicodedata.normalize("NFC", text.translate(_REPAIRS))
