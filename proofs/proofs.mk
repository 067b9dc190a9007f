# trusted.c holds the assumed contracts; docs/proofs.md lists them.
PROVED_SOURCES ?= $(filter-out src/solver/trusted.c,$(SOLVER_SOURCES))
HARNESSES ?= $(wildcard proofs/eva/*.c)
PROOF_TOOLS := $(wildcard specs/*.acsl src/solver/*.h) proofs/wp $(wildcard proofs/*.py)
WHY3 := $(BUILD)/proofs/why3.conf

.PHONY: prove
prove: $(PROVED_SOURCES:%.c=$(BUILD)/proofs/%.wp) $(HARNESSES:%.c=$(BUILD)/proofs/%.eva) ## WP and Eva; fails on one unproved goal
	@cat $^

$(WHY3): proofs/provers
	$< $(@D)

$(BUILD)/proofs/%.wp: %.c $(PROOF_TOOLS) $(WHY3)
	@mkdir -p $(@D)
	WHY3CONFIG=$(WHY3) proofs/wp $< >$@

$(BUILD)/proofs/%.eva: %.c $(wildcard src/solver/*.[ch] proofs/eva/*.h) proofs/safety
	@mkdir -p $(@D)
	proofs/safety $< >$@
