# The assumed contracts of trusted.c need witnesses as the proved ones do.
WITNESSED_SOURCES ?= $(filter src/%,$(PROVED_SOURCES)) src/solver/trusted.c
PROOF_RESULTS += $(patsubst %.c,$(BUILD)/proofs/witnesses/%.met,$(notdir $(WITNESSED_SOURCES)))

define witnessed
$(BUILD)/proofs/witnesses/$(notdir $(1:.c=.met)): $(1) $(wildcard proofs/witnesses/$(notdir $(1))) \
		$(call certificates_of,proofs/witnesses/$(notdir $(1:.c=))) \
		proofs/witnesses/check.py proofs/witnesses/witness.h $(PROOF_TOOLS) $(WHY3)
	@mkdir -p $$(@D)
	$(CC) -MM -MP -MT $$@ -MF $$@.d -D__FRAMAC__ -Ispecs $(or $(wildcard proofs/witnesses/$(notdir $(1))),$(1))
	WHY3CONFIG=$(WHY3) proofs/witnesses/check.py $$< >$$@
endef
$(foreach source,$(WITNESSED_SOURCES),$(eval $(call witnessed,$(source))))

.PHONY: check-witnesses
test: check-witnesses

check-witnesses: $(WHY3)
	WHY3CONFIG=$(abspath $(WHY3)) tests/witnesses.sh
