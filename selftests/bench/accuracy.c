// SPDX-License-Identifier: GPL-2.0-only
/* Phantom and lost keys, in typing with rollover and bounce */

#include "bench.h"

#define STROKES		10000

/* A thousand strokes on the DLN-2 are 90,000 exchanges, which take long to emulate */
#define DLN2_STROKES	1000

#define PROGRESS_STROKES 1000

/* How long after its release a stroke may still be reported: two of the slowest scans */
#define GRACE_NS	(300 * MS)

/* No stroke overlaps one that is further away than this */
#define NEIGHBOURS	16

struct score {
	unsigned int strokes;
	unsigned int ambiguous;
	unsigned int phantoms;
	unsigned int lost_clear;
	unsigned int lost_ambiguous;
};

/* The crossings that current can reach from @row through the switches in @closed */
static struct exoskbd_switches joined_to(const struct exoskbd_switches *closed, int row)
{
	struct exoskbd_switches joined = { };
	u16 columns = closed->row[row];

	for (int pass = 0; pass < EXOSKBD_ROWS; pass++)
		for (int i = 0; i < EXOSKBD_ROWS; i++)
			if (closed->row[i] & columns)
				columns |= closed->row[i];

	for (int i = 0; i < EXOSKBD_ROWS; i++)
		if (closed->row[i] & columns)
			joined.row[i] = columns;
	return joined;
}

/* Whether other keys could make the matrix read the same, with @key itself open */
static bool could_be_a_ghost(const struct exoskbd_switches *closed, int key)
{
	struct exoskbd_switches others = joined_to(closed, key / EXOSKBD_COLUMNS), fitted;

	exoskbd_model_switches(MODEL, &fitted);
	exoskbd_switches_keep(&others, &fitted);
	exoskbd_key_remove(&others, key);

	others = joined_to(&others, key / EXOSKBD_COLUMNS);
	return exoskbd_key_is_down(&others, key);
}

/* Chords grow only at presses, so those are the moments to look at */
static bool is_ambiguous(const struct stroke *strokes, size_t count, size_t index)
{
	size_t first = index > NEIGHBOURS ? index - NEIGHBOURS : 0;
	long long end = strokes[index].release + BOUNCE_NS;

	for (size_t last = index; last < count && strokes[last].press < end; last++) {
		struct exoskbd_switches closed = { };

		for (size_t i = first; i <= last; i++)
			if (strokes[i].release + BOUNCE_NS > strokes[last].press)
				exoskbd_key_add(&closed, strokes[i].key);
		if (could_be_a_ghost(&closed, strokes[index].key))
			return true;
	}
	return false;
}

/* Credits a press to the latest of @begun strokes that it could be. False for a phantom. */
static bool credit(const struct stroke *strokes, size_t begun, bool *seen,
		   const struct key_event *event)
{
	for (size_t i = begun; i-- && begun - i <= NEIGHBOURS;) {
		if (strokes[i].key == event->key && !seen[i] &&
		    event->ns <= strokes[i].release + GRACE_NS) {
			seen[i] = true;
			return true;
		}
	}
	return false;
}

/* Plays the first @count of the strokes */
static struct score type_on(const struct setup *setup, const struct stroke *strokes, size_t count)
{
	struct contender contender = contender_start(setup, NULL);
	long long start = typing_play(&contender, strokes, count);
	bool *seen = allocate(count, sizeof(*seen));
	struct score score = { .strokes = count };
	struct key_event event;
	size_t begun = 0;

	while (contender_next(&contender, start + strokes[count - 1].release + SECOND, &event)) {
		event.ns -= start;
		while (begun < count && strokes[begun].press <= event.ns)
			if (++begun % PROGRESS_STROKES == 0)
				fprintf(stderr, "exoskbd: %zu of %zu keystrokes for %s on the %s\n",
					begun, count, setup->keypad ? "matrix_keypad" : "exoskbd",
					setup->bridge);
		score.phantoms += event.press && !credit(strokes, begun, seen, &event);
	}
	contender_stop(&contender);

	for (size_t i = 0; i < count; i++) {
		bool ambiguous = is_ambiguous(strokes, count, i);

		score.ambiguous += ambiguous;
		score.lost_ambiguous += !seen[i] && ambiguous;
		score.lost_clear += !seen[i] && !ambiguous;
	}
	free(seen);
	return score;
}

/* @theirs may be NULL */
static void print_scores(const char *bridge, const struct score *ours, const struct score *theirs)
{
	print_target(text("%u keystrokes, %s: phantoms", ours->strokes, bridge),
		     text("%u", ours->phantoms), theirs ? text("%u", theirs->phantoms) : "",
		     "none", !ours->phantoms);
	print_target(text("... lost, of %u in clear chords", ours->strokes - ours->ambiguous),
		     text("%u", ours->lost_clear), theirs ? text("%u", theirs->lost_clear) : "",
		     "none", !ours->lost_clear);
	print_figure(text("... lost, of %u in ambiguous chords", ours->ambiguous),
		     text("%u", ours->lost_ambiguous),
		     theirs ? text("%u", theirs->lost_ambiguous) : "");
	fflush(stdout);
}

static void compare_on_dln2(size_t count)
{
	struct stroke *strokes = typing_make(count);
	struct score ours = type_on(&on_dln2, strokes, count);
	struct score theirs = type_on(&keypad_on_dln2, strokes, count);

	print_scores("DLN-2", &ours, &theirs);
	free(strokes);
}

void bench_accuracy(void)
{
	size_t count = scaled(STROKES);
	struct stroke *strokes = typing_make(count);
	struct score score = type_on(&on_ft232h, strokes, count);

	print_scores("FT232H", &score, NULL);
	free(strokes);
	compare_on_dln2(scaled(DLN2_STROKES));
}

void bench_accuracy_long(void)
{
	compare_on_dln2(scaled(STROKES));
}
