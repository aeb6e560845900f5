# cython: language_level=3
"""Short cuts for spaCy's lexical attributes, which are most of the cost of a new word.

They give the same values: each answers for a word of letters, and asks spaCy about anything else.
"""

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


def faster_getters(getters):
    """The getters again. Any that is not spaCy's default stays as it is."""
    known = _METHODS | {lex_attrs.word_shape: word_shape}
    return {
        attribute: FalseOfLetters(getter) if getter in _FALSE_OF_LETTERS
        else known.get(getter, getter)
        for attribute, getter in getters.items()
    }
