# cython: language_level=3
"""Short cuts for spaCy's lexical attributes, which are most of the cost of a new word.

They give the same values: each answers for a word of letters, and asks spaCy about anything else.
"""

from functools import partial

from spacy import util
from spacy.lang import lex_attrs

# spaCy wraps each of these methods in a function.
_METHODS = {
    lex_attrs.lower: str.lower,
    lex_attrs.is_alpha: str.isalpha,
    lex_attrs.is_digit: str.isdigit,
    lex_attrs.is_lower: str.islower,
    lex_attrs.is_space: str.isspace,
    lex_attrs.is_title: str.istitle,
    lex_attrs.is_upper: str.isupper,
    lex_attrs.is_ascii: str.isascii,
}
_FALSE_OF_LETTERS = {
    lex_attrs.like_email, lex_attrs.like_num, lex_attrs.like_url, lex_attrs.is_punct,
    lex_attrs.is_bracket, lex_attrs.is_quote, lex_attrs.is_left_punct, lex_attrs.is_right_punct,
    lex_attrs.is_currency,
}


cdef class FalseOfLetters:
    cdef object getter

    def __init__(self, getter):
        self.getter = getter

    def __call__(self, str text not None):
        return False if is_letters(text) else self.getter(text)


cdef inline bint is_letters(str text):
    cdef Py_UCS4 letter
    for letter in text:
        if not letter.isalpha():
            return False
    return len(text) > 0


def word_shape(str text not None):
    cdef Py_UCS4 letter
    cdef int run = 0
    cdef char kind, last = 0
    cdef char shape[100]
    cdef Py_ssize_t length = 0
    if len(text) >= 100 or not is_letters(text):
        return lex_attrs.word_shape(text)
    for letter in text:
        kind = b"X" if letter.isupper() else b"x"
        run = run + 1 if kind == last else 0
        last = kind
        if run < 4:
            shape[length] = kind
            length += 1
    return shape[:length].decode("ascii")


def prefix(str text not None):
    return text[0]


def suffix(str text not None):
    return text[-3:]


cdef class Constant:
    cdef object value

    def __init__(self, value):
        self.value = value

    def __call__(self, text):
        return self.value


cdef class LowerUnlessListed:
    cdef object exceptions

    def __init__(self, exceptions):
        self.exceptions = exceptions

    def __call__(self, str text not None):
        return self.exceptions[text] if text in self.exceptions else text.lower()


cdef class InLowerCase:
    cdef object words

    def __init__(self, words):
        self.words = words

    def __call__(self, str text not None):
        return text.lower() in self.words


cdef class Listed:
    """True of the `words` in any letter case, and of those that `getter` is true of.

    For a text that is not all letters, `other(text, words)` says whether it is listed.
    """

    cdef object words, getter, other

    def __init__(self, words, getter, other):
        self.words, self.getter, self.other = words, getter, other

    def __call__(self, str text not None):
        if is_letters(text):
            return text.lower() in self.words or self.getter(text)
        return self.other(text, self.words) or self.getter(text)


def faster_getters(getters):
    """The getters again. Any that is not spaCy's default stays as it is."""
    return {attribute: faster(getter) for attribute, getter in getters.items()}


cdef faster(getter):
    if isinstance(getter, partial):
        function, arguments, keywords = getter.func, getter.args, getter.keywords
        if function is lex_attrs.get_lang:
            return Constant(getter(""))
        if function is lex_attrs.is_stop and "stops" in keywords:
            return InLowerCase(keywords["stops"])
        if function is getattr(util, "_get_attr_unless_lookup", None):
            if arguments[0] is lex_attrs.lower and len(arguments[1]) == 1:
                return LowerUnlessListed(arguments[1][0])
    if getter in _FALSE_OF_LETTERS:
        return FalseOfLetters(getter)
    own = {lex_attrs.word_shape: word_shape, lex_attrs.prefix: prefix, lex_attrs.suffix: suffix}
    return (_METHODS | own).get(getter, getter)
