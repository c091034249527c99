# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
#
# TAP for tests in shell. A test ends by calling finish.

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
count=0
failures=0

# try COMMAND...: leaves $status, $out and $err
# shellcheck disable=SC2034
try()
{
	status=0
	"$@" >"$work/out" 2>"$work/err" || status=$?
	out=$(cat "$work/out")
	err=$(cat "$work/err")
}

# check DESCRIPTION ACTUAL PATTERN
check()
{
	count=$((count + 1))
	# shellcheck disable=SC2254
	case $2 in
	$3)
		echo "ok $count $1"
		;;
	*)
		printf '%s\n' "expected: $3" "actual: $2" "errors: ${err-}" | sed 's/^/# /'
		echo "not ok $count $1"
		failures=$((failures + 1))
		;;
	esac
}

finish()
{
	echo "1..$count"
	[ $failures = 0 ]
}
