/* SPDX-License-Identifier: GPL-2.0-only */
/* One firmware with its channel open, and keys pressed by name. Each test has its own. */
#ifndef EXOSKBD_TYPIST_H
#define EXOSKBD_TYPIST_H

#include <stdio.h>
#include <stdlib.h>

#include "firmware/firmware.h"

#define TYPIST_TEXT_SIZE	(3 * EXOSKBD_TYPEAHEAD_MAX + 1)

static struct {
	struct exoskbd_machine machine;
	struct exoskbd_firmware *fw;
	struct exoskbd_switches keys;
	char events[TYPIST_TEXT_SIZE];
} typist;

static inline void typist_append(char *text, unsigned int byte)
{
	size_t length = strlen(text);

	snprintf(text + length, TYPIST_TEXT_SIZE - length, "%s%02X", length ? " " : "", byte);
}

static inline void typist_event(struct exoskbd_machine *machine, u32 type, u32 value)
{
	typist_append(typist.events, type);
	if (value)
		sprintf(strchr(typist.events, '\0'), ":%02X", value);
}

static inline void typist_choose(const char *keyboard)
{
	typist.machine.keyboard = exoskbd_keyboard_find(keyboard);
	exoskbd_model_stick_switches(typist.machine.keyboard->model, false,
				     &typist.machine.stick_switches);
}

static inline void power_on(const char *keyboard, const char *firmware)
{
	const struct exoskbd_firmware_ops *ops = exoskbd_firmware_find(firmware);

	free(typist.fw);
	memset(&typist, 0, sizeof(typist));
	typist.fw = malloc(ops->size);
	typist.machine.event = typist_event;
	typist.machine.typeahead = 256;
	typist_choose(keyboard);
	exoskbd_firmware_power_on(typist.fw, ops, &typist.machine);
	exoskbd_firmware_set_open(typist.fw, true);
}

static inline void let_go(void)
{
	exoskbd_switches_clear(&typist.keys);
	exoskbd_firmware_release_keys(typist.fw);
}

static inline void change_keyboard(const char *keyboard)
{
	let_go();
	typist_choose(keyboard);
	typist.fw->ops->set_keyboard(typist.fw);
}

static inline void reopen(void)
{
	exoskbd_firmware_set_open(typist.fw, false);
	exoskbd_firmware_set_open(typist.fw, true);
}

static inline void ticks(unsigned int count)
{
	while (count--)
		exoskbd_firmware_tick(typist.fw, &typist.keys);
}

/* From now on these keys, such as "CTRL A", are down and no others. Ticks once. */
static inline void hold(const char *keys)
{
	char name[16];
	int used;

	exoskbd_switches_clear(&typist.keys);
	for (; sscanf(keys, "%15s%n", name, &used) == 1; keys += used) {
		int key = exoskbd_model_find_key(typist.machine.keyboard->model, name);

		if (key < 0) {
			fprintf(stderr, "no key '%s'\n", name);
			abort();
		}
		exoskbd_key_add(&typist.keys, key);
	}
	ticks(1);
}

/* Presses and releases each chord of a list such as "A, CTRL B" */
static inline void tap(const char *chords)
{
	char chord[64];
	int used;

	for (; sscanf(chords, "%63[^,]%n", chord, &used) == 1; chords += used + !!chords[used]) {
		hold(chord);
		hold("");
	}
}

static inline unsigned int pending(void)
{
	return typist.fw->ops->pending(typist.fw);
}

static inline int take(void)
{
	return typist.fw->ops->read(typist.fw);
}

/* Takes the codes that are waiting, as "48 69" */
static inline const char *codes(void)
{
	static char text[TYPIST_TEXT_SIZE];

	text[0] = '\0';
	for (int code; (code = take()) >= 0;)
		typist_append(text, code);
	return text;
}

static inline const char *typed(const char *chords)
{
	tap(chords);
	return codes();
}

/* Takes the events, as "20 21:61": types, and values other than 0 */
static inline const char *events(void)
{
	static char text[TYPIST_TEXT_SIZE];

	strscpy(text, typist.events, sizeof(text));
	typist.events[0] = '\0';
	return text;
}

static inline const struct exoskbd_status *status(void)
{
	static struct exoskbd_status now;

	exoskbd_firmware_status(typist.fw, &now);
	return &now;
}

static inline int call(unsigned int cmd, void *arg)
{
	return exoskbd_firmware_call(typist.fw, cmd, arg, true);
}

/* CALL(SET_LOCKS, value, 1) makes EXOSKBD_SET_LOCKS with a struct exoskbd_value of { 1 } */
#define CALL(name, type, ...)	call(EXOSKBD_##name, &(struct exoskbd_##type) { __VA_ARGS__ })

static inline int set_string(unsigned int cmd, u32 number, const char *text)
{
	struct exoskbd_string string = { number, strlen(text) };

	memcpy(string.data, text, string.length);
	return call(cmd, &string);
}

/* NULL if the call fails */
static inline const char *get_string(unsigned int cmd, u32 number)
{
	static struct exoskbd_string string;

	string.number = number;
	return call(cmd, &string) ? NULL : (const char *)string.data;
}

#define set_fkey(number, text)	set_string(EXOSKBD_SET_FKEY, number, text)
#define get_fkey(number)	get_string(EXOSKBD_GET_FKEY, number)

#endif /* EXOSKBD_TYPIST_H */
