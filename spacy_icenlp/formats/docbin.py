"""spaCy's DocBin, made a Doc at a time and joined at the end."""

import json
from collections.abc import Iterable

from spacy.tokens import Doc, DocBin

from ..morphy.component import PROFILES
from .sentence import Origin

FORMAT_VERSION = 1


def write_docbin(doc: Doc, origin: Origin) -> bytes:
    """The Doc loses its analyses, which would be most of the file."""
    doc.user_data.pop(PROFILES, None)  # type: ignore[call-overload]
    place = {"document": origin.document, "meta": origin.meta or {}}
    # As JSON text, since msgpack cannot hold everything that JSON can.
    doc.user_data["icenlp"] = json.dumps({"format": FORMAT_VERSION, **place})
    return DocBin(store_user_data=True, docs=[doc]).to_bytes()


def merge_docbins(parts: Iterable[bytes]) -> bytes:
    merged = DocBin(store_user_data=True)
    for part in parts:
        merged.merge(DocBin(store_user_data=True).from_bytes(part))
    return merged.to_bytes()
