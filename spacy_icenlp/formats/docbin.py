"""spaCy's DocBin, made a Doc at a time and joined at the end."""

import json

from .interface import ALL_LAYERS, AnnotatedDoc, Joiner, Output, OutputFormat, Writer

FORMAT_VERSION = 1


def _write_doc(annotated: AnnotatedDoc) -> Output:
    """The Doc loses its analyses, which would be most of the file."""
    from spacy.tokens import DocBin

    from ..morphy.component import PROFILES

    doc, origin = annotated.doc, annotated.sentences[0].origin
    doc.user_data.pop(PROFILES, None)  # type: ignore[call-overload]
    place = {"document": origin.document, "meta": origin.meta or {}}
    # As JSON text, since msgpack cannot hold everything that JSON can.
    doc.user_data["icenlp"] = json.dumps({"format": FORMAT_VERSION, **place})
    return [DocBin(store_user_data=True, docs=[doc]).to_bytes()]


class _Merger(Joiner):
    def __init__(self, writer: Writer, is_file: bool, is_shared: bool) -> None:
        super().__init__(writer, is_file, is_shared)
        # Copies share the list, and each has the first `count` of it.
        self._parts: list[bytes] = []

    def add(self, output: Output) -> bytes:
        self._parts[self.count :] = output
        self.count = len(self._parts)
        return b""

    def finish(self) -> bytes:
        from spacy.tokens import DocBin

        merged = DocBin(store_user_data=True)
        for part in self._parts[: self.count]:
            merged.merge(DocBin(store_user_data=True).from_bytes(part))
        return merged.to_bytes()


FORMATS = (
    OutputFormat.of(
        Writer("docbin", _write_doc, ".spacy", joiner=_Merger, is_binary=True), holds=ALL_LAYERS
    ),
)
