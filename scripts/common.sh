# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
#
# For the build's scripts, which set $top first. They keep standard output for
# their result, so that `make -s demo` stays clean while it sets a machine up.

cache=${EXOSKBD_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/exoskbd}
jobs=${JOBS:-$(nproc)}
PATH=$PATH:/usr/sbin:/sbin

say()
{
	printf 'exoskbd: %s\n' "$*" >&2
}

die()
{
	say "$@"
	exit 1
}

as_root()
{
	if [ "$(id -u)" = 0 ]; then
		"$@"
	elif command -v sudo >/dev/null; then
		sudo "$@"
	else
		die "there is no sudo here; as root, run: $*"
	fi
}

need()
{
	"${top:?}/scripts/need-packages" "$@"
}

# Runs kbuild without the variables of our own make, such as RUN and CFLAGS
kbuild()
{
	env -i PATH="$PATH" make -s -j"$jobs" "$@"
}

# kbuild_for KDIR ARGUMENT...: the same, in the kernel's own chroot if it has one
kbuild_for()
{
	root=$(dirname "$1")/compiler-root
	if [ -d "$root" ]; then
		need bubblewrap
		bwrap --bind "$root" / --dev /dev --proc /proc --tmpfs /tmp --bind "$cache" "$cache" \
			--bind "$top" "$top" --clearenv --setenv PATH /usr/bin:/bin \
			make -s -j"$jobs" -C "$@"
	else
		kbuild -C "$@"
	fi
}

# cached NAME RECIPE COMMAND...
#
# Prints the folder $cache/NAME, after running COMMAND in it unless it was
# already made by RECIPE. The stamp is written last, and under a lock, so that
# an interrupted or parallel run never sees half an entry.
cached()
(
	entry=$cache/$1
	recipe=$2
	shift 2

	if ! is_cached "$entry" "$recipe"; then
		mkdir -p "$entry"
		exec 9>"$entry.lock"
		flock -n 9 || { say "waiting for another run to finish $entry" && flock 9; }
	fi
	if ! is_cached "$entry" "$recipe"; then
		cd "$entry" || exit
		rm -f complete
		"$@" </dev/null >&2
		echo "$recipe" >complete
	fi
	echo "$entry"
)

is_cached()
{
	[ "$(cat "$1/complete" 2>/dev/null)" = "$2" ]
}
