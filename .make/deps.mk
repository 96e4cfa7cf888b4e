## deps: install the missing Debian packages for the targets beside it, as in `make deps test`
.PHONY: deps
deps:
	@:

# Make brings an included file up to date before any goal, also under -j, and then starts again.
# So the packages are there before anything is built, and before pkg-config's answers are used.
DRY_RUN := $(findstring n,$(filter-out -%,$(firstword $(MAKEFLAGS))))
ifneq ($(filter deps,$(MAKECMDGOALS)),)
ifndef MAKE_RESTARTS
DEPS_GOALS := $(or $(filter-out deps,$(MAKECMDGOALS)),all)
DEPS_PACKAGES = $(sort $(foreach goal,$(DEPS_GOALS),$(PACKAGES_$(goal))))
include build/deps.mk
build/deps.mk: FORCE
	@$(if $(DRY_RUN),echo) sh .make/install-packages.sh $(DEPS_PACKAGES)
	@mkdir -p $(@D) && touch $@
endif
endif

PACKAGES_demo = $(PACKAGES_all)
