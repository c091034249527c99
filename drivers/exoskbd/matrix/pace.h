/* SPDX-License-Identifier: GPL-2.0-only */
/* The timetable of scans and of the firmware's ticks */
#ifndef EXOSKBD_PACE_H
#define EXOSKBD_PACE_H

#include "../portable.h"

/**
 * struct exoskbd_pace - the next scan
 * @due_ns: when it should start, which may have passed
 * @tick_ns: when the last tick up to then is due
 * @step_us: the time from the scan before to this one
 * @ticks: how many ticks fall in that time
 * @missed: how many scans were left out in it
 */
struct exoskbd_pace {
	u64 due_ns;
	u64 tick_ns;
	u32 step_us;
	u64 ticks;
	u64 missed;
};

void exoskbd_pace_start(struct exoskbd_pace *pace, u64 now_ns);

/* Moves on to the next scan or, if that is overdue, to the latest that is */
void exoskbd_pace_next(struct exoskbd_pace *pace, unsigned int scan_hz, u64 now_ns);

#endif /* EXOSKBD_PACE_H */
