# Each C file here is a libFuzzer program. Its corpus grows in build/fuzz/ from run to run, and an
# input that fails is saved beside it.

FUZZ_SECONDS ?= 600
FUZZERS ?= $(basename $(notdir $(wildcard tests/fuzz/*.c)))
FUZZ_CC ?= clang
SEEDS_gmsh := $(wildcard tests/gmsh/meshes/*.msh)
SEEDS_problem_file := $(wildcard doc/examples/*.ini)
SEEDS_measurements := $(wildcard tests/fuzz/seeds/*.data)
SEEDS_formula := tests/fuzz/seeds/formula.txt
PACKAGES_fuzz = $(PACKAGES_all) clang libclang-rt-dev

.PHONY: fuzz run-fuzzers

## fuzz: fuzz the readers of meshes, data, formulas and problem files under ASan and UBSan, FUZZ_SECONDS=600 each
# The readers use no threads, so clang's OpenMP is not needed.
fuzz:
	$Q$(MAKE) run-fuzzers BUILD=$(BUILD)/fuzz CC=$(FUZZ_CC) PROJECT_CFLAGS=-std=c11 PRIVATE_LIBS=-lm \
	  SOURCES='$(wildcard $(FUZZED))' \
	  CFLAGS='-O1 -g -fsanitize=fuzzer-no-link,address,undefined -fno-sanitize-recover=all'
FUZZED := src/base/*.c src/mesh/*.c src/text/*.c src/text/*/*.c src/inspect/mesh_*.c \
  src/inspect/box.c src/inspect/keyed.c src/inspect/search/*.c src/gmsh/*.c

run-fuzzers: $(addprefix run-fuzzer-,$(FUZZERS))

.PRECIOUS: $(BUILD)/fuzzer-% $(BUILD)/obj/%.o
$(BUILD)/fuzzer-%: $(BUILD)/obj/tests/fuzz/%.o $(INTERNAL)
	$(call announce,LINK)
	$Q$(LINK) -fsanitize=fuzzer

# An input of a few kilobytes that takes seconds or 16 MB counts as a failure too.
run-fuzzer-%: $(BUILD)/fuzzer-% FORCE
	$Qmkdir -p $(BUILD)/corpus-$* && cp $(SEEDS_$*) $(BUILD)/corpus-$*
	$Q$< $(BUILD)/corpus-$* -max_total_time=$(FUZZ_SECONDS) -max_len=4096 -timeout=5 \
	  -malloc_limit_mb=16 -artifact_prefix=$(BUILD)/$*- -verbosity=0 -print_funcs=0 -print_final_stats=1
