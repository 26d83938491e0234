#!/usr/bin/env bash
# windows.sh REPORT [TEST FILE...]: the Windows leg. It runs Windows' Node and Python under Wine, in a copy of this
# checkout that holds uncommitted work too. With no files named, it runs the demo and then the tests below.
set -euo pipefail
source "$(dirname "$0")/common.sh"
cd "$CI/.."
checkout=$PWD report=$1
shift

# What meets the system. The rest is arithmetic, which the demo's bytes stand for.
TESTS=(tests/{cli,files,export,jobs,install,server,windows}/ tests/bridges/{common,maya,max}/ tests/options/configurations)

# Each checkout has a prefix of its own, so that ending its processes ends nobody else's.
make_prefix() {
  local template
  template=$(cached get-wine.sh)
  use_wine_prefix "$template-for-$(echo "$checkout" | digest)"
  mkdir -p "$WINE_HOME"
  exec 9>"$WINE_HOME/lock"
  flock 9
  [[ ! -e $WINE_HOME/done ]] || return 0
  rm -rf "$WINEPREFIX"
  cp -al "$template/prefix" "$WINEPREFIX"
  cp --remove-destination "$template"/prefix/{*.reg,.update-timestamp} "$WINEPREFIX"
  touch "$WINE_HOME/done"
}

copy_checkout() {
  mkdir -p "$copy"
  find "$copy" -mindepth 1 -maxdepth 1 ! -name node_modules -exec rm -rf {} +
  git ls-files -z --cached --others --exclude-standard |
    tar -c --null --ignore-failed-read --warning=no-failed-read -T - | tar -x -C "$copy"
  cp -r dist "$copy"
  rm -f "$copy/../shared"
  [[ ! -d ../shared ]] || ln -s "$(realpath ../shared)" "$copy/../shared"
  cd "$copy"
  cmp -s package-lock.json node_modules/.installed-lock && return
  npm ci --os=win32 --cpu=x64 --include=dev --ignore-scripts --no-audit --no-fund --prefer-offline >/dev/null
  cp package-lock.json node_modules/.installed-lock
}

check_demo() {
  (cd "$checkout" && node scripts/run-typescript.js examples/demo.ts >/dev/null)
  windows cmd /c npm run demo
  cmp out/demo.pod "$checkout/out/demo.pod" || fail 'The demo wrote other bytes on Windows than on Linux.'
}

make_prefix
trap 'wineserver -k || true' EXIT
copy=$WINEPREFIX/drive_c/dev/geopod
copy_checkout
(($#)) || {
  check_demo
  set -- "${TESTS[@]}"
}
status=0
windows node node_modules/vitest/vitest.mjs run --maxWorkers="${GEOPOD_CI_WORKERS:-2}" \
  --reporter=default --reporter=json --outputFile.json=report.json "$@" || status=$?
cp report.json "$report"
exit "$status"
