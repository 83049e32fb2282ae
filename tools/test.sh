#!/usr/bin/env bash
# Sets up what is missing, then checks texelcheck itself: tools/test.sh [lint] [types] [tests] [quick] [suites]
set -euo pipefail
# shellcheck source=tools/setup.sh
. "$(dirname "${BASH_SOURCE[0]}")/setup.sh"
cd "$root"

[ $# -gt 0 ] || set -- lint types tests quick
for step; do
  [[ $step =~ ^(lint|types|tests|quick|suites)$ ]] || give_up "no such step: $step (lint, types, tests, quick, suites)"
done

if [[ " $* " == *" tests "* ]]; then
  # The tests inject faults into Mesa, build the C programs of `repro`, and open the report in a browser.
  packages=("${egl_packages[@]}" "${x11_packages[@]}" libc6-dev libegl-dev libgl-dev libglfw3-dev)
  command -v cc >/dev/null || packages+=(gcc)
  command -v chromium >/dev/null || ! grep -qsx ID=debian /etc/os-release || packages+=(chromium)
  install_packages "${packages[@]}"
fi
make_environment lint,test

for step; do
  echo "== $step"
  case $step in
    lint)
      ruff check
      ruff format --check
      lint-imports --no-cache
      ;;
    types) tools/typecheck.sh ;;
    tests) pytest tests -q -rfEs -n auto --dist loadfile ;; # the tests of a file share costly fixtures
    quick) ensure_driver && texelcheck run --tier quick ;;
    suites) ensure_driver && texelcheck run ;;
  esac
done
