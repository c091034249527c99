/* SPDX-License-Identifier: GPL-2.0-only */
/* Every difference between kernel versions. Kbuild includes it in each file. */
#ifndef EXOSKBD_COMPAT_H
#define EXOSKBD_COMPAT_H

#include <linux/version.h>

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 1, 0)
#error "exoskbd needs Linux 6.1 or later"
#endif

#endif /* EXOSKBD_COMPAT_H */
