#!/usr/bin/env bash
# get-wine.sh DIR: makes a Wine prefix in DIR/prefix, with conda-forge's Windows Node and Python in C:\tools.
set -euo pipefail
source "$(dirname "$0")/common.sh"
dir=$1
command -v micromamba >/dev/null || fail 'The Windows leg needs micromamba, to install Node and Python for Windows.'

use_wine_prefix "$dir"
drive=$WINEPREFIX/drive_c
trap 'wineserver -k || true' EXIT
windows wineboot -i >/dev/null
windows winecfg -v win10
# Go and Rust programs (esbuild, Rolldown) need one function that Wine 8 lacks.
printf 'LIBRARY bcryptprimitives.dll\nEXPORTS\nProcessPrng=advapi32.SystemFunction036\n' >"$dir/prng.def"
rm -f "$drive/windows/system32/bcryptprimitives.dll"
ld -m i386pep --shared -e 0 -o "$drive/windows/system32/bcryptprimitives.dll" "$dir/prng.def"

micromamba create -q -y -p "$drive/tools" --platform win-64 --override-channels -c conda-forge \
  nodejs=20 python=3.7 >"$dir/micromamba.log" 2>&1 || fail "$(cat "$dir/micromamba.log")"
# On a disk that tells letter cases apart, this hides Python's Lib.
rm -rf "$drive/tools/lib"
# The registry reaches the disk when the server ends.
wineserver -w
