"""A Doc's text as text on the page."""

import html

from ..formats.sentence import NUMBER


def escape(text: str) -> str:
    """Also of the character that stands for the sentence's number."""
    return html.escape(text).replace(NUMBER, "\ufffd")
