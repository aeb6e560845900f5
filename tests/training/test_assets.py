import zipfile

import pytest

from spacy_icenlp import InputError
from spacy_icenlp.training.assets import PARTS, copy_assets, unpack_assets


def files(folder):
    return {str(path.relative_to(folder)) for path in folder.rglob("*") if path.is_file()}


@pytest.fixture
def downloads(tmp_path):
    for part in PARTS:
        with zipfile.ZipFile(tmp_path / f"{part.archive}.zip", "a") as archive:
            archive.writestr(f"repository-commit/{part.pattern.replace('*', 'a')}", "1\n2\n3\n")
    with zipfile.ZipFile(tmp_path / "icepahc.zip", "a") as archive:
        archive.writestr("repository-commit/not-to-release/CoNLLU/2008.mamma.conllu", "")
        archive.writestr("repository-commit/other.conllu", "")
    return tmp_path


def test_unpacks_and_copies(downloads):
    unpack_assets(downloads, downloads / "assets")
    assert files(downloads / "assets" / "icepahc") == {"a.conllu"}
    assert (downloads / "assets/iceparser/test.gold.sent.gold.odd").read_text() == "1\n3\n"
    copy_assets(downloads / "assets", downloads / "copy")
    assert files(downloads / "copy") == files(downloads / "assets")


def test_missing_sources_are_named(tmp_path):
    with pytest.raises(InputError, match="spacy project assets"):
        unpack_assets(tmp_path, tmp_path / "assets")
    with pytest.raises(InputError, match="no folder icepahc"):
        copy_assets(tmp_path, tmp_path / "assets")
