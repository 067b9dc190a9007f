# trusted.c holds the assumed contracts; docs/proofs.md lists them.
PROVED_SOURCES ?= $(filter-out src/solver/trusted.c,$(SOLVER_SOURCES))
HARNESSES ?= $(wildcard proofs/eva/*.c)
PROOF_TOOLS := $(wildcard specs/*.acsl src/solver/*.h) proofs/wp proofs/decide.py proofs/formulas.py
WHY3 := $(BUILD)/proofs/why3.conf

PROOF_RESULTS = $(PROVED_SOURCES:%.c=$(BUILD)/proofs/%.wp) $(HARNESSES:%.c=$(BUILD)/proofs/%.eva)

.PHONY: prove record
prove: $(BUILD)/proofs/record.json ## WP and Eva; fails on one unproved goal, or a stale record
	@tail -qn 1 $(PROOF_RESULTS)
	@diff -I '^  "\(Frama-C\|Why3\|Z3\)": "' proofs/record.json $< >&2 || \
		{ echo "proofs/record.json is stale; run 'make record'" >&2; false; }

record: $(BUILD)/proofs/record.json ## prove, and keep the record for later builds
	cp $< proofs/record.json

$(BUILD)/proofs/record.json: proofs/record.py $(PROOF_RESULTS)
	$< $(SOLVER_HASH) $(PROOF_RESULTS) >$@

$(WHY3): proofs/provers
	$< $(@D)

$(BUILD)/proofs/%.wp: %.c $(PROOF_TOOLS) $(WHY3)
	@mkdir -p $(@D)
	WHY3CONFIG=$(WHY3) proofs/wp $< >$@

$(BUILD)/proofs/%.eva: %.c $(wildcard src/solver/*.[ch] proofs/eva/*.h) proofs/safety
	@mkdir -p $(@D)
	proofs/safety $< >$@
