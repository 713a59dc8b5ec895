#!/usr/bin/env bash
# Builds for each platform an archive, with a static binary, the manual, licence notices and shell
# completions, and a Python wheel with the same binary.
#
#   scripts/release.sh VERSION [FOLDER [OS/ARCH...]]
#
# It needs Go, tar, zip for Windows, and pip for the wheels, which WHEELS=no leaves out. The files and
# their checksums go to FOLDER (dist).
set -euo pipefail

version=${1:?usage: scripts/release.sh VERSION [FOLDER [OS/ARCH...]]}
[[ $version =~ ^[A-Za-z0-9.+-]+$ ]] || { echo "not a version: $version" >&2; exit 2; }
mkdir -p "${2:-dist}"
out=$(cd "${2:-dist}" && pwd)
targets=("${@:3}")
[ ${#targets[@]} -gt 0 ] || targets=({linux,darwin,windows}/{amd64,arm64})
largest=30000000
wheels=${WHEELS:-yes}
if [ "$wheels" != no ] && ! { [[ $version =~ ^v?[0-9] ]] && python3 -m pip --version >/dev/null 2>&1; }; then
  echo "building no wheels: they need pip, and a version such as v1.2.3" >&2
  wheels=no
fi

cd "$(dirname "$0")/.."
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
export CGO_ENABLED=0

# build OUTPUT builds for the GOOS and GOARCH of the environment.
build() {
  go build -trimpath -buildvcs=false -ldflags "-s -w -X $(go list -m)/internal/version.release=$version" -o "$1" ./cmd/iliads
}

# notices prints the licence of everything that is in that binary.
notices() {
  local name folder found
  {
    printf 'Go %s\nWordNet %s\n' "$(go env GOROOT)" "$PWD/internal/wordnet"
    go list -deps -f '{{with .Module}}{{if not .Main}}{{.Path}} {{.Dir}}{{end}}{{end}}' ./cmd/iliads | sort -u
  } | while read -r name folder; do
    mapfile -t found < <(find "$folder/" -maxdepth 1 -type f \( -iname 'licen[sc]e*' -o -iname 'copying*' -o -iname 'notice*' \) | sort)
    [ ${#found[@]} -gt 0 ] || { echo "$name has no licence file in $folder" >&2; exit 1; }
    printf '\n==== %s ====\n\n' "$name"
    cat "${found[@]}"
  done
}

build "$work/host"
archives=()
for target in "${targets[@]}"; do
  export GOOS=${target%/*} GOARCH=${target#*/}
  name=iliads-$version-$GOOS-$GOARCH
  binary=$work/$name/iliads$(go env GOEXE)
  mkdir -p "$work/$name/completions"
  build "$binary"
  [ "$(wc -c <"$binary")" -lt $largest ] || { echo "$name: the binary is over $largest bytes" >&2; exit 1; }
  notices >"$work/$name/NOTICES.txt"
  cp -R README.md docs "$work/$name/"
  for shell in bash zsh fish powershell; do
    "$work/host" completion $shell >"$work/$name/completions/iliads.${shell/powershell/ps1}"
  done
  if [ "$GOOS" = windows ]; then
    archives+=("$name.zip")
    (cd "$work" && zip -qr "$name.zip" "$name" && mv "$name.zip" "$out/")
  else
    archives+=("$name.tar.gz")
    tar -C "$work" -czf "$out/$name.tar.gz" "$name"
  fi
  if [ "$wheels" != no ]; then
    ILIADS_RELEASE=$work/$name ILIADS_VERSION=$version python3 -m pip wheel --quiet --no-deps --wheel-dir "$work/wheel" .
    archives+=("$(basename "$work"/wheel/*.whl)")
    mv "$work"/wheel/*.whl "$out/"
  fi
done
(cd "$out" && sha256sum "${archives[@]}" | tee SHA256SUMS)
