PYTHON ?= python3
BIN := .venv/bin
# Using Pitchline needs far fewer packages than working on it.
RUNNABLE := .venv/.runnable
INSTALLED := .venv/.installed

.PHONY: reference pictures validation serve demo test manual slow wheel lowest lint bench clean

demo: $(RUNNABLE)
	mkdir -p build
	$(BIN)/pitchline analyze src/pitchline/examples/reducer.toml --report build/reducer.html

serve: $(RUNNABLE)
	$(BIN)/pitchline serve

test: $(INSTALLED)
	$(BIN)/pytest -q -n auto --maxprocesses 4 --dist loadfile

manual: $(INSTALLED)
	$(BIN)/pytest -q -m slow tests/docs

validation: $(INSTALLED)
	$(BIN)/python scripts/validation.py

slow: $(INSTALLED)
	$(BIN)/pytest -q -m slow -n auto --maxprocesses 4

wheel: $(INSTALLED)
	$(BIN)/python scripts/check_wheel.py

lowest: $(RUNNABLE)
	$(BIN)/python scripts/check_lowest.py

lint: $(INSTALLED)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

bench: $(INSTALLED)
	$(BIN)/python -m pip install --quiet "python-gearbox==0.1.2a0.dev0"
	$(BIN)/python -m compileall -q src
	$(BIN)/python benchmarks/run.py

reference: $(INSTALLED)
	$(BIN)/python scripts/case_keys.py
	for script in scripts/*_reference.py; do $(BIN)/python $$script || exit 1; done

pictures: $(INSTALLED)
	$(BIN)/python scripts/screenshots.py

clean:
	rm -rf .venv build

$(RUNNABLE): pyproject.toml
	@$(PYTHON) -c 'import sys; sys.exit("Pitchline needs Python 3.11 or newer: make PYTHON=python3.11" if sys.version_info < (3, 11) else 0)'
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --editable ".[web]"
	$(BIN)/python -m compileall -q src
	touch $@

$(INSTALLED): $(RUNNABLE)
	$(BIN)/python -m pip install --quiet --editable ".[dev]"
	touch $@
