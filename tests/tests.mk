TEST_SOURCES := $(sort $(wildcard tests/test_*.c))
SUPPORT_SOURCES := $(wildcard tests/support/*.c)
SUITES := $(TEST_SOURCES:tests/test_%.c=%)
TEST_FLAGS = -Itests $(call system_includes,check) -DVZ_COMMAND='"$(abspath $(BUILD))/vizura"'

.PHONY: test check check-phrases check-grid check-install check-deb check-prover check-proofs check-mutants sanitize lint
.SECONDARY: $(call objects,$(TEST_SOURCES) $(SUPPORT_SOURCES)) $(SUITES:%=$(BUILD)/tests/%)

test: check check-phrases check-grid check-install prove check-prover check-proofs check-mutants ## all tests and all proofs

check: $(SUITES:%=check-suite-%) ## the Check suites; check-suite-NAME runs one

check-suite-%: $(BUILD)/tests/% $(BUILD)/vizura
	$<

$(BUILD)/obj/tests/%.o: PREPROCESS += $(TEST_FLAGS)

# That suite stands between the methods and the solvers, to hand them wrong results.
$(BUILD)/tests/cross_validation: WRAP = $(addprefix -Xlinker --wrap=,$(sort \
	$(shell grep -oP '__wrap_\K\w+' tests/test_cross_validation.c)))

$(BUILD)/tests/%: $(BUILD)/obj/tests/test_%.o $(call objects,$(SUPPORT_SOURCES)) $(BUILD)/libvizura.a
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) $(LDFLAGS) $(WRAP) $^ $(LIBS) $(shell pkg-config --libs check) -o $@

check-phrases:
	@mkdir -p $(BUILD)
	tests/phrases.sh $(BUILD)/phrases.pot

check-grid: $(BUILD)/vizura
	tests/grid.py $<

check-install: dist
	+tests/install.sh $(BUILD)/vizura-$(VERSION).tar.gz

check-deb: ## unoptimised Debian packages, under lintian and in use
	DEB_BUILD_OPTIONS='noopt noautodbgsym terse' $(MAKE) BUILD=$(BUILD)/check-deb deb
	tests/deb.sh $(BUILD)/check-deb/deb

check-prover:
	PYTHONPATH=proofs/checker:proofs/search /usr/bin/python3 -B -m unittest discover -s tests/prover

check-proofs: $(WHY3)
	WHY3CONFIG=$(abspath $(WHY3)) tests/proofs.sh

check-mutants: prove
	$(MAKE) mutants MUTANTS=8 LEAST_PER_FILE=0

sanitize: ## the Check suites under AddressSanitizer and UBSan
	G_SLICE=always-malloc $(MAKE) BUILD=$(BUILD)/sanitize check \
		CFLAGS='-O1 -g -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all'

.PHONY: bench
bench: $(BUILD)/bench/bench $(BUILD)/vizura ## speed and memory, as ratios; GROUP picks one part
	OPENBLAS_NUM_THREADS=1 $< $(abspath $(BUILD))/vizura $(BUILD)/bench $(GROUP)

$(BUILD)/bench/bench: $(call objects,$(wildcard tests/bench/*.c)) $(BUILD)/libvizura.a
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) $(LDFLAGS) $^ $(LIBS) -lopenblas -o $@

READERS := job list book network record
FUZZ_SECONDS ?= 600
FUZZ_FLAGS := -O1 -g -fsanitize=address,undefined,fuzzer-no-link -fno-sanitize-recover=all -Wno-cast-qual \
	-Wno-pass-failed
seeds_job := reports/examples
seeds_list := tests/fuzz/list tests/fuzz/book
seeds_record := $(BUILD)/seeds

.PHONY: fuzz
fuzz: ## libFuzzer on each reader, for FUZZ_SECONDS each
	G_SLICE=always-malloc $(MAKE) BUILD=$(BUILD)/fuzz CC=clang CFLAGS='$(FUZZ_FLAGS)' $(READERS:%=fuzz-%)

$(BUILD)/readers: $(call objects,tests/fuzz/readers.c) $(BUILD)/libvizura.a
	$(CC) $(CFLAGS) -fsanitize=fuzzer $^ $(LIBS) -o $@

$(BUILD)/seeds: $(BUILD)/vizura
	@mkdir -p $@
	$< run reports/examples/inverse.vz -o $@/inverse.json

fuzz-record: $(BUILD)/seeds
$(READERS:%=fuzz-%): fuzz-%: $(BUILD)/readers
	@mkdir -p $(BUILD)/$*
	VZ_READER=$* $< -max_total_time=$(FUZZ_SECONDS) -timeout=60 -entropic_scale_per_exec_time=1 -verbosity=0 -print_funcs=0 -print_final_stats=1 \
		-artifact_prefix=$(BUILD)/$*- $(BUILD)/$* $(or $(seeds_$*),tests/fuzz/$*)

C_FILES = $(sort $(wildcard src/*/*.[ch] src/*/*/*.[ch] tests/*.c tests/*/*.[ch] proofs/*/*.[ch]))
SCRIPTS = $(shell grep -rlE '^\#!.*\b(ba)?sh$$' .ci .debian proofs src tests) src/cli/vizura.bash

lint: $(BUILD)/vizura $(patsubst %,$(BUILD)/tidy/%.ok,$(filter %.c,$(C_FILES))) ## layers, format and static checks
	tests/layers.py src $(BUILD)/obj/src
	clang-format --dry-run --Werror $(C_FILES)
	shellcheck $(SCRIPTS)
	flake8 --max-line-length 100 proofs tests
	mypy --strict --ignore-missing-imports --cache-dir $(BUILD)/mypy proofs/*.py proofs/*/*.py tests/*.py

# The analyser's budget for one function. Its own default, 225000, takes three times as long.
TIDY_NODES ?= 30000
$(BUILD)/tidy/%.ok: % .clang-tidy $(filter %.h,$(C_FILES))
	@mkdir -p $(@D)
	@echo clang-tidy $<
	@clang-tidy --quiet $< -- -std=c11 $(WARNINGS) $(PREPROCESS) $(TEST_FLAGS) \
		-Xclang -analyzer-config -Xclang max-nodes=$(TIDY_NODES) >$@ 2>&1 || { cat $@; false; }
