# gate.py describes the lists of statements that no test can run, one for each module of the core.

COVERED := $(BUILD)/coverage
CORE := $(wildcard $(addprefix src/,base linalg mesh space kkt norm smoother coarsen cycle control))
PACKAGES_coverage = $(PACKAGES_test)
# Counters go in before inlining, and every function is kept, so that the lines are the source's.
COVERAGE_CFLAGS := -O2 --coverage -fprofile-update=single -fno-early-inlining -fkeep-inline-functions

.PHONY: coverage

## coverage: run the tests under gcov, and fail if a statement of the core neither runs nor is listed
# Some tests run where they cannot write; gcov's complaints must not mix with the output that they check.
coverage: export GCOV_ERROR_FILE := /dev/null
coverage:
	$Qmkdir -p $(COVERED) && find $(COVERED) -name '*.gcda' -delete
	$Q$(MAKE) test BUILD=$(COVERED) CFLAGS='$(COVERAGE_CFLAGS)'
	$Q$(PYTHON) tests/coverage/gate.py $(COVERED)/obj tests/coverage $(CORE)
