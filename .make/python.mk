# The Python package. Its tests run on the unpacked wheel, so that they see what is shipped.

UNPACKED := $(BUILD)/python
PACKAGES_wheel = $(PACKAGES_all) python3 python3-numpy python3-scipy python3-venv
PACKAGES_test-python = $(PACKAGES_wheel) python3-pytest

.PHONY: wheel test-python

## wheel: the Python package with the library inside, build/stokesmg-VERSION-*.whl
wheel: $(BUILD)/$(SONAME)
	$Qrm -f $(BUILD)/stokesmg-*.whl
	$QOBJCOPY='$(OBJCOPY)' $(PYTHON) src/python/backend.py $< $(BUILD)

## test-python: run the tests of the Python package; FILTER='word' picks
test-python: wheel $(TOOL)
	$Qrm -rf $(UNPACKED) && $(PYTHON) -m zipfile -e $(BUILD)/stokesmg-*.whl $(UNPACKED)
	$QPYTHONPATH='$(abspath $(UNPACKED))' STOKESMG='$(abspath $(TOOL))' $(PYTHON) -m pytest -q \
	  -p no:cacheprovider -W error --tb=short tests/python $(if $(FILTER),-k '$(FILTER)')
