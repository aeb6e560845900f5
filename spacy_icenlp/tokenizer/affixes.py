"""The patterns that spaCy's tokenizer applies to each stretch of text between spaces.

They part every stop from its word; `joins` gives back those that belong to one. No pattern may
scan far and then fail, since that takes quadratic time on a long stretch.
"""

from .wordlists import cue_words, read_lists

_INVISIBLE = r"\u00ad\u200b\u200e\u200f\u2060\ufeff"
_ACCENTS = r"\u0300-\u036f\u1ab0-\u1aff\u1dc0-\u1dff\u20d0-\u20ff"
# Abbreviation marks and letters of the Medieval Unicode Font Initiative are private-use characters.
_MEDIEVAL = r"\ue000-\uf8ff"
_HYPHEN = r"[-\u2010\u2011]"
_DASH = r"[-\u2010-\u2013\u2212]"
_FRACTIONS = "¼-¾⅐-⅞"
_LETTER = rf"[^\W\d_{_FRACTIONS}²³¹⁰-⁹]"
_INSIDE_WORD = rf"[\w{_ACCENTS}{_MEDIEVAL}{_INVISIBLE}]"
# Underscores are inside a word (snake_case) but not at its end, where they are Markdown's.
_REST_OF_WORD = rf"(?>{_INSIDE_WORD}*(?<!_))"
_WORD_END = rf"(?!_{{0,3}}+{_INSIDE_WORD})"
_PART = rf"(?:[^\W_]|[{_MEDIEVAL}]){_REST_OF_WORD}"
# An address may start with an underscore, unless another closes the emphasis.
_NO_EMPHASIS = r"(?!_\S{1,120}?_(?![\w@]|\.\w))"
_HOST = r"(?>[\w-]{1,63}(?<!_))"


def _any_of(words: frozenset[str]) -> str:
    return "(?i:" + "|".join(sorted(words, key=lambda word: (-len(word), word))) + ")"


_UNITS = frozenset(unit for unit in read_lists("abbreviations.txt")["unit"] if len(unit) > 1)
_GLUED_UNIT = _any_of(_UNITS | {"kr", "klst", "mín", "sek", "þús", "stk"})
_ENDING = _any_of(cue_words("domains") | cue_words("file types"))
_DIGITS = rf"(?:\d++(?:[.,:]\d++)*+[{_FRACTIONS}]?|[{_FRACTIONS}])"
_NUMBER = rf"{_DIGITS}(?:(?:{_DASH}|--|/){_DIGITS})*+"
_COMPOUND_TAIL = rf"(?:{_HYPHEN}{_PART})"
_CUT_OFF = rf"(?:{_HYPHEN}(?=[,/)]|$))"
_URL_CHARACTER = r"""[^\s<>"„“”«»‘’()\[\]{}…]"""
_URL_TAIL = (
    rf"(?:(?![.,;:!?']){_URL_CHARACTER}|[.,;:!?']{{1,3}}+(?={_URL_CHARACTER})(?![.,;:!?'])"
    rf"|\({_URL_CHARACTER}{{1,80}}+\))"
)
_EMOJI = r"[\u2190-\u2bff\U0001f000-\U0001faff]"
_EMOJI_STYLE = r"[\ufe0e\ufe0f\U0001f3fb-\U0001f3ff\U000e0020-\U000e007f]*+"

# The first that matches takes the token.
TOKEN_SHAPES = {
    "web address": rf"(?i:(?:https?|ftp)://|www\.(?=\w)){_URL_TAIL}++",
    "mail address": rf"{_NO_EMPHASIS}\w[\w.+-]{{0,63}}+@{_HOST}(?:\.{_HOST}){{1,8}}",
    "domain or file": (
        rf"{_NO_EMPHASIS}(?:\w[\w{_ACCENTS}-]{{0,62}}+\.){{1,6}}"
        rf"(?=(?:[a-z\d]++|[A-Z\d]++)(?![^\W_])){_ENDING}"
        rf"{_WORD_END}(?:/{_URL_TAIL}*+|{_COMPOUND_TAIL}*+)"
    ),
    "handle or hashtag": (
        rf"(?<!\w)[@#](?=[\d_]{{0,4}}{_LETTER}){_INSIDE_WORD}++{_COMPOUND_TAIL}*+"
    ),
    "handle in emphasis": rf"(?<=_)(?<![^\W_]_)[@#](?={_LETTER}){_PART}",
    "compound unit": _any_of(frozenset(unit for unit in _UNITS if "/" in unit or "°" in unit))
    + _WORD_END,
    "amount before unit": rf"{_NUMBER}(?=(?:{_GLUED_UNIT}|[mgl]){_WORD_END})",
    "currency before amount": r"(?:[Kk]r|ISK|USD|EUR|GBP|DKK|NOK|SEK|[Kk]l|[Nn]r)(?=\d)",
    "number": (
        rf"(?:(?<![\w.,%)])[-+\u2212\u2013±](?=\d))?{_NUMBER}"
        rf"(?:[%‰]|(?<=\d{{3}})[.,]-(?!\w)|{_REST_OF_WORD}){_COMPOUND_TAIL}*+{_CUT_OFF}?"
    ),
    "short year": r"(?<!\w)['’]\d\d(?![\w'’]|[.,]\d)",
    "cut-off start": rf"(?<![^(/]){_HYPHEN}(?=[a-záðéíóúýþæö]){_PART}{_COMPOUND_TAIL}*+",
    "letter with signs": r"[A-Z](?:\+\+|#)(?!\w)",
    "word": (
        rf"{_PART}(?:(?:{_HYPHEN}|['’‘´`](?={_LETTER})|(?<=[A-Z])&(?=[A-Z])){_PART}"
        rf"|(?<=\d)[.,]\d++|[\[⸌]{_LETTER}{{1,20}}+[\]⸍]{_REST_OF_WORD})*+"
        rf"{_CUT_OFF}?"
    ),
    "omission": r"\[(?:\.\.\.|…)\]|\((?:\.\.\.|…)\)",
    "emoticon": r"(?:[:;]-?[()]|(?<!\w)[:;]-?[DPp]|(?<!\w)<3)(?![\w(])",
    "run of marks": (
        r"\.{2,}+|…++|[?!]++|-{2,}+|_++|\*++|=++|~++|#{2,}+|(?<!\w),,(?=\w)|''|`{2,}+|´´"
    ),
    "flag": r"[\U0001f1e6-\U0001f1ff]{2}",
    "emoji": rf"{_EMOJI}{_EMOJI_STYLE}(?:\u200d{_EMOJI}{_EMOJI_STYLE})*+",
    "any other character": rf"\S[{_ACCENTS}\ufe0f]*+",
}

# Most stretches are one plain word, and skip all the other patterns.
TOKEN_MATCH = r"[^\W\d_]++\Z|\s++\Z"

# spaCy copies the rest of a stretch for each affix it takes off. So long stretches have no affixes,
# and are left to the infix pattern, which finds the same tokens in one pass.
_SHORT = 80
PREFIX = rf"""^(?:[„“”"«»‚]|[(\[](?![.…]))(?=.{{1,{_SHORT}}}\Z)"""
SUFFIX = rf"""(?:[„“”"«»]|[.,](?<=[^\W_].))\Z(?<!.{{{_SHORT}}})"""

# The matches cover the whole stretch, so each becomes a token.
INFIX = rf"[{_INVISIBLE}]*+(?:{'|'.join(TOKEN_SHAPES.values())})[{_INVISIBLE}]*+"
