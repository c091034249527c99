// SPDX-License-Identifier: GPL-2.0-only
/*
 * Every chord of three keys on a matrix without diodes, pressed and released in
 * every order, with each moving switch caught at every row of a scan.
 *
 * What the filter does next depends only on its state and the next scan. So the
 * test walks each chord's graph of (keys down, filter state), and takes every
 * move from every node once, which covers sequences of any length.
 */

#include <kselftest_harness.h>

#include "keyboard/keyboard.h"
#include "matrix/ghost.h"

#define CHORD_KEYS	3
#define CHORD_SETS	8
#define ALL_DOWN	(CHORD_SETS - 1)
#define MAX_NODES	64

struct chord {
	int keys[CHORD_KEYS];
	struct exoskbd_switches real[CHORD_SETS];	/* by the set of keys down */
	struct exoskbd_switches sensed[CHORD_SETS];
	bool ambiguous;

	struct node {
		unsigned int set;
		struct exoskbd_ghost ghost;
	} nodes[MAX_NODES];
	int node_count;
};

/* Two rows that share a column are one conductor, and read the same */
static void conduct(struct exoskbd_switches *switches)
{
	for (int pass = 1; pass < CHORD_KEYS; pass++)
		for (int a = 0; a < EXOSKBD_ROWS; a++)
			for (int b = 0; switches->row[a] && b < EXOSKBD_ROWS; b++)
				if (switches->row[a] & switches->row[b])
					switches->row[a] |= switches->row[b];
}

static void chord_init(struct chord *chord, const struct exoskbd_switches *fitted)
{
	struct exoskbd_switches ghosts;

	for (unsigned int set = 0; set < CHORD_SETS; set++) {
		exoskbd_switches_clear(&chord->real[set]);
		for (int i = 0; i < CHORD_KEYS; i++)
			if (set & BIT(i))
				chord->real[set].row[chord->keys[i] / 8] |= BIT(chord->keys[i] % 8);
		chord->sensed[set] = chord->real[set];
		conduct(&chord->sensed[set]);
	}

	ghosts = chord->sensed[ALL_DOWN];
	exoskbd_switches_remove(&ghosts, &chord->real[ALL_DOWN]);
	exoskbd_switches_keep(&ghosts, fitted);
	chord->ambiguous = exoskbd_switches_any(&ghosts);

	chord->nodes[0].set = 0;
	exoskbd_ghost_init(&chord->nodes[0].ghost, fitted);
	chord->node_count = 1;
}

static bool is_subset(const struct exoskbd_switches *part, const struct exoskbd_switches *whole)
{
	return !((part->word[0] & ~whole->word[0]) | (part->word[1] & ~whole->word[1]) |
		 (part->word[2] & ~whole->word[2]));
}

static const char *chord_visit(struct chord *chord, unsigned int set,
			       const struct exoskbd_ghost *ghost)
{
	for (int i = 0; i < chord->node_count; i++)
		if (chord->nodes[i].set == set &&
		    !memcmp(&chord->nodes[i].ghost, ghost, sizeof(*ghost)))
			return NULL;

	if (chord->node_count == MAX_NODES)
		return "too many states";
	chord->nodes[chord->node_count++] = (struct node){ set, *ghost };
	return NULL;
}

/* The scan that catches the move, and then the first that is steady */
static const char *chord_move(struct chord *chord, const struct node *from, unsigned int to,
			      const struct exoskbd_switches *caught)
{
	struct exoskbd_switches held = from->ghost.passed;
	struct exoskbd_ghost ghost = from->ghost;

	exoskbd_switches_keep(&held, &chord->real[to]);

	exoskbd_ghost_filter(&ghost, caught);
	if (!is_subset(&ghost.passed, &chord->real[from->set | to]))
		return "a phantom in the scan that caught the move";
	if (!is_subset(&held, &ghost.passed))
		return "a held key dropped out";

	exoskbd_ghost_filter(&ghost, &chord->sensed[to]);
	if (!is_subset(&ghost.passed, &chord->real[to]))
		return "a phantom, or a release held back";
	if (!is_subset(&held, &ghost.passed))
		return "a held key dropped out";

	/* A key that was blocked may wait for one scan more */
	if (from->set == ALL_DOWN)
		exoskbd_ghost_filter(&ghost, &chord->sensed[to]);
	if (!(to == ALL_DOWN && chord->ambiguous) &&
	    !exoskbd_switches_equal(&ghost.passed, &chord->real[to]))
		return "a key was blocked with no need";

	return chord_visit(chord, to, &ghost);
}

static const char *chord_move_at_every_row(struct chord *chord, const struct node *from,
					   unsigned int to)
{
	struct exoskbd_switches caught = chord->sensed[to];
	const char *fault = chord_move(chord, from, to, &caught);

	/* A row that reads the same before and after the move makes no new scan */
	for (int row = 0; !fault && row < EXOSKBD_ROWS; row++) {
		if (caught.row[row] == chord->sensed[from->set].row[row])
			continue;
		caught.row[row] = chord->sensed[from->set].row[row];
		fault = chord_move(chord, from, to, &caught);
	}
	return fault;
}

static const char *chord_explore(struct chord *chord)
{
	const char *fault = NULL;

	for (int n = 0; !fault && n < chord->node_count; n++)
		for (int i = 0; !fault && i < CHORD_KEYS; i++)
			fault = chord_move_at_every_row(chord, &chord->nodes[n],
							chord->nodes[n].set ^ BIT(i));

	return fault ?: chord->node_count < CHORD_SETS ? "a set of keys was never reached" : NULL;
}

static bool next_chord(int keys[CHORD_KEYS])
{
	for (int i = CHORD_KEYS - 1; i >= 0; i--) {
		if (keys[i] == EXOSKBD_KEYS - CHORD_KEYS + i)
			continue;
		for (keys[i]++; ++i < CHORD_KEYS;)
			keys[i] = keys[i - 1] + 1;
		return true;
	}
	return false;
}

FIXTURE(chords)
{
	struct chord chord;
};

FIXTURE_VARIANT(chords)
{
	const struct exoskbd_keyboard *keyboard;
	int count;
};

FIXTURE_VARIANT_ADD(chords, enterprise) { &exoskbd_enterprise_uk, 62196 };
FIXTURE_VARIANT_ADD(chords, cpc) { &exoskbd_cpc_uk, 82160 };

FIXTURE_SETUP(chords)
{
	self->chord = (struct chord){ .keys = { 0, 1, 2 } };
}

FIXTURE_TEARDOWN(chords)
{
}

TEST_F_TIMEOUT(chords, give_no_phantom_and_lose_no_release, 600)
{
	const struct exoskbd_key *keys = variant->keyboard->model->keys;
	struct chord *chord = &self->chord;
	struct exoskbd_switches fitted;
	int count = 0, ambiguous = 0;

	exoskbd_model_switches(variant->keyboard->model, &fitted);

	do {
		const char *a = keys[chord->keys[0]].name, *b = keys[chord->keys[1]].name;
		const char *c = keys[chord->keys[2]].name, *fault;

		if (!a || !b || !c)
			continue;

		chord_init(chord, &fitted);
		fault = chord_explore(chord);
		ASSERT_EQ(NULL, fault)
			TH_LOG("%s + %s + %s: %s", a, b, c, fault);
		count++;
		ambiguous += chord->ambiguous;
	} while (next_chord(chord->keys));

	ASSERT_EQ(variant->count, count);
	ASSERT_GT(ambiguous, 0);
	TH_LOG("%d chords, of which %d are ambiguous", count, ambiguous);
}

TEST_HARNESS_MAIN
