import subprocess

import pytest

from spacy_icenlp.training.benchmark.runs import Runner, Runs


def runs(*seconds):
    return Runs({"tokens": 600, "cold": each} for each in seconds)


def test_a_slow_minute_that_hits_both_sides_leaves_their_ratio():
    ours, theirs = runs(1, 3, 6), runs(2, 6, 6)
    assert (ours.speed(), ours.best_speed(), ours.times(theirs)) == (200, 600, 2)
    assert ours.ratio(theirs, "cold") == 0.5


def test_a_folder_without_the_package_is_not_taken_for_a_release(tmp_path, capfd):
    runner = Runner(tmp_path)
    with pytest.raises(subprocess.CalledProcessError):
        runner.probe("first_pass", runner.save("text", ["Hún las."]), runs=1, code=tmp_path)
    assert "was not imported from" in capfd.readouterr().err
