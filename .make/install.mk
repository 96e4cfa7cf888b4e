PREFIX ?= /usr/local
LIBDIR ?= $(PREFIX)/lib
PUBLIC_HEADERS += src/stokesmg.h
RELEASE := stokesmg-$(VERSION)
# Programs find a library outside the loader's folders only if they are told as they are linked.
SYSTEM_LIBDIRS := /lib% /usr/lib% /usr/local/lib
RPATH = $(if $(filter-out $(SYSTEM_LIBDIRS),$(LIBDIR)),-Wl$(comma)-rpath$(comma)$${libdir} )
comma := ,
PACKAGES_install = $(PACKAGES_all)

# Not every shell expands the tilde of PREFIX=~/.local.
override PREFIX := $(if $(filter ~/%,$(firstword $(PREFIX))),$(HOME)$(subst ^~,,^$(PREFIX)),$(PREFIX))

.PHONY: install dist

## install: tool, header, libraries, pkg-config file and man page, under DESTDIR and PREFIX
install: all
	install -D -m 755 -t '$(DESTDIR)$(PREFIX)/bin' $(TOOL)
	install -D -m 644 -t '$(DESTDIR)$(PREFIX)/include' $(PUBLIC_HEADERS)
	install -D -m 644 -t '$(DESTDIR)$(PREFIX)/share/man/man1' doc/stokesmg.1
	install -D -m 644 -t '$(DESTDIR)$(LIBDIR)' $(BUILD)/libstokesmg.a $(BUILD)/$(SONAME)
	ln -sf $(SONAME) '$(DESTDIR)$(LIBDIR)/libstokesmg.so'
	$Qsed -e 's|@PREFIX@|$(PREFIX)|; s|@LIBDIR@|$(LIBDIR)|; /^prefix=\|^libdir=/s/ /\\ /g' \
	  -e 's|@VERSION@|$(VERSION)|; s|@LIBRARIES@|$(LIBRARIES)|; s|@PRIVATE_LIBS@|$(PRIVATE_LIBS)|' \
	  -e 's|@RPATH@|$(RPATH)|' .make/stokesmg.pc.in | \
	  install -D -m 644 /dev/stdin '$(DESTDIR)$(LIBDIR)/pkgconfig/stokesmg.pc'
# The loader finds libraries in /usr/local/lib only through its cache.
	$Qif [ -z '$(DESTDIR)' ] && [ "$$(id -u)" -eq 0 ]; then PATH="$$PATH:/sbin" ldconfig; fi
	@[ -n '$(DESTDIR)' ] || [ "$$($(PKG_CONFIG) --variable=pcfiledir stokesmg)" = '$(LIBDIR)/pkgconfig' ] || \
	  echo "For pkg-config to find the library: export PKG_CONFIG_PATH='$(LIBDIR)/pkgconfig'"

## dist: the sources as build/stokesmg-VERSION.tar.gz
dist:
	@mkdir -p build
	$Qtar -czf build/$(RELEASE).tar.gz --transform 's|^|$(RELEASE)/|S' --sort=name --owner=0 \
	  --group=0 --numeric-owner --exclude=__pycache__ $(wildcard Makefile README.md pyproject.toml src verify \
	  tests doc paper .ci .make .clang-format .clang-tidy .gitignore)
	@echo build/$(RELEASE).tar.gz
