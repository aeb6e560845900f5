import subprocess

import pytest

from spacy_icenlp import PIPELINE_DIR, InputError
from spacy_icenlp.training.released import check, extract_pipeline
from spacy_icenlp.training.tagger.gold import GoldWord


def test_the_pipeline_comes_from_the_commit_and_not_the_working_tree(tmp_path):
    def git(*arguments):
        return subprocess.check_output(["git", *arguments], cwd=tmp_path, text=True).strip()

    saved = tmp_path / "spacy_icenlp" / "pipeline" / "config.cfg"
    saved.parent.mkdir(parents=True)
    saved.write_bytes(b"old\n")
    git("init")
    git("add", ".")
    tree = git("write-tree")
    saved.write_bytes(b"new\n")
    pipeline = extract_pipeline(tmp_path, tree, tmp_path / "out")
    assert (pipeline / "config.cfg").read_bytes() == b"old\n"
    with pytest.raises(InputError, match="commit 1234567: .*whole history"):
        extract_pipeline(tmp_path, "1234567", tmp_path / "out")


def test_the_check_fails_just_below_the_floor(capsys):
    right, wrong = [GoldWord("og", "c")], [GoldWord("og", "nken")]
    check(PIPELINE_DIR, [right] * 21 + [wrong] * 2)
    assert "91.30" in capsys.readouterr().out
    with pytest.raises(SystemExit, match="91.23 .* at most 0.3"):
        check(PIPELINE_DIR, [right] * 52 + [wrong] * 5)
