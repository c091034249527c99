// SPDX-License-Identifier: GPL-2.0-only
/*
 * A keyboard's input devices: one for the keys, and one for each joystick
 *
 * They are separate because udev lets the user at the seat read any joystick,
 * and must not let them read the keys.
 */

#include "input.h"

static const struct exoskbd_switches nothing_down;

/* Only an inhibit, however short, closes a device that still has users */
static void input_note_close(struct input_dev *dev)
{
	struct exoskbd_input *input = input_get_drvdata(dev);

	if (dev->users)
		WRITE_ONCE(input->was_inhibited, true);
}

bool exoskbd_input_inhibited(struct exoskbd_input *input)
{
	bool inhibited = READ_ONCE(input->dev->inhibited);
	bool was_inhibited = READ_ONCE(input->was_inhibited);

	if (inhibited != was_inhibited)
		WRITE_ONCE(input->was_inhibited, inhibited);
	return inhibited || was_inhibited;
}

int exoskbd_input_init(struct exoskbd_input *input, const struct exoskbd_bridge *bridge,
		       const struct exoskbd_model *model, unsigned int number)
{
	struct input_dev *dev = input_allocate_device();

	if (!dev)
		return -ENOMEM;

	input->dev = dev;
	input->model = model;
	snprintf(input->phys, sizeof(input->phys), "exoskbd-%s/input%u", bridge->port, number);

	dev->name = input->name;
	dev->phys = input->phys;
	dev->uniq = bridge->serial;
	dev->id = bridge->id;
	dev->dev.parent = bridge->dev;
	dev->close = input_note_close;
	input_set_drvdata(dev, input);
	return 0;
}

static bool inputs_want_stick(const struct exoskbd_stick *stick,
			      const struct exoskbd_bridge *bridge, bool shared_are_stick)
{
	if (stick->shares_keys)
		return shared_are_stick;

	return bridge->joystick_lines ||
	       (stick->inputs[STICK_FIRE].line_mask & EXOSKBD_COLUMN_MASK);
}

int exoskbd_inputs_prepare(struct exoskbd_inputs *next, const struct exoskbd_inputs *now,
			   const struct exoskbd_bridge *bridge, const struct exoskbd_model *model,
			   bool shared_are_stick)
{
	bool same_model = now->keys && now->keys->input.model == model;

	*next = (struct exoskbd_inputs){
		.keys = same_model ? now->keys : exoskbd_keys_add(bridge, model),
	};
	if (IS_ERR(next->keys))
		return PTR_ERR(next->keys);

	for (int i = 0; i < EXOSKBD_EXTERNAL_STICKS; i++) {
		struct exoskbd_joystick_input *stick = same_model ? now->sticks[i] : NULL;

		if (!inputs_want_stick(&model->sticks[i + 1], bridge, shared_are_stick))
			continue;

		if (!stick)
			stick = exoskbd_joystick_add(bridge, model, i + 1);
		if (IS_ERR(stick)) {
			exoskbd_inputs_remove(next, now);
			return PTR_ERR(stick);
		}
		next->sticks[i] = stick;
	}
	return 0;
}

void exoskbd_inputs_remove(struct exoskbd_inputs *inputs, const struct exoskbd_inputs *kept)
{
	for (int i = 0; i < EXOSKBD_EXTERNAL_STICKS; i++)
		if (inputs->sticks[i] && !(kept && kept->sticks[i] == inputs->sticks[i]))
			exoskbd_joystick_remove(inputs->sticks[i]);

	if (inputs->keys && !(kept && kept->keys == inputs->keys))
		exoskbd_keys_remove(inputs->keys);
}

static void inputs_report_sticks(struct exoskbd_inputs *inputs,
				 const struct exoskbd_switches *down)
{
	for (int i = 0; i < EXOSKBD_EXTERNAL_STICKS; i++)
		if (inputs->sticks[i])
			exoskbd_joystick_report(inputs->sticks[i], down);
}

void exoskbd_inputs_report(struct exoskbd_inputs *inputs, const struct exoskbd_switches *down)
{
	exoskbd_keys_report(inputs->keys, down, inputs->grabbed);
	inputs_report_sticks(inputs, inputs->grabbed ? &nothing_down : down);
}

void exoskbd_inputs_release(struct exoskbd_inputs *inputs)
{
	exoskbd_keys_release(inputs->keys);
	inputs_report_sticks(inputs, &nothing_down);
}

void exoskbd_inputs_grab(struct exoskbd_inputs *inputs, bool grab)
{
	inputs->grabbed = grab;
	if (grab)
		exoskbd_inputs_release(inputs);
}

bool exoskbd_inputs_inhibited(struct exoskbd_inputs *inputs)
{
	return exoskbd_input_inhibited(&inputs->keys->input);
}
