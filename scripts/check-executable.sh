#!/usr/bin/env bash
# Builds the executable, and runs the command line's tests on it with no Node on PATH.
# Given a corpus check and its corpus, it runs that too.
set -euo pipefail
cd "$(dirname "$0")/.."
npm run --silent build:executable
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cp build/geos-deck "$scratch/"

newest=$(grep -aoE 'GLIBC_2\.[0-9]+' "$scratch/geos-deck" | sort -uV | tail -n 1)
[ "${newest#GLIBC_2.}" -le 28 ] || { echo "The executable needs $newest" >&2; exit 1; }

# All the system's programs but Node.
mkdir "$scratch/bin"
ln -s /usr/bin/* "$scratch/bin/"
rm -f "$scratch"/bin/{node,nodejs,npm,npx}
node=$(command -v node)
python=$(python3 -c 'import sys; print(sys.executable)')

GEOS_DECK_EXECUTABLE=$scratch/geos-deck PATH=$scratch/bin "$node" node_modules/jest/bin/jest.js __tests__/cli/ __tests__/manual
if [ $# -eq 2 ]; then PATH=$scratch/bin "$python" -B "$1" "$2" "$scratch/geos-deck"; fi
