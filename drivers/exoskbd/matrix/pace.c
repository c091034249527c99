// SPDX-License-Identifier: GPL-2.0-only
/*
 * The timetable of scans and of the firmware's ticks
 *
 * Each tick is divided into slots, one for each scan. Times are counted from
 * the tick, so neither rounding nor lateness adds up.
 */

#include "pace.h"

#define TICK_NS	(1000000000 / EXOSKBD_TICK_HZ)

void exoskbd_pace_start(struct exoskbd_pace *pace, u64 now_ns)
{
	*pace = (struct exoskbd_pace){ .due_ns = now_ns, .tick_ns = now_ns };
}

static u64 pace_slot_at(const struct exoskbd_pace *pace, unsigned int slots, u64 time_ns)
{
	return div_u64((time_ns - pace->tick_ns) * slots, TICK_NS);
}

void exoskbd_pace_next(struct exoskbd_pace *pace, unsigned int scan_hz, u64 now_ns)
{
	unsigned int slots = scan_hz / EXOSKBD_TICK_HZ;
	u64 last_ns = pace->due_ns;
	u64 next = pace_slot_at(pace, slots, last_ns) + 1;
	u64 slot = max_t(u64, next, pace_slot_at(pace, slots, now_ns));
	u32 slot_in_tick;

	pace->missed = slot - next;
	pace->ticks = div_u64(slot, slots);
	slot_in_tick = slot - pace->ticks * slots;

	pace->tick_ns += pace->ticks * TICK_NS;
	pace->due_ns = pace->tick_ns + DIV_ROUND_UP(slot_in_tick * TICK_NS, slots);
	pace->step_us = div_u64(pace->due_ns, 1000) - div_u64(last_ns, 1000);
}
