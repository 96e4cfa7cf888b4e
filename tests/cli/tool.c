#include "cli/tool.h"

#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>

char out[1 << 16], err[1 << 16];

static int run(const char *command) {
  const int status = system(command); // NOLINT(cert-env33-c): the commands are the tests' own.
  cr_assert(WIFEXITED(status), "%s", command);
  return WEXITSTATUS(status);
}

int shell(const char *line) {
  const char *tool = getenv("STOKESMG");
  setenv("TOOL", scratch_origin(tool ? tool : "build/stokesmg"), 1);
  setenv("EXAMPLES", scratch_origin("doc/examples"), 1);
  setenv("LINE", line, 1);
  const int code = run("stokesmg() { \"$TOOL\" \"$@\"; }; (eval \"$LINE\") >out 2>err");
  scratch_read("out", out, sizeof out);
  scratch_read("err", err, sizeof err);
  return code;
}

void expect_refused(const char *line, const char *words) {
  cr_expect_eq(shell(line), 2, "%s: %s", line, err);
  cr_expect_str_eq(out, "");
  EXPECT_WORDS(err, words);
}

void expect_json(const char *expression) {
  scratch_write("check.py",
                "import json, sys\n"
                "j = json.load(open('out', encoding='utf-8'), parse_constant=sys.exit)\n"
                "sys.exit(not (isinstance(j, dict) and eval(sys.argv[1])))\n");
  setenv("EXPRESSION", expression, 1);
  cr_expect_eq(run("\"${PYTHON:-python3}\" -S check.py \"$EXPRESSION\""), 0, "%s fails for %s",
               expression, out);
}
