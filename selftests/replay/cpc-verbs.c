// SPDX-License-Identifier: GPL-2.0-only
/* The verbs of Key Manager traces */

#include <stdlib.h>

#include "replay.h"

/* The Key Manager's counters wrap, so that a count of 0 is this many ticks */
#define CPC_ZERO_TICKS	256

/* A call names a key of the CPC, whatever the keyboard */
static int cpc_key(struct replay *replay, u32 *key)
{
	const char *name = replay_word(replay);
	int found;

	if (!name)
		return replay_fail(replay, "no key is named");
	found = exoskbd_model_find_key(exoskbd_cpc_uk.model, name);
	if (found < 0)
		return replay_fail(replay, "the CPC has no key '%s'", name);
	*key = found;
	return 0;
}

static int cpc_say_outcome(struct replay *replay, int error)
{
	if (error && error != -EINVAL && error != -EMSGSIZE)
		return replay_check(replay, error, "the ioctl");
	replay_say(replay, error ? "fail" : "ok");
	return 0;
}

static int cpc_readkey(struct replay *replay)
{
	struct exoskbd_value key = { };
	int error = replay->backend->call(EXOSKBD_CPC_READ_KEY, &key);

	if (!error)
		replay_say(replay, "%02X", key.value);
	return error == -EAGAIN ? 0 : replay_check(replay, error, "the ioctl");
}

static int cpc_putback(struct replay *replay)
{
	u8 byte;

	return replay_hex(replay, &byte) ?:
	       replay_call(replay, EXOSKBD_CPC_PUT_BACK, &(struct exoskbd_value) { byte });
}

static int cpc_flush(struct replay *replay)
{
	return replay_call(replay, EXOSKBD_FLUSH, NULL);
}

static int cpc_test(struct replay *replay)
{
	struct exoskbd_cpc_key key = { };

	if (cpc_key(replay, &key.key) || replay_call(replay, EXOSKBD_CPC_TEST_KEY, &key))
		return -1;
	replay_say(replay, "%u %02X", key.down, key.modifiers);
	return 0;
}

static int cpc_get_joystick(struct replay *replay)
{
	struct exoskbd_cpc_map map = { };

	if (replay_call(replay, EXOSKBD_CPC_GET_MAP, &map))
		return -1;
	replay_say(replay, "%02X %02X", map.joysticks[0], map.joysticks[1]);
	return 0;
}

static int cpc_get_locks(struct replay *replay)
{
	struct exoskbd_status status = { };

	if (replay_call(replay, EXOSKBD_GET_STATUS, &status))
		return -1;
	replay_say(replay, "%d %d", !!(status.locks & EXOSKBD_LOCK_SHIFT),
		   !!(status.locks & EXOSKBD_LOCK_CAPS));
	return 0;
}

static int cpc_set_locks(struct replay *replay)
{
	struct exoskbd_value locks = { };
	long shift, caps;

	if (replay_number(replay, 0, 1, &shift) || replay_number(replay, 0, 1, &caps))
		return -1;
	locks.value = shift * EXOSKBD_LOCK_SHIFT | caps * EXOSKBD_LOCK_CAPS;
	return replay_call(replay, EXOSKBD_SET_LOCKS, &locks);
}

static int cpc_get_entry(struct replay *replay)
{
	struct exoskbd_cpc_entry entry = { .table = replay->verb->value };

	if (cpc_key(replay, &entry.key) || replay_call(replay, EXOSKBD_CPC_GET_ENTRY, &entry))
		return -1;
	replay_say(replay, entry.table == EXOSKBD_CPC_TABLE_REPEAT ? "%u" : "%02X", entry.value);
	return 0;
}

static int cpc_set_entry(struct replay *replay)
{
	struct exoskbd_cpc_entry entry = { .table = replay->verb->value };
	u8 value;

	if (cpc_key(replay, &entry.key) || replay_hex(replay, &value))
		return -1;
	entry.value = value;
	return replay_call(replay, EXOSKBD_CPC_SET_ENTRY, &entry);
}

static int cpc_set_repeat(struct replay *replay)
{
	struct exoskbd_cpc_entry entry = { .table = EXOSKBD_CPC_TABLE_REPEAT };
	long value;

	if (cpc_key(replay, &entry.key) || replay_number(replay, 0, 1, &value))
		return -1;
	entry.value = value;
	return replay_call(replay, EXOSKBD_CPC_SET_ENTRY, &entry);
}

static int cpc_get_delay(struct replay *replay)
{
	struct exoskbd_repeat repeat = { };

	if (replay_call(replay, EXOSKBD_GET_REPEAT, &repeat))
		return -1;
	replay_say(replay, "%u %u", repeat.delay_ms / EXOSKBD_TICK_MS % CPC_ZERO_TICKS,
		   repeat.period_ms / EXOSKBD_TICK_MS % CPC_ZERO_TICKS);
	return 0;
}

static int cpc_set_delay(struct replay *replay)
{
	struct exoskbd_repeat repeat = { };
	long delay, speed;

	if (replay_number(replay, 0, U8_MAX, &delay) || replay_number(replay, 0, U8_MAX, &speed))
		return -1;
	repeat.delay_ms = (delay ?: CPC_ZERO_TICKS) * EXOSKBD_TICK_MS;
	repeat.period_ms = (speed ?: CPC_ZERO_TICKS) * EXOSKBD_TICK_MS;
	return replay_call(replay, EXOSKBD_SET_REPEAT, &repeat);
}

static int cpc_get_expand(struct replay *replay)
{
	struct exoskbd_string string = { };
	u8 token;
	int error;

	if (replay_hex(replay, &token))
		return -1;

	string.number = token;
	error = replay->backend->call(EXOSKBD_CPC_GET_EXPAND, &string);
	for (u32 i = 0; i < string.length; i++)
		replay_say(replay, "%02X", string.data[i]);

	/* To the ROM, a token that does not exist has an empty string */
	return error == -EINVAL ? 0 : replay_check(replay, error, "the ioctl");
}

static int cpc_set_expand(struct replay *replay)
{
	struct exoskbd_string string = { };
	u8 token;

	if (replay_hex(replay, &token) || replay_string(replay, &string))
		return -1;
	string.number = token;
	return cpc_say_outcome(replay, replay->backend->call(EXOSKBD_CPC_SET_EXPAND, &string));
}

static int cpc_set_buffer(struct replay *replay)
{
	struct exoskbd_value size = { };
	long value;

	if (replay_number(replay, 0, U16_MAX, &value))
		return -1;
	size.value = value;
	return cpc_say_outcome(replay, replay->backend->call(EXOSKBD_CPC_SET_BUFFER, &size));
}

static int cpc_arm(struct replay *replay)
{
	struct exoskbd_value armed = { replay->verb->value };

	return replay_call(replay, EXOSKBD_CPC_ARM_BREAK, &armed);
}

static int cpc_events(struct replay *replay)
{
	char *next;

	if (replay_collect_events(replay))
		return -1;

	for (next = replay->events.words; replay->events.length && *next;) {
		unsigned long type = strtoul(next, &next, 16);

		if (type == EXOSKBD_EVENT_BREAK || type == EXOSKBD_EVENT_RESET)
			replay_say(replay, type == EXOSKBD_EVENT_BREAK ? "break" : "reset");
		else
			replay_say(replay, "%02lX", type);

		/* The recording stops at a reset; the device carries on */
		if (type == EXOSKBD_EVENT_RESET)
			break;
	}
	replay->events.length = 0;
	return 0;
}

static const struct replay_verb cpc_verbs[] = {
	{ "press", REPLAY_SILENT, replay_press },
	{ "release", REPLAY_SILENT, replay_release },
	{ "scan", REPLAY_SILENT, replay_scan },
	{ "take", REPLAY_BARE, replay_take },
	{ "read", REPLAY_BARE, replay_read },
	{ "readkey", REPLAY_EQUALS, cpc_readkey },
	{ "putback", REPLAY_SILENT, cpc_putback },
	{ "flush", REPLAY_SILENT, cpc_flush },
	{ "test", REPLAY_EQUALS, cpc_test },
	{ "get JOYSTICK", REPLAY_EQUALS, cpc_get_joystick },
	{ "get LOCKS", REPLAY_EQUALS, cpc_get_locks },
	{ "set LOCKS", REPLAY_SILENT, cpc_set_locks },
	{ "get TRANSLATE", REPLAY_EQUALS, cpc_get_entry, EXOSKBD_CPC_TABLE_NORMAL },
	{ "set TRANSLATE", REPLAY_SILENT, cpc_set_entry, EXOSKBD_CPC_TABLE_NORMAL },
	{ "get SHIFT", REPLAY_EQUALS, cpc_get_entry, EXOSKBD_CPC_TABLE_SHIFT },
	{ "set SHIFT", REPLAY_SILENT, cpc_set_entry, EXOSKBD_CPC_TABLE_SHIFT },
	{ "get CONTROL", REPLAY_EQUALS, cpc_get_entry, EXOSKBD_CPC_TABLE_CONTROL },
	{ "set CONTROL", REPLAY_SILENT, cpc_set_entry, EXOSKBD_CPC_TABLE_CONTROL },
	{ "get REPEAT", REPLAY_EQUALS, cpc_get_entry, EXOSKBD_CPC_TABLE_REPEAT },
	{ "set REPEAT", REPLAY_SILENT, cpc_set_repeat },
	{ "get DELAY", REPLAY_EQUALS, cpc_get_delay },
	{ "set DELAY", REPLAY_SILENT, cpc_set_delay },
	{ "get EXPAND", REPLAY_EQUALS, cpc_get_expand },
	{ "set EXPAND", REPLAY_EQUALS, cpc_set_expand },
	{ "set BUFFER", REPLAY_EQUALS, cpc_set_buffer },
	{ "arm", REPLAY_SILENT, cpc_arm, true },
	{ "disarm", REPLAY_SILENT, cpc_arm, false },
	{ "events", REPLAY_EQUALS, cpc_events },
	{ }
};

const struct replay_dialect replay_cpc_dialect = {
	.firmware = "cpc",
	.debounce_ms = 20,	/* the default, which is the Key Manager's own rule */
	.verbs = cpc_verbs,
};
