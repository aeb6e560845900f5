"""The page around the sentences."""

from functools import cache
from html import escape
from pathlib import Path
from typing import Self

PAGE_END = "</div>\n</body>\n</html>\n"


def page_start(title: str) -> str:
    # The policy lets the page load and run nothing, whatever text it shows.
    return f"""<!DOCTYPE html>
<html lang="is">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>{escape(title)}</title>
<style>body {{ margin: 0; background: #f6f5f1; }}</style>
</head>
<body>
{_fragment_start()}"""


@cache
def _fragment_start() -> str:
    style = Path(__file__).with_name("page.css").read_text(encoding="utf-8")
    return f'<div class="icenlp" lang="is">\n<style>\n{style}</style>\n'


class Page(str):
    """A whole HTML page. A notebook shows only its content, with styles that touch nothing else."""

    __slots__ = ("_figures", "_title")
    _figures: str
    _title: str

    def __new__(cls, figures: str, title: str) -> Self:
        page = super().__new__(cls, page_start(title) + figures + PAGE_END)
        page._figures, page._title = figures, title
        return page

    def __reduce__(self) -> tuple[type, tuple[str, str]]:
        return Page, (self._figures, self._title)

    def _repr_html_(self) -> str:
        return f"{_fragment_start()}{self._figures}</div>"
