#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# Every trace of a real keyboard, through the module, scan for scan

set --
for trace in selftests/traces/exos-* selftests/traces/cpc-* selftests/replay/cases/*; do
	case $EXOSKBD_KERNEL:$trace in
	# These are nine scans in ten, which is too many under KASAN
	debug:*-random.trace) ;;
	*) set -- "$@" "$trace" ;;
	esac
done

exec exoskbd-replay --module --tap "$@"
