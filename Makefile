# Each target installs what it lacks, then does its job.

PROGRAM := build/release/ingot

.PHONY: program demo test lint format clean
.NOTPARALLEL:

program:
	@scripts/install-packages build
	@cmake --preset release --log-level=WARNING
	@cmake --build --preset release

demo: program
	$(PROGRAM) front examples/furnace.csv
	@echo
	$(PROGRAM) solve examples/furnace.csv --budget 150

test:
	@scripts/install-packages build test
	@scripts/install-python-tools test
	@cmake --preset release --log-level=WARNING
	@cmake --build --preset release --target all ingot_tests
	build/release/ingot_tests --gtest_brief=1
	INGOT_PROGRAM=$(PROGRAM) build/venv/bin/python -m pytest -q

lint:
	@scripts/lint

format:
	@scripts/lint --format

clean:
	rm -rf build
