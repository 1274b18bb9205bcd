PYTHON := .venv/bin/python
export QT_QPA_PLATFORM ?= offscreen

.PHONY: setup demo test lint bench

setup:
	@bash tools/setup.sh

# make demo DEM=file uses your own DEM.
demo: setup
	@$(PYTHON) tools/demo.py $(if $(DEM),"$(DEM)")

test: setup
	$(PYTHON) -m pytest test

# mypy finds the package by its name, so the checkout is linked as `viewsite`.
lint: setup
	$(PYTHON) -m ruff check .
	$(PYTHON) -m ruff format --check .
	link=$$(mktemp -d) && ln -s "$(CURDIR)" "$$link/viewsite" && cd "$$link" && \
		"$(CURDIR)/$(PYTHON)" -m mypy --config-file viewsite/pyproject.toml --cache-dir "$(CURDIR)/.mypy_cache" \
		viewsite/*.py viewsite/core viewsite/algorithms viewsite/tools viewsite/bench; \
		status=$$?; rm -r "$$link"; exit $$status

# make bench ONLY="total siting" runs some of the benchmarks.
bench: setup
	PYTHONPATH=tools:test $(PYTHON) bench/run.py $(ONLY)
