# The reference site: the sources and every page of the manual, through Doxygen.

SITE := $(BUILD)/doc/html
MATHJAX ?= /usr/share/javascript/mathjax
MATHJAX_PARTS := MathJax.js extensions jax/element jax/input/TeX \
  $(addprefix jax/output/SVG/,config.js jax.js autoload fonts/TeX)
# The order of the pages in the site's menu; any others follow.
MANUAL_ORDER := usage meshes control data output plots accuracy library python mpi comparison analysis \
  smoothers verification performance limits
MANUAL := $(wildcard $(MANUAL_ORDER:%=doc/%.md))
MANUAL += $(filter-out $(MANUAL),$(sort $(wildcard doc/*.md)))
PACKAGES_doc := doxygen libjs-mathjax python3
PACKAGES_readme-picture = $(PACKAGES_all)

.PHONY: doc readme-picture

## doc: the manual and the reference as a site, build/doc/html/index.html
# Doxygen goes on when its filter fails, so any message counts as an error.
doc:
	$Qrm -rf $(SITE) && mkdir -p $(SITE)/mathjax && cp -R doc/images $(SITE)
	$(call announce,DOC,$(SITE)/index.html)
	$Q(cd $(MATHJAX) && cp -RL --parents $(MATHJAX_PARTS) '$(abspath $(SITE))/mathjax')
	$QSITE='$(SITE)' MANUAL='$(MANUAL)' VERSION='$(VERSION)' PYTHON='$(PYTHON)' \
	  doxygen doc/site/Doxyfile 2>$(SITE).log || echo 'Doxygen failed.' >>$(SITE).log
	$Qcat $(SITE).log >&2 && test ! -s $(SITE).log
	$Q$(PYTHON) doc/site/audit.py $(SITE)

## readme-picture: draw doc/images/model-problem.png and channel.png anew
readme-picture: $(TOOL)
	$(TOOL) solve --level 6 --alpha 1e-6 --plot doc/images/model-problem.png
	$(TOOL) solve doc/examples/channel.ini --plot doc/images/channel.png
