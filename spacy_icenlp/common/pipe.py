"""The base of every component: spaCy's contract, lazy loading and versioned storage."""

import gc
import json
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import cache, cached_property
from pathlib import Path
from threading import RLock
from typing import Any, ClassVar, Generic, Self, TypeVar

import srsly
from spacy.glossary import GLOSSARY
from spacy.language import Language
from spacy.pipeline import Pipe
from spacy.tokens import Doc
from spacy.training import Example

from .. import PIPELINE_DIR
from ..tagset.glossary import glossary
from .errors import InputError
from .packing import read_msgpack
from .textfile import Source, read_source

Engine = TypeVar("Engine")

MANIFEST = "manifest.json"
# A batch ends early with this many tokens, so that long Docs are not held together.
_BATCH_TOKENS = 20_000
# Threads that bring the first texts at the same time wait for one of them to load the data.
_LOADING = RLock()


def read_folder(folder: Path) -> dict[str, bytes]:
    """The files directly in a component's folder, by name."""
    if not folder.is_dir():
        raise InputError(str(folder), None, "there is no such folder of component data")
    return {path.name: path.read_bytes() for path in sorted(folder.iterdir()) if path.is_file()}


def write_folder(folder: Path, files: Mapping[str, bytes]) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    for name, data in files.items():
        (folder / name).write_bytes(data)


class _ShippedFiles(Mapping[str, bytes]):
    """Read when asked for, and not kept."""

    def __init__(self, factory: str) -> None:
        self._factory = factory
        self._names: list[str] = sorted(json.loads(self._read(MANIFEST))["files"])

    def _read(self, name: str) -> bytes:
        return (PIPELINE_DIR / self._factory / name).read_bytes()

    def __getitem__(self, name: str) -> bytes:
        if name not in self._names:
            raise KeyError(name)
        return self._read(name)

    def __iter__(self) -> Iterator[str]:
        return iter(self._names)

    def __len__(self) -> int:
        return len(self._names)


@contextmanager
def collection_paused() -> Iterator[None]:
    """For work with many short-lived objects. Seen alive, they would bring on a full collection."""
    was_enabled = gc.isenabled()
    # Only a call that will resume it may stop it, or racing threads could leave it off for good.
    if was_enabled:
        gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


@cache
def _teach_spacy_explain() -> None:
    """Not at import, which every spaCy pipeline in the environment pays for."""
    for term, meaning in glossary().items():
        other = GLOSSARY.setdefault(term, meaning)
        # `pg` is a German dependency label too.
        if other != meaning and term.isalpha():
            GLOSSARY[term] = f"{other}; in Icelandic: {meaning}"


class StoredPipe(Pipe, Generic[Engine]):
    """A component whose state is a few named files, from which `build` makes a plain-Python engine.

    The trained files are the shipped ones until others are loaded. Users' own files, which settings
    name by path, are saved with the pipeline, so that it opens where those paths do not exist.
    """

    factory: ClassVar[str]
    format_version: ClassVar[int] = 1
    has_trained_data: ClassVar[bool] = True
    # Attributes that a worker process builds for itself: they hold memory maps and caches.
    transient: ClassVar[tuple[str, ...]] = ("engine",)

    def __init__(
        self,
        name: str,
        *,
        user_paths: Mapping[str, str | Path | None] | None = None,
        scorer: Callable[..., dict[str, Any]] | None = None,
    ) -> None:
        _teach_spacy_explain()
        self.name = name
        self.scorer = scorer
        self._user_paths = {key: str(path) for key, path in (user_paths or {}).items() if path}
        self._user_sources: dict[str, Source] = {}
        self._files: Mapping[str, bytes] | None = None if self.has_trained_data else {}

    def build(self) -> Engine:
        raise NotImplementedError

    def predict(self, doc: Doc) -> Any:
        raise NotImplementedError

    def predict_batch(self, docs: Sequence[Doc]) -> Sequence[Any]:
        return [self.predict(doc) for doc in docs]

    def set_annotations(self, doc: Doc, predictions: Any) -> None:
        raise NotImplementedError

    def __call__(self, doc: Doc) -> Doc:
        self.set_annotations(doc, self.predict(doc))
        return doc

    def pipe(self, stream: Iterable[Doc], *, batch_size: int = 128) -> Iterator[Doc]:
        """Docs in batches, so that a stage's tables stay in the processor's cache."""
        for docs in _batches(stream, batch_size):
            try:
                predictions = self.predict_batch(docs)
            except Exception:
                # One at a time, so that the error handler is told which Doc it was.
                yield from super().pipe(docs)
                continue
            for doc, own in zip(docs, predictions, strict=True):
                try:
                    self.set_annotations(doc, own)
                except Exception as error:
                    self.get_error_handler()(self.name, self, [doc], error)
                else:
                    yield doc

    @cached_property
    def engine(self) -> Engine:
        with _LOADING:
            if "engine" not in self.__dict__:
                self.__dict__["engine"] = self.build()
            return self.__dict__["engine"]

    @property
    def files(self) -> dict[str, bytes]:
        """The trained data, by file name."""
        if not isinstance(self._files, dict):
            self._files = dict(self.lazy_files)
        return self._files

    @property
    def lazy_files(self) -> Mapping[str, bytes]:
        """The same, to build from: a shipped file is read only if it is asked for."""
        if self._files is None:
            self._files = self.shipped_files(_ShippedFiles(self.factory))
        return self._files

    def shipped_files(self, files: Mapping[str, bytes]) -> Mapping[str, bytes]:
        """The files to use, given those in the package's own pipeline."""
        return files

    def user_source(self, setting: str) -> Source | None:
        """The user's file that `setting` names, if it names one."""
        if setting in self._user_paths and setting not in self._user_sources:
            self._user_sources[setting] = read_source(self._user_paths[setting])
        return self._user_sources.get(setting)

    def initialize(
        self,
        get_examples: Callable[[], Iterable[Example]] | None = None,
        *,
        nlp: Language | None = None,
        data: str | Path | None = None,
    ) -> None:
        """Take the trained files from the folder `data`. Learns nothing from the examples."""
        if data is not None:
            self.replace_files(read_folder(Path(data)))

    def to_disk(self, path: str | Path, *, exclude: Iterable[str] = ()) -> None:
        write_folder(Path(path), self._save())

    def from_disk(self, path: str | Path, *, exclude: Iterable[str] = ()) -> Self:
        is_shipped = Path(path).resolve() == (PIPELINE_DIR / self.factory).resolve()
        if is_shipped and not self._user_paths:
            # The shipped files are read when they are needed, which may be never.
            self._files = None if self.has_trained_data else {}
            self.__dict__.pop("engine", None)
            return self
        return self._restore(read_folder(Path(path)), str(path), is_shipped)

    def to_bytes(self, *, exclude: Iterable[str] = ()) -> bytes:
        return srsly.msgpack_dumps(self._save())

    def from_bytes(self, data: bytes, *, exclude: Iterable[str] = ()) -> Self:
        return self._restore(read_msgpack(data), self.name)

    def _save(self) -> dict[str, bytes]:
        sources = {setting: self.user_source(setting) for setting in self._user_paths}
        manifest = {"format": self.format_version, "files": list(self.files), "user": sources}
        return {**self.files, MANIFEST: json.dumps(manifest, ensure_ascii=False).encode()}

    def _restore(self, files: dict[str, bytes], origin: str, is_shipped: bool = False) -> Self:
        try:
            manifest = json.loads(files[MANIFEST])
        except (KeyError, ValueError):
            raise InputError(origin, None, f"{MANIFEST} is missing or damaged") from None
        if manifest["format"] > self.format_version:
            cause = f"saved in format {manifest['format']}; upgrade spacy_icenlp to open it"
            raise InputError(origin, None, cause)
        if missing := [name for name in manifest["files"] if name not in files]:
            raise InputError(origin, None, f"{', '.join(missing)} is missing")
        self._user_sources = {}
        for setting, (path, text) in manifest["user"].items():
            # A setting that names another file overrides the saved one.
            if self._user_paths.setdefault(setting, path) == path:
                self._user_sources[setting] = Source(path, text)
        files = {name: files[name] for name in manifest["files"]}
        self.replace_files(self.shipped_files(files) if is_shipped else files)
        if self._user_paths:
            _ = self.engine  # Report a mistake in a user's file now, not at the first text.
        return self

    def replace_files(self, files: Mapping[str, bytes]) -> None:
        self._files = {name: files[name] for name in sorted(files) if name != MANIFEST}
        self.__dict__.pop("engine", None)

    def __reduce__(self) -> tuple[Any, ...]:
        state = {key: value for key, value in self.__dict__.items() if key not in self.transient}
        return _revive, (type(self), state)


def _batches(stream: Iterable[Doc], size: int) -> Iterator[list[Doc]]:
    batch, tokens = [], 0
    for doc in stream:
        batch.append(doc)
        tokens += len(doc)
        if len(batch) >= size or tokens >= _BATCH_TOKENS:
            yield batch
            batch, tokens = [], 0
    if batch:
        yield batch


def _revive(cls: type[StoredPipe[Any]], state: dict[str, Any]) -> StoredPipe[Any]:
    pipe = cls.__new__(cls)
    pipe.__dict__.update(state)
    return pipe
