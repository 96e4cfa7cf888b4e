# libmuparser-dev is for the released version, which the benchmark builds.
PACKAGES_bench += $(PACKAGES_all) python3 git gmsh freefem++ libfreefem++ libpetsc-real-dev \
  openmpi-bin libmuparser-dev
PACKAGES_bench-tables := python3
# The commit of version 0.1.0.
RELEASED_COMMIT := dcd449d
# What the sections run. The peers are built only if a section needs them.
BENCH_PROGRAMS += $(TOOL) $(BUILD)/bench/triad \
  $(if $(filter petsc,$(or $(SECTIONS),petsc)),$(BUILD)/bench/petsc-minres) \
  $(if $(filter release,$(or $(SECTIONS),release)),$(BUILD)/bench/release/build/stokesmg)
PETSC_SOURCES := $(wildcard tests/bench/petsc/*.c)
PETSC_CFLAGS := $(filter-out -D% -W%,$(call cflags_of,petsc mpi))

.PHONY: bench bench-tables

## bench: measure speed and memory into doc/performance.md; SECTIONS='...' picks, QUICK=1 rehearses
bench: $(BENCH_PROGRAMS)
	$Q$(PYTHON) tests/bench/bench.py --build $(BUILD) --compiler '$(CC) $(CFLAGS)' \
	  $(if $(QUICK),--quick) $(SECTIONS)

## bench-tables: rewrite the tables of doc/performance.md from doc/benchmark.json
bench-tables:
	$Q$(PYTHON) tests/bench/bench.py --tables

# With the flags that it was released with, whatever this build has.
$(BUILD)/bench/release/build/stokesmg:
	@git cat-file -e $(RELEASED_COMMIT) || { echo "The section 'release' needs the git history." >&2; exit 1; }
	$(call announce,MAKE)
	$Qgit archive $(RELEASED_COMMIT) | tar -x -C $(BUILD)/bench/release
	$Qenv -u MAKEFLAGS -u CFLAGS -u BUILD -u MPI make -s -C $(BUILD)/bench/release CC='$(CC)' \
	  build/stokesmg >/dev/null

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
