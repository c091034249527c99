/* SPDX-License-Identifier: GPL-2.0-only */
/* From the bridge's lines to the keyboard's rows and columns */
#ifndef EXOSKBD_WIRING_H
#define EXOSKBD_WIRING_H

#include "switches.h"

/* The bridge line that carries each row and each column */
struct exoskbd_wiring {
	u8 rows[EXOSKBD_ROWS];
	u8 columns[EXOSKBD_COLUMNS];
};

/* Whether @lines holds each of 0 to @count - 1 once */
bool exoskbd_wiring_is_valid(const u8 *lines, unsigned int count);

void exoskbd_wiring_apply(const struct exoskbd_wiring *wiring,
			  const struct exoskbd_switches *lines,
			  struct exoskbd_switches *closed);

#endif /* EXOSKBD_WIRING_H */
