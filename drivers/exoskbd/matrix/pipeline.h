/* SPDX-License-Identifier: GPL-2.0-only */
/* From what a bridge read to the keys that are down, stage by stage */
#ifndef EXOSKBD_PIPELINE_H
#define EXOSKBD_PIPELINE_H

#include "debounce.h"
#include "ghost.h"
#include "wiring.h"

/**
 * struct exoskbd_pipeline - the stages, and what passes between them
 * @wiring: the first stage
 * @filter_ghosts: whether the second is used
 * @ghost: the second
 * @debounce: the third
 * @lines: the last scan, as the bridge read it
 * @closed: the same after the wiring
 * @ignored: switches that do not count until they have been released
 * @down: the result, which evdev follows
 * @ticked: the result as the firmware last saw it
 * @pressed: presses that the firmware has yet to see
 * @released: releases that it has yet to see
 * @blocked_ghosts: how many presses the filter has held back
 */
struct exoskbd_pipeline {
	struct exoskbd_wiring wiring;
	bool filter_ghosts;
	struct exoskbd_ghost ghost;
	struct exoskbd_debounce debounce;

	struct exoskbd_switches lines;
	struct exoskbd_switches closed;
	struct exoskbd_switches ignored;
	struct exoskbd_switches down;

	struct exoskbd_switches ticked;
	struct exoskbd_switches pressed;
	struct exoskbd_switches released;

	u64 blocked_ghosts;
};

/*
 * Sets up a zeroed pipeline, or changes a running one, from valid settings.
 * @fitted is the crossings that have a switch. Lets go of every key.
 */
void exoskbd_pipeline_configure(struct exoskbd_pipeline *pipeline,
				const struct exoskbd_settings *settings,
				const struct exoskbd_switches *fitted);

/* Takes a scan, with @now_us as for the debouncer. Returns whether @down changed. */
bool exoskbd_pipeline_scan(struct exoskbd_pipeline *pipeline,
			   const struct exoskbd_switches *lines, u32 now_us);

/*
 * Returns the keys for the firmware's next tick. A press or a release that fell
 * between two ticks shows for one.
 */
const struct exoskbd_switches *exoskbd_pipeline_tick(struct exoskbd_pipeline *pipeline);

/* Lets go of every key. Those that are closed count again once released. */
void exoskbd_pipeline_let_go(struct exoskbd_pipeline *pipeline);

/* The switches that are closed in @lines, less any ghosts. Changes nothing. */
void exoskbd_pipeline_peek(const struct exoskbd_pipeline *pipeline,
			   const struct exoskbd_switches *lines,
			   struct exoskbd_switches *closed);

#endif /* EXOSKBD_PIPELINE_H */
