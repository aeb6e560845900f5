import re
import shutil
import zipfile
from pathlib import Path

import pytest
from weasel.cli.assets import convert_asset_url
from weasel.util import load_project_config

from spacy_icenlp import InputError
from spacy_icenlp.training.assets import copy_assets, read_archives, unpack_assets

PROJECT = Path(__file__).parents[2] / "project.yml"
ARCHIVES = {Path(each.dest).name.rpartition("-")[0]: each for each in read_archives(PROJECT)}
FIRST_SEVEN = ("icepahc", "ud-modern", "ud-pud", "greynir", "iceparser", "histnorm", "sagadb")
ASSETS = Path("assets")
DOWNLOADS = ASSETS / "downloads"


def files(folder):
    return {path.relative_to(folder).as_posix() for path in folder.rglob("*") if path.is_file()}


def add(name, *members):
    with zipfile.ZipFile(ARCHIVES[name].dest, "a") as archive:
        for member in members:
            archive.writestr(f"repository-commit/{member}", "1\n2\n3\n")


@pytest.fixture(autouse=True)
def project(tmp_path, monkeypatch):
    """A project with a download for each asset, which holds a file for each pattern."""
    monkeypatch.chdir(tmp_path)
    text = re.sub(r"(?m)^ +files: \d+\n", "", PROJECT.read_text("utf-8"))
    Path("project.yml").write_text(text, "utf-8")
    DOWNLOADS.mkdir(parents=True)
    for name, archive in ARCHIVES.items():
        for patterns in archive.parts.values():
            add(name, *(pattern.replace("*", "a") for pattern in patterns))


def test_spacy_fetches_each_url_as_it_stands_into_a_file_named_by_its_commit():
    shutil.copy(PROJECT, ".")
    assets = load_project_config(Path())["assets"]
    assert len({asset["dest"] for asset in assets}) == len(ARCHIVES)
    for asset in assets:
        url = asset["url"]
        assert convert_asset_url(url) == url
        commit = re.fullmatch(r"https://codeload\.github\.com/[^/]+/[^/]+/zip/([0-9a-f]{40})", url)
        assert asset["dest"].endswith(f"-{commit[1][:7]}.zip")


def test_unpacks_and_copies():
    add("icepahc", "not-to-release/CoNLLU/2008.mamma.conllu", "other.conllu")
    add("iceerror", "data/onlineNews/b/a.xml")
    add("greynir", "testset/psd/b.gld")
    unpacked = Path("unpacked")
    unpack_assets(DOWNLOADS, unpacked)
    assert files(unpacked / "icepahc") == {"a.conllu"}
    assert files(unpacked / "greynir") == {"devset/psd/a.gld"}
    assert files(unpacked / "iceerror" / "onlineNews") == {"a/a.xml", "b/a.xml"}
    assert (unpacked / "iceparser/test.gold.sent.gold.odd").read_text() == "1\n3\n"
    copy_assets(unpacked, Path("copy"))
    copy_assets(unpacked, unpacked)
    assert files(Path("copy")) == files(unpacked)


def test_every_bad_download_is_named_and_the_others_are_unpacked():
    missing, damaged, other = (ARCHIVES[name] for name in ("ud-pud", "greynir", "ntrex"))
    Path(missing.dest).unlink()
    Path(damaged.dest).write_text("Not Found")
    shutil.copy(ARCHIVES["sagadb"].dest, other.dest)
    with pytest.raises(InputError, match="3 of the") as caught:
        unpack_assets(DOWNLOADS, ASSETS)
    lines = str(caught.value).splitlines()[1:]
    assert f"{Path(missing.dest)}: missing" in lines[0]
    assert missing.url in lines[0]
    assert f"{Path(damaged.dest)}: damaged" in lines[1]
    assert f"{Path(other.dest)}: nothing in it matches NTREX-128/" in lines[2]
    assert files(ASSETS / "icepahc") == {"a.conllu"}


def test_a_corpus_of_the_wrong_size_is_not_unpacked():
    with pytest.raises(InputError, match="iceerror.* 3 files, and project.yml expects 3668"):
        unpack_assets(DOWNLOADS, ASSETS, PROJECT)
    assert not (ASSETS / "iceerror").exists()


def test_no_file_leaves_its_folder():
    add("iceerror", "data/onlineNews/../b.xml")
    with pytest.raises(InputError, match="would land outside"):
        unpack_assets(DOWNLOADS, ASSETS)


def test_a_local_folder_needs_only_the_first_seven_corpora(capsys):
    local = Path("local")
    with pytest.raises(InputError, match="no such folder.*--vars.data"):
        copy_assets(local, ASSETS)
    for name in FIRST_SEVEN:
        (local / name).mkdir(parents=True)
        (local / name / "a").touch()
    copy_assets(local, Path("copy"))
    assert files(Path("copy")) == files(local)
    assert "without iceerror, menota, " in capsys.readouterr().out
    shutil.rmtree(local / "histnorm")
    with pytest.raises(InputError, match="no folder histnorm in it"):
        copy_assets(local, ASSETS)
