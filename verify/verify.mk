PACKAGES_verify += gcc frama-c-base why3 z3 cvc4 python3
PACKAGES_verify-smoke = $(PACKAGES_verify)
PACKAGES_verify-strength = $(PACKAGES_verify) $(PACKAGES_test) clang
PACKAGES_verify-mutants = $(PACKAGES_verify-strength)
PACKAGES_prove = $(PACKAGES_verify)

# What the last full run proved, for the documents.
VERIFIED := build/verify/summary.json
GATE = $(PYTHON) verify/gate/main.py $(if $(JOBS),--jobs $(JOBS)) $(MODULE:%=--module %)

.PHONY: verify verify-smoke verify-mutants verify-strength prove

## verify: prove the numerical core with Frama-C; MODULE=mesh picks one module
verify:
	$Q$(GATE) verify

## verify-smoke: look for contracts that hold only because they contradict themselves
verify-smoke:
	$Q$(GATE) smoke

## verify-mutants: plant bugs in the core, and show that the proofs reject each; includes verify-strength
verify-mutants: verify-strength
	$Q$(GATE) mutants

## verify-strength: the share of mechanical mutants that the proofs reject; KIND=sign, SAMPLE=N or all, SEED=N, TESTS=no
verify-strength:
	$Q$(GATE) $(KIND:%=--kind %) $(SAMPLE:%=--sample %) $(SEED:%=--seed %) $(if $(filter no,$(TESTS)),--no-tests) strength

## prove: show the goals that fail in FILE=src/kkt/operator.c, or only in its FUNCTION='a b'
prove:
	$Q$(GATE) prove $(FILE) $(FUNCTION)

$(VERIFIED): verify ;

# A theorem is never run, and uses some parameters only in its contract.
FORMAT_ONLY += verify/include/pool_take.h $(wildcard verify/smoother/*.c verify/cycle/*.c)
