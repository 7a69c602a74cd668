PYTHON ?= python3
BIN := .venv/bin

.PHONY: run test test-long lint bench docs

run: .venv/.run
	$(BIN)/lotproof audit

test: lint
	$(BIN)/pytest -q -n auto

test-long: .venv/.dev
	HYPOTHESIS_PROFILE=long $(BIN)/pytest -q -n auto -m ""

lint: .venv/.dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

bench: .venv/.dev
	$(BIN)/python -m tests.benchmarks.run

# Rewrites the pages that are generated from the code; a test fails when one is stale.
docs: .venv/.dev
	$(BIN)/python -m tests.generated

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/.run: pyproject.toml | $(BIN)/python
	$(BIN)/pip install -q -e .
	touch $@

.venv/.dev: pyproject.toml | $(BIN)/python
	$(BIN)/pip install -q -e ".[dev]"
	touch $@ .venv/.run
