// SPDX-License-Identifier: GPL-2.0-only
/* From a switch closing to the time stamp of its evdev event, a key at a time */

#include "bench.h"

#define FT232H_PRESSES	1000
#define DLN2_PRESSES	100

/* Time for the simulator to take a command */
#define LEAD_NS		(2 * MS)

/* Moves a switch at @when, and returns how long the driver took to say so */
static long long time_move(struct contender *contender, int key, bool press, long long when)
{
	const char *move = text("%s %s", press ? "press" : "release", MODEL->keys[key].name);
	struct key_event event;

	contender_sim(contender, text("at ns:%lld %s", when, move));
	if (now_ns() > when)
		fail_test("%s was due before the simulator had it", move);
	if (!contender_next(contender, when + SECOND, &event) || event.key != key ||
	    event.press != press)
		fail_test("%s was not the next event", move);
	return event.ns - when;
}

static struct spread time_presses(const struct setup *setup, size_t count)
{
	struct contender contender = contender_start(setup, NULL);
	long long *samples = allocate(count, sizeof(*samples));
	struct stroke *strokes = typing_make(count);
	unsigned short state[3] = { 6128 };
	struct spread spread;

	for (size_t i = 0; i < count; i++) {
		/* Any moment between two scans is as likely as any other */
		long long pause = LEAD_NS + random_between(state, 0, TICK_NS);

		samples[i] = time_move(&contender, strokes[i].key, true, now_ns() + pause);
		time_move(&contender, strokes[i].key, false, now_ns() + LEAD_NS);
		contender_rest(&contender);
	}
	contender_stop(&contender);

	spread = spread_of(samples, count);
	free(strokes);
	free(samples);
	return spread;
}

void bench_latency(void)
{
	struct spread keypad = time_presses(&keypad_on_dln2, scaled(DLN2_PRESSES));
	struct spread dln2 = time_presses(&on_dln2, scaled(DLN2_PRESSES));
	struct spread slow = time_presses(&on_ft232h, scaled(FT232H_PRESSES));
	struct spread fast = time_presses(&on_ft232h_fast, scaled(FT232H_PRESSES));

	print_target("Switch to evdev, DLN-2: mean", as_ms(dln2.mean), as_ms(keypad.mean),
		     "at most half", dln2.mean * 2 <= keypad.mean);
	print_figure("Switch to evdev, DLN-2: worst", as_ms(dln2.worst), as_ms(keypad.worst));
	print_target("Switch to evdev, FT232H at 50 Hz: mean", as_ms(slow.mean), "",
		     "at most 11.5 ms", slow.mean <= 11500 * US);
	print_target("Switch to evdev, FT232H at 50 Hz: worst", as_ms(slow.worst), "",
		     "at most 22 ms", slow.worst <= 22 * MS);
	print_target("Switch to evdev, FT232H at 1000 Hz: p99", as_ms(fast.p99),
		     text("%s (DLN-2)", as_ms(keypad.p99)), "at most 2.5 ms and a tenth",
		     fast.p99 <= 2500 * US && fast.p99 * 10 <= keypad.p99);
}
