# Each folder of tests/ is one Criterion program, unless a fragment lists it in NOT_SUITES.
# Tests run in the top folder and find the tool in the environment variable STOKESMG.

NOT_SUITES += support bench fuzz reproduce
SUITES := $(filter-out $(NOT_SUITES),$(patsubst tests/%/,%,$(sort $(dir $(wildcard tests/*/*.c)))))
TEST_PROGRAMS := $(addprefix $(BUILD)/tests/,$(or $(ONLY),$(SUITES)))
TEST_CPPFLAGS := -Itests
SUPPORT := $(BUILD)/obj/support.a
JOBS ?= $(shell nproc)
PACKAGES_test += $(PACKAGES_all) libcriterion-dev python3 python3-meshio
PACKAGES_sanitize = $(PACKAGES_test)

# The tests share out the cores among themselves; one that wants threads asks for them.
RUN_TESTS = OMP_NUM_THREADS=1 STOKESMG=$(TOOL) PYTHON=$(PYTHON) CRITERION_JOBS=$(JOBS) \
  $(if $(FILTER),CRITERION_TEST_PATTERN='$(FILTER)') sh .make/run-tests.sh

ifneq ($(filter-out $(SUITES),$(ONLY)),)
$(error ONLY=$(ONLY): the folders of tests are $(SUITES))
endif

.PHONY: test sanitize canaries

## test: run the tests; ONLY='mesh gmsh' picks folders, FILTER='suite/name*' tests, JOBS=N the cores
test: $(TEST_PROGRAMS) $(TOOL)
	$Q$(RUN_TESTS) $(TEST_PROGRAMS)

$(BUILD)/obj/tests/%.o: OBJECT_FLAGS += $(TEST_CPPFLAGS)

$(BUILD)/obj/tests/sources: FORCE
	$(call remember,$(sort $(wildcard tests/*/*.c)))

$(SUPPORT): $(call objects_of,$(wildcard tests/support/*.c)) $(BUILD)/obj/tests/sources
	$Qrm -f $@ && $(AR) rcsT $@ $(filter %.o,$^)

# A fragment can give the program of one folder its own flags in TEST_LIBS_folder.
TEST_LIBS_api := -Wl,--wrap=calloc,--wrap=malloc,--wrap=realloc,--wrap=free

define suite_rule
$(BUILD)/tests/$1: $(call objects_of,$(wildcard tests/$1/*.c)) $(SUPPORT) $(INTERNAL)
	$$(call announce,LINK)
	$Q$$(LINK) -lcriterion $$(TEST_LIBS_$1)
endef
$(foreach suite,$(SUITES),$(eval $(call suite_rule,$(suite))))

## sanitize: the same tests under AddressSanitizer, LeakSanitizer and UBSan
# Criterion runs each test in a process of its own and ignores the exit code of one that has passed.
# Leaks are found only after that, so a finding must abort.
sanitize: export ASAN_OPTIONS := abort_on_error=1:detect_leaks=1:allocator_may_return_null=1
sanitize: export LSAN_OPTIONS := suppressions='$(CURDIR)/.make/leaks.supp':print_suppressions=0
sanitize: export UBSAN_OPTIONS := abort_on_error=1:print_stacktrace=1
sanitize:
	$Q$(MAKE) canaries test BUILD=$(BUILD)/sanitize \
	  CFLAGS='-O2 -g -fno-omit-frame-pointer -fsanitize=address,undefined -fno-sanitize-recover=all'

$(BUILD)/canaries: $(call objects_of,tests/support/canaries/canaries.c)
	$Q$(LINK) -lcriterion

# Shows that the sanitizers can fail the run: of these tests only the harmless one may pass.
canaries: $(BUILD)/canaries
	$QCRITERION_TEST_PATTERN=canary/harmless sh .make/run-tests.sh $< >$<.log 2>&1 || \
	  { cat $<.log; exit 1; }
	$Qfor fault in leak overrun overflow; do \
	  if CRITERION_TEST_PATTERN=canary/$$fault sh .make/run-tests.sh $< >$<.log 2>&1; then \
	    echo "The sanitizers let a planted $$fault pass." >&2; exit 1; fi; done
