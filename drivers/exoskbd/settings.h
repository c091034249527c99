/* SPDX-License-Identifier: GPL-2.0-only */
/* The settings: their defaults, their limits, and changing them */
#ifndef EXOSKBD_SETTINGS_H
#define EXOSKBD_SETTINGS_H

#include "portable.h"

struct exoskbd;

enum exoskbd_setting_kind {
	SETTING_NAME,	/* a string of EXOSKBD_NAME_SIZE bytes */
	SETTING_LINES,	/* EXOSKBD_MAX_LINES bytes, of which @limit are used */
	SETTING_NUMBER,	/* a u32 up to @limit */
};

/**
 * struct exoskbd_setting - one field of &struct exoskbd_settings
 * @name: of its sysfs attribute
 * @bit: EXOSKBD_SETTING_*
 * @offset: of the field
 * @kind: what it holds
 * @limit: depends on @kind
 * @words: what sysfs calls each number, or NULL
 */
struct exoskbd_setting {
	const char *name;
	u64 bit;
	size_t offset;
	enum exoskbd_setting_kind kind;
	u32 limit;
	const char *const *words;
};

/* Returns NULL if there is none of that name */
const struct exoskbd_setting *exoskbd_setting_find(const char *name);

/* Puts the defaults in force, which registers the input devices */
int exoskbd_settings_init(struct exoskbd *kbd, const char *keyboard);

/* Sets all that @change names in its mask, or nothing */
int exoskbd_settings_change(struct exoskbd *kbd, const struct exoskbd_settings *change);

#endif /* EXOSKBD_SETTINGS_H */
