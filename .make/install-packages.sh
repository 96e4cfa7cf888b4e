#!/bin/sh
# Usage: install-packages.sh PACKAGE...
# Installs those of the Debian packages that are missing. If none is, it needs no root or network.
set -eu

if ! command -v dpkg-query >/dev/null; then
  echo "make deps needs Debian or a relative. Install the equivalents of: $*" >&2
  exit 1
fi

missing=
for package in "$@"; do
  dpkg-query -W -f '${db:Status-Status}\n' "$package" 2>/dev/null | grep -qx installed ||
    missing="$missing $package"
done
[ -n "$missing" ] || exit 0

as_root=
if [ "$(id -u)" -ne 0 ]; then
  if ! command -v sudo >/dev/null; then
    echo "There is no sudo. As root, run: apt-get install$missing" >&2
    exit 1
  fi
  as_root=sudo
fi

echo "Installing:$missing"
# Stages of CI that run side by side take turns.
exec 9<"$0"
flock 9
# One stale source must not stop an installation that the others can serve.
$as_root apt-get -qq update || true
# shellcheck disable=SC2086 # The list is split into words on purpose.
$as_root env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=120 \
  install --no-install-recommends $missing </dev/null
