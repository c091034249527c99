#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# Each fuzz target, briefly and from a fixed seed

set --
for source in selftests/fuzz/*-fuzz.c; do
	set -- "$@" "build/fuzz/$(basename "$source" .c)"
done
exec selftests/fuzz/run --runs 2000 "$@"
