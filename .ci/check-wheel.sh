#!/bin/sh
# Usage: check-wheel.sh FOLDER
# After `make wheel`: installs the package into new virtual environments, from the wheel and from
# this repository, with no package index. Each solves the model problem, far from the checkout.
set -eux

top=$PWD
mkdir -p "$1"
cd "$1"

# try NAME REQUIREMENT. NumPy and SciPy are Debian's.
try() {
  /usr/bin/python3 -m venv --system-site-packages "$1"
  "$1/bin/pip" install --quiet --no-index --no-cache-dir "$2"
  "$1/bin/python" -I - "$PWD/$1" <<'PYTHON'
import pathlib, sys, stokesmg
result = stokesmg.solve(level=4, alpha=1e-6, tol=1e-10)
assert abs(result.objective / 1.9769574262e-03 - 1) < 1e-8, result
mapped = [line for line in pathlib.Path("/proc/self/maps").read_text().splitlines() if "libstokesmg" in line]
assert mapped and all(sys.argv[1] in line for line in mapped), mapped
PYTHON
}

try wheel "$(echo "$top"/build/stokesmg-*.whl)"
wheel/bin/python -I "$top/doc/examples/smoother.py"
try repository "git+file://$top"
try subdirectory "git+file://$top#subdirectory=src/python"
