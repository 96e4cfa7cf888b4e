PACKAGES_verify += libsuitesparse-dev
PACKAGES_verify-eva := gcc frama-c-base libsuitesparse-dev python3
EVA = PYTHONPATH=verify/gate $(PYTHON) verify/eva/analyse.py

.PHONY: verify-eva eva-mutants

## verify-eva: follow one small solve with Frama-C's Eva, allocation included; part of verify
verify-eva:
	$Q$(EVA)

eva-mutants:
	$Q$(EVA) --mutants

ifeq ($(MODULE),)
verify-mutants: eva-mutants
endif

# The models must repeat the libraries' signatures, and use some parameters only in contracts.
FORMAT_ONLY += verify/eva/system.c verify/eva/umfpack.c
