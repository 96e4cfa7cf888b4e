# The book. Each experiment is a target of its own; tools/ turns the results and the sources into TeX.

BOOK := $(BUILD)/paper
EXPERIMENTS := stability kkt rho eta approximation tiny-alpha two-grid fields radius cell cube \
  stages fast rivals rival-eta
# Programs in tools/, for what the tool does not show.
BOOK_PROGRAMS := meshes errors
BOOK_DATA := $(patsubst %,$(BOOK)/data/%.json,$(EXPERIMENTS) $(BOOK_PROGRAMS) wall)
BOOK_PLOTS := $(BOOK)/fields-1.pdf $(BOOK)/fields-1e-12.pdf
PACKAGES_paper = $(PACKAGES_all) $(PACKAGES_verify) python3-scipy $(PACKAGES_chapter)
PACKAGES_chapter := python3 latexmk texlive-latex-recommended texlive-latex-extra texlive-pictures \
  texlive-fonts-recommended
# Make runs the experiments side by side, so each takes one thread.
ONE_THREAD := OMP_NUM_THREADS=1 OPENBLAS_NUM_THREADS=1
# What LaTeX only warns of. A chapter by itself has references that lead nowhere.
FLAWS := ^Overfull|multiply defined|Float too large
BLEMISHES := $(FLAWS)|undefined|Missing character|pdfTeX warning
MOST_PAGES := 59
# The table of `make verify`. Naming another file spares the proofs.
PROOFS ?= $(VERIFIED)
# Typesets paper/$1.tex in the folder $2, and shows the errors.
typeset = TEXINPUTS=paper:$2:$(BOOK): max_print_line=1000 latexmk -pdf -silent -halt-on-error \
  -file-line-error -outdir=$2 $3 paper/$1.tex >$2/latexmk.log 2>&1 || \
  { grep -A4 -E '^!|^[^ ]+:[0-9]+: ' $2/$1.log || cat $2/latexmk.log; exit 1; } >&2

.PHONY: paper chapter

## paper: the book, build/paper/stokesmg.pdf; it runs the proofs and the experiments that it reports
paper: $(BOOK_DATA) $(BOOK_PLOTS) $(REPRODUCED) $(PROOFS)
	$(call announce,TEX,$(BOOK)/stokesmg.pdf)
	$Q$(PYTHON) paper/tools/weave.py $(BOOK) --proofs $(PROOFS)
	$Q$(PYTHON) paper/tools/results.py $(BOOK) $(REPRODUCED) $(PROOFS) doc/benchmark.json $(VERSION)
	$Q$(call typeset,stokesmg,$(BOOK))
	$Q! grep -E '$(BLEMISHES)' $(BOOK)/stokesmg.log >&2
	$Qawk '/^Output written/ && substr($$(NF - 3), 2) + 0 > $(MOST_PAGES) { print \
	  "The book has over $(MOST_PAGES) pages."; exit 1 }' $(BOOK)/stokesmg.log >&2

## chapter: check the names in paper/NAME.tex and set it alone, in seconds, as build/chapter/chapter.pdf
chapter:
	@test -f 'paper/$(NAME).tex' || { echo "Say which: make chapter NAME=kkt" >&2; exit 1; }
	$Qrm -rf $(BUILD)/chapter && mkdir -p $(BUILD)/chapter
	$Q$(PYTHON) paper/tools/weave.py $(BUILD)/chapter --only paper/$(NAME).tex
	$Q$(call typeset,chapter,$(BUILD)/chapter,-usepretex='\def\chosen{$(NAME)}')
	$Q! grep -E '$(FLAWS)' $(BUILD)/chapter/chapter.log >&2
	$Qgrep '^Output written' $(BUILD)/chapter/chapter.log

$(BOOK)/data/wall.json: paper/tools/wall.py
	$(call announce,RUN)
	$Q$(ONE_THREAD) $(PYTHON) $< >$@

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
