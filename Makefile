# Needs only make and Python 3.11 or later. See docs/running.md.

PYTHON ?= python3
JOBS ?= 3
BIN := .venv/bin
PYTEST := -m pytest --numprocesses $(JOBS) --dist loadfile --no-loadscope-reorder
COMPAT := scripts/compat/node_modules/.package-lock.json
COMPILE := $(BIN)/uv pip compile --quiet --universal --python-version 3.11 --no-header --no-annotate

# Taken only from the command line: many shells export a PORT that is meant for something else.
given = $(if $(filter command line,$(origin $(1))),$(2) "$($(1))")

.PHONY: run install install-dev test-packages lint format check test pytest coverage
.PHONY: explore simulate mutation faults freezes operations bench browsers messages lock

run: install
	@exec $(BIN)/python manage.py demo $(call given,PORT,--port) $(call given,DATA,--data) $(call given,LINE,--line)

install:
	@$(PYTHON) scripts/install.py requirements.txt
	@$(BIN)/python -m block.printing.system_packages

install-dev:
	@$(PYTHON) scripts/install.py requirements-dev.txt

# Where Python may not write bytecode, each interpreter of a benchmark would compile the source.
test-packages: install-dev
	@$(BIN)/python -m compileall -q block config tickets
	@$(BIN)/python -m block.printing.system_packages --tests

# Node comes from the Python lock, and only the lint and `make browsers` use it.
%/node_modules/.package-lock.json: %/package-lock.json | install-dev
	$(BIN)/npm ci --prefix $* --ignore-scripts --no-audit --no-fund --loglevel error

lint: install-dev $(COMPAT)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/biome check --error-on-warnings
	$(BIN)/node scripts/compat/check.js
	$(BIN)/mypy
	$(BIN)/lint-imports

format: install-dev
	$(BIN)/ruff format .
	$(BIN)/biome format --write

check:
	@$(MAKE) --no-print-directory test ARGS='-m "not stack and not slow" $(ARGS)'

# Side by side, because lint alone would leave all but one core idle.
test: test-packages
	@$(MAKE) --no-print-directory --jobs 2 lint pytest

pytest: install-dev
	$(BIN)/python $(PYTEST) $(ARGS)

coverage: test-packages
	$(BIN)/coverage erase
	$(BIN)/coverage run $(PYTEST) -m "not stack and not slow" $(ARGS)
	$(BIN)/coverage combine --quiet
	$(BIN)/coverage report

explore: install-dev
	$(BIN)/python -m tests.safety.explore $(ARGS)

simulate: install-dev
	$(BIN)/python -m tests.safety.simulation --commands 100000 --jobs $(JOBS) $(ARGS)

mutation: test-packages
	$(BIN)/python -m tests.mutation $(ARGS)

faults: install-dev
	$(BIN)/python -m pytest tests/faults $(ARGS)

freezes: install-dev
	$(BIN)/python -m pytest -s -v tests/faults/freezes.py $(ARGS)

operations: test-packages
	$(BIN)/python -m pytest tests/operations/serving_backups.py tests/operations/closed_network.py $(ARGS)

# Chromium 90, Firefox and WebKit. SCREENSHOTS names a folder for what they showed.
browsers: test-packages tests/devices/node_modules/.package-lock.json
	$(BIN)/python -m pytest tests/devices/hand_over.py $(ARGS)

# ARGS names parts, or is --quick. See docs/performance.md.
bench: test-packages
	@$(BIN)/python -m tests.bench $(ARGS)

messages: install-dev
	$(BIN)/python -m config.translations

# Keeps the versions already pinned; ARGS=--upgrade moves them on.
lock: install-dev
	$(COMPILE) $(ARGS) pyproject.toml --group dev --output-file requirements-dev.txt
	$(COMPILE) pyproject.toml --constraint requirements-dev.txt --output-file requirements.txt
