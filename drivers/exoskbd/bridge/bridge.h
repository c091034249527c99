/* SPDX-License-Identifier: GPL-2.0-only */
/* A bridge reads the switches. It knows lines, and nothing of keys. */
#ifndef EXOSKBD_BRIDGE_H
#define EXOSKBD_BRIDGE_H

#include <linux/input.h>

#include "../matrix/switches.h"

struct exoskbd;

/**
 * struct exoskbd_reading - one pass over the matrix
 * @settle_us: in: the time between selecting a row and reading it
 * @ghosts: in: the matrix is believed to have no diodes
 * @lines: out: closed crossings, by bridge line. Zero going in.
 * @stuck_lines: out, with an error: sense lines that were low with no row
 *	selected. Zero going in.
 * @why: out, with an error, optional: the cause, for the log. It says nothing
 *	of keys.
 */
struct exoskbd_reading {
	unsigned int settle_us;
	bool ghosts;
	struct exoskbd_switches lines;
	u16 stuck_lines;
	const char *why;
};

/**
 * struct exoskbd_bridge - what a bridge's driver tells the core
 * @dev: the device that it is bound to
 * @name: the kind of bridge, as in &struct exoskbd_info
 * @port: where it is
 * @serial: its serial number, or NULL
 * @id: for the input devices
 * @joystick_lines: whether it senses J, and perhaps K and L
 * @start: put the hardware in a known state. Called before the first read, and
 *	again after a failure or a pause. Can set @why.
 * @read: scan. After an error the result is dropped.
 * @kbd: the core's, from exoskbd_add() to exoskbd_remove()
 *
 * @start and @read may sleep, and are never called at the same time. Neither
 * should allocate.
 */
struct exoskbd_bridge {
	struct device *dev;
	const char *name;
	const char *port;
	const char *serial;
	struct input_id id;
	bool joystick_lines;
	int (*start)(struct exoskbd_bridge *bridge, struct exoskbd_reading *reading);
	int (*read)(struct exoskbd_bridge *bridge, struct exoskbd_reading *reading);
	struct exoskbd *kbd;
};

/* Scans from now on. @keyboard is a keyboard's name, or NULL for the default. */
int exoskbd_add(struct exoskbd_bridge *bridge, const char *keyboard);

/* When this returns the core has finished with the bridge */
void exoskbd_remove(struct exoskbd_bridge *bridge);

/* Around a suspend or reset: all keys are let go and the bridge is left alone */
void exoskbd_pause(struct exoskbd_bridge *bridge);
void exoskbd_resume(struct exoskbd_bridge *bridge);

/*
 * Held keys are let go when no scan has ended well for a while. A slow bridge
 * calls this from @read, as the hardware answers, to say that it is only slow.
 */
void exoskbd_keep_alive(struct exoskbd_bridge *bridge);

/* One kind of bridge: a row of the table in main.c */
struct exoskbd_bridge_driver {
	int (*init)(void);
	void (*exit)(void);
};

extern const struct exoskbd_bridge_driver exoskbd_ftdi_driver;
extern const struct exoskbd_bridge_driver exoskbd_gpio_driver;

#endif /* EXOSKBD_BRIDGE_H */
