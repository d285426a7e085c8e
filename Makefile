# Each target sets up .venv by itself. Needs Python 3.11 or later.
PYTHON ?= python3
BIN := .venv/bin
PIP := $(BIN)/python -m pip install --quiet --disable-pip-version-check -c constraints.txt

.PHONY: run test lint bench papers breakages pins pictures

run: .venv/.installed
	$(BIN)/python run.py solver=adaptive data=dense50

test: .venv/.installed-dev
	OPENBLAS_NUM_THREADS=1 $(BIN)/python -m pytest -n auto --maxprocesses 4

lint: .venv/.installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

pictures: .venv/.installed
	$(BIN)/python docs/pictures.py

papers: .venv/.installed-dev
	PATH="$(CURDIR)/$(BIN):$$PATH" dvc repro candes eftekhari koulouri morgenshtern suppose \
		ledger leaderboard curves

# Break each solver and score on purpose, and show that the regression notices. ONLY=sdp picks one.
breakages: .venv/.installed-dev
	$(BIN)/python -m tests.experiments.run_breakages $(ONLY)

bench: .venv/.installed-dev
	OPENBLAS_NUM_THREADS=1 $(BIN)/python -m pytest tests/benchmarks/test_*.py --write --benchmark-quiet

# Pin the dependencies anew after a change to pyproject.toml. Needs uv.
pins:
	uv pip compile --quiet --universal --python-version 3.11 --all-extras --no-header \
		--no-annotate --output-file constraints.txt pyproject.toml

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and \
		"spikebench needs Python 3.11 or later; name one with make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv

.venv/.installed: pyproject.toml constraints.txt | $(BIN)/python
	$(PIP) -e .
	touch $@

.venv/.installed-dev: pyproject.toml constraints.txt | $(BIN)/python
	$(PIP) -e '.[dev]'
	touch $@ .venv/.installed
