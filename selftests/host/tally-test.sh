#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# What counts as a failure. Each case is a program's output, and the counts that it earns.

. selftests/tap.sh

count_stream()
{
	rm -f "$work/counts"
	awk -v counts="$work/counts" -f selftests/tally.awk >/dev/null
	cat "$work/counts"
}

# tally OUTPUT [LAST COMMAND [STATUS OF THE VM]]
tally()
{
	printf '#!/bin/sh\nprintf "%s"\n%s\n' "$1" "${2-}" >"$work/program"
	chmod +x "$work/program"
	{ selftests/run-each "$work/program" 2>&1 && echo "# selftests: end ${3-0}"; } | count_stream
}

check "a plan that is kept" "$(tally '1..2\nok 1\nok 2 b\n')" "2 0"
check "a plan at the end, with no newline" "$(tally 'ok 1 a\n1..1')" "1 0"
check "a failure counts once" "$(tally '1..2\nok 1\nnot ok 2\n' 'exit 1')" "1 1"
check "a failure with exit status 0" "$(tally '1..1\nnot ok 1\n')" "0 1"
check "a skip" "$(tally '1..1\nok 1 a # SKIP no device\n')" "0 1"
check "an expected failure" "$(tally '1..1\nok 1 a # XFAIL\n')" "0 1"
check "a skip of everything" "$(tally '1..0 # SKIP\n' 'exit 0')" "0 1"
check "a short plan" "$(tally '1..3\nok 1\n')" "1 1"
check "no plan" "$(tally 'ok 1\n')" "1 1"
check "no output" "$(tally '')" "0 1"
check "a bad exit status" "$(tally '1..1\nok 1\n' 'exit 4')" "1 1"
check "a crash" "$(tally '1..1\nok 1\n' 'kill -SEGV $$')" "1 1"
check "a VM that failed afterwards" "$(tally '1..1\nok 1\n' '' 125)" "1 1"
check "output that is cut off" "$(printf '# selftests: start a\n1..1\nok 1\n' | count_stream)" "1 1"

try selftests/run --only nonesuch host
check "an unknown test is named" "$status $err" "1 *no test named nonesuch-test.c*"

finish
