"""The generated form that a word is nearest to, which often shows a wrong model."""

from collections.abc import Iterable

from spacy.matcher.levenshtein import levenshtein  # type: ignore[import-not-found]


class NearestForms:
    def __init__(self, forms: Iterable[str]) -> None:
        self._by_length: dict[int, list[tuple[str, str]]] = {}
        for form in sorted(set(forms)):
            self._by_length.setdefault(len(form), []).append((form.lower(), form))

    def find(self, word: str) -> tuple[str, int] | None:
        """The nearest form, if there is any, and its edit distance. Ignores letter case."""
        word = word.lower()
        best: tuple[str, int] | None = None
        for length in sorted(self._by_length, key=lambda length: (abs(length - len(word)), length)):
            if best and abs(length - len(word)) >= best[1]:
                break
            for lower, form in self._by_length[length]:
                distance = levenshtein(word, lower, best[1] if best else -1)
                if best is None or distance < best[1]:
                    best = form, distance
        return best
