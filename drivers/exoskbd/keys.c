// SPDX-License-Identifier: GPL-2.0-only
/* The input device of the keys, with its keymap and its second layer */

#include <linux/slab.h>

#include "input.h"

/* What IS-BASIC sets: 30 ticks, then 3 */
#define REPEAT_DELAY_MS		600
#define REPEAT_PERIOD_MS	60

/* The order in which the changes of one scan are reported */
enum keys_turn {
	TURN_LAYER_KEY,
	TURN_MODIFIERS,
	TURN_RELEASES,
	TURN_PRESSES,
	TURNS
};

static const u16 modifier_keycodes[] = {
	KEY_LEFTSHIFT, KEY_RIGHTSHIFT, KEY_LEFTCTRL, KEY_RIGHTCTRL,
	KEY_LEFTALT, KEY_RIGHTALT, KEY_LEFTMETA, KEY_RIGHTMETA,
};

static bool keycode_is_modifier(u16 keycode)
{
	for (int i = 0; i < ARRAY_SIZE(modifier_keycodes); i++)
		if (modifier_keycodes[i] == keycode)
			return true;
	return false;
}

static bool keys_layer_is_held(const struct exoskbd_keys *keys)
{
	return keys->layer_key >= 0 && exoskbd_key_is_down(&keys->down, keys->layer_key);
}

/* What @key would be reported as, if it were pressed now */
static struct exoskbd_press keys_look_up(const struct exoskbd_keys *keys, int key)
{
	struct exoskbd_press press = { true, key + EXOSKBD_SCANCODE_LAYER };

	if (key != keys->layer_key && keys_layer_is_held(keys))
		press.keycode = READ_ONCE(keys->keymap[press.scancode]);

	if (!press.keycode) {
		press.scancode = key;
		press.keycode = READ_ONCE(keys->keymap[key]);
	}
	return press;
}

static void keys_send(struct exoskbd_keys *keys, const struct exoskbd_press *press, bool down)
{
	input_event(keys->input.dev, EV_MSC, MSC_SCAN, press->scancode);
	input_report_key(keys->input.dev, press->keycode, down);
}

static void keys_send_press(struct exoskbd_keys *keys, int key, struct exoskbd_press press)
{
	keys->pressed[key] = press;
	keys_send(keys, &press, true);
}

static void keys_send_release(struct exoskbd_keys *keys, int key)
{
	struct exoskbd_press *press = &keys->pressed[key];

	if (!press->reported)
		return;
	press->reported = false;

	/* A remap can give two keys one code, which then lasts as long as either */
	for (int other = 0; other < EXOSKBD_KEYS; other++)
		if (keys->pressed[other].reported && keys->pressed[other].keycode == press->keycode)
			return;

	keys_send(keys, press, false);
}

static bool keys_layer_is_in_use(const struct exoskbd_keys *keys)
{
	for (int key = 0; key < EXOSKBD_KEYS; key++)
		if (keys->pressed[key].reported && keys->pressed[key].scancode != key)
			return true;
	return false;
}

/*
 * The layer key keeps its own job, such as SHIFT, for keys that have no second
 * code. It steps back for those that do, and returns when they are up again.
 */
static void keys_press(struct exoskbd_keys *keys, int key)
{
	struct exoskbd_press press = keys_look_up(keys, key);
	int layer_key = keys->layer_key;

	if (press.scancode != key)
		keys_send_release(keys, layer_key);
	else if (key != layer_key && keys_layer_is_held(keys) &&
		 !keys->pressed[layer_key].reported && !keys_layer_is_in_use(keys))
		keys_send_press(keys, layer_key, keys_look_up(keys, layer_key));

	keys_send_press(keys, key, press);
}

static enum keys_turn keys_turn_of(const struct exoskbd_keys *keys, int key, bool down)
{
	if (key == keys->layer_key)
		return TURN_LAYER_KEY;
	if (keycode_is_modifier(down ? keys_look_up(keys, key).keycode :
				       keys->pressed[key].keycode))
		return TURN_MODIFIERS;
	return down ? TURN_PRESSES : TURN_RELEASES;
}

static void keys_report_turn(struct exoskbd_keys *keys, struct exoskbd_switches *changed,
			     enum keys_turn turn)
{
	for (int row = 0; row < EXOSKBD_ROWS; row++) {
		for (u16 rest = changed->row[row] & EXOSKBD_COLUMN_MASK; rest; rest &= rest - 1) {
			int key = EXOSKBD_SCANCODE(row, __ffs(rest));
			bool down = exoskbd_key_is_down(&keys->down, key);

			/* "At most", for a remap may have moved the key to an earlier turn */
			if (keys_turn_of(keys, key, down) > turn)
				continue;

			changed->row[row] &= ~BIT(__ffs(rest));
			if (down)
				keys_press(keys, key);
			else
				keys_send_release(keys, key);
		}
	}
}

void exoskbd_keys_report(struct exoskbd_keys *keys, const struct exoskbd_switches *down,
			 bool silently)
{
	struct exoskbd_switches changed = keys->down;

	keys->down = *down;
	exoskbd_switches_remove(&keys->down, &keys->not_keys);
	for (int i = 0; i < EXOSKBD_SWITCH_WORDS; i++)
		changed.word[i] ^= keys->down.word[i];

	if (silently || !exoskbd_switches_any(&changed))
		return;

	for (enum keys_turn turn = 0; turn < TURNS; turn++)
		keys_report_turn(keys, &changed, turn);
	input_sync(keys->input.dev);
}

void exoskbd_keys_release(struct exoskbd_keys *keys)
{
	for (int key = 0; key < EXOSKBD_KEYS; key++)
		keys_send_release(keys, key);
	input_sync(keys->input.dev);
}

/* No key may be down */
void exoskbd_keys_configure(struct exoskbd_keys *keys, int layer_key,
			    const struct exoskbd_switches *not_keys)
{
	keys->layer_key = layer_key;
	keys->not_keys = *not_keys;
}

static void keys_describe(struct exoskbd_keys *keys, const struct exoskbd_model *model)
{
	struct input_dev *dev = keys->input.dev;

	snprintf(keys->input.name, sizeof(keys->input.name), "exoskbd %s keyboard", model->name);

	for (int key = 0; key < EXOSKBD_KEYS; key++) {
		keys->keymap[key] = model->keys[key].keycode;
		keys->keymap[key + EXOSKBD_SCANCODE_LAYER] = model->keys[key].layer_keycode;
	}
	for (int i = 0; i < EXOSKBD_SCANCODES; i++)
		input_set_capability(dev, EV_KEY, keys->keymap[i]);

	dev->keycode = keys->keymap;
	dev->keycodesize = sizeof(keys->keymap[0]);
	dev->keycodemax = ARRAY_SIZE(keys->keymap);

	input_set_capability(dev, EV_MSC, MSC_SCAN);
	__set_bit(EV_REP, dev->evbit);
	input_enable_softrepeat(dev, REPEAT_DELAY_MS, REPEAT_PERIOD_MS);

	/* Room for a fist on the keys, in one packet and in a reader's queue */
	input_set_events_per_packet(dev, 32);
}

struct exoskbd_keys *exoskbd_keys_add(const struct exoskbd_bridge *bridge,
				      const struct exoskbd_model *model)
{
	struct exoskbd_keys *keys = kzalloc(sizeof(*keys), GFP_KERNEL);
	int error;

	if (!keys)
		return ERR_PTR(-ENOMEM);

	error = exoskbd_input_init(&keys->input, bridge, model, 0);
	if (error)
		goto err_free;

	keys_describe(keys, model);

	error = input_register_device(keys->input.dev);
	if (error)
		goto err_free;

	return keys;

err_free:
	input_free_device(keys->input.dev);
	kfree(keys);
	return ERR_PTR(error);
}

void exoskbd_keys_remove(struct exoskbd_keys *keys)
{
	input_unregister_device(keys->input.dev);
	kfree(keys);
}
