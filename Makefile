# Each target first installs what it lacks, and says so: see scripts/setup.sh.
SHELL := bash
WITH := . scripts/env.sh &&
PORT ?= 8080

.PHONY: run dist page test bench lint
.NOTPARALLEL:

# Build the page and serve it on this machine.
run:
	@scripts/setup.sh build
	@echo "Once built, Elevatória is at http://127.0.0.1:$(PORT)/ (Ctrl+C stops it; PORT=n picks another port)."
	@$(WITH) trunk serve --release --port $(PORT)

# Write the whole app as dist/index.html.
dist:
	@scripts/setup.sh build
	@$(WITH) trunk build --release

# The same file from a debug build: quick to make, large and slow to run.
page:
	@scripts/setup.sh build
	@$(WITH) trunk build

# The engine's tests, then the browser's. PAGE=file tests a page that is already built.
test: $(if $(PAGE),,dist)
	@scripts/setup.sh build browser readers
	@scripts/test.sh

# Each bench/*.mjs, or with ONLY=name one of them. PAGE=file as above.
bench: $(if $(PAGE),,dist)
	@scripts/setup.sh browser peers
	@$(WITH) status=0; for bench in bench/$(or $(ONLY),*).mjs; do echo "== $$bench"; node "$$bench" || status=1; done; exit $$status

# Formatters, linters and type checkers, with warnings denied.
lint:
	@scripts/setup.sh lint
	@scripts/lint.sh
