// SPDX-License-Identifier: GPL-2.0-only
/* From the bridge's lines to the keyboard's rows and columns */

#include "wiring.h"

bool exoskbd_wiring_is_valid(const u8 *lines, unsigned int count)
{
	unsigned int used = 0;

	for (unsigned int i = 0; i < count; i++) {
		if (lines[i] >= count || (used & BIT(lines[i])))
			return false;
		used |= BIT(lines[i]);
	}
	return true;
}

void exoskbd_wiring_apply(const struct exoskbd_wiring *wiring,
			  const struct exoskbd_switches *lines,
			  struct exoskbd_switches *closed)
{
	exoskbd_switches_clear(closed);

	for (int row = 0; row < EXOSKBD_ROWS; row++) {
		u16 sensed = lines->row[wiring->rows[row]];

		if (!sensed)
			continue;

		/* The joystick lines have their own socket, and so a known order */
		closed->row[row] = sensed & EXOSKBD_SENSE_MASK & ~EXOSKBD_COLUMN_MASK;
		for (int column = 0; column < EXOSKBD_COLUMNS; column++)
			if (sensed & BIT(wiring->columns[column]))
				closed->row[row] |= BIT(column);
	}
}
