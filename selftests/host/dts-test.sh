#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# The binding passes dt-schema, and the overlays compile and keep to it.
# dt-schema's tools exit with 0 whatever they find, so their output is the verdict.

set -u

top=$(cd "$(dirname "$0")/../.." && pwd)
binding=$top/dts/exoskbd,gpio-keyboard.yaml
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work" || exit 1

count=0
status=0

# check DESCRIPTION COMMAND...: it must succeed and print nothing
check()
{
	description=$1
	shift
	count=$((count + 1))
	if "$@" >output 2>&1 && [ ! -s output ]; then
		echo "ok $count $description"
	else
		sed 's/^/# /' output
		echo "not ok $count $description"
		status=1
	fi
}

binding_is_valid()
{
	dt-doc-validate -u "$top/dts" "$binding" && dt-mk-schema -j "$top/dts" >schema.json
}

# Lays the overlay on standard input over the board, as $1.dtb
apply()
{
	dtc -@ -o board.dtbo "$top/selftests/kernel/gpio-dt.dts" &&
		dtc -@ -I dts -O dtb -o overlay.dtbo - &&
		fdtoverlay -i board.dtbo -o "$1.dtb" overlay.dtbo
}

overlay_is_valid()
{
	apply "$1" <"$top/dts/exoskbd-$1-overlay.dts" &&
		[ "$(fdtget "$1.dtb" /keyboard compatible)" = exoskbd,gpio-keyboard ] &&
		dt-validate -s schema.json "$1.dtb"
}

example_is_valid()
{
	dt-extract-example "$binding" | dtc -q -I dts -O dtb -o example.dtb - &&
		dt-validate -s schema.json example.dtb
}

# refuses EDIT COMPLAINT
refuses()
{
	sed "$1" "$top/dts/exoskbd-cpc-overlay.dts" | apply spoiled &&
		dt-validate -s schema.json spoiled.dtb 2>&1 | grep -q "$2"
}

binding_lists_the_keyboards()
{
	sed -n 's/^\t\.name = "\([a-z]*-[a-z]*\)",$/\1/p' "$top"/drivers/exoskbd/keyboard/*.c |
		sort >driver.list
	sed -n '/enum:/,/^$/s/ *- //p' "$binding" | sort | diff driver.list - && [ -s driver.list ]
}

echo "TAP version 13"
check "the binding passes dt-schema" binding_is_valid
check "its example keeps to it" example_is_valid
check "it lists the driver's keyboards" binding_lists_the_keyboards
check "the Enterprise overlay compiles and keeps to it" overlay_is_valid enterprise
check "the CPC overlay compiles and keeps to it" overlay_is_valid cpc
check "nine rows are refused" refuses 's/<&gpio 4 0x41>, //' "row-gpios: .* is too short"
check "an unknown keyboard is refused" refuses 's/cpc-uk/zx81/' "'zx81' is not one of"
echo "1..$count"
exit $status
