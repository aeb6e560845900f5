"""docs/api.md names what the package offers: no more and no less."""

import inspect
import re
from importlib import import_module
from pathlib import Path

import pytest
from spacy import registry
from spacy.tokens.underscore import Underscore

ROOT = Path(__file__).parents[1]
PAGE = (ROOT / "docs" / "api.md").read_text("utf-8")
SECTIONS = dict(re.findall(r"^## `?([^`\n]+)`?\n(.*?)(?=^## |\Z)", PAGE, re.MULTILINE | re.DOTALL))
MODULES = ["spacy_icenlp", "spacy_icenlp.morphy", "spacy_icenlp.parser", "spacy_icenlp.tagset"]


def factories():
    return [name for name in registry.factories.get_all() if name.startswith("icenlp_")]


def rows(section):
    lines = re.findall(r"^\|( `.*)", SECTIONS[section], re.MULTILINE)
    return [[cell.strip(" `") for cell in line.split("|")] for line in lines]


def as_documented(name, thing):
    if inspect.isclass(thing) or not callable(thing):
        return name
    signature = inspect.signature(thing)
    bare = [each.replace(annotation=each.empty) for each in signature.parameters.values()]
    return name + str(inspect.Signature(bare)).replace("'", '"')


def test_the_page_covers_the_public_modules():
    assert [title for title in SECTIONS if title.startswith("spacy_icenlp")] == MODULES


@pytest.mark.parametrize("name", MODULES)
def test_a_module_exports_the_documented_names_and_signatures(name):
    module = import_module(name)
    exported = {as_documented(each, getattr(module, each)) for each in module.__all__}
    assert {row[0] for row in rows(name)} == exported


def test_every_factory_and_setting_is_listed(nlp):
    settings = {
        (factory, setting)
        for factory in factories()
        for setting in nlp.get_factory_meta(factory).default_config or [""]
    }
    assert {(row[0], row[1]) for row in rows("Components")} == settings


def test_the_methods_are_as_documented(nlp):
    for component, call, *_ in rows("Methods of components"):
        name = call.partition("(")[0]
        assert call == as_documented(name, getattr(nlp.get_pipe(component), name))


def test_every_extension_is_listed(nlp):
    assigned = {name for factory in factories() for name in nlp.get_factory_meta(factory).assigns}
    extensions = {
        f"{kind}._.{name}"
        for kind in ("token", "span", "doc")
        for name, (_, _, getter, _) in getattr(Underscore, f"{kind}_extensions").items()
        if f"{kind}._.{name}" in assigned or getter and getter.__module__.startswith("spacy_icenlp")
    }
    assert {row[0] for row in rows("Attributes") if "._." in row[0]} == extensions


def test_the_manual_imports_only_public_names():
    for page in [ROOT / "README.md", *(ROOT / "docs").glob("*.md")]:
        imports = re.findall(r"^from (spacy_icenlp\S*) import (.*)", page.read_text("utf-8"), re.M)
        for module, names in imports:
            assert module in MODULES, page.name
            assert set(names.split(", ")) <= set(import_module(module).__all__), page.name
