/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * All that matrix/, keyboard/ and firmware/ may use. They have no locks,
 * allocation or kernel calls, so that tests and tools can link the same files.
 */
#ifndef EXOSKBD_PORTABLE_H
#define EXOSKBD_PORTABLE_H

#ifdef __KERNEL__
#include <linux/bitops.h>
#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/math64.h>
#include <linux/string.h>
#include <linux/types.h>
#else
#include <kernel-idioms.h>
#endif

#include <linux/exoskbd.h>

#endif /* EXOSKBD_PORTABLE_H */
