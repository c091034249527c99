// SPDX-License-Identifier: GPL-2.0-only
/* Ten keyboards at once, and then with one of them stalled */

#include "bench.h"

#define KEYBOARDS	10
#define WINDOW_NS	(10 * SECOND)

/* Long enough for a stalled transfer to time out and be tried again */
#define STALL_MIN_NS	(2 * SECOND)

/* What still counts as in proportion, and as no delay */
#define COST_MARGIN	1.1
#define GAP_MARGIN_NS	(100 * US)

/* The scan threads' time on the CPU, in each second */
static double cpu_us_a_second(void)
{
	long long cpu_ns = cpu_time_of("exoskbd/"), start = now_ns();

	sleep_ns(scaled(WINDOW_NS));
	cpu_ns = cpu_time_of("exoskbd/") - cpu_ns;
	return (double)cpu_ns / US * SECOND / (now_ns() - start);
}

/* The longest time without a scan from @start to @end, as the bridge saw it */
static long long longest_gap(struct contender *keyboard, long long start, long long end)
{
	const char *times = contender_sim(keyboard, "scan-times");
	long long last = start, longest = 0;

	while (last < end) {
		char *rest;
		long long scan = strtoll(times, &rest, 10);

		if (rest == times || scan > end)
			scan = end;
		times = rest;
		if (scan > last) {
			longest = max_t(long long, longest, scan - last);
			last = scan;
		}
	}
	return longest;
}

/* Of all the keyboards but the first */
static long long longest_gap_of_others(struct contender *keyboards)
{
	long long window = max_t(long long, scaled(WINDOW_NS), STALL_MIN_NS);
	long long start = now_ns(), longest = 0;

	sleep_ns(window);
	for (int i = 1; i < KEYBOARDS; i++)
		longest = max_t(long long, longest,
				longest_gap(&keyboards[i], start, start + window));
	return longest;
}

void bench_many(void)
{
	struct contender keyboards[KEYBOARDS];
	long long healthy, stalled;
	double one, all;

	keyboards[0] = contender_start(&on_ft232h, NULL);
	one = cpu_us_a_second();
	for (int i = 1; i < KEYBOARDS; i++)
		keyboards[i] = contender_start(&on_ft232h, text("other%d", i));
	all = cpu_us_a_second();

	healthy = longest_gap_of_others(keyboards);
	contender_sim(&keyboards[0], "fault timeout");
	stalled = longest_gap_of_others(keyboards);
	if (!desk_counter(keyboards[0].desk, "bridge_errors"))
		fail_test("the first keyboard did not stall");
	contender_sim(&keyboards[0], "fault none");

	for (int i = 0; i < KEYBOARDS; i++)
		contender_stop(&keyboards[i]);

	print_target("Ten FT232Hs: CPU time, against one's", text("%.1f times", all / one), "",
		     text("at most %g times", KEYBOARDS * COST_MARGIN),
		     all <= one * KEYBOARDS * COST_MARGIN);
	print_figure("... longest gap between two scans", as_ms(healthy), "");
	print_target("... the same for nine, with one stalled", as_ms(stalled), "",
		     "at most 0.1 ms more", stalled <= healthy + GAP_MARGIN_NS);
}
