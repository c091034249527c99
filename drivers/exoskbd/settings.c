// SPDX-License-Identifier: GPL-2.0-only
/* The settings: their defaults, their limits, and changing them */

#include "device.h"

#define LAYER_KEY_DEFAULT	"default"
#define LAYER_KEY_NONE		"none"

#define SETTING(_field, _bit, ...) \
	{ #_field, EXOSKBD_SETTING_##_bit, offsetof(struct exoskbd_settings, _field), __VA_ARGS__ }

static const size_t setting_sizes[] = {
	[SETTING_NAME] = EXOSKBD_NAME_SIZE,
	[SETTING_LINES] = EXOSKBD_MAX_LINES,
	[SETTING_NUMBER] = sizeof(u32),
};

static const char *const joystick1_words[] = {
	[EXOSKBD_JOYSTICK1_KEYS] = "keys",
	[EXOSKBD_JOYSTICK1_JOYSTICK] = "joystick",
};

static const struct exoskbd_setting settings_table[] = {
	SETTING(keyboard, KEYBOARD, SETTING_NAME),
	SETTING(firmware, FIRMWARE, SETTING_NAME),
	SETTING(layer_key, LAYER_KEY, SETTING_NAME),
	SETTING(rows, ROWS, SETTING_LINES, EXOSKBD_ROWS),
	SETTING(columns, COLUMNS, SETTING_LINES, EXOSKBD_COLUMNS),
	SETTING(scan_hz, SCAN_HZ, SETTING_NUMBER, EXOSKBD_SCAN_HZ_MAX),
	SETTING(debounce_ms, DEBOUNCE_MS, SETTING_NUMBER, EXOSKBD_DEBOUNCE_MS_MAX),
	SETTING(ghost_filter, GHOST_FILTER, SETTING_NUMBER, 1),
	SETTING(settle_us, SETTLE_US, SETTING_NUMBER, EXOSKBD_SETTLE_US_MAX),
	SETTING(typeahead, TYPEAHEAD, SETTING_NUMBER, EXOSKBD_TYPEAHEAD_MAX),
	SETTING(joystick1, JOYSTICK1, SETTING_NUMBER, EXOSKBD_JOYSTICK1_JOYSTICK, joystick1_words),
};

static const struct exoskbd_settings default_settings = {
	.layer_key = LAYER_KEY_DEFAULT,
	.rows = { 0, 1, 2, 3, 4, 5, 6, 7, 8, 9 },
	.columns = { 0, 1, 2, 3, 4, 5, 6, 7 },
	.scan_hz = EXOSKBD_TICK_HZ,
	.debounce_ms = 20,
	.ghost_filter = 1,
	.settle_us = 48,
	.typeahead = 256,
	.joystick1 = EXOSKBD_JOYSTICK1_KEYS,
};

/* What the names in a set of settings stand for */
struct settings_choice {
	const struct exoskbd_keyboard *keyboard;
	const struct exoskbd_firmware_ops *firmware;
	int layer_key;	/* a scan code, or negative for none */
};

const struct exoskbd_setting *exoskbd_setting_find(const char *name)
{
	for (int i = 0; i < ARRAY_SIZE(settings_table); i++)
		if (!strcmp(settings_table[i].name, name))
			return &settings_table[i];
	return NULL;
}

static bool setting_is_in_range(const struct exoskbd_setting *setting, const void *value)
{
	switch (setting->kind) {
	case SETTING_NAME:
		return strnlen(value, EXOSKBD_NAME_SIZE) < EXOSKBD_NAME_SIZE;
	case SETTING_LINES:
		return exoskbd_wiring_is_valid(value, setting->limit) &&
		       !memchr_inv(value + setting->limit, 0, EXOSKBD_MAX_LINES - setting->limit);
	case SETTING_NUMBER:
		return *(const u32 *)value <= setting->limit;
	}
	return false;
}

static int settings_merge(struct exoskbd_settings *settings, const struct exoskbd_settings *change)
{
	if (change->mask & ~settings->mask)
		return -EINVAL;

	for (int i = 0; i < ARRAY_SIZE(settings_table); i++) {
		const struct exoskbd_setting *setting = &settings_table[i];
		const void *from = (const void *)change + setting->offset;
		void *to = (void *)settings + setting->offset;

		if (!(change->mask & setting->bit))
			continue;
		if (!setting_is_in_range(setting, from))
			return -EINVAL;

		if (setting->kind == SETTING_NAME)
			strscpy_pad(to, from, EXOSKBD_NAME_SIZE);
		else
			memcpy(to, from, setting_sizes[setting->kind]);
	}

	return settings->scan_hz && settings->scan_hz % EXOSKBD_TICK_HZ == 0 ? 0 : -EINVAL;
}

/* A joystick's switch has a name too, but is no key */
static int settings_find_key(const struct exoskbd_model *model, const char *name)
{
	int key = exoskbd_model_find_key(model, name);

	return key >= 0 && model->keys[key].keycode ? key : -ENOENT;
}

static int settings_choose(struct exoskbd_settings *settings, u64 given,
			   struct settings_choice *choice)
{
	const struct exoskbd_model *model;

	choice->keyboard = exoskbd_keyboard_find(settings->keyboard);
	choice->firmware = exoskbd_firmware_find(settings->firmware);
	if (!choice->keyboard || !choice->firmware)
		return -EINVAL;

	model = choice->keyboard->model;
	choice->layer_key = settings_find_key(model, settings->layer_key);
	if (choice->layer_key >= 0 || !strcmp(settings->layer_key, LAYER_KEY_NONE))
		return 0;
	if ((given & EXOSKBD_SETTING_LAYER_KEY) && strcmp(settings->layer_key, LAYER_KEY_DEFAULT))
		return -EINVAL;

	strscpy_pad(settings->layer_key, LAYER_KEY_DEFAULT, sizeof(settings->layer_key));
	choice->layer_key = settings_find_key(model, model->layer_key);
	return 0;
}

static void settings_enforce(struct exoskbd *kbd, const struct settings_choice *choice)
{
	const struct exoskbd_model *model = choice->keyboard->model;
	bool new_keyboard = kbd->machine.keyboard != choice->keyboard;
	struct exoskbd_machine *machine = &kbd->machine;
	struct exoskbd_switches fitted;

	exoskbd_model_switches(model, &fitted);
	exoskbd_pipeline_configure(&kbd->pipeline, &kbd->settings, &fitted);

	machine->keyboard = choice->keyboard;
	machine->typeahead = kbd->settings.typeahead;
	exoskbd_model_stick_switches(model, kbd->settings.joystick1, &machine->stick_switches);
	exoskbd_keys_configure(kbd->inputs.keys, choice->layer_key, &machine->stick_switches);

	if (kbd->firmware->ops != choice->firmware) {
		exoskbd_firmware_power_on(kbd->firmware, choice->firmware, machine);
		exoskbd_channel_drop_events(kbd);
	} else if (new_keyboard) {
		choice->firmware->set_keyboard(kbd->firmware);
	}
	exoskbd_channel_notify(kbd);
}

static int settings_apply(struct exoskbd *kbd, struct exoskbd_settings *settings, u64 given)
{
	struct settings_choice choice;
	struct exoskbd_inputs inputs;
	int error;

	lockdep_assert_held(&kbd->settings_lock);

	error = settings_choose(settings, given, &choice);
	if (error || !memcmp(settings, &kbd->settings, sizeof(*settings)))
		return error;

	/* The one step that can fail, so the old devices stay until it is done */
	error = exoskbd_inputs_prepare(&inputs, &kbd->inputs, kbd->bridge,
				       choice.keyboard->model, settings->joystick1);
	if (error)
		return error;

	error = exoskbd_lock_live(kbd);
	if (!error) {
		if (kbd->firmware->ops)
			exoskbd_let_go(kbd);
		inputs.grabbed = kbd->inputs.grabbed;
		swap(inputs, kbd->inputs);
		kbd->settings = *settings;
		settings_enforce(kbd, &choice);
		mutex_unlock(&kbd->lock);
	}

	exoskbd_inputs_remove(&inputs, &kbd->inputs);
	return error;
}

int exoskbd_settings_init(struct exoskbd *kbd, const char *keyboard)
{
	struct exoskbd_settings settings = default_settings;
	int error;

	for (int i = 0; i < ARRAY_SIZE(settings_table); i++)
		settings.mask |= settings_table[i].bit;
	strscpy_pad(settings.keyboard, keyboard ?: exoskbd_keyboards[0]->name,
		    sizeof(settings.keyboard));
	strscpy_pad(settings.firmware, exoskbd_firmwares[0]->name, sizeof(settings.firmware));

	mutex_lock(&kbd->settings_lock);
	error = settings_apply(kbd, &settings, settings.mask);
	mutex_unlock(&kbd->settings_lock);
	return error;
}

int exoskbd_settings_change(struct exoskbd *kbd, const struct exoskbd_settings *change)
{
	struct exoskbd_settings settings;
	int error = -ENODEV;

	if (mutex_lock_killable(&kbd->settings_lock))
		return -EINTR;

	settings = kbd->settings;
	if (!READ_ONCE(kbd->dead))
		error = settings_merge(&settings, change) ?:
			settings_apply(kbd, &settings, change->mask);

	mutex_unlock(&kbd->settings_lock);
	return error;
}
