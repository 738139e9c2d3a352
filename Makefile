VENV ?= .venv
ifeq ($(OS),Windows_NT)
PYTHON ?= python
PY = "$(VENV)/Scripts/python"
else
PYTHON ?= python3
PY = "$(VENV)/bin/python"
endif
# Recipes use nothing but Python and double quotes, so that any shell can run them.
TOUCH = $(PY) -c "open('$@', 'w').write('installed')"

.PHONY: run test lint bench images

run: $(VENV)/.app
	$(PY) -m streamlit run app.py

test: $(VENV)/.dev
	$(PY) -m pytest -n 2 --dist loadfile

lint: $(VENV)/.dev
	$(PY) -m ruff check .
	$(PY) -m ruff format --check .
	$(PY) -m mypy

# All benchmarks, or some: make bench ONLY="spread imm"
bench: $(VENV)/.bench
	$(PY) -m benchmarks $(ONLY)

images: $(VENV)/.dev
	$(PY) -m scripts.animation
	$(PY) -m scripts.experiments_chart

$(VENV)/.app: requirements.txt
	$(PYTHON) -c "import sys; sys.exit(sys.version_info < (3, 11) and 'ltviz needs Python 3.11 or later')"
	$(PYTHON) -m venv $(VENV)
	$(PY) -m pip install --quiet "pip>=25.1" -r requirements.txt
	$(TOUCH)

$(VENV)/.dev: $(VENV)/.app pyproject.toml
	$(PY) -m pip install --quiet --group dev
	$(TOUCH)

$(VENV)/.bench: $(VENV)/.dev
	$(PY) -m pip install --quiet --group bench
	$(TOUCH)
