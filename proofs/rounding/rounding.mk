PROOF_RESULTS += $(BUILD)/proofs/rounding.bounds

$(BUILD)/proofs/rounding.bounds: specs/rounding.json $(BUILD)/proofs/polynomials.bounds \
		$(wildcard proofs/rounding/*.py src/solver/*.[ch])
	proofs/rounding/prove.py $< $(BUILD)/proofs/polynomials.bounds src/solver >$@

.PHONY: check-rounding
test: check-rounding
check-rounding: $(BUILD)/proofs/polynomials.bounds $(BUILD)/libvizura-solver.so
	tests/rounding.sh $^
