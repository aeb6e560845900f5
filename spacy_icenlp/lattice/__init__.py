"""The candidate lattice: every word of some sentences with every tag that it may have.

The analyser makes a `Word` for each form, once. A `Lattice` lines words up, the taggers score its
candidates, and the lemmatiser reads the lemmas off it.
"""

from .lattice import LONGEST_SENTENCE, Lattice
from .word import Word

__all__ = ["LONGEST_SENTENCE", "Lattice", "Word"]
