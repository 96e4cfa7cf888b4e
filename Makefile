# Builds the library and the tool; `make help` lists the other targets. Everything goes to build/.
#
# The rest is in fragments, found by wildcard. A fragment documents a target with a line
# `## TARGET: text` and names its Debian packages in PACKAGES_TARGET. Those in src/ are read first,
# and may change the settings below to select a variant of the build.

.DEFAULT_GOAL := all
.DELETE_ON_ERROR:
.SUFFIXES:
MAKEFLAGS += --no-builtin-rules --no-print-directory

# The folders of src/. Each may include only itself and those before it.
MODULES := base linalg mesh space kkt norm smoother coarsen cycle control solver analysis text \
  inspect gmsh output plot api cli mpi python
VERSION := $(shell sed -n 's/^.define STOKESMG_VERSION "\(.*\)".*/\1/p' src/stokesmg.h)
SONAME := libstokesmg.so.1

BUILD := build
SOURCES := $(sort $(wildcard src/*/*.c src/*/*/*.c))
LIBRARIES := cairo inih lapacke
PACKAGES_all := gcc libc6-dev binutils pkgconf libsuitesparse-dev libopenblas-dev liblapacke-dev \
  libinih-dev libcairo2-dev fonts-dejavu-core

# At -O3 gcc vectorises across the entries of a row, which makes the transfers twice as slow.
CFLAGS ?= -O2 -g
OBJCOPY ?= objcopy
PKG_CONFIG ?= pkg-config
# Debian's Python modules are for Debian's interpreter, which need not be first on the PATH.
PYTHON ?= $(firstword $(wildcard /usr/bin/python3) python3)
export PYTHONDONTWRITEBYTECODE := 1

# Asks pkg-config, which `make deps` may not have installed yet. Others' headers give no warnings.
cflags_of = $(patsubst -I%,-isystem %,$(shell $(PKG_CONFIG) --cflags $1 2>/dev/null))
libs_of = $(shell $(PKG_CONFIG) --libs $1 2>/dev/null)

-include $(sort $(wildcard src/*/*.mk))

WARNINGS := -Wall -Wextra -Wconversion -Wshadow -Wstrict-prototypes -Wmissing-prototypes -Wvla
PROJECT_CPPFLAGS += -D_DEFAULT_SOURCE -Isrc -isystem /usr/include/suitesparse $(LIBRARY_CFLAGS)
PROJECT_CFLAGS += -std=c11 -fopenmp -ffp-contract=fast -fno-math-errno $(WARNINGS)
LIBRARY_CFLAGS := $(call cflags_of,$(LIBRARIES))
PRIVATE_LIBS += -lumfpack -lopenblas -fopenmp -lm
PROJECT_LIBS := -Wl,--as-needed $(call libs_of,$(LIBRARIES)) $(PRIVATE_LIBS)
# For gcc, each if it is known. The sums of a bundle stay in registers only if their short loops are
# peeled whole, and its operands are read once only if scheduled early. A pack is 256 bits wide. The
# sum along a row waits for each term, and an addition is done sooner than a fused one.
TUNING := $(shell for flag in -fpeel-loops --param=vect-max-peeling-for-alignment=0 -fschedule-insns \
  -fsched-pressure -mprefer-vector-width=256 --param=avoid-fma-max-bits=256; do \
  $(CC) -Werror $$flag -E -x c /dev/null >/dev/null 2>&1 && echo $$flag; done)
COMPILE = $(CC) $(PROJECT_CPPFLAGS) $(CPPFLAGS) $(PROJECT_CFLAGS) $(TUNING) $(CFLAGS) -fPIC \
  -fno-semantic-interposition
# Links the objects and archives among a rule's prerequisites.
LINK = $(CC) $(CFLAGS) $(LDFLAGS) -o $@ $(filter %.o %.a,$^) $(PROJECT_LIBS) $(LDLIBS)

objects_of = $(patsubst %.c,$(BUILD)/obj/%.o,$1)
LIBRARY_OBJECTS := $(call objects_of,$(filter-out src/cli/% src/mpi/launch.c,$(SOURCES)))
TOOL := $(BUILD)/stokesmg
# All objects but main(), with nothing hidden: for tests and benchmarks.
INTERNAL := $(BUILD)/obj/internal.a

# Commands are shown in brief, or in full with V=1.
Q := $(if $(V),,@)
announce = @mkdir -p $(@D) $(if $(V),,&& printf '  %-5s %s\n' $1 '$(or $2,$@)')
# Writes text to the target only if it is new, so that a change of settings remakes what it must.
remember = @mkdir -p $(@D); text='$(subst ','\'',$1)'; \
  echo "$$text" | cmp -s - $@ || echo "$$text" >$@

.PHONY: all demo clean help FORCE

## all: the tool build/stokesmg and the static and shared libraries (the default)
all: $(TOOL) $(BUILD)/libstokesmg.a $(BUILD)/libstokesmg.so

$(BUILD)/obj/command: FORCE
	@$(PKG_CONFIG) --print-errors --exists $(LIBRARIES) || \
	  { echo "Libraries are missing: on Debian, run 'make deps'." >&2; exit 1; }
	$(call remember,$(COMPILE) $(LDFLAGS) $(LDLIBS))
$(BUILD)/obj/sources: FORCE
	$(call remember,$(SOURCES))

$(BUILD)/obj/%.o: %.c $(BUILD)/obj/command
	$(call announce,CC,$<)
	$Q$(COMPILE) $(OBJECT_FLAGS) -MMD -MP -c $< -o $@

$(INTERNAL): $(call objects_of,$(filter-out src/cli/main.c,$(SOURCES))) $(BUILD)/obj/sources
	$Qrm -f $@ && $(AR) rcsT $@ $(filter %.o,$^)

$(TOOL): $(call objects_of,src/cli/main.c) $(INTERNAL)
	$(call announce,LINK)
	$Q$(LINK)

# One object for both libraries, in which every name but the public ones is local.
$(BUILD)/obj/stokesmg.o: $(LIBRARY_OBJECTS) $(BUILD)/obj/sources
	$Q$(LD) -r -d --force-group-allocation -o $@ $(LIBRARY_OBJECTS)
	$Q$(OBJCOPY) --wildcard --keep-global-symbol='stokesmg_*' $@

$(BUILD)/libstokesmg.a: $(BUILD)/obj/stokesmg.o
	$(call announce,AR)
	$Qrm -f $@ && $(AR) rcs $@ $<

$(BUILD)/$(SONAME): $(BUILD)/obj/stokesmg.o
	$(call announce,LINK)
	$Q$(LINK) -shared -Wl,-soname,$(SONAME) -Wl,--no-undefined

$(BUILD)/libstokesmg.so: $(BUILD)/$(SONAME)
	$Qln -sf $(SONAME) $@

## demo: solve the paper's model problem and draw it in build/demo.png
demo: $(TOOL)
	$(TOOL) solve --level 5 --plot $(BUILD)/demo.png

## clean: remove build/
clean:
	rm -rf build

## help: this list
help:
	@sed -n 's/^## \([^:]*\): /\1\t/p' $(sort $(filter-out build/%,$(MAKEFILE_LIST))) | sort | \
	  awk -F '\t' '{ printf "  %-16s %s\n", $$1, $$2 }'

-include $(sort $(wildcard verify/*.mk tests/*/*.mk doc/*.mk))
# The book depends on targets that those define.
-include $(wildcard paper/*.mk)
include .make/test.mk .make/python.mk .make/lint.mk .make/install.mk .make/deps.mk
-include $(wildcard $(BUILD)/obj/*/*/*.d $(BUILD)/obj/*/*/*/*.d)
