#!/usr/bin/env bash
# Runs mypy on the library folders. It cannot follow an editable install, so links give them their names.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

links=.mypy_cache/links
mkdir -p $links/texelcheck
for folder in expected fixtures tools; do
  ln -sfn "../../../$folder" $links/texelcheck/$folder
done
MYPYPATH=$links exec mypy -p texelcheck.expected -p texelcheck.fixtures -p texelcheck.tools "$@"
