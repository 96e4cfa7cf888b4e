# The book. Each experiment is a target of its own; tools/ turns the results and the sources into TeX.

BOOK := $(BUILD)/paper
EXPERIMENTS := stability kkt rho eta approximation two-grid fields radius cell cube stages fast \
  rivals rival-eta
# Programs in tools/, for what the tool does not show.
BOOK_PROGRAMS := meshes errors
BOOK_DATA := $(patsubst %,$(BOOK)/data/%.json,$(EXPERIMENTS) $(BOOK_PROGRAMS))
BOOK_PLOTS := $(BOOK)/fields-1.pdf $(BOOK)/fields-1e-12.pdf
PACKAGES_paper = $(PACKAGES_all) $(PACKAGES_verify) python3 latexmk texlive-latex-recommended \
  texlive-latex-extra texlive-pictures texlive-fonts-recommended
# Make runs the experiments side by side, so each takes one thread.
ONE_THREAD := OMP_NUM_THREADS=1 OPENBLAS_NUM_THREADS=1
# What LaTeX only warns of.
BLEMISHES := ^Overfull|undefined|multiply defined|Missing character|Float too large|pdfTeX warning

.PHONY: paper

## paper: the book, build/paper/stokesmg.pdf; it runs the proofs and the experiments that it reports
paper: $(BOOK_DATA) $(BOOK_PLOTS) $(REPRODUCED) $(VERIFIED)
	$(call announce,TEX,$(BOOK)/stokesmg.pdf)
	$Q$(PYTHON) paper/tools/weave.py $(BOOK) $(VERIFIED)
	$Q$(PYTHON) paper/tools/results.py $(BOOK) $(REPRODUCED) $(VERIFIED) doc/benchmark.json $(VERSION)
	$QTEXINPUTS=paper:$(BOOK): max_print_line=1000 latexmk -pdf -silent -halt-on-error -file-line-error \
	  -outdir=$(BOOK) paper/stokesmg.tex >$(BOOK)/latexmk.log 2>&1 || \
	  { grep -A4 -E '^!|^[^ ]+:[0-9]+: ' $(BOOK)/stokesmg.log || cat $(BOOK)/latexmk.log; exit 1; } >&2
	$Q! grep -E '$(BLEMISHES)' $(BOOK)/stokesmg.log >&2

$(BOOK)/data/%.json: paper/tools/runs.py $(TOOL)
	$(call announce,RUN)
	$Q$(ONE_THREAD) $(PYTHON) $< $(TOOL) $* >$@

$(BOOK_PROGRAMS:%=$(BOOK)/data/%.json): $(BOOK)/data/%.json: $(BOOK)/%
	$(call announce,RUN)
	$Q$(ONE_THREAD) $< >$@

$(BOOK_PROGRAMS:%=$(BOOK)/%): $(BOOK)/%: $(BUILD)/obj/paper/tools/%.o $(INTERNAL)
	$(call announce,LINK)
	$Q$(LINK)

$(BOOK)/fields-%.pdf: $(TOOL)
	$(call announce,PLOT)
	$Q$(ONE_THREAD) $(TOOL) solve --level 6 --alpha $* --quiet --plot $@ >/dev/null
