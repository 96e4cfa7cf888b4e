# The computed tables, which the book reads too. reproduce.py describes the file.
REPRODUCED := $(BUILD)/reproduce/tables.json
PACKAGES_reproduce = $(PACKAGES_all) python3

.PHONY: reproduce

## reproduce: compute the paper's Tables 1 and 2 and show them beside the printed values
reproduce: $(REPRODUCED)
	$Q$(PYTHON) tests/reproduce/reproduce.py show $<

$(REPRODUCED): tests/reproduce/reproduce.py $(TOOL) $(BUILD)/reproduce/printed
	$(call announce,SOLVE)
	$Q$(PYTHON) $< compute $(filter-out $<,$^) >$@

$(BUILD)/reproduce/printed: $(call objects_of,tests/reproduce/printed.c)
	$(call announce,LINK)
	$Q$(LINK)
