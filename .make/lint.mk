# One stamp for each file, so that a second run looks only at what has changed. A fragment can give
# a file flags (`$(LINT)/FILE.ok: OBJECT_FLAGS += ...`), or list in FORMAT_ONLY the C files whose
# headers are not installed.

LINT := $(BUILD)/lint
LINTABLE := %.c %.h %.sh %.py .ci/run
# Tests need no annotations, and mypy sees the whole package through its __init__.py.
PACKAGE_MODULES := $(filter-out %/__init__.py,$(wildcard src/python/stokesmg/*.py))
NO_MYPY := tests/python/% $(PACKAGE_MODULES)
FOLDER_LIMIT := 24
FILES ?= $(shell find $(wildcard src tests verify doc paper .make .ci) -type f)
LINT_STAMPS = $(patsubst %,$(LINT)/%.ok,$(filter $(LINTABLE),$(sort $(FILES))))
LINT_FLAGS = $(PROJECT_CPPFLAGS) $(TEST_CPPFLAGS) $(OBJECT_FLAGS) $(PROJECT_CFLAGS)
PACKAGES_lint += $(PACKAGES_test) clang-format clang-tidy libomp-dev shellcheck \
  python3-pyflakes python3-mypy python3-numpy
PACKAGES_format := clang-format

compilable = $(filter-out $(FORMAT_ONLY),$<)
define check_c
	$(call announce,LINT,$<)
	$Qclang-format --dry-run --Werror --ferror-limit=1 $<
	$(if $(compilable),$Q$(CC) $(LINT_FLAGS) -Werror -fsyntax-only -MMD -MP -MF $@.d -MT $@ -x c $<)
	$(if $(filter src/%,$<),$Qawk -v modules='$(MODULES)' -f .make/layers.awk $<)
endef

.PHONY: lint format

## lint: formatting, warnings as errors, clang-tidy, layering, shellcheck, mypy; FILES='...' picks
lint: $(LINT_STAMPS)
	$Qfind src -name '*.[ch]' -printf '%h\n' | sort | uniq -c | awk '$$1 > $(FOLDER_LIMIT) \
	  { print $$2 ": error: " $$1 " C files and headers, not $(FOLDER_LIMIT) at most"; bad = 1 } END { exit bad }'

## format: lay out the C files with clang-format; FILES='...' picks
format:
	$Qclang-format -i $(filter %.c %.h,$(FILES))

$(LINT)/%.h.ok: %.h .clang-format .make/layers.awk
	$(check_c)
	@touch $@

$(LINT)/%.c.ok: %.c .clang-format .clang-tidy tests/.clang-tidy .make/layers.awk
	$(check_c)
	$(if $(compilable),$Qclang-tidy --quiet $< -- $(LINT_FLAGS) -fno-caret-diagnostics)
	@touch $@

$(LINT)/src/python/stokesmg/__init__.py.ok: $(PACKAGE_MODULES)
$(LINT)/%.py.ok: export MYPYPATH := src/python
$(LINT)/%.py.ok: %.py
	$(call announce,LINT,$<)
	$Q$(PYTHON) -m pyflakes $<
	$(if $(filter $(NO_MYPY),$<),,$Q$(PYTHON) -m mypy --strict --ignore-missing-imports \
	  --no-error-summary --cache-dir $(LINT)/mypy $<)
	@touch $@

# What is left is a shell script.
$(LINT)/%.ok: %
	$(call announce,LINT,$<)
	$Qshellcheck --external-sources $<
	@touch $@

-include $(wildcard $(LINT_STAMPS:=.d))
