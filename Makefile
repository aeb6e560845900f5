PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check
COMPILED := $(shell find spacy_icenlp -name '*.pyx' -o -name '*.pxd' -o -name '*.pxi' -o -name '*.h')

.PHONY: setup demo precompile test lint

setup: $(VENV)/installed-dev

$(VENV)/installed: pyproject.toml setup.py $(COMPILED)
	$(PYTHON) -m venv $(VENV)
	$(INSTALL) --editable .
	touch $@

# An extra of the package that is already installed, so that nothing is compiled again.
$(VENV)/installed-%: $(VENV)/installed
	$(INSTALL) "spacy_icenlp[$*]"
	touch $@

demo: $(VENV)/installed
	$(BIN)/icenlp annotate samples/sample.txt --to phrases

precompile: $(VENV)/installed
	$(BIN)/python -m spacy_icenlp.training.precompile

test: $(VENV)/installed-test
	$(BIN)/python -m pytest

lint: $(VENV)/installed-lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
