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

/* What became of a stroke, and how many phantoms came before the next */
struct fate {
	bool seen;
	unsigned int phantoms;
};

struct score {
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
static bool credit(const struct stroke *strokes, size_t begun, struct fate *fates,
		   const struct key_event *event)
{
	for (size_t i = begun; i-- && begun - i <= NEIGHBOURS;) {
		if (strokes[i].key == event->key && !fates[i].seen &&
		    event->ns <= strokes[i].release + GRACE_NS) {
			fates[i].seen = true;
			return true;
		}
	}
	return false;
}

/* Plays the first @count of the strokes */
static struct fate *type_on(const struct setup *setup, const struct stroke *strokes, size_t count)
{
	struct contender contender = contender_start(setup, NULL);
	long long start = typing_play(&contender, strokes, count);
	struct fate *fates = allocate(count, sizeof(*fates));
	struct key_event event;
	size_t begun = 0;

	while (contender_next(&contender, start + strokes[count - 1].release + SECOND, &event)) {
		event.ns -= start;
		while (begun < count && strokes[begun].press <= event.ns)
			if (++begun % PROGRESS_STROKES == 0)
				fprintf(stderr, "exoskbd: %zu of %zu keystrokes for %s on the %s\n",
					begun, count, setup->keypad ? "matrix_keypad" : "exoskbd",
					setup->bridge);
		if (event.press && !credit(strokes, begun, fates, &event))
			fates[begun ? begun - 1 : 0].phantoms++;
	}
	contender_stop(&contender);
	return fates;
}

static struct score score_of(const struct fate *fates, const struct stroke *strokes, size_t count)
{
	struct score score = { };

	for (size_t i = 0; i < count; i++) {
		bool ambiguous = is_ambiguous(strokes, count, i);

		score.phantoms += fates[i].phantoms;
		score.ambiguous += ambiguous;
		score.lost_ambiguous += !fates[i].seen && ambiguous;
		score.lost_clear += !fates[i].seen && !ambiguous;
	}
	return score;
}

/* matrix_keypad is always on the DLN-2, and @note says so if we are not */
static void print_scores(const char *bridge, size_t count, struct score ours, struct score theirs,
			 const char *note)
{
	print_target(text("%zu keystrokes, %s: phantoms", count, bridge), text("%u", ours.phantoms),
		     text("%u%s", theirs.phantoms, note), "none", !ours.phantoms);
	print_target(text("... lost, of %zu in clear chords", count - ours.ambiguous),
		     text("%u", ours.lost_clear), text("%u%s", theirs.lost_clear, note), "none",
		     !ours.lost_clear);
	print_figure(text("... lost, of %u in ambiguous chords", ours.ambiguous),
		     text("%u", ours.lost_ambiguous), text("%u%s", theirs.lost_ambiguous, note));
}

void bench_accuracy(void)
{
	size_t count = scaled(STROKES), fewer = scaled(DLN2_STROKES);
	struct stroke *strokes = typing_make(count);
	struct fate *ft232h = type_on(&on_ft232h, strokes, count);
	struct fate *dln2 = type_on(&on_dln2, strokes, fewer);
	struct fate *keypad = type_on(&keypad_on_dln2, strokes, count);

	print_scores("FT232H", count, score_of(ft232h, strokes, count),
		     score_of(keypad, strokes, count), " (DLN-2)");
	print_scores("DLN-2", fewer, score_of(dln2, strokes, fewer),
		     score_of(keypad, strokes, fewer), "");
	free(keypad);
	free(dln2);
	free(ft232h);
	free(strokes);
}
