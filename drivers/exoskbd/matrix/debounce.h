/* SPDX-License-Identifier: GPL-2.0-only */
/* A press counts at once, and a release once the switch has stayed open */
#ifndef EXOSKBD_DEBOUNCE_H
#define EXOSKBD_DEBOUNCE_H

#include "switches.h"

/**
 * struct exoskbd_debounce - the debouncer's state
 * @down: the switches that count as pressed
 * @opening: those of them that were open at the last scan
 * @period_us: how long they must stay so
 * @opened_us: for each of @opening, the time of the first scan that saw it open
 */
struct exoskbd_debounce {
	struct exoskbd_switches down;
	struct exoskbd_switches opening;
	u32 period_us;
	u32 opened_us[EXOSKBD_ROWS][EXOSKBD_SENSE_LINES];
};

void exoskbd_debounce_init(struct exoskbd_debounce *debounce, unsigned int period_ms);

/*
 * Takes a scan. @now_us may wrap. It is when the scan was due, not when it ran,
 * or jitter would decide which scan ends a period that is a whole number of them.
 */
void exoskbd_debounce_scan(struct exoskbd_debounce *debounce,
			   const struct exoskbd_switches *closed, u32 now_us);

#endif /* EXOSKBD_DEBOUNCE_H */
