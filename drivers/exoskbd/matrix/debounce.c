// SPDX-License-Identifier: GPL-2.0-only
/* A press counts at once, and a release once the switch has stayed open */

#include "debounce.h"

void exoskbd_debounce_init(struct exoskbd_debounce *debounce, unsigned int period_ms)
{
	memset(debounce, 0, sizeof(*debounce));
	debounce->period_us = period_ms * 1000;
}

static void debounce_row(struct exoskbd_debounce *debounce, int row, u16 closed, u32 now_us)
{
	u16 opening = debounce->down.row[row] & ~closed;

	for (u16 rest = opening; rest; rest &= rest - 1) {
		unsigned int line = __ffs(rest);
		u32 *opened_us = &debounce->opened_us[row][line];

		if (!(debounce->opening.row[row] & BIT(line)))
			*opened_us = now_us;
		if (now_us - *opened_us >= debounce->period_us)
			opening &= ~BIT(line);
	}

	debounce->opening.row[row] = opening;
	debounce->down.row[row] = closed | opening;
}

void exoskbd_debounce_scan(struct exoskbd_debounce *debounce,
			   const struct exoskbd_switches *closed, u32 now_us)
{
	if (exoskbd_switches_equal(closed, &debounce->down)) {
		exoskbd_switches_clear(&debounce->opening);
		return;
	}

	for (int row = 0; row < EXOSKBD_ROWS; row++)
		debounce_row(debounce, row, closed->row[row], now_us);
}
