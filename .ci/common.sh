# shellcheck shell=bash
# What the scripts in this folder share.

CI=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
CACHE=${GEOPOD_CI_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/geopod-ci}

fail() {
  echo "$1" >&2
  exit 1
}

digest() { sha256sum | cut -c1-12; }

install_packages() {
  local package missing=()
  for package in "$@"; do
    [[ $(dpkg-query -W -f '${Status}' "$package" 2>/dev/null) == 'install ok installed' ]] || missing+=("$package")
  done
  ((${#missing[@]})) || return 0
  apt-get update -qq
  DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}" >/dev/null
}

# cached SCRIPT [ARGUMENT...]: prints the folder that `SCRIPT [ARGUMENT...] FOLDER` has filled, now or on an earlier run.
cached() {
  local script=$1 folder
  folder=$CACHE/${script%.sh}-$({ cat "$CI/$script" && echo "$*"; } | digest)
  mkdir -p "$CACHE"
  (
    flock 9
    [[ ! -e $folder/done ]] || exit 0
    rm -rf "$folder" && mkdir "$folder" && bash "$CI/$script" "${@:2}" "$folder" >&2 9>&- && touch "$folder/done"
  ) 9>"$folder.lock" || return
  echo "$folder"
}

# Wine gets a home of its own, since it links the Windows user's folders to the real ones.
use_wine_prefix() {
  WINE_HOME=$1
  export WINEPREFIX=$1/prefix WINEDEBUG=-all WINEDLLOVERRIDES='mscoree=;mshtml=;winemenubuilder.exe=;winebus.sys='
  export WINEPATH='C:\tools;C:\tools\Library\bin' LC_ALL=C.UTF-8
}

# Debian's Wine has no preloader. Where Linux puts a process's heap at random, it now and then covers a page that Windows
# keeps at a fixed address, and that process cannot start. Some containers do not let a program ask for fixed addresses.
with_fixed_addresses() {
  if setarch -R true 2>/dev/null; then setarch -R "$@"; else "$@"; fi
}

# Runs a Windows program. Its output goes through a file: Node cannot write to a Unix pipe, and Wine's services
# would hold one open for ever. GEOPOD_CI_WINE_SECONDS gives a busy machine more time.
windows() {
  local log=$WINE_HOME/output.log status=0
  rm -f "$log"
  HOME=$WINE_HOME with_fixed_addresses timeout "${GEOPOD_CI_WINE_SECONDS:-1200}" wine "$@" \
    </dev/null >"$log" 2>&1 9>&- || status=$?
  cat "$log"
  return "$status"
}
