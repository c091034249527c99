# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
#
# An apt that only downloads, with its state in ./apt. Its lists are always
# current, which matters as mirrors drop old kernels, and it needs no root.

# apt_open PACKAGE [CONFIGURATION]: the machine's sources, which must have PACKAGE
apt_open()
{
	command -v apt-get >/dev/null || die "the test kernels come from Debian 12, and need apt"
	mkdir -p apt/lists/partial apt/archives/partial
	: >apt/status
	cat >apt/config <<-END
		Dir::State "$PWD/apt";
		Dir::State::status "$PWD/apt/status";
		Dir::Cache "$PWD/apt";
		Dir::Cache::pkgcache "pkgcache.bin";
		APT::Sandbox::User "$(id -un)";
		Acquire::Languages "none";
		Acquire::Retries "3";
		#clear APT::Update::Post-Invoke;
		#clear APT::Update::Post-Invoke-Success;
		${2-}
	END
	apt-get -c apt/config -qq update || true
	apt-cache -c apt/config show "$1" 2>/dev/null | grep -q . ||
		die "apt finds no $1; it needs a network, and Debian 12 with bookworm-security"
}

# apt_open_suite PACKAGE SUITE: another suite, from the mirror that the machine uses
apt_open_suite()
{
	apt_open apt
	# shellcheck disable=SC2016
	mirror=$(apt-get -c apt/config indextargets --format '$(REPO_URI)' 'Label: Debian' |
		head -n 1)
	[ -n "$mirror" ] || die "apt's sources name no Debian mirror"

	printf '%s\n' "${2%-backports}" "$2" | uniq | while read -r suite; do
		echo "deb $mirror $suite main"
	done >apt/sources.list
	printf '%s\n' "Package: linux-*" "Pin: release n=$2" "Pin-Priority: 990" >apt/preferences
	apt_open "$1" "Dir::Etc { SourceList \"$PWD/apt/sources.list\"; SourceParts \"-\";
		Preferences \"$PWD/apt/preferences\"; };"
}

apt_close()
{
	rm -rf apt
}

# dependencies PACKAGE PATTERN
dependencies()
{
	apt-cache -c apt/config depends "$1" | tr -d '<>' |
		sed -n "s/:[a-z0-9]*\$//; s/^ *Depends: \($2\)\$/\1/p"
}

dependency()
{
	dependencies "$@" | grep -m 1 . || die "$1 does not depend on any $2"
}

# unpack PACKAGE [TAR OPTION]...
unpack()
{
	apt-get -c apt/config -qq download "$1"
	shift
	dpkg-deb --fsys-tarfile ./*.deb | tar -x --no-same-owner "$@"
	rm ./*.deb
}

# unpack_root FOLDER PACKAGE...: with all that they depend on
unpack_root()
{
	mkdir "$1"
	(shift && apt-get -c apt/config -qq install --download-only --no-install-recommends "$@")

	# base-files comes first, as it may make /bin and /lib links
	for package in apt/archives/base-files_*.deb apt/archives/*.deb; do
		dpkg-deb --fsys-tarfile "$package" |
			tar -x --no-same-owner --keep-directory-symlink -C "$1"
	done
}
