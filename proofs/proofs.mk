# trusted.c holds the assumed contracts; docs/proofs.md lists them.
PROVED_SOURCES ?= $(filter-out src/solver/trusted.c,$(SOLVER_SOURCES)) src/job/scan.c
HARNESSES ?= $(wildcard proofs/eva/*.c)
PROOF_TOOLS := $(wildcard specs/*.acsl src/solver/*.h) src/job/scan.h proofs/wp proofs/decide.py proofs/formulas.py
WHY3 := $(BUILD)/proofs/why3.conf
# Answers are kept by goal, for as long as the scripts that gave them stay the same.
WP_CACHE = $(BUILD)/proofs/cache-$(shell cat proofs/decide.py proofs/formulas.py | sha256sum | cut -c-8)

PROOF_RESULTS = $(PROVED_SOURCES:%.c=$(BUILD)/proofs/%.wp) $(HARNESSES:%.c=$(BUILD)/proofs/%.eva) \
	$(BUILD)/proofs/polynomials.bounds
include $(wildcard proofs/*/*.mk)

.PHONY: prove record mutants
prove: $(BUILD)/proofs/record.json ## WP and Eva; fails on one unproved goal, or a stale record
	@tail -qn 1 $(PROOF_RESULTS)
	@diff -I '^  "\(Frama-C\|Why3\|Z3\|Sollya\|Gappa\)": "' proofs/record.json $< >&2 || \
		{ echo "proofs/record.json is stale; run 'make record'" >&2; false; }

record: $(BUILD)/proofs/record.json ## prove, and keep the record for later builds
	cp $< proofs/record.json

SEED ?= 1
MUTANTS ?= 240
LEAST_PER_FILE ?= 3
mutants: $(PROOF_RESULTS) ## try MUTANTS wrong solvers, chosen by SEED, against the proofs
	WHY3CONFIG=$(WHY3) proofs/mutants.py $(BUILD)/proofs $(WP_CACHE) $(SEED) $(MUTANTS) $(LEAST_PER_FILE)

$(BUILD)/proofs/record.json: proofs/record.py $(PROOF_RESULTS)
	$< $(SOLVER_HASH) $(PROOF_RESULTS) >$@

$(WHY3): proofs/provers
	$< $(@D)

$(BUILD)/proofs/%.wp: %.c $(PROOF_TOOLS) $(WHY3)
	@mkdir -p $(@D)
	WHY3CONFIG=$(WHY3) proofs/wp $< -wp-cache update -wp-cache-dir $(WP_CACHE) >$@

$(BUILD)/proofs/%.eva: %.c $(wildcard src/solver/*.[ch] proofs/eva/*.h) proofs/safety
	@mkdir -p $(@D)
	proofs/safety $< >$@

$(BUILD)/proofs/polynomials.bounds: proofs/polynomials src/solver/trusted.c
	@mkdir -p $(@D)
	$^ >$@
