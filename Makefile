PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin

.PHONY: run test test-lowest lint bench docs messages requirements

run: $(VENV)/.runtime
	$(BIN)/streamlit run app.py

# BLAS threads only spin beside two workers.
test: lint
	OPENBLAS_NUM_THREADS=1 $(BIN)/pytest -n 2 --dist loadgroup

# The same tests on the oldest releases that pyproject.toml allows.
test-lowest: $(VENV)/.dev
	$(BIN)/uv venv --quiet --clear --python $(PYTHON) $(VENV)-lowest
	grep -v '^-r' requirements-dev.txt | \
		$(BIN)/uv pip install --quiet --python $(VENV)-lowest --resolution lowest-direct --editable . --requirement -
	OPENBLAS_NUM_THREADS=1 $(VENV)-lowest/bin/pytest -n 2 --dist loadgroup

lint: $(VENV)/.dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-logo

bench: $(VENV)/.dev
	$(BIN)/python -m benchmarks

docs: $(VENV)/.dev
	$(BIN)/python -m docs.reference

# Brings locale/fa.po into step with the text in the code.
messages: $(VENV)/.dev
	$(BIN)/python -m docs.messages

# Pins for every platform, from the ranges in pyproject.toml.
requirements: $(VENV)/.dev
	$(BIN)/uv pip compile pyproject.toml --quiet --universal --python-version 3.11 --no-annotate \
		--custom-compile-command "make requirements" --output-file requirements.txt

$(VENV)/.runtime: requirements.txt pyproject.toml
	$(PYTHON) -m venv $(VENV)
	$(BIN)/python -m pip install --quiet -r requirements.txt
	$(BIN)/python -m pip install --quiet --no-deps --editable .
	touch $@

$(VENV)/.dev: $(VENV)/.runtime requirements-dev.txt
	$(BIN)/python -m pip install --quiet -r requirements-dev.txt
	touch $@
