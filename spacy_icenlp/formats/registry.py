"""Every format, by name."""

from importlib import import_module

from .interface import InputFormat, OutputFormat

# Each has its formats in `FORMATS`. Of two that recognise a file, the earlier reads it.
_MODULES = (
    "text",
    "docx",
    "html",
    "json_array",
    "tei",
    "jsonl",
    "conllu",
    "icenlp",
    "subtitles",
    "markdown",
    "table",
    "plain",
    "vertical",
    "tsv",
    "docbin",
    "entities",
)

_FORMATS = [form for name in _MODULES for form in import_module(f".{name}", __package__).FORMATS]

INPUT_FORMATS = {form.name: form for form in _FORMATS if isinstance(form, InputFormat)}
OUTPUT_FORMATS = {form.name: form for form in _FORMATS if isinstance(form, OutputFormat)}
