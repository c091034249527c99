/* SPDX-License-Identifier: GPL-2.0-only */
/* Codes for the legends of a keyboard that a firmware was not made for */
#ifndef EXOSKBD_CHARSET_H
#define EXOSKBD_CHARSET_H

#include "../keyboard/keyboard.h"

#define EXOSKBD_POUND	0x00a3
#define EXOSKBD_PESETA	0x20a7

struct exoskbd_charset_entry {
	u16 unicode;
	u8 code;
};

/*
 * The code in @font, which ends with an empty entry and may be NULL; failing
 * that in ASCII or a national variant of ISO 646; failing that '?'.
 */
u8 exoskbd_charset_encode(const struct exoskbd_charset_entry *font, u16 unicode);

/* The control code that goes with a cap, or -ENOENT */
int exoskbd_charset_control(const struct exoskbd_legend *legend);

#endif /* EXOSKBD_CHARSET_H */
