#!/usr/bin/env bash
# Sets up what is missing, then runs the suites: tools/run.sh [OPTIONS of `texelcheck run`]
set -euo pipefail
# shellcheck source=tools/setup.sh
. "$(dirname "${BASH_SOURCE[0]}")/setup.sh"

make_environment
if [[ " $* " =~ \ --backend[\ =]glfw\  ]]; then
  ensure_display
else
  ensure_driver
fi
exec texelcheck run "$@"
