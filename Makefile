PYTHON ?= $(shell command -v python3.11 || echo python3)
SHIFTWRIGHT_DATA ?= ../shared
export SHIFTWRIGHT_DATA
# Tests start many processes, and each would compile the source again.
unexport PYTHONDONTWRITEBYTECODE

BIN := .venv/bin
INSTALLED := .venv/installed

.PHONY: run test lint benchmark screenshots install lock

run: install
	$(BIN)/shiftwright serve --demo $(ARGS)

test: install
	$(BIN)/python -m tests.chromium
	$(BIN)/python -m tests.office
	$(BIN)/python -m tests.kernels
	$(BIN)/pytest --numprocesses 3 --dist worksteal $(ARGS)

lint: install
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(BIN)/python -m django makemigrations --check --dry-run --settings tests.settings

benchmark: install
	$(BIN)/python -m benchmarks $(ARGS)

screenshots: install
	$(BIN)/python -m tests.chromium
	$(BIN)/python -m tests.manual.screenshots

install: $(INSTALLED)

$(INSTALLED): pyproject.toml requirements.txt
	test -x $(BIN)/pip || $(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --requirement requirements.txt
	$(BIN)/pip install --quiet --no-deps --no-build-isolation --editable .
	touch $@

# After a change to the dependencies. ARGS=--upgrade also moves to the newest versions.
lock:
	$(BIN)/uv pip compile pyproject.toml --quiet --extra dev --universal --python-version 3.11 \
		--no-annotate --custom-compile-command "make lock" --output-file requirements.txt $(ARGS)
