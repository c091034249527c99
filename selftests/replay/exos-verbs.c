// SPDX-License-Identifier: GPL-2.0-only
/* The verbs of EXOS traces, which also undo the device's departures from the ROM */

#include "replay.h"

#define EXOS_WRITE_CHARACTER	7
#define EXOS_WRITE_BLOCK	8
#define EXOS_SET_STATUS		10
#define EXOS_SPECIAL		11
#define EXOS_SPECIAL_FKEY	8
#define EXOS_SPECIAL_JOY	9

/* Special functions that EXOS lacks are ioctls that the device lacks */
#define NO_SUCH_IOCTL		_IO(EXOSKBD_IOC_TYPE, 0xff)

/* Answers with the EXOS status that stands for @error */
static int exos_say_status(struct replay *replay, int error)
{
	static const struct {
		int error;
		u8 status;
	} statuses[] = {
		{ 0, 0x00 },
		{ -EMSGSIZE, 0xe2 },	/* .KFSPC */
		{ -ECANCELED, 0xe5 },	/* .STOP */
		{ -EOPNOTSUPP, 0xe7 },	/* .NOFN */
		{ -EBUSY, 0xe9 },	/* .2NDCH */
		{ -ENOTTY, 0xea },	/* .ISPEC */
		{ -EBADF, 0xfb },	/* .ICHAN */
	};

	for (unsigned int i = 0; i < ARRAY_SIZE(statuses); i++) {
		if (statuses[i].error == error) {
			replay_say(replay, "%02X", statuses[i].status);
			return 0;
		}
	}
	return replay_check(replay, error, "the call");
}

static int exos_say_error(struct replay *replay, int error)
{
	replay_say(replay, "error");
	return exos_say_status(replay, error);
}

/* EXOS has no control handles, so a call needs the channel */
static int exos_special(struct replay *replay, unsigned int cmd, void *arg)
{
	return replay->channel_open ? replay->backend->call(cmd, arg) : -EBADF;
}

static int exos_begin(struct replay *replay)
{
	struct exoskbd_repeat none = { };

	return replay_call(replay, EXOSKBD_SET_REPEAT, &none);
}

static int exos_get(struct replay *replay)
{
	struct exoskbd_variable variable = { .number = replay->verb->value };

	if (replay_call(replay, EXOSKBD_EXOS_GET_VARIABLE, &variable))
		return -1;
	replay_say(replay, "%u", variable.value);
	return 0;
}

static int exos_set(struct replay *replay)
{
	struct exoskbd_variable variable = { .number = replay->verb->value };
	long value;

	if (replay_number(replay, 0, U8_MAX, &value))
		return -1;
	variable.value = value;
	return replay_call(replay, EXOSKBD_EXOS_SET_VARIABLE, &variable);
}

static int exos_irq(struct replay *replay)
{
	struct replay_text spare = replay->actual;

	if (replay_collect_events(replay))
		return -1;

	/* The events' types are the interrupts' numbers */
	replay->actual = replay->events;
	replay->events = spare;
	return 0;
}

static int exos_clicks(struct replay *replay)
{
	struct exoskbd_counters counters = { };

	if (replay_call(replay, EXOSKBD_GET_COUNTERS, &counters))
		return -1;
	replay_say(replay, "%llu", counters.clicks - replay->clicks);
	replay->clicks = counters.clicks;
	return 0;
}

static int exos_status(struct replay *replay)
{
	struct exoskbd_status status = { };

	if (replay_call(replay, EXOSKBD_GET_STATUS, &status))
		return -1;
	replay_say(replay, "%s", status.text);
	return 0;
}

static int exos_hold(struct replay *replay)
{
	struct exoskbd_status status = { };

	if (replay_call(replay, EXOSKBD_GET_STATUS, &status))
		return -1;
	replay_say(replay, "%d", !!(status.flags & EXOSKBD_STATUS_HOLD));
	return 0;
}

static int exos_ready(struct replay *replay)
{
	int pending = replay->backend->pending();

	if (pending < 0)
		return exos_say_error(replay, pending);
	replay_say(replay, "%d", pending > 0);
	return 0;
}

static int exos_fkey(struct replay *replay)
{
	struct exoskbd_string string = { };
	long number;

	if (replay_number(replay, 0, U8_MAX, &number) || replay_string(replay, &string))
		return -1;
	string.number = number % EXOSKBD_FKEYS;
	return exos_say_status(replay, exos_special(replay, EXOSKBD_SET_FKEY, &string));
}

static int exos_joy(struct replay *replay)
{
	struct exoskbd_joystick stick = { };
	long number;
	int error;

	if (replay_number(replay, 0, U8_MAX, &number))
		return -1;

	stick.number = number > 128 ? 0 : min_t(long, number, 2);
	error = replay->channel_open ? replay->backend->joystick(&replay->closed, &stick) : -EBADF;
	if (error)
		return exos_say_error(replay, error);
	replay_say(replay, "%02X", stick.state);
	return 0;
}

static int exos_wait(struct replay *replay)
{
	int code = replay->backend->wait(replay);

	if (code < 0 && code != -ETIMEDOUT)
		return exos_say_error(replay, code);

	if (code < 0)
		replay_say(replay, "nothing in %d scans", REPLAY_WAIT_TICKS);
	else
		replay_say(replay, "%02X", code);
	return 0;
}

static int exos_open(struct replay *replay)
{
	int error = replay->backend->open();

	for (u32 number = 0; !error && number < EXOSKBD_FKEYS; number++) {
		struct exoskbd_string none = { .number = number };

		replay->channel_open = true;
		error = replay->backend->call(EXOSKBD_SET_FKEY, &none);
	}
	return exos_say_status(replay, error);
}

static int exos_close(struct replay *replay)
{
	if (replay_collect_events(replay))
		return -1;
	replay->channel_open = false;
	return exos_say_status(replay, replay->backend->close());
}

static int exos_call(struct replay *replay)
{
	long call, b;

	if (replay_number(replay, 0, U8_MAX, &call) || replay_number(replay, 0, U8_MAX, &b))
		return -1;

	if (call == EXOS_WRITE_CHARACTER || call == EXOS_WRITE_BLOCK || call == EXOS_SET_STATUS)
		return exos_say_status(replay, replay->backend->write());
	if (call == EXOS_SPECIAL && b != EXOS_SPECIAL_FKEY && b != EXOS_SPECIAL_JOY)
		return exos_say_status(replay, exos_special(replay, NO_SUCH_IOCTL, NULL));
	return replay_fail(replay, "this verb is only for the calls that the keyboard refuses");
}

static const struct replay_verb exos_verbs[] = {
	{ "press", REPLAY_SILENT, replay_press },
	{ "release", REPLAY_SILENT, replay_release },
	{ "scan", REPLAY_SILENT, replay_scan },
	{ "take", REPLAY_BARE, replay_take },
	{ "read", REPLAY_BARE, replay_read },
	{ "get LOCK_KEY", REPLAY_EQUALS, exos_get, EXOSKBD_EXOS_LOCK_KEY },
	{ "set LOCK_KEY", REPLAY_SILENT, exos_set, EXOSKBD_EXOS_LOCK_KEY },
	{ "get CLICK_KEY", REPLAY_EQUALS, exos_get, EXOSKBD_EXOS_CLICK_KEY },
	{ "set CLICK_KEY", REPLAY_SILENT, exos_set, EXOSKBD_EXOS_CLICK_KEY },
	{ "get STOP_IRQ", REPLAY_EQUALS, exos_get, EXOSKBD_EXOS_STOP_IRQ },
	{ "set STOP_IRQ", REPLAY_SILENT, exos_set, EXOSKBD_EXOS_STOP_IRQ },
	{ "get KEY_IRQ", REPLAY_EQUALS, exos_get, EXOSKBD_EXOS_KEY_IRQ },
	{ "set KEY_IRQ", REPLAY_SILENT, exos_set, EXOSKBD_EXOS_KEY_IRQ },
	{ "get RATE_KEY", REPLAY_EQUALS, exos_get, EXOSKBD_EXOS_RATE_KEY },
	{ "set RATE_KEY", REPLAY_SILENT, exos_set, EXOSKBD_EXOS_RATE_KEY },
	{ "get DELAY_KEY", REPLAY_EQUALS, exos_get, EXOSKBD_EXOS_DELAY_KEY },
	{ "set DELAY_KEY", REPLAY_SILENT, exos_set, EXOSKBD_EXOS_DELAY_KEY },
	{ "irq", REPLAY_EQUALS, exos_irq },
	{ "clicks", REPLAY_EQUALS, exos_clicks },
	{ "status", REPLAY_EQUALS, exos_status },
	{ "hold", REPLAY_EQUALS, exos_hold },
	{ "ready", REPLAY_EQUALS, exos_ready },
	{ "fkey", REPLAY_EQUALS, exos_fkey },
	{ "joy", REPLAY_EQUALS, exos_joy },
	{ "wait", REPLAY_EQUALS, exos_wait },
	{ "open", REPLAY_EQUALS, exos_open },
	{ "close", REPLAY_EQUALS, exos_close },
	{ "call", REPLAY_EQUALS, exos_call },
	{ }
};

const struct replay_dialect replay_exos_dialect = {
	.firmware = "exos",
	.begin = exos_begin,
	.verbs = exos_verbs,
};
