/* SPDX-License-Identifier: GPL-2.0-only */
/* A keyboard's input devices: one for the keys, and one for each joystick */
#ifndef EXOSKBD_INPUT_H
#define EXOSKBD_INPUT_H

#include "bridge/bridge.h"
#include "keyboard/keyboard.h"

#define EXOSKBD_EXTERNAL_STICKS	(EXOSKBD_JOYSTICKS - 1)

/* What both kinds of input device have */
struct exoskbd_input {
	struct input_dev *dev;
	const struct exoskbd_model *model;
	char name[64];
	char phys[80];
	bool was_inhibited;
};

struct exoskbd_inputs {
	struct exoskbd_keys *keys;
	struct exoskbd_joystick_input *sticks[EXOSKBD_EXTERNAL_STICKS];
	bool grabbed;
};

/* input.c */

/*
 * Fills in @next for @model: with the devices of @now that suit it, and newly
 * registered ones for the rest. After an error there are no new ones.
 */
int exoskbd_inputs_prepare(struct exoskbd_inputs *next, const struct exoskbd_inputs *now,
			   const struct exoskbd_bridge *bridge, const struct exoskbd_model *model,
			   bool shared_are_stick);

/* Unregisters the devices of @inputs, but for any that are also in @kept */
void exoskbd_inputs_remove(struct exoskbd_inputs *inputs, const struct exoskbd_inputs *kept);

/* These four need the keyboard's lock. The first follows every scan. */
void exoskbd_inputs_report(struct exoskbd_inputs *inputs, const struct exoskbd_switches *down);
void exoskbd_inputs_release(struct exoskbd_inputs *inputs);
void exoskbd_inputs_grab(struct exoskbd_inputs *inputs, bool grab);
bool exoskbd_inputs_inhibited(struct exoskbd_inputs *inputs);

/* Allocates @input's device, with @number as the end of its physical path */
int exoskbd_input_init(struct exoskbd_input *input, const struct exoskbd_bridge *bridge,
		       const struct exoskbd_model *model, unsigned int number);

/* Whether it is inhibited, or has been since this was last asked */
bool exoskbd_input_inhibited(struct exoskbd_input *input);

/* keys.c */

#define EXOSKBD_SCANCODES	(EXOSKBD_SCANCODE_LAYER + EXOSKBD_KEYS)

/**
 * struct exoskbd_keys - the input device of the keys
 * @input: the device
 * @keymap: by scan code. The input core changes it, under its own lock.
 * @layer_key: a scan code, or negative for none
 * @not_keys: the switches that belong to a joystick
 * @down: the keys that were down at the last scan, reported or not
 * @pressed: for each key that evdev has down, what it was reported as
 */
struct exoskbd_keys {
	struct exoskbd_input input;
	u16 keymap[EXOSKBD_SCANCODES];
	int layer_key;
	struct exoskbd_switches not_keys;
	struct exoskbd_switches down;
	struct exoskbd_press {
		bool reported;
		u8 scancode;
		u16 keycode;
	} pressed[EXOSKBD_KEYS];
};

struct exoskbd_keys *exoskbd_keys_add(const struct exoskbd_bridge *bridge,
				      const struct exoskbd_model *model);
void exoskbd_keys_remove(struct exoskbd_keys *keys);
void exoskbd_keys_configure(struct exoskbd_keys *keys, int layer_key,
			    const struct exoskbd_switches *not_keys);
void exoskbd_keys_report(struct exoskbd_keys *keys, const struct exoskbd_switches *down,
			 bool silently);
void exoskbd_keys_release(struct exoskbd_keys *keys);

/* joystick.c */

struct exoskbd_joystick_input {
	struct exoskbd_input input;
	const struct exoskbd_stick *stick;
	unsigned int reported;
};

struct exoskbd_joystick_input *exoskbd_joystick_add(const struct exoskbd_bridge *bridge,
						    const struct exoskbd_model *model,
						    unsigned int number);
void exoskbd_joystick_remove(struct exoskbd_joystick_input *joystick);
void exoskbd_joystick_report(struct exoskbd_joystick_input *joystick,
			     const struct exoskbd_switches *down);

#endif /* EXOSKBD_INPUT_H */
