# gate.py describes the lists of statements that no test can run, one for each module of the core.

COVERED := build/coverage
CORE := $(wildcard $(addprefix src/,base linalg mesh space kkt norm smoother coarsen cycle control))
PACKAGES_coverage = $(PACKAGES_test)
# Counters go in before inlining, and every function is kept, so that the lines are the source's.
# The solver and the checks of a mesh count too, as they call the inline functions of the core.
$(foreach folder,$(CORE) src/solver src/inspect,$(COVERED)/obj/$(folder)/%.o): OBJECT_FLAGS += \
  --coverage -fprofile-update=single -fno-early-inlining -fkeep-inline-functions -g0

.PHONY: coverage

## coverage: run the tests under gcov, and fail if a statement of the core neither runs nor is listed
# Some tests run where they cannot write; gcov's complaints must not mix with the output that they check.
coverage: export GCOV_ERROR_FILE := /dev/null
coverage:
	$Qmkdir -p $(COVERED) && find $(COVERED) -name '*.gcda' -delete
	$Q$(MAKE) test BUILD=$(COVERED) LDFLAGS=--coverage
	$Q$(PYTHON) tests/coverage/gate.py $(COVERED)/obj tests/coverage $(CORE)
