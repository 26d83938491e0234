#!/usr/bin/env bash
# get-blender.sh SUITE DIR: unpacks that Debian suite's Blender under DIR, and writes DIR/bin/blender.
# It asks the machine's own Debian source, with a private apt state, so nothing is installed.
set -euo pipefail
source "$(dirname "$0")/common.sh"
suite=$1 dir=$2
root=$dir/root
libraries=$root/usr/lib/x86_64-linux-gnu
loader=$libraries/ld-linux-x86-64.so.2

debian_source() {
  # shellcheck disable=SC2016
  apt-get indextargets --no-release-info --format '$(RELEASE) $(REPO_URI)' |
    awk -v release="$(. /etc/os-release && echo "$VERSION_CODENAME")" '$1 == release && !found++ { print $2 }'
}

mkdir -p "$dir"/apt/{lists/partial,cache/archives/partial} "$root" "$dir/bin"
touch "$dir/apt/status"
echo "deb [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg] $(debian_source) $suite main" >"$dir/apt/sources.list"
apt=(apt-get -qq -o Dir::State::Lists="$dir/apt/lists" -o Dir::State::status="$dir/apt/status"
  -o Dir::Cache="$dir/apt/cache" -o Dir::Etc::SourceList="$dir/apt/sources.list" -o Dir::Etc::SourceParts=/dev/null
  -o APT::Sandbox::User=root -o Acquire::Retries=3)
"${apt[@]}" update
"${apt[@]}" install -y --download-only --no-install-recommends blender python3-numpy python3-cattr python3-requests
for package in "$dir"/apt/cache/archives/*.deb; do dpkg-deb -x "$package" "$root"; done
rm -rf "$dir/apt"

cat >"$dir/bin/blender" <<END
#!/bin/sh
export BLENDER_SYSTEM_RESOURCES='$root/usr/share/blender' BLENDER_SYSTEM_PYTHON='$root/usr'
L='$libraries'
exec '$loader' --library-path "\$L:\$L/blas:\$L/lapack:\$L/pulseaudio:\$L/libproxy:\$L/.." '$root/usr/bin/blender' "\$@"
END
# Blender installs extensions by running its Python, which needs the same loader.
python=$(readlink -f "$root/usr/bin/python3")
mv "$python" "$python.real"
cat >"$python" <<END
#!/bin/sh
exec '$loader' --library-path '$libraries' '$python.real' "\$@"
END
chmod +x "$dir/bin/blender" "$python"
"$dir/bin/blender" --version | sed -n 1p
