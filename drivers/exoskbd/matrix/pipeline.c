// SPDX-License-Identifier: GPL-2.0-only
/* From what a bridge read to the keys that are down, stage by stage */

#include "pipeline.h"

void exoskbd_pipeline_let_go(struct exoskbd_pipeline *pipeline)
{
	pipeline->ignored = pipeline->closed;
	exoskbd_switches_add(&pipeline->ignored, &pipeline->debounce.down);

	exoskbd_switches_clear(&pipeline->down);
	exoskbd_switches_clear(&pipeline->ticked);
	exoskbd_switches_clear(&pipeline->pressed);
	exoskbd_switches_clear(&pipeline->released);
}

void exoskbd_pipeline_configure(struct exoskbd_pipeline *pipeline,
				const struct exoskbd_settings *settings,
				const struct exoskbd_switches *fitted)
{
	memcpy(pipeline->wiring.rows, settings->rows, sizeof(pipeline->wiring.rows));
	memcpy(pipeline->wiring.columns, settings->columns, sizeof(pipeline->wiring.columns));
	pipeline->filter_ghosts = settings->ghost_filter;
	exoskbd_ghost_init(&pipeline->ghost, fitted);
	exoskbd_debounce_init(&pipeline->debounce, settings->debounce_ms);

	/* Under a new wiring, a key that is held has become another */
	exoskbd_wiring_apply(&pipeline->wiring, &pipeline->lines, &pipeline->closed);
	exoskbd_pipeline_let_go(pipeline);
}

bool exoskbd_pipeline_scan(struct exoskbd_pipeline *pipeline,
			   const struct exoskbd_switches *lines, u32 now_us)
{
	const struct exoskbd_switches *real = &pipeline->closed;
	u64 changes = 0;

	if (!exoskbd_switches_equal(lines, &pipeline->lines)) {
		pipeline->lines = *lines;
		exoskbd_wiring_apply(&pipeline->wiring, lines, &pipeline->closed);
	}

	if (pipeline->filter_ghosts) {
		pipeline->blocked_ghosts += exoskbd_ghost_filter(&pipeline->ghost, real);
		real = &pipeline->ghost.passed;
	}

	exoskbd_debounce_scan(&pipeline->debounce, real, now_us);

	for (int i = 0; i < EXOSKBD_SWITCH_WORDS; i++) {
		u64 down = pipeline->debounce.down.word[i];
		u64 changed;

		pipeline->ignored.word[i] &= down | pipeline->closed.word[i];
		down &= ~pipeline->ignored.word[i];

		changed = down ^ pipeline->down.word[i];
		pipeline->pressed.word[i] |= changed & down;
		pipeline->released.word[i] |= changed & ~down;
		pipeline->down.word[i] = down;
		changes |= changed;
	}
	return changes;
}

const struct exoskbd_switches *exoskbd_pipeline_tick(struct exoskbd_pipeline *pipeline)
{
	for (int i = 0; i < EXOSKBD_SWITCH_WORDS; i++) {
		u64 before = pipeline->ticked.word[i];
		u64 now = (before & ~pipeline->released.word[i]) |
			  (~before & pipeline->pressed.word[i]);

		/* A key that came up and went down again keeps its press for next time */
		pipeline->pressed.word[i] &= before;
		pipeline->released.word[i] = now & ~pipeline->down.word[i];
		pipeline->ticked.word[i] = now;
	}
	return &pipeline->ticked;
}

void exoskbd_pipeline_peek(const struct exoskbd_pipeline *pipeline,
			   const struct exoskbd_switches *lines,
			   struct exoskbd_switches *closed)
{
	struct exoskbd_ghost ghost = pipeline->ghost;

	exoskbd_wiring_apply(&pipeline->wiring, lines, closed);
	if (!pipeline->filter_ghosts)
		return;

	/* With the clock taken the last scan may be old, and is then no evidence */
	exoskbd_switches_clear(&ghost.last);
	exoskbd_switches_keep(&ghost.passed, closed);
	exoskbd_ghost_filter(&ghost, closed);
	*closed = ghost.passed;
}
