#!/bin/sh
# Makes ./configure in a checkout. Run it again after adding or removing a file.
set -eu
cd "$(dirname "$0")"
build-aux/list-files
autoreconf --install
