PYTHON ?= python3
BIN := .venv/bin

.PHONY: run test test-long coq page test-page mutants lint bench scoreboard docs pin

run: .venv/.run
	$(BIN)/lotproof audit

test: lint
	$(BIN)/pytest -q -n auto --dist worksteal
	@echo "Not run here: the Coq development and its tests. 'make coq' runs them."
	@echo "Not run here: the page's tests in a browser. 'make test-page' runs them."

test-long: .venv/.dev
	HYPOTHESIS_PROFILE=long $(BIN)/pytest -q -n auto --dist worksteal -m "not coq and not page"

coq: .venv/.dev
	@command -v coqc >/dev/null || { echo "Coq is missing (Debian: coq libcoq-bignums)." >&2; exit 1; }
	rm -rf build/coq && mkdir -p build/coq && cp proofs/coq/*.v build/coq
	$(BIN)/python -m tests.coq.build build/coq
	cd build/coq && coq_makefile -Q . Lotproof *.v -o Makefile && $(MAKE) -k -j2
	$(BIN)/pytest -q -n auto --dist worksteal -m coq

# One file, build/lotproof.html. It needs Node and npm.
page: .venv/.run
	$(BIN)/python -m lotproof.web.build

test-page: .venv/.dev page
	@command -v $${CHROMIUM:-chromium} >/dev/null || { echo "Chromium is missing (Debian: chromium)." >&2; exit 1; }
	$(BIN)/pytest -q -n auto --dist worksteal -m page

# MODULE=design/double.py tries every mutant of that module; with none, a seeded sample of all.
mutants: .venv/.dev
	$(BIN)/pip install -q -e ".[mutants]"
	$(BIN)/python -m tests.mutants.run $(MODULE)

lint: .venv/.dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

bench: .venv/.peers
	$(BIN)/python -m tests.benchmarks.run

# Without npm it goes on, and names the Debian package of each program that it leaves out.
scoreboard: .venv/.peers
	-npm install --silent --prefix build/scoreboard --no-save --no-package-lock --ignore-scripts jstat@1.9.6 @formulajs/formulajs@4.6.1
	$(BIN)/python -m tests.benchmarks.scoreboard

# Rewrites the pages that are generated from the code; a test fails when one is stale.
docs: .venv/.dev
	$(BIN)/python -m tests.generated

# Adds today's interface to what tests/released holds every later release to.
pin: .venv/.dev
	$(BIN)/python -m tests.released.surface

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/.run: pyproject.toml | $(BIN)/python
	$(BIN)/pip install -q -e .
	touch $@

.venv/.peers: .venv/.dev
	$(BIN)/pip install -q -e ".[peers]"
	touch $@

.venv/.dev: pyproject.toml | $(BIN)/python
	$(BIN)/pip install -q -e ".[dev]"
	touch $@ .venv/.run
