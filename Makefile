PYTHON := .venv/bin/python
COMPILED := $(patsubst %.ts,%.qm,$(wildcard i18n/*.ts))
PLUGIN := *.py algorithms core dependencies panel support
# One test process for each core. They share the cache, so each kernel is compiled once.
JOBS ?= $(shell nproc)
# Idle threads of OpenBLAS spin, which takes the cores from the other processes.
PYTEST := OPENBLAS_NUM_THREADS=1 $(PYTHON) -m pytest -n $(JOBS) --maxprocesses=8 --dist=worksteal
export QT_QPA_PLATFORM ?= offscreen

.PHONY: setup demo test test-quick test-core desktop-tests lint bench package translations reference animation

setup:
	@bash tools/setup.sh

# make demo DEM=file uses your own DEM.
demo: setup
	@$(PYTHON) tools/demo.py $(if $(DEM),"$(DEM)")

test: setup $(COMPILED)
	$(PYTEST) test $(ARGS)

test-quick: setup $(COMPILED)
	$(PYTEST) test --quick $(ARGS)

test-core: setup
	$(PYTEST) test/core -p no:pytest_qgis $(ARGS)

# The desktop test ten times in shuffled order, and once with small stacks.
desktop-tests: setup $(COMPILED)
	VIEWSITE_DESKTOP_TESTS=10 $(PYTHON) -m pytest test/plugin/test_desktop.py -k whole_job

# mypy and the import linter find the package by its name, so the checkout is linked as `viewsite`.
lint: setup
	$(PYTHON) -m ruff check .
	$(PYTHON) -m ruff format --check .
	$(PYTHON) -m bandit --quiet --recursive $(PLUGIN)
	$(PYTHON) -m flake8 --select=QGS1,QGS3,QGS4 $(PLUGIN)
	link=$$(mktemp -d) && ln -s "$(CURDIR)" "$$link/viewsite" && cd "$$link" && \
		"$(CURDIR)/.venv/bin/lint-imports" --no-logo --no-cache viewsite/pyproject.toml && \
		"$(CURDIR)/$(PYTHON)" -m mypy --config-file viewsite/pyproject.toml --cache-dir "$(CURDIR)/.mypy_cache" \
		viewsite/*.py viewsite/core viewsite/algorithms viewsite/dependencies viewsite/support \
		viewsite/panel viewsite/tools viewsite/bench; \
		status=$$?; rm -r "$$link"; exit $$status

# make bench ONLY="total siting" runs some of the benchmarks.
bench: setup
	PYTHONPATH=tools:test $(PYTHON) bench/run.py $(ONLY)

package: setup $(COMPILED)
	@$(PYTHON) tools/package.py

translations: setup
	bash tools/translations.sh
	$(MAKE) $(COMPILED)

i18n/%.qm: i18n/%.ts | setup
	/usr/lib/qt5/bin/lrelease -silent $< -qm $@

reference: setup
	$(PYTHON) tools/reference.py
	$(PYTHON) tools/api.py

animation: setup
	$(PYTHON) tools/animation.py
