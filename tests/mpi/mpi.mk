# The programs here run under mpirun, so they are not Criterion's: check.py starts them.
NOT_SUITES += mpi
MPI_TEST_FILES := $(wildcard tests/mpi/*.[ch])
MPI_PROGRAMS := $(addprefix $(BUILD)/tests/,solves failures traffic)
PACKAGES_test-mpi = $(PACKAGES_all) $(MPI_PACKAGES) python3 python3-meshio
PACKAGES_lint-mpi = $(PACKAGES_lint) $(MPI_PACKAGES)
PACKAGES_bench += $(MPI_PACKAGES)

.PHONY: test-mpi lint-mpi bench-mpi

## test-mpi: test the build of `make MPI=1` on 1, 2, 3, 4 and 7 ranks of this machine
## lint-mpi: lint the files that only `make MPI=1` compiles
ifeq ($(MPI),1)
test-mpi: $(TOOL) $(BUILD)/tests/solves $(BUILD)/tests/failures
	$Q$(PYTHON) tests/mpi/check.py $(BUILD)

lint-mpi:
	$Q$(MAKE) lint FILES='$(MPI_FILES) $(MPI_TEST_FILES)'

bench-mpi: $(TOOL) $(BUILD)/tests/traffic

$(BUILD)/tests/failures: LDLIBS += -Xlinker --wrap=calloc
$(MPI_PROGRAMS): $(BUILD)/tests/%: $(call objects_of,tests/mpi/%.c tests/mpi/trial.c) \
  $(BUILD)/libstokesmg.a
	$(call announce,LINK)
	$Q$(LINK)
else
test-mpi lint-mpi bench-mpi:
	$Q$(MAKE) MPI=1 $@

bench: $(if $(filter mpi,$(or $(SECTIONS),mpi)),bench-mpi)
FORMAT_ONLY += $(MPI_TEST_FILES)
endif
