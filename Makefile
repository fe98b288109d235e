PYTHON ?= python3
BIN := .venv/bin
INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check

.PHONY: run test browser lint fuzz bench docs clean

run: .venv/has-eden
	@if [ -t 0 ]; then $(BIN)/eden -i scripts/tour.eden; else $(BIN)/eden scripts/tour.eden; fi

test: .venv/has-test
	$(BIN)/python -m pytest

# Lets `make test` and `make bench` drive a Chromium that is on the PATH.
browser: .venv/has-browser

lint: .venv/has-test .venv/has-lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

fuzz: .venv/has-test
	$(BIN)/python -m tests.fuzzing $(NAMES) $(if $(MINUTES),--minutes $(MINUTES))

bench: .venv/has-eden
	$(BIN)/python -m tests.benchmarks $(NAMES)

docs: .venv/has-eden
	$(BIN)/python -X utf8 -m eden.view.reference > docs/library.md

clean:
	rm -rf .venv dist

.venv/has-eden: pyproject.toml
	$(PYTHON) -m venv .venv
	$(INSTALL) -e .
	@$(BIN)/python -m compileall -q eden notations
	@touch $@

.venv/has-%: .venv/has-eden
	$(INSTALL) -e '.[$*]'
	@touch $@
