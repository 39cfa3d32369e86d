# Needs only make and Python 3.11 or later. See docs/running.md.

PYTHON ?= python3
JOBS ?= 3
BIN := .venv/bin
COMPILE := $(BIN)/uv pip compile --quiet --universal --python-version 3.11 --no-header --no-annotate

# Taken only from the command line: many shells export a PORT that is meant for something else.
given = $(if $(filter command line,$(origin $(1))),$(2) "$($(1))")

.PHONY: run install install-dev test bench lint messages lock

run: install
	@exec $(BIN)/python manage.py demo $(call given,PORT,--port) $(call given,DATA,--data) $(call given,LINE,--line)

install:
	@$(PYTHON) scripts/install.py requirements.txt
	@$(BIN)/python -m block.printing.system_packages

install-dev:
	@$(PYTHON) scripts/install.py requirements-dev.txt

test: lint
	@$(BIN)/python -m block.printing.system_packages --tests
	$(BIN)/python -m pytest --numprocesses $(JOBS) --dist loadfile --no-loadscope-reorder $(ARGS)

# ARGS names parts, or is --quick. See docs/performance.md.
bench: install-dev
	@$(BIN)/python -m block.printing.system_packages --tests
	@$(BIN)/python -m tests.bench $(ARGS)

lint: install-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

messages: install-dev
	$(BIN)/python -m config.translations

# Keeps the versions already pinned; ARGS=--upgrade moves them on.
lock: install-dev
	$(COMPILE) $(ARGS) pyproject.toml --group dev --output-file requirements-dev.txt
	$(COMPILE) pyproject.toml --constraint requirements-dev.txt --output-file requirements.txt
