# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
#
# Turns Debian's kernel packages into an entry of the cache, in the current folder

omitted_drivers="drivers/mfd/dln2.c drivers/gpio/gpio-dln2.c drivers/input/keyboard/matrix_keypad.c"

# Hardware that the VM does not have: three quarters of the modules
unused_modules="sound drivers/gpu drivers/media drivers/net drivers/scsi drivers/infiniband
	drivers/iio drivers/staging drivers/comedi drivers/hwmon net/netfilter"

# Gives apt package lists of its own, from the machine's sources. They are
# current, as mirrors drop old kernels, and fetching them needs no root.
refresh_lists()
{
	command -v apt-get >/dev/null || die "the test kernels come from Debian 12, and need apt"
	mkdir -p apt/lists/partial
	cat >apt/config <<-END
		Dir::State::Lists "$PWD/apt/lists";
		Dir::Cache "$PWD/apt";
		APT::Sandbox::User "$(id -un)";
		Acquire::Languages "none";
		Acquire::Retries "3";
		#clear APT::Update::Post-Invoke;
		#clear APT::Update::Post-Invoke-Success;
	END
	apt-get -c apt/config -qq update || true
	apt-cache -c apt/config show "$1" >/dev/null 2>&1 ||
		die "apt knows no $1; its sources need Debian 12 with bookworm-security, for amd64"
}

# dependency PACKAGE PATTERN
dependency()
{
	apt-cache -c apt/config depends "$1" | sed -n "s/^ *Depends: \($2\)$/\1/p" | grep -m 1 . ||
		die "$1 does not depend on any $2"
}

# unpack PACKAGE [TAR OPTION]...
unpack()
{
	package=$1
	shift
	apt-get -c apt/config -qq download "$package"
	dpkg-deb --fsys-tarfile "$package"_*.deb | tar -x --no-same-owner "$@"
	rm "$package"_*.deb
}

unpack_source()
{
	unpack "$1" --wildcards --strip-components=3 './usr/src/linux-source-*.tar.xz'
	mv linux-source-*.tar.xz linux.tar.xz
	for part in scripts LICENSES tools/testing/selftests/lib.mk 'tools/testing/selftests/kselftest*' \
		$omitted_drivers; do
		echo "*/$part"
	done | tar -xf linux.tar.xz --no-same-owner --strip-components=1 --wildcards \
		--no-wildcards-match-slash -T -
	rm -rf apt
}

# le32 FILE OFFSET
le32()
{
	od -An -tu4 -j "$2" -N 4 "$1"
}

# QEMU starts a plain ELF kernel directly, which saves emulating its decompressor.
# The offsets are setup_sects, payload_offset and payload_length of the boot protocol.
decompress_image()
{
	start=$((($(le32 "$1" 497) % 256 + 1) * 512 + $(le32 "$1" 584)))
	tail -c +$((start + 1)) "$1" | head -c $(($(le32 "$1" 588) - 4)) >payload
	xz -dc payload >image 2>/dev/null || zstd -dc payload >image
	rm payload
}

# $1 is the image's meta-package
unpack_kernel()
{
	image=$(dependency "$1" 'linux-image-.*')
	release=${image#linux-image-}
	common=$(dependency "linux-headers-$release" 'linux-headers-.*-common')
	tools=$(dependency "linux-headers-$release" 'linux-kbuild-.*')

	# shellcheck disable=SC2046,SC2086
	unpack "$image" $(printf -- '--exclude=kernel/%s ' $unused_modules)
	for package in "linux-headers-$release" "$common" "$tools"; do
		unpack "$package"
	done

	echo "$release" >release
	decompress_image "boot/vmlinuz-$release"
	mv "lib/modules/$release" modules
	find modules -name '*.ko.xz' -print0 | xargs -0r -n 200 -P "${jobs:?}" xz -d
	rm -rf apt boot lib modules/build modules/source

	ln -s "usr/src/linux-headers-$release" build
	sed -i "s| /usr/src/| $PWD/usr/src/|" build/Makefile
	# BTF would need pahole, and tells us nothing
	sed -i '/^CONFIG_DEBUG_INFO_BTF_MODULES=/d' build/include/config/auto.conf
}

# $1 is the source's folder
build_omitted_drivers()
{
	mkdir omitted modules/omitted
	for driver in $omitted_drivers; do
		cp "$1/$driver" omitted
		echo "obj-m += $(basename "$driver" .c).o"
	done >omitted/Kbuild
	kbuild -C build M="$PWD/omitted" KCFLAGS=-g0 modules
	mv omitted/*.ko modules/omitted
	rm -r omitted
}
