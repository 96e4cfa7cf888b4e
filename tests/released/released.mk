# The folder 0.1.0/ holds the header and the examples of that release, as they were. They are built
# against today's library, and the tutorial's smoother into today's tool.
RELEASED := tests/released/0.1.0
RELEASED_BUILD := $(BUILD)/tests/0.1.0
RELEASED_PROGRAMS := $(addprefix $(RELEASED_BUILD)/,example own_smoother)

$(call objects_of,$(RELEASED)/example.c $(RELEASED)/own_smoother.c): \
  private PROJECT_CPPFLAGS := -I$(RELEASED)

$(RELEASED_PROGRAMS): $(RELEASED_BUILD)/%: $(BUILD)/obj/$(RELEASED)/%.o $(BUILD)/libstokesmg.a
	$(call announce,LINK)
	$Q$(LINK)

$(RELEASED_BUILD)/smoother/list.h: src/smoother/list.h
	$(call announce,SED)
	$Qsed '/^SMOOTHER(normal)/a SMOOTHER(released)' $< >$@

# Under another name, since a reader of the tutorial may have added theirs.
$(call objects_of,$(RELEASED)/tutorial_smoother.c): \
  private CPPFLAGS += -Dtutorial_smoother=released_smoother

$(RELEASED_BUILD)/list.o: src/smoother/smoother.c $(RELEASED_BUILD)/smoother/list.h \
  $(call objects_of,src/smoother/smoother.c)
	$(call announce,CC)
	$Q$(COMPILE) -iquote $(RELEASED_BUILD) -c $< -o $@

$(RELEASED_BUILD)/stokesmg: $(call objects_of,src/cli/main.c $(RELEASED)/tutorial_smoother.c) \
  $(RELEASED_BUILD)/list.o $(INTERNAL)
	$(call announce,LINK)
	$Q$(LINK)

$(BUILD)/tests/released: $(call objects_of,tests/cli/tool.c) | $(RELEASED_PROGRAMS) \
  $(RELEASED_BUILD)/stokesmg
