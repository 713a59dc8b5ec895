#!/usr/bin/env bash
# Builds the release archives: a static binary, the manual, licence notices and shell completions.
#
#   scripts/release.sh VERSION [FOLDER [OS/ARCH...]]
#
# It needs Go, tar and, for Windows, zip. The archives and their checksums go to FOLDER (dist).
set -euo pipefail

version=${1:?usage: scripts/release.sh VERSION [FOLDER [OS/ARCH...]]}
[[ $version =~ ^[A-Za-z0-9.+-]+$ ]] || { echo "not a version: $version" >&2; exit 2; }
mkdir -p "${2:-dist}"
out=$(cd "${2:-dist}" && pwd)
targets=("${@:3}")
[ ${#targets[@]} -gt 0 ] || targets=({linux,darwin,windows}/{amd64,arm64})
largest=25000000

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
done
(cd "$out" && sha256sum "${archives[@]}" | tee SHA256SUMS)
