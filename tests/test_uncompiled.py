import shutil
import subprocess
import sys
from pathlib import Path

import spacy_icenlp


def test_a_clone_that_is_not_compiled_says_so(tmp_path):
    left_out = shutil.ignore_patterns("*.so", "*.pyd", "*.c", "*.cpp", "pipeline", "__pycache__")
    shutil.copytree(Path(spacy_icenlp.__file__).parent, tmp_path / "spacy_icenlp", ignore=left_out)
    command = [sys.executable, "-c", "import spacy_icenlp"]
    result = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert "is not compiled for this Python. Run `pip install -e .`" in result.stderr
