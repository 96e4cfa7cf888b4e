# These tests drive the public interface through the fixture of tests/api.
$(BUILD)/tests/control: $(call objects_of,tests/api/fixture.c)
TEST_LIBS_control = $(SUPPORT) $(INTERNAL)
