"""Lays out the public corpora under assets/, from upstream's archives or from a local folder."""

import zipfile
from collections.abc import Iterator
from pathlib import Path, PurePosixPath
from typing import NamedTuple

from ..common.errors import InputError


class Part(NamedTuple):
    """Files of the archive `archive`.zip that match `pattern` go to `folder`."""

    archive: str
    pattern: str
    folder: str


_SAGAS = ("egils", "graenlendinga", "gunnlaugs", "haensna-thoris", "hrafnkels")
_NEWS = "test.gold.sent.gold"

# project.yml pins each archive's commit.
PARTS = (
    Part("icepahc", "not-to-release/CoNLLU/*.conllu", "icepahc"),
    Part("ud-modern", "is_modern-ud-dev.conllu", "ud-modern"),
    Part("ud-modern", "is_modern-ud-test.conllu", "ud-modern"),
    Part("ud-modern-train", "is_modern-ud-train.conllu", "ud-modern"),
    Part("ud-pud", "is_pud-ud-test.conllu", "ud-pud"),
    Part("greynir", "devset/psd/*.gld", "greynir/devset/psd"),
    Part("icenlp", "iceparser/200sent_func.gdc", "iceparser"),
    Part("icenlp", "iceparser/testData/dev.tags.sent", "iceparser"),
    Part("icenlp", f"iceparser/testData/{_NEWS}", "iceparser"),
    Part("histnorm", "datasets/historical/icelandic/icelandic-icepahc.train.txt", "histnorm"),
    Part("histnorm", "datasets/historical/icelandic/icelandic-icepahc.dev.txt", "histnorm"),
    *(
        Part("sagadb", f"src/{saga}_*.{kind}.xml", "sagadb")
        for saga in _SAGAS
        for kind in ("on", "is")
    ),
)
FOLDERS = tuple(dict.fromkeys(part.folder.split("/")[0] for part in PARTS))

# The shipped pipeline was built from the other 58 of IcePaHC's texts.
_LEFT_OUT = ("1310.grettir", "1350.finnbogi", "2008.mamma")


def copy_assets(source: Path, assets: Path) -> None:
    """Take the corpora from a folder that is laid out as assets/ is."""
    if missing := [name for name in FOLDERS if not (source / name).is_dir()]:
        raise InputError(str(source), None, f"no folder {', '.join(missing)} in it")
    if source.resolve() == assets.resolve():
        return
    for name in FOLDERS:
        for path in (source / name).rglob("*"):
            if path.is_file():
                _destination(assets / path.relative_to(source)).write_bytes(path.read_bytes())


def unpack_assets(downloads: Path, assets: Path) -> None:
    for part in PARTS:
        for name, data in _members(downloads / f"{part.archive}.zip", part.pattern):
            if name == _NEWS:
                # The test set is every other sentence.
                name, data = f"{name}.odd", b"".join(data.splitlines(keepends=True)[::2])
            if not name.startswith(_LEFT_OUT):
                _destination(assets / part.folder / name).write_bytes(data)


def _members(path: Path, pattern: str) -> Iterator[tuple[str, bytes]]:
    if not zipfile.is_zipfile(path):
        raise InputError(str(path), None, "not downloaded; run `spacy project assets` first")
    with zipfile.ZipFile(path) as archive:
        names = [name for name in archive.namelist() if PurePosixPath(name).match(pattern)]
        if not names:
            raise InputError(str(path), None, f"nothing in it matches {pattern}")
        for name in names:
            yield PurePosixPath(name).name, archive.read(name)


def _destination(path: Path) -> Path:
    path.parent.mkdir(parents=True, exist_ok=True)
    return path
