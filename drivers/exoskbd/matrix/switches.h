/* SPDX-License-Identifier: GPL-2.0-only */
/* The bitmap that passes from each stage of a scan to the next */
#ifndef EXOSKBD_SWITCHES_H
#define EXOSKBD_SWITCHES_H

#include "../portable.h"

/* The columns, and after them the joystick lines */
#define EXOSKBD_SENSE_LINES	(EXOSKBD_LINE_L + 1)
#define EXOSKBD_COLUMN_MASK	0x00ff
#define EXOSKBD_SENSE_MASK	0x07ff

#define EXOSKBD_SWITCH_WORDS	3

/* A set bit is a closed switch. The words make whole-set operations cheap. */
struct exoskbd_switches {
	union {
		u16 row[EXOSKBD_ROWS];
		u64 word[EXOSKBD_SWITCH_WORDS];
	};
};

static inline void exoskbd_switches_clear(struct exoskbd_switches *set)
{
	memset(set, 0, sizeof(*set));
}

static inline bool exoskbd_switches_any(const struct exoskbd_switches *set)
{
	return set->word[0] | set->word[1] | set->word[2];
}

static inline bool exoskbd_switches_equal(const struct exoskbd_switches *a,
					  const struct exoskbd_switches *b)
{
	return a->word[0] == b->word[0] && a->word[1] == b->word[1] &&
	       a->word[2] == b->word[2];
}

static inline void exoskbd_switches_add(struct exoskbd_switches *set,
					const struct exoskbd_switches *more)
{
	for (int i = 0; i < EXOSKBD_SWITCH_WORDS; i++)
		set->word[i] |= more->word[i];
}

static inline void exoskbd_switches_remove(struct exoskbd_switches *set,
					   const struct exoskbd_switches *gone)
{
	for (int i = 0; i < EXOSKBD_SWITCH_WORDS; i++)
		set->word[i] &= ~gone->word[i];
}

static inline void exoskbd_switches_keep(struct exoskbd_switches *set,
					 const struct exoskbd_switches *kept)
{
	for (int i = 0; i < EXOSKBD_SWITCH_WORDS; i++)
		set->word[i] &= kept->word[i];
}

static inline bool exoskbd_switches_overlap(const struct exoskbd_switches *a,
					    const struct exoskbd_switches *b)
{
	return (a->word[0] & b->word[0]) | (a->word[1] & b->word[1]) | (a->word[2] & b->word[2]);
}

static inline void exoskbd_key_add(struct exoskbd_switches *set, unsigned int scancode)
{
	set->row[scancode / EXOSKBD_COLUMNS] |= BIT(scancode % EXOSKBD_COLUMNS);
}

static inline void exoskbd_key_remove(struct exoskbd_switches *set, unsigned int scancode)
{
	set->row[scancode / EXOSKBD_COLUMNS] &= ~BIT(scancode % EXOSKBD_COLUMNS);
}

static inline bool exoskbd_key_is_down(const struct exoskbd_switches *set,
				       unsigned int scancode)
{
	return set->row[scancode / EXOSKBD_COLUMNS] & BIT(scancode % EXOSKBD_COLUMNS);
}

#endif /* EXOSKBD_SWITCHES_H */
