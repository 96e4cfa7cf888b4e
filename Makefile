CFLAGS ?= -O3 -g
PROJECT_CFLAGS := -std=c11 -D_DEFAULT_SOURCE -Isrc -isystem /usr/include/suitesparse -fopenmp \
  -ffp-contract=fast -fno-math-errno -Wall -Wextra -Wconversion
OBJECTS := $(patsubst %.c,build/obj/%.o,$(wildcard src/*/*.c))

all: $(OBJECTS)

build/obj/%.o: %.c
	@mkdir -p $(@D)
	$(CC) $(PROJECT_CFLAGS) $(CFLAGS) -MMD -c $< -o $@

-include $(OBJECTS:.o=.d)
