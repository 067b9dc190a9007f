# trusted.c holds the assumed contracts; docs/proofs.md lists them.
PROVED_SOURCES ?= $(filter-out src/solver/trusted.c,$(SOLVER_SOURCES)) src/job/scan.c
HARNESSES ?= $(wildcard proofs/eva/*.c)
PROOF_TOOLS := proofs/wp $(wildcard proofs/checker/*.py)
WHY3 := $(BUILD)/proofs/why3.conf
certificates_of = $(wildcard proofs/certificates/$(notdir $(patsubst %/,%,$(dir $(1))))/$(notdir $(1)).jsonl)

PROOF_RESULTS = $(PROVED_SOURCES:%.c=$(BUILD)/proofs/%.wp) $(HARNESSES:%.c=$(BUILD)/proofs/%.eva) \
	$(BUILD)/proofs/polynomials.bounds $(BUILD)/proofs/assumptions.listed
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
mutants: $(PROOF_RESULTS) ## try MUTANTS wrong solvers, chosen by SEED and ONLY, against the proofs
	proofs/mutants/mutants.py $(BUILD)/proofs $(SEED) $(MUTANTS) $(LEAST_PER_FILE) '$(ONLY)'

$(BUILD)/proofs/record.json: proofs/record.py $(PROOF_RESULTS)
	$< $(SOLVER_HASH) $(PROOF_RESULTS) >$@

$(WHY3): proofs/provers
	$< $(@D)

.SECONDEXPANSION:
$(BUILD)/proofs/%.wp: %.c $$(call certificates_of,$$*) $(PROOF_TOOLS) $(WHY3)
	@mkdir -p $(@D)
	$(CC) -MM -MP -MT $@ -MF $@.d -D__FRAMAC__ -Ispecs $<
	WHY3CONFIG=$(WHY3) proofs/wp $< >$@

-include $(wildcard $(PROOF_RESULTS:=.d))

$(BUILD)/proofs/%.eva: %.c $(wildcard src/solver/*.[ch] proofs/eva/*.h) proofs/safety
	@mkdir -p $(@D)
	proofs/safety $< >$@

$(BUILD)/proofs/polynomials.bounds: proofs/polynomials src/solver/trusted.c
	@mkdir -p $(@D)
	$^ >$@

$(BUILD)/proofs/assumptions.listed: proofs/assumptions.py $(PROVED_FILES)
	@mkdir -p $(@D)
	$< $(PROVED_SOURCES) >$@
