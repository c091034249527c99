// SPDX-License-Identifier: GPL-2.0-only
/* Either driver on a simulated keyboard, behind one interface */

#include <fcntl.h>
#include <glob.h>
#include <poll.h>
#include <sys/syscall.h>
#include <time.h>
#include <unistd.h>

#include "bench.h"

#define KEYPAD_EVENTS	"/sys/devices/platform/matrix-keypad/input/input*/event*"

/* Longer than any pause between two scans that follow each other */
#define REST_NS		(50 * MS)

const struct setup on_ft232h = { "ft232h", 250 };
const struct setup on_ft232h_fast = { "ft232h", 250, .scan_hz = 1000, .settle_us = 16 };
const struct setup on_dln2 = { "dln2", 1000 };
const struct setup keypad_on_dln2 = { "dln2", 1000, .keypad = true };

static void keypad_load_board(void)
{
	int fd = open(board_module, O_RDONLY | O_CLOEXEC);
	char *parameter = text("keycodes");

	for (int key = 0; key < EXOSKBD_KEYS; key++)
		text_append(parameter, "%c%u", key ? ',' : '=', MODEL->keys[key].keycode);

	if (fd < 0 || syscall(SYS_finit_module, fd, parameter, 0))
		fail_test("%s: %m", board_module);
	close(fd);
}

static void keypad_start(struct contender *contender, const char *name, const char *options)
{
	glob_t found;
	int fd;

	contender->sim = allocate(1, sizeof(*contender->sim));
	if (sim_start(contender->sim, name, "%s --no-configure", options))
		fail_test("exoskbd-sim start: %s", contender->sim->reply);

	keypad_load_board();
	if (!EVENTUALLY(!glob(KEYPAD_EVENTS, 0, NULL, &found)))
		fail_test("matrix_keypad did not take the DLN-2");

	fd = open(text("/dev/input/%s", basename(found.gl_pathv[0])),
		  O_RDONLY | O_NONBLOCK | O_CLOEXEC);
	if (fd < 0 || libevdev_new_from_fd(fd, &contender->input) ||
	    libevdev_set_clock_id(contender->input, CLOCK_MONOTONIC))
		fail_test("%s: %m", found.gl_pathv[0]);
	globfree(&found);
}

static void keypad_stop(struct contender *contender)
{
	input_close(contender->input);
	run("rmmod keypad_board");
	if (sim_stop(contender->sim))
		fail_test("the simulator did not stop");
	free(contender->sim);
}

static void exoskbd_start(struct contender *contender, const struct setup *setup, const char *name,
			  const char *options)
{
	struct desk *desk = desk_open(name, options);

	if (setup->settle_us)
		desk_set(desk, "settle_us", text("%u", setup->settle_us));
	if (setup->scan_hz)
		desk_set(desk, "scan_hz", text("%u", setup->scan_hz));

	/* The firmware runs only for a reader */
	desk_open_reader(desk);
	*contender = (struct contender){ desk, &desk->sim, desk->keys };
}

struct contender contender_start(const struct setup *setup, const char *name)
{
	const char *options = text("--bridge %s --exchange-us %u --no-joysticks", setup->bridge,
				   setup->exchange_us);
	struct contender contender = { };

	if (setup->keypad)
		keypad_start(&contender, name, options);
	else
		exoskbd_start(&contender, setup, name, options);

	/* Or the console would echo each key */
	if (libevdev_grab(contender.input, LIBEVDEV_GRAB))
		fail_test("cannot grab %s", libevdev_get_name(contender.input));

	/* A real host controller works by interrupts, and waits for no process */
	raise_tasks("vhci_");
	sleep_ns(REST_NS);
	contender_rest(&contender);
	return contender;
}

void contender_stop(struct contender *contender)
{
	if (contender->desk)
		desk_close(&contender->desk);
	else
		keypad_stop(contender);
}

const char *contender_sim(struct contender *contender, const char *command)
{
	if (sim_command(contender->sim, "%s", command))
		fail_test("exoskbd-sim %.80s: %s", command, contender->sim->reply);
	return contender->sim->reply;
}

long long contender_exchanges(struct contender *contender)
{
	return strtoll(contender_sim(contender, "stats exchanges"), NULL, 10);
}

void contender_rest(struct contender *contender)
{
	long long deadline = now_ns() + 10 * SECOND, before;

	if (contender->desk)
		return;

	do {
		if (now_ns() > deadline)
			fail_test("matrix_keypad does not stop scanning");
		before = contender_exchanges(contender);
		sleep_ns(REST_NS);
	} while (contender_exchanges(contender) != before);
}

static int key_with_code(unsigned int keycode)
{
	for (int key = 0; key < EXOSKBD_KEYS; key++)
		if (MODEL->keys[key].keycode == keycode ||
		    MODEL->keys[key].layer_keycode == keycode)
			return key;
	fail_test("the keyboard has no key with code %u", keycode);
}

bool contender_next(struct contender *contender, long long deadline, struct key_event *event)
{
	struct pollfd input = { libevdev_get_fd(contender->input), POLLIN };
	struct input_event raw;

	for (;;) {
		int status = libevdev_next_event(contender->input, LIBEVDEV_READ_FLAG_NORMAL, &raw);

		if (status == -EAGAIN) {
			if (!poll(&input, 1, max_t(long long, deadline - now_ns(), 0) / MS))
				return false;
		} else if (status) {
			fail_test("input events were lost");
		} else if (raw.type == EV_KEY && raw.value <= 1) {
			event->ns = raw.input_event_sec * SECOND + raw.input_event_usec * US;
			event->key = key_with_code(raw.code);
			event->press = raw.value;
			return true;
		}
	}
}
