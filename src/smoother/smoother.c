#include "smoother/smoother.h"

#include <string.h>

static const Smoother *const smoothers[] = {
#define SMOOTHER(name) &name##_smoother,
#include "smoother/list.h"
#undef SMOOTHER
};

int smoother_count(void) {
  return SMOOTHER_COUNT;
}

const Smoother *smoother_at(int i) {
  return smoothers[i];
}

const Smoother *smoother_find(const char *name) {
  for (int i = 0; i < smoother_count(); i++)
    if (strcmp(smoothers[i]->name, name) == 0)
      return smoothers[i];
  return NULL;
}
