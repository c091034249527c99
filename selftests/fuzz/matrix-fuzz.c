// SPDX-License-Identifier: GPL-2.0-only
/* The timetable, wiring, ghost filter and debounce, behind a membrane with any keys down */

#include "fuzz.h"
#include "keyboard/keyboard.h"
#include "matrix/pace.h"
#include "matrix/pipeline.h"

#define TICK_NS	(1000000000 / EXOSKBD_TICK_HZ)

struct rig {
	struct fuzz_input input;
	struct exoskbd_settings settings;
	struct exoskbd_pipeline pipeline;
	struct exoskbd_pace pace;
	const struct exoskbd_model *model;
	struct exoskbd_switches fitted;
	struct exoskbd_switches pressed;	/* the truth */
	struct exoskbd_switches scanned;	/* the truth at the last scan */
	struct exoskbd_switches reported;	/* down at some time since the last tick */
	u64 start_ns;
	u64 ticks;
	u64 open_since_ns[EXOSKBD_ROWS][EXOSKBD_SENSE_LINES];	/* 0 while closed */
};

static bool is_subset(const struct exoskbd_switches *some, const struct exoskbd_switches *all)
{
	struct exoskbd_switches rest = *some;

	exoskbd_switches_remove(&rest, all);
	return !exoskbd_switches_any(&rest);
}

/* Without diodes, rows that share a closed line show each other's */
static struct exoskbd_switches conduct(const struct rig *rig)
{
	struct exoskbd_switches closed = rig->pressed;

	for (int via = 0; rig->settings.ghost_filter && via < EXOSKBD_ROWS; via++)
		for (int row = 0; row < EXOSKBD_ROWS; row++)
			if (closed.row[row] & closed.row[via])
				closed.row[row] |= closed.row[via];
	return closed;
}

static struct exoskbd_switches wire(const struct rig *rig, const struct exoskbd_switches *closed)
{
	struct exoskbd_switches lines = { };

	for (int row = 0; row < EXOSKBD_ROWS; row++) {
		for (unsigned int bits = closed->row[row]; bits; bits &= bits - 1) {
			unsigned int line = __ffs(bits);

			if (line < EXOSKBD_COLUMNS)
				line = rig->settings.columns[line];
			lines.row[rig->settings.rows[row]] |= BIT(line);
		}
	}
	return lines;
}

static void check_releases(struct rig *rig, const struct exoskbd_switches *closed)
{
	u64 now_ns = rig->pace.due_ns, debounce_ns = rig->settings.debounce_ms * 1000000ULL;

	for (int row = 0; row < EXOSKBD_ROWS; row++) {
		for (int line = 0; line < EXOSKBD_SENSE_LINES; line++) {
			u64 *since_ns = &rig->open_since_ns[row][line];

			*since_ns = closed->row[row] & BIT(line) ? 0 : *since_ns ?: now_ns;
			if (*since_ns && now_ns - *since_ns >= debounce_ns)
				fuzz_check(!(rig->pipeline.down.row[row] & BIT(line)));
		}
	}
}

static void check_presses(struct rig *rig, const struct exoskbd_switches *before)
{
	struct exoskbd_switches fresh = rig->pipeline.down, lately = rig->pressed;
	struct exoskbd_switches due = rig->pressed;
	unsigned int count = 0;

	exoskbd_switches_remove(&fresh, before);
	fuzz_check(is_subset(&fresh, &rig->pressed));

	/* One key or a pair is never blocked */
	exoskbd_switches_add(&lately, &rig->scanned);
	for (int row = 0; row < EXOSKBD_ROWS; row++)
		count += hweight16(lately.row[row]);
	exoskbd_switches_remove(&due, &rig->pipeline.ignored);
	if (count <= 2 || !rig->settings.ghost_filter)
		fuzz_check(is_subset(&due, &rig->pipeline.down));
}

static void tick(struct rig *rig)
{
	struct exoskbd_switches before = rig->pipeline.ticked;
	const struct exoskbd_switches *keys = exoskbd_pipeline_tick(&rig->pipeline);

	/* A key is shown only if it was really down, and a press is not missed */
	exoskbd_switches_add(&rig->reported, &rig->pipeline.pressed);
	exoskbd_switches_remove(&rig->reported, &before);
	fuzz_check(is_subset(&rig->reported, keys));
	exoskbd_switches_add(&before, &rig->reported);
	fuzz_check(is_subset(keys, &before));

	rig->reported = rig->pipeline.pressed;
}

static void step_scan(struct rig *rig)
{
	struct exoskbd_switches before = rig->pipeline.down, closed = conduct(rig);
	struct exoskbd_switches lines = wire(rig, &closed), fresh;
	u64 last_ns = rig->pace.due_ns, late_ns = fuzz_number(&rig->input) % 4096 * 100000ULL;
	bool changed;

	exoskbd_pace_next(&rig->pace, rig->settings.scan_hz, last_ns + late_ns);
	rig->ticks += rig->pace.ticks;
	fuzz_check(rig->pace.due_ns > last_ns);
	fuzz_check(rig->ticks == (rig->pace.due_ns - rig->start_ns) / TICK_NS);

	changed = exoskbd_pipeline_scan(&rig->pipeline, &lines, rig->pace.due_ns / 1000);
	fuzz_check(changed == !exoskbd_switches_equal(&before, &rig->pipeline.down));
	check_presses(rig, &before);
	check_releases(rig, &closed);
	rig->scanned = rig->pressed;

	fresh = rig->pipeline.down;
	exoskbd_switches_remove(&fresh, &before);
	exoskbd_switches_add(&rig->reported, &fresh);
	if (rig->pace.ticks)
		tick(rig);
}

static void step_switch(struct rig *rig)
{
	u8 choice = fuzz_byte(&rig->input);
	unsigned int row = choice / 16 % EXOSKBD_ROWS;

	rig->pressed.row[row] ^= BIT(choice % 16 % EXOSKBD_SENSE_LINES) & rig->fitted.row[row];
}

static void step_all_up(struct rig *rig)
{
	exoskbd_switches_clear(&rig->pressed);
}

/* A joystick read shows no ghost that was not once a real key */
static void step_peek(struct rig *rig)
{
	struct exoskbd_switches closed = conduct(rig), lines = wire(rig, &closed);
	struct exoskbd_switches seen, allowed = rig->pressed;

	exoskbd_pipeline_peek(&rig->pipeline, &lines, &seen);
	exoskbd_switches_add(&allowed, &rig->pipeline.ghost.passed);
	for (int i = 0; i < EXOSKBD_JOYSTICKS; i++)
		fuzz_check(!(exoskbd_stick_read(&rig->model->sticks[i], &seen) &
			     ~exoskbd_stick_read(&rig->model->sticks[i], &allowed)));
}

static void step_let_go(struct rig *rig)
{
	exoskbd_pipeline_let_go(&rig->pipeline);
	fuzz_check(!exoskbd_switches_any(exoskbd_pipeline_tick(&rig->pipeline)));
	exoskbd_switches_clear(&rig->reported);
}

static void shuffle(struct rig *rig, u8 *lines, unsigned int count)
{
	for (unsigned int i = 0; i < count; i++) {
		unsigned int other = i - fuzz_byte(&rig->input) % (i + 1);

		lines[i] = lines[other];
		lines[other] = i;
	}
	fuzz_check(exoskbd_wiring_is_valid(lines, count));
}

static void step_configure(struct rig *rig)
{
	struct exoskbd_settings *settings = &rig->settings;
	u8 choice = fuzz_byte(&rig->input), rows[EXOSKBD_ROWS];

	rig->model = (choice & 1 ? &exoskbd_cpc_uk : &exoskbd_enterprise_uk)->model;
	exoskbd_model_switches(rig->model, &rig->fitted);
	exoskbd_switches_keep(&rig->pressed, &rig->fitted);

	settings->ghost_filter = !(choice & 2);
	settings->scan_hz = EXOSKBD_TICK_HZ * (1 + (choice >> 2) % 20);
	settings->debounce_ms = fuzz_number(&rig->input) % (EXOSKBD_DEBOUNCE_MS_MAX + 1);
	shuffle(rig, settings->rows, EXOSKBD_ROWS);
	shuffle(rig, settings->columns, EXOSKBD_COLUMNS);

	memcpy(rows, settings->rows, sizeof(rows));
	rows[0] = fuzz_byte(&rig->input);
	fuzz_check(exoskbd_wiring_is_valid(rows, EXOSKBD_ROWS) == (rows[0] == settings->rows[0]));

	exoskbd_pipeline_configure(&rig->pipeline, settings, &rig->fitted);
	exoskbd_switches_clear(&rig->reported);
}

FUZZ_TARGET(data, size)
{
	static void (*const rare_steps[])(struct rig *rig) = {
		step_all_up, step_all_up, step_peek, step_let_go, step_configure,
	};
	struct rig rig = { .input = { data, size } };

	/* Just before the debouncer's clock wraps */
	rig.start_ns = ((1ULL << 32) - 50000) * 1000;
	exoskbd_pace_start(&rig.pace, rig.start_ns);
	step_configure(&rig);

	while (rig.input.size) {
		u8 choice = fuzz_byte(&rig.input);

		if (choice >= 0xf0)
			rare_steps[choice % ARRAY_SIZE(rare_steps)](&rig);
		else if (choice % 2)
			step_switch(&rig);
		else
			step_scan(&rig);
	}
	return 0;
}
