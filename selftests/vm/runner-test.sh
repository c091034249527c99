#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# The VM passes a command's input, output and status, and fails when it should

. selftests/tap.sh

line()
{
	sed -n "$1p" "$work/out"
}

shared=$(mktemp -d /tmp/exoskbd.XXXXXX)
trap 'rm -rf "$work" "$shared"' EXIT
echo "from the host" >"$shared/file"
head -c 300000 /dev/urandom >"$work/input"

script=$(cat <<'END'
word='a  "b" $(c) #'; echo "$word" $((6 * 7))
id -u; ls -d /sys/module/exoskbd; command -v exoskbd-sim
cksum
cat "$EXOSKBD_TEST_SHARED/file" && echo changed >"$EXOSKBD_TEST_SHARED/file"
for path in /etc/new new; do touch $path 2>&1; done
echo written >"$(mktemp)" && echo "temporary"
modprobe -a ftdi_sio uinput pcspkr gpio-dln2 matrix_keypad && rmmod exoskbd && modprobe exoskbd &&
	echo "modules"
sleep 1000 &
echo "to stderr" >/dev/stderr
exit 7
END
)
try env EXOSKBD_TEST_SHARED="$shared" make -s vm KERNEL=6.1 RUN="$script" <"$work/input"
# shellcheck disable=SC2016
check "RUN keeps its quotes and dollars" "$(line 1)" 'a  "b" $(c) # 42'
check "it runs as root" "$(line 2)" 0
check "the module is loaded" "$(line 3)" /sys/module/exoskbd
check "our programs are on PATH" "$(line 4)" "$(pwd -P)/build/bin/exoskbd-sim"
check "binary input arrives whole, and ends" "$(line 5)" "$(cksum <"$work/input")"
check "the host's /tmp is visible" "$(line 6)" "from the host"
check "and the guest cannot change it" "$(cat "$shared/file")" "from the host"
check "the system and the checkout are read-only" "$(line 7,8)" "*Read-only*Read-only*"
check "there is a temporary folder" "$(line 9)" temporary
check "modules load by name" "$(line 10)" modules
check "stdout has nothing else" "$(line 11,\$)" ""
check "stderr and the exit status are passed on" "$err" "to stderr*Error 7"

# The kernel records a warning in its taint, whether or not the console showed it
try selftests/vm/run sh -c 'echo 512 >/proc/sys/kernel/tainted'
check "the taint of a warning fails the run" "$status $err" "125 *reported a bug"

try selftests/vm/run sh -c 'echo "<3>BUG: sleeping function called" >/dev/kmsg'
check "a report in the log fails the run" "$status $err" "125 *sleeping function*reported a bug"

try selftests/vm/run sh -c 'echo finished 0 0; echo b >/proc/sysrq-trigger'
check "a VM that just ends fails the run" "$status $err" "125 *ended without finishing"

try selftests/vm/run --timeout 1 --real-time sleep 1000
check "a VM that hangs fails the run" "$status $err" "125 *did not finish within 1 s"

try selftests/vm/run --cpus many true
check "a bad option is named" "$status $err" "125 *--cpus needs a whole number*"

try make -s vm KERNEL=5.4 RUN=true
check "an unknown kernel is named" "$status $err" '2 *no kernel "5.4"*'

finish
