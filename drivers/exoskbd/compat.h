/* SPDX-License-Identifier: GPL-2.0-only */
/* Every difference between kernel versions. Kbuild includes it in each file. */
#ifndef EXOSKBD_COMPAT_H
#define EXOSKBD_COMPAT_H

#include <linux/version.h>

#define KERNEL_BEFORE(major, minor) \
	(LINUX_VERSION_MAJOR * 256 + LINUX_VERSION_PATCHLEVEL < (major) * 256 + (minor))

#if KERNEL_BEFORE(6, 1)
#error "exoskbd needs Linux 6.1 or later"
#endif

/* What a platform driver's remove callback returns */
#if KERNEL_BEFORE(6, 11)
#define PLATFORM_REMOVE_TYPE	int
#define PLATFORM_REMOVE_RESULT	0
#else
#define PLATFORM_REMOVE_TYPE	void
#define PLATFORM_REMOVE_RESULT
#endif

#endif /* EXOSKBD_COMPAT_H */
