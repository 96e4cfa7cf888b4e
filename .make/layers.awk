# Checks that files of src/ include only their own module and earlier ones of the list `modules`.

function complain(text) {
  printf "%s:%d: error: %s\n", FILENAME, FNR, text
  failed = 1
}

BEGIN {
  count = split(modules, names, " ")
  for (i = 1; i <= count; i++)
    rank[names[i]] = i
}

FNR == 1 {
  # The public headers, directly in src/, are below every module.
  own = split(FILENAME, path, "/") > 2 ? path[2] : ""
  if (own != "" && !(own in rank))
    complain("src/" own " is not among the MODULES of the Makefile")
}

/^ *# *include *"/ {
  split($0, quoted, "\"")
  # A module's predicates and lemmas count as part of it.
  sub(/^verify\//, "", quoted[2])
  if (split(quoted[2], path, "/") > 1 && !(path[1] in rank && rank[path[1]] <= rank[own]))
    complain("this module may not include " quoted[2] "; the order is " modules)
}

END { exit failed }
