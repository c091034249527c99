// SPDX-License-Identifier: GPL-2.0-only
/* The verbs that are the same for every firmware on a real keyboard */

#include "replay.h"

#define MAX_SCANS	1000000

/* Often enough that a long scan step cannot overflow the event queue */
#define COLLECT_TICKS	(EXOSKBD_EVENT_QUEUE / 4)

/* More than any firmware can hold, so a read that never ends is reported */
#define MAX_CODES	(2 * EXOSKBD_TYPEAHEAD_MAX)

/* The recordings are of an ideal matrix, and of the ROMs' own buffers */
int replay_power_on(struct replay *replay)
{
	struct exoskbd_settings settings = {
		.mask = EXOSKBD_SETTING_KEYBOARD | EXOSKBD_SETTING_FIRMWARE |
			EXOSKBD_SETTING_DEBOUNCE_MS | EXOSKBD_SETTING_GHOST_FILTER |
			EXOSKBD_SETTING_SETTLE_US | EXOSKBD_SETTING_TYPEAHEAD,
		.debounce_ms = replay->dialect->debounce_ms,
	};
	struct exoskbd_counters counters = { };

	strscpy(settings.keyboard, replay->keyboard->name, sizeof(settings.keyboard));
	strscpy(settings.firmware, replay->dialect->firmware, sizeof(settings.firmware));
	if (replay_check(replay, replay->backend->power_on(&settings), "starting the keyboard") ||
	    replay_call(replay, EXOSKBD_GET_COUNTERS, &counters))
		return -1;

	exoskbd_switches_clear(&replay->closed);
	replay->channel_open = true;
	replay->clicks = counters.clicks;
	replay->events.length = 0;
	return 0;
}

int replay_call(struct replay *replay, unsigned int cmd, void *arg)
{
	return replay_check(replay, replay->backend->call(cmd, arg), "the ioctl");
}

static int device_collect_events(struct replay *replay)
{
	while (replay->channel_open) {
		struct exoskbd_event event = { };
		int error = replay->backend->call(EXOSKBD_GET_EVENT, &event);

		if (error)
			return error == -EAGAIN ? 0 : error;
		if (event.lost)
			return -EOVERFLOW;
		replay_append(&replay->events, "%02X", event.type);
	}
	return 0;
}

int replay_collect_events(struct replay *replay)
{
	return replay_check(replay, device_collect_events(replay), "taking an event");
}

int replay_tick(struct replay *replay)
{
	int error = replay->backend->tick(&replay->closed);

	if (error || ++replay->ticks % COLLECT_TICKS)
		return error;
	return device_collect_events(replay);
}

/* Keys, the switches of the control ports, and empty crossings */
static int device_find_switch(const struct exoskbd_model *model, const char *name,
			      struct exoskbd_switches *set)
{
	static const char *const inputs[STICK_INPUTS] = {
		"RIGHT", "LEFT", "DOWN", "UP", "FIRE", "FIRE2", "FIRE3",
	};
	int key = exoskbd_model_find_key(model, name);
	char known[32];

	for (int i = 0; key < 0 && i < EXOSKBD_KEYS; i++) {
		sprintf(known, "GAP_%d_%d", i / EXOSKBD_COLUMNS, i % EXOSKBD_COLUMNS);
		if (!model->keys[i].name && !strcmp(name, known))
			key = i;
	}
	if (key >= 0) {
		exoskbd_key_add(set, key);
		return 0;
	}

	for (int number = 1; number < EXOSKBD_JOYSTICKS; number++) {
		const struct exoskbd_stick *stick = &model->sticks[number];

		for (int i = 0; i < STICK_INPUTS; i++) {
			sprintf(known, "JOY%d_%s", number, inputs[i]);
			if (stick->inputs[i].line_mask > EXOSKBD_COLUMN_MASK &&
			    !strcmp(name, known)) {
				set->row[stick->inputs[i].row] |= stick->inputs[i].line_mask;
				return 0;
			}
		}
	}
	return -ENOENT;
}

static int device_switches(struct replay *replay, struct exoskbd_switches *set)
{
	const char *name;

	exoskbd_switches_clear(set);
	if (!replay->arguments)
		return replay_fail(replay, "no key is named");

	while ((name = replay_word(replay)))
		if (device_find_switch(replay->keyboard->model, name, set))
			return replay_fail(replay, "%s has no key '%s'", replay->keyboard->name,
					   name);
	return 0;
}

int replay_press(struct replay *replay)
{
	struct exoskbd_switches set;

	if (device_switches(replay, &set))
		return -1;
	exoskbd_switches_add(&replay->closed, &set);
	return 0;
}

int replay_release(struct replay *replay)
{
	struct exoskbd_switches set;

	if (device_switches(replay, &set))
		return -1;
	exoskbd_switches_remove(&replay->closed, &set);
	return 0;
}

int replay_scan(struct replay *replay)
{
	long count;

	if (replay_number(replay, 0, MAX_SCANS, &count))
		return -1;
	while (count--)
		if (replay_check(replay, replay_tick(replay), "a scan"))
			return -1;
	return 0;
}

/* No trace asks for it, but every read also proves what FIONREAD promised */
static int device_read(struct replay *replay, int most)
{
	int promised = replay->backend->pending();
	int count;

	if (replay_check(replay, promised, "FIONREAD"))
		return -1;

	for (count = 0; count < most; count++) {
		int code = replay->backend->read();

		if (code == -EAGAIN)
			break;
		if (replay_check(replay, code, "the read"))
			return -1;
		replay_say(replay, "%02X", code);
	}
	if (count != min_t(int, promised, most))
		return replay_fail(replay, "FIONREAD gave %d, but %d codes came", promised, count);
	return 0;
}

int replay_take(struct replay *replay)
{
	return device_read(replay, 1);
}

int replay_read(struct replay *replay)
{
	return device_read(replay, MAX_CODES);
}
