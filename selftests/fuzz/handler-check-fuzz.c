// SPDX-License-Identifier: GPL-2.0-only
/*
 * The driver's check of a key handler. The input changes a built-in handler a
 * byte at a time, and what is left of it then works the keys of the result.
 */

#include "handler-text.h"

#define MAX_CHANGES	32

#define PART(field)	offsetof(struct exoskbd_riscos_handler, field)

/* Each ends where the next starts */
static const size_t parts[] = {
	PART(name), PART(simple_count), PART(shifting_count), PART(special_count),
	PART(rule_count), PART(initial_mask), PART(initial_status), PART(initial_accent),
	PART(flags), PART(simple), PART(inkey), PART(shifting), PART(special), PART(actions),
	PART(rules), PART(padding), sizeof(struct exoskbd_riscos_handler),
};

static void ignore_event(struct exoskbd_machine *machine, u32 type, u32 value)
{
}

/* Any action on any key, which single bytes would seldom build */
static void add_key(struct fuzz_input *input, struct exoskbd_riscos_handler *handler)
{
	struct exoskbd_riscos_action action = { .type = fuzz_byte(input) % 32 };
	u8 column = fuzz_byte(input) % EXOSKBD_RISCOS_COLUMNS;

	action.cells[column] = fuzz_bytes(input, 2) % (8 << 8);
	if (handler->special_count < EXOSKBD_RISCOS_KEYS &&
	    handler->shifting_count < EXOSKBD_RISCOS_KEYS)
		exoskbd_riscos_add_action(handler, fuzz_byte(input), &action);
}

/* Two changes at a time, as a count and its list must agree. Refused ones are undone. */
static void change_handler(struct fuzz_input *input, struct exoskbd_riscos *riscos)
{
	struct exoskbd_riscos_handler *handler = malloc(sizeof(*handler));
	struct exoskbd_riscos_handler before = riscos->handler;
	int error;

	*handler = before;
	for (int changes = fuzz_byte(input) % 2; changes >= 0; changes--) {
		u8 part = fuzz_byte(input) % ARRAY_SIZE(parts);
		u8 *byte = (u8 *)handler;

		if (part == ARRAY_SIZE(parts) - 1) {
			add_key(input, handler);
			continue;
		}
		byte += parts[part] + fuzz_bytes(input, 2) % (parts[part + 1] - parts[part]);
		*byte = fuzz_byte(input);
	}

	error = exoskbd_firmware_call(&riscos->fw, EXOSKBD_RISCOS_SET_HANDLER, handler, false);
	fuzz_check(!error || error == -EINVAL);
	fuzz_check(!memcmp(&riscos->handler, error ? &before : handler, sizeof(before)));
	free(handler);
}

static void work_key(struct exoskbd_riscos *riscos, u8 choice)
{
	struct exoskbd_value first = { choice % EXOSKBD_RISCOS_INKEYS };
	u8 key = choice % EXOSKBD_RISCOS_KEYS;

	exoskbd_riscos_key(riscos, key, !riscos_set_has(&riscos->rollover.down, key));
	exoskbd_riscos_tick(riscos);
	exoskbd_riscos_tick(riscos);
	if (choice < EXOSKBD_RISCOS_KEYS)
		exoskbd_riscos_key(riscos, key, false);
	else
		fuzz_check(!exoskbd_firmware_call(&riscos->fw, EXOSKBD_RISCOS_SCAN, &first, false));
}

static struct exoskbd_riscos *copy_with(const struct exoskbd_riscos *riscos,
					const struct exoskbd_riscos_handler *handler)
{
	struct exoskbd_riscos *copy = malloc(sizeof(*copy));

	*copy = *riscos;
	copy->handler = *handler;
	return copy;
}

FUZZ_TARGET(data, size)
{
	struct exoskbd_machine machine = { .open = true, .event = ignore_event };
	struct exoskbd_riscos *riscos = malloc(sizeof(*riscos)), *twin;
	struct fuzz_input input = { data, size };
	struct exoskbd_riscos_handler reread;

	machine.keyboard = fuzz_byte(&input) % 2 ? &exoskbd_cpc_fr : &exoskbd_enterprise_uk;
	exoskbd_firmware_power_on(&riscos->fw, &exoskbd_riscos_firmware, &machine);
	for (int changes = fuzz_byte(&input) % MAX_CHANGES; changes; changes--)
		change_handler(&input, riscos);

	/* A handler that has been through its text must behave as it did before */
	check_round_trip(&riscos->handler, &reread);
	twin = copy_with(riscos, &reread);

	while (input.size) {
		u8 choice = fuzz_byte(&input);

		work_key(riscos, choice);
		work_key(twin, choice);
	}
	fuzz_check(!memcmp(riscos, twin, offsetof(struct exoskbd_riscos, strings)));

	free(twin);
	free(riscos);
	return 0;
}
