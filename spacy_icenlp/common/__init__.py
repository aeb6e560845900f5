"""What every stage shares: errors, reading files, caches, storage and access to a Doc."""

from importlib.machinery import PathFinder
from pathlib import Path

# Every spaCy program that starts in a clone comes here, through the entry points.
if PathFinder.find_spec("_cython", __path__) is None:
    raise ImportError(
        f"spacy_icenlp in {Path(__file__).parents[2]} is source that is not compiled for this "
        "Python. Run `pip install -e .` there, or start Python in another folder to use an "
        "installed copy."
    )
