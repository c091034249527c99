# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# Cases written as shell functions, and reported in TAP. The caller must not
# have "set -e": each case gets its own.

tap_count=0 tap_failed=0

# check FUNCTION [ARGUMENT]...: the first command in it that fails, fails the case
check()
{
	local log status

	log=$(mktemp)
	(
		set -eEo pipefail
		# On stdout, so that a failure inside "$(...)" spoils its value
		trap 'echo "line $LINENO: $BASH_COMMAND"' ERR
		"$@"
	) </dev/null >"$log" 2>&1
	status=$?

	if [ $status = 0 ]; then
		echo "ok $((++tap_count)) ${*//_/ }"
	else
		sed 's/^/# /' "$log"
		echo "not ok $((++tap_count)) ${*//_/ }"
		tap_failed=1
	fi
	rm "$log"
	return $status
}

finish()
{
	echo "1..$tap_count"
	return $tap_failed
}

# A case without which the rest would be pointless
check_or_quit()
{
	check "$@" || finish || exit
}

# same EXPECTED ACTUAL
same()
{
	diff <(echo "$1") <(echo "$2")
}

# "! COMMAND" would never trip set -e
fails()
{
	if "$@"; then
		echo "this should have failed: $*"
		return 1
	fi
}
