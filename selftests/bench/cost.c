// SPDX-License-Identifier: GPL-2.0-only
/* USB exchanges in a scan, and what a keyboard costs while nobody types */

#include "bench.h"

#define WINDOW_NS	(10 * SECOND)

/* With the clock taken, so that the count is over whole scans */
static double exchanges_a_scan(const struct setup *setup, bool held)
{
	struct contender contender = contender_start(setup, NULL);
	struct desk *desk = contender.desk;
	int scans = scaled(WINDOW_NS) / TICK_NS;
	long long exchanges;

	if (held)
		contender_sim(&contender, "press A");
	if (exoskbd_take_clock(desk->reader, true) || exoskbd_tick(desk->reader))
		fail_test("cannot take the clock: %m");

	exchanges = contender_exchanges(&contender);
	for (int i = 0; i < scans; i++)
		if (exoskbd_tick(desk->reader))
			fail_test("a scan failed: %m");
	exchanges = contender_exchanges(&contender) - exchanges;

	contender_stop(&contender);
	return (double)exchanges / scans;
}

static void take_scan(void *context, long long ns, const char *record)
{
	++*(long long *)context;
}

/* matrix_keypad scans for as long as a key is down, and counts nothing itself */
static double keypad_exchanges_a_scan(void)
{
	struct contender contender = contender_start(&keypad_on_dln2, NULL);
	long long exchanges = contender_exchanges(&contender), scans = 0;

	tracer_set("kprobe_events", "p:bench/scan matrix_keypad_scan");
	tracer_start("bench/scan");
	contender_sim(&contender, "press --no-wait A");
	sleep_ns(SECOND);
	contender_sim(&contender, "release --no-wait A");
	contender_rest(&contender);
	tracer_finish(take_scan, &scans);
	tracer_set("kprobe_events", "");

	exchanges = contender_exchanges(&contender) - exchanges;
	contender_stop(&contender);
	return (double)exchanges / scans;
}

void bench_exchanges(void)
{
	double ft232h = exchanges_a_scan(&on_ft232h, true);
	double idle = exchanges_a_scan(&on_dln2, false);
	double held = exchanges_a_scan(&on_dln2, true);
	double keypad = keypad_exchanges_a_scan();

	print_target("USB exchanges a scan, FT232H", text("%g", ft232h), "", "1", ft232h == 1);
	print_figure("USB exchanges a scan, DLN-2: a key down (none)",
		     text("%g (%g)", held, idle), text("%g (no scan)", keypad));
}

static const char *idle_cost(const struct setup *setup)
{
	struct contender contender = contender_start(setup, NULL);
	const char *tasks = setup->keypad ? "kworker/" : "exoskbd/";
	long long exchanges, cpu_ns, window = scaled(WINDOW_NS);

	cpu_ns = cpu_time_of(tasks);
	exchanges = contender_exchanges(&contender);
	sleep_ns(window);
	exchanges = contender_exchanges(&contender) - exchanges;
	cpu_ns = cpu_time_of(tasks) - cpu_ns;

	contender_stop(&contender);
	return text("%.0f, %.2f%%", (double)exchanges * SECOND / window, 100.0 * cpu_ns / window);
}

void bench_idle(void)
{
	char *keypad = strdupa(idle_cost(&keypad_on_dln2));

	print_figure("Idle, DLN-2: exchanges a second, CPU", idle_cost(&on_dln2), keypad);
	print_figure("Idle, FT232H at 50 Hz: the same", idle_cost(&on_ft232h), "");
	print_figure("Idle, FT232H at 1000 Hz: the same", idle_cost(&on_ft232h_fast), "");
}
