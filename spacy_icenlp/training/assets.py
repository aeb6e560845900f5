"""Lays out the public corpora under assets/, from upstream's archives or from a local folder."""

import shutil
import sys
import zipfile
import zlib
from collections.abc import Mapping, Sequence
from pathlib import Path, PurePosixPath
from typing import NamedTuple

import srsly

from ..common.errors import InputError
from ..common.textfile import read_text

# spaCy runs a project's commands in its folder.
_PROJECT = Path("project.yml")


class Archive(NamedTuple):
    """An entry under `assets` in project.yml."""

    dest: str
    url: str
    # For each folder under assets/, patterns for the ends of its files' paths in the archive.
    # A file keeps its path from the pattern's first `*` on, or else its name.
    parts: Mapping[str, Sequence[str]]
    # Files whose names start so are not unpacked.
    left_out: Sequence[str] = ()
    # Of these files only lines 1, 3, 5, … are kept, as NAME.odd.
    odd_lines: Sequence[str] = ()
    # How many files the parts must come to.
    files: int | None = None
    # Whether `local-assets` goes on without it.
    optional: bool = False

    @property
    def corpora(self) -> list[str]:
        return [folder.split("/")[0] for folder in self.parts]


def read_archives(project: Path = _PROJECT) -> list[Archive]:
    """The assets that have `parts`. Any others are a user's own."""
    return [
        Archive(**{key: entry[key] for key in Archive._fields if key in entry})
        for entry in srsly.yaml_loads(read_text(project))["assets"]
        if "parts" in entry
    ]


def has_corpora(assets: Path, names: Sequence[str], otherwise: str) -> bool:
    """Warns if not. The first release had fewer corpora, and its setups must go on working."""
    missing = [name for name in names if not (assets / name).is_dir()]
    if missing:
        print(f"warning: {assets} has no {', '.join(missing)}, so {otherwise}.", file=sys.stderr)
    return not missing


def copy_assets(source: Path, assets: Path, project: Path = _PROJECT) -> None:
    """Take the corpora from a folder that is laid out as assets/ is."""
    if not source.is_dir():
        raise InputError(str(source), None, "no such folder; name yours with --vars.data")
    optional = {name: each.optional for each in read_archives(project) for name in each.corpora}
    absent = [name for name in optional if not (source / name).is_dir()]
    if needed := [name for name in absent if not optional[name]]:
        raise InputError(str(source), None, f"no folder {', '.join(needed)} in it")
    if absent:
        print(f"{source}: going on without {', '.join(absent)}")
    for name in optional:
        if name not in absent and (source / name).resolve() != (assets / name).resolve():
            for path in (source / name).rglob("*"):
                if path.is_file():
                    shutil.copyfile(path, _destination(assets / path.relative_to(source)))


def unpack_assets(downloads: Path, assets: Path, project: Path = _PROJECT) -> None:
    """Unpack every sound download, then name all the others."""
    archives, faults = read_archives(project), []
    for archive in archives:
        try:
            files = _read_files(downloads / Path(archive.dest).name, archive)
        except InputError as error:
            faults.append(f"\n  {error}")
            continue
        for name, data in files.items():
            _destination(assets / name).write_bytes(data)
    if faults:
        cause = f"{len(faults)} of the {len(archives)} downloads could not be unpacked:"
        raise InputError(str(downloads), None, cause + "".join(faults))


def _read_files(path: Path, archive: Archive) -> dict[str, bytes]:
    """The archive's parts, by their paths under assets/."""
    # `spacy project assets` exits with 0 when a download fails.
    if not path.is_file():
        cause = f"missing; run `spacy project assets`, or save {archive.url} under this name"
        raise InputError(str(path), None, cause)
    files = {}
    try:
        with zipfile.ZipFile(path) as opened:
            for member, target in _targets(path, opened.namelist(), archive).items():
                data = opened.read(member)
                if target.name in archive.odd_lines:
                    files[f"{target}.odd"] = b"".join(data.splitlines(keepends=True)[::2])
                else:
                    files[str(target)] = data
    except (zipfile.BadZipFile, zlib.error):
        cause = "damaged; delete it and run `spacy project assets` again"
        raise InputError(str(path), None, cause) from None
    if archive.files not in (None, len(files)):
        cause = f"its parts are {len(files)} files, and project.yml expects {archive.files}"
        raise InputError(str(path), None, cause)
    return files


def _targets(path: Path, members: Sequence[str], archive: Archive) -> dict[str, PurePosixPath]:
    targets = {}
    for folder, patterns in archive.parts.items():
        for pattern in patterns:
            found = [member for member in members if PurePosixPath(member).match(pattern)]
            if not found:
                raise InputError(str(path), None, f"nothing in it matches {pattern}")
            depth = pattern.partition("*")[2].count("/") + 1
            for member in found:
                kept = PurePosixPath(member).parts[-depth:]
                if ".." in kept:
                    raise InputError(str(path), None, f"{member} would land outside {folder}")
                if not kept[-1].startswith(tuple(archive.left_out)):
                    targets[member] = PurePosixPath(folder, *kept)
    return targets


def _destination(path: Path) -> Path:
    path.parent.mkdir(parents=True, exist_ok=True)
    return path
