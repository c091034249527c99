// SPDX-License-Identifier: GPL-2.0-only
/* The timetable of scans and ticks, against a clock that the test moves */

#include <kselftest_harness.h>

#include "matrix/pace.h"

#define MS	1000000ULL
#define START	123456789ULL
#define MINUTE	(60000 * MS)

struct totals {
	u64 scans, ticks, missed, elapsed_us;
};

static struct totals run_for_a_minute(unsigned int scan_hz, u64 scan_ns)
{
	struct totals totals = { };
	struct exoskbd_pace pace;
	u64 now = START;

	exoskbd_pace_start(&pace, now);
	while (pace.due_ns < START + MINUTE) {
		exoskbd_pace_next(&pace, scan_hz, now);
		now = max_t(u64, now, pace.due_ns) + scan_ns;
		totals.scans++;
		totals.ticks += pace.ticks;
		totals.missed += pace.missed;
		totals.elapsed_us += pace.step_us;
	}
	return totals;
}

TEST(no_rate_drifts)
{
	for (unsigned int hz = 50; hz <= EXOSKBD_SCAN_HZ_MAX; hz += 50) {
		struct totals totals = run_for_a_minute(hz, 900000);

		ASSERT_EQ(60 * hz, totals.scans);
		ASSERT_EQ(3000, totals.ticks);
		ASSERT_EQ(0, totals.missed);
		ASSERT_EQ(60000000, totals.elapsed_us);
	}
}

TEST(scans_that_overrun_follow_at_once_and_ticks_keep_time)
{
	struct totals totals = run_for_a_minute(50, 30 * MS);

	ASSERT_EQ(2001, totals.scans);
	ASSERT_EQ(3001, totals.ticks);
	ASSERT_EQ(totals.ticks, totals.scans + totals.missed);
}

TEST(a_change_of_rate_keeps_the_ticks_in_place)
{
	struct exoskbd_pace pace;

	exoskbd_pace_start(&pace, 0);
	for (int i = 0; i < 7; i++)
		exoskbd_pace_next(&pace, 1000, pace.due_ns);

	exoskbd_pace_next(&pace, 50, pace.due_ns);
	ASSERT_EQ(20 * MS, pace.due_ns);
	ASSERT_EQ(1, pace.ticks);
	ASSERT_EQ(0, pace.missed);
	ASSERT_EQ(13000, pace.step_us);
}

TEST_HARNESS_MAIN
