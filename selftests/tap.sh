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

# succeeds DESCRIPTION COMMAND...: its output is shown only if it fails
succeeds()
{
	count=$((count + 1))
	tap_description=$1
	shift
	if "$@" >"$work/tap-output" 2>&1; then
		echo "ok $count $tap_description"
	else
		sed 's/^/# /' "$work/tap-output"
		echo "not ok $count $tap_description"
		failures=$((failures + 1))
	fi
}

# matches ACTUAL PATTERN
matches()
{
	# shellcheck disable=SC2254
	case $1 in
	$2) return ;;
	esac
	printf '%s\n' "expected: $2" "actual: $1" "errors: ${err-}"
	return 1
}

# check DESCRIPTION ACTUAL PATTERN
check()
{
	succeeds "$1" matches "$2" "$3"
}

finish()
{
	echo "1..$count"
	[ $failures = 0 ]
}
