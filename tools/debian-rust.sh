#!/bin/sh
# Unpacks Debian's Rust, which can build the wasm32 standard library from source, into a cache folder,
# and prints where. Nothing is installed: Debian's Rust conflicts with rustup.
set -eu
cache=${XDG_CACHE_HOME:-$HOME/.cache}/granular-sieve/debian-rust

if [ ! -d "$cache/usr" ]; then
  mkdir -p "$cache"
  work=$(mktemp -d "$cache/unpacking.XXXXXX")
  trap 'rm -rf "$work"' EXIT
  cd "$work"
  if [ "$(id -u)" = 0 ]; then apt-get update >&2; fi
  wanted="rustc-web rust-web-src rust-web-clippy lld-19"
  # shellcheck disable=SC2086
  missing=$(apt-get install --simulate --no-install-recommends $wanted | awk '/^Inst/ { print $2 }')
  # shellcheck disable=SC2086
  apt-get download $wanted $missing >&2
  for package in *.deb; do dpkg -x "$package" root; done
  mv root/usr "$cache/usr"
fi
echo "$cache/usr"
