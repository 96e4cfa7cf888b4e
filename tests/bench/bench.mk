PACKAGES_bench += $(PACKAGES_all) python3 freefem++ libfreefem++ libpetsc-real-dev openmpi-bin
# What the sections run. The peers are built only if a section needs them.
BENCH_PROGRAMS += $(TOOL) $(BUILD)/bench/triad \
  $(if $(filter petsc,$(or $(SECTIONS),petsc)),$(BUILD)/bench/petsc-minres)
PETSC_SOURCES := $(wildcard tests/bench/petsc/*.c)
PETSC_CFLAGS := $(filter-out -D% -W%,$(call cflags_of,petsc mpi))

.PHONY: bench

## bench: measure speed and memory into doc/performance.md; SECTIONS='...' picks, QUICK=1 rehearses
bench: $(BENCH_PROGRAMS)
	$Q$(PYTHON) tests/bench/bench.py --build $(BUILD) --compiler '$(CC) $(CFLAGS)' \
	  $(if $(QUICK),--quick) $(SECTIONS)

$(BUILD)/bench/triad: $(call objects_of,tests/bench/triad.c) $(INTERNAL)
	$(call announce,LINK)
	$Q$(LINK)

$(BUILD)/bench/petsc-minres: $(PETSC_SOURCES) $(wildcard tests/bench/petsc/*.h)
	@$(PKG_CONFIG) --exists petsc mpi || { echo "No PETSc: run 'make deps bench'." >&2; exit 1; }
	$(call announce,CC)
	$Q$(CC) -std=c11 $(WARNINGS) $(CFLAGS) $(PETSC_CFLAGS) -o $@ $(PETSC_SOURCES) \
	  $(call libs_of,petsc mpi) -lm

# Linting does not install the peers: without PETSc's headers only the layout is checked.
$(BUILD)/lint/tests/bench/petsc/%: OBJECT_FLAGS += $(PETSC_CFLAGS)
FORMAT_ONLY += $(if $(PETSC_CFLAGS),,tests/bench/petsc/%)
