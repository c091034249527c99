// SPDX-License-Identifier: GPL-2.0-only
/* Every firmware on every keyboard, under random keys, calls and changes */

#include "firmware/firmware.h"
#include "fuzz.h"

#define MAX_ARGUMENT	BIT(_IOC_SIZEBITS)
#define TAIL_SIZE	512

/* More than the longest repeat delay of any firmware */
#define QUIET_TICKS	260

struct rig {
	struct fuzz_input input;
	struct exoskbd_machine machine;
	struct exoskbd_firmware *fw;
	struct exoskbd_firmware *copy;	/* exactly as large, so overruns show */
	struct exoskbd_switches keys;
	unsigned int events;
	u32 *argument;			/* what the last call left */
};

static void rig_event(struct exoskbd_machine *machine, u32 type, u32 value)
{
	container_of(machine, struct rig, machine)->events++;
	fuzz_check(type >= EXOSKBD_EVENT_FKEY && value <= U8_MAX);
}

static void rig_save(struct rig *rig)
{
	memcpy(rig->copy, rig->fw, rig->fw->ops->size);
}

/* Not memcmp(), which the sanitizers make slower than all the rest together */
FUZZ_UNWATCHED static bool rig_is_unchanged(const struct rig *rig)
{
	const unsigned long *now = (void *)rig->fw, *before = (void *)rig->copy;
	size_t words = rig->fw->ops->size / sizeof(*now);
	unsigned long changes = 0;

	for (size_t i = 0; i < words; i++)
		changes |= now[i] ^ before[i];
	return !changes;
}

static unsigned int read_all(struct exoskbd_firmware *fw)
{
	unsigned int count = 0;
	int code;

	for (; (code = fw->ops->read(fw)) >= 0; count++)
		fuzz_check(code <= U8_MAX);
	fuzz_check(code == -EAGAIN || code == -ECANCELED);
	return count;
}

/* Asking changes nothing, and pending is the number of reads that succeed */
static void check_questions(struct rig *rig)
{
	struct exoskbd_status status;
	unsigned int pending;

	rig_save(rig);
	pending = rig->fw->ops->pending(rig->fw);
	exoskbd_firmware_status(rig->fw, &status);
	fuzz_check(rig_is_unchanged(rig));

	fuzz_check(memchr(status.text, 0, sizeof(status.text)));
	fuzz_check(rig->machine.open || !(status.flags & EXOSKBD_STATUS_HOLD));
	fuzz_check(read_all(rig->copy) == pending);
}

static void step_key(struct rig *rig)
{
	u8 choice = fuzz_byte(&rig->input);

	rig->keys.row[choice / 16 % EXOSKBD_ROWS] ^= BIT(choice % 16 % EXOSKBD_SENSE_LINES);
	exoskbd_firmware_tick(rig->fw, &rig->keys);
}

static void flip_role(struct rig *rig, enum exoskbd_role role)
{
	const struct exoskbd_model *model = rig->machine.keyboard->model;
	int key = exoskbd_model_find_role(model, role);

	if (key < 0)
		return;
	fuzz_check(exoskbd_model_find_key(model, model->keys[key].name) == key);
	rig->keys.row[key / EXOSKBD_COLUMNS] ^= BIT(key % EXOSKBD_COLUMNS);
}

/* Modifiers and one other key, which chance would seldom leave down by themselves */
static void step_chord(struct rig *rig)
{
	u8 choice = fuzz_byte(&rig->input), key = fuzz_byte(&rig->input);

	if (choice & 0x30)
		exoskbd_switches_clear(&rig->keys);
	for (int role = ROLE_SHIFT_L; role <= ROLE_ALT; role++)
		if (choice & BIT(role - ROLE_SHIFT_L))
			flip_role(rig, role);

	/* Half are keys that do more than type */
	if (choice & 0x40)
		flip_role(rig, ROLE_ENTER + key % (ROLE_SHIFT_L - ROLE_ENTER));
	else
		flip_role(rig, ROLE_A + key % (ROLE_ENTER - ROLE_A));
	exoskbd_firmware_tick(rig->fw, &rig->keys);
}

/* Enough taps of one key to fill a buffer */
static void step_taps(struct rig *rig)
{
	unsigned int key = fuzz_byte(&rig->input) % EXOSKBD_KEYS;

	for (int edges = fuzz_byte(&rig->input) % 64; edges; edges--) {
		rig->keys.row[key / EXOSKBD_COLUMNS] ^= BIT(key % EXOSKBD_COLUMNS);
		exoskbd_firmware_tick(rig->fw, &rig->keys);
	}
}

static void step_ticks(struct rig *rig)
{
	unsigned int events = rig->events;

	rig_save(rig);
	for (int ticks = fuzz_number(&rig->input) % 512; ticks >= 0; ticks--)
		exoskbd_firmware_tick(rig->fw, &rig->keys);

	fuzz_check(rig->machine.open || (rig_is_unchanged(rig) && rig->events == events));
}

static void step_all_up(struct rig *rig)
{
	exoskbd_switches_clear(&rig->keys);
	exoskbd_firmware_tick(rig->fw, &rig->keys);
}

static void step_read(struct rig *rig)
{
	for (int count = fuzz_byte(&rig->input) % 8; count >= 0; count--) {
		unsigned int pending = rig->fw->ops->pending(rig->fw);

		fuzz_check((rig->fw->ops->read(rig->fw) >= 0) == (pending > 0));
	}
}

static unsigned int choose_command(struct rig *rig)
{
	const struct exoskbd_call *calls = rig->fw->ops->calls;
	u8 choice = fuzz_byte(&rig->input);
	unsigned int count = 0;

	if (choice == 0xff)
		return fuzz_bytes(&rig->input, 4);
	if (choice == 0xfe)
		return EXOSKBD_GET_STATUS;
	if (choice == 0xfd)
		calls = exoskbd_firmwares[0]->calls;

	while (calls[count].fn)
		count++;
	return calls[fuzz_byte(&rig->input) % count].cmd;
}

/* Either a few numbers and some text, or the last result with a few bytes changed */
static void choose_argument(struct rig *rig, unsigned int cmd, u8 *argument, size_t size)
{
	const struct exoskbd_call *call = exoskbd_call_find(rig->fw->ops->calls, cmd);
	unsigned int numbers = call ? min_t(size_t, call->padding / sizeof(u32), 3) : 0;
	u8 choice = fuzz_byte(&rig->input);

	if (!(_IOC_DIR(cmd) & _IOC_WRITE) || !size)
		return;

	if (choice >= 0xc0 || size > sizeof(struct exoskbd_string)) {
		memcpy(argument, rig->argument, size);
	} else {
		for (unsigned int i = 0; i < numbers; i++)
			((u32 *)argument)[i] = fuzz_number(&rig->input);
		if (call && size == sizeof(struct exoskbd_string))
			memset(((struct exoskbd_string *)argument)->data, fuzz_byte(&rig->input),
			       EXOSKBD_STRING_SIZE);
	}
	for (int pokes = (choice >> 2 & 15) - 12; pokes > 0; pokes--) {
		size_t offset = fuzz_bytes(&rig->input, 2) % size;

		argument[offset] = fuzz_byte(&rig->input);
	}
}

static void step_call(struct rig *rig)
{
	unsigned int cmd = choose_command(rig), events = rig->events;
	size_t size = _IOC_SIZE(cmd);
	u8 *argument = calloc(1, size);
	int error;

	choose_argument(rig, cmd, argument, size);
	rig_save(rig);
	error = exoskbd_firmware_call(rig->fw, cmd, argument, rig->machine.open);

	fuzz_check(!error || error == -EINVAL || error == -EMSGSIZE || error == -EBADF ||
		   error == -EAGAIN || error == -EOPNOTSUPP || error == -ENOTTY);
	fuzz_check((error == -ENOTTY) == !exoskbd_firmware_knows(cmd));

	/* A read that finds nothing has not failed: it has obeyed any lock keys */
	if (error && error != -EAGAIN)
		fuzz_check(rig_is_unchanged(rig) && rig->events == events);
	if (!error)
		memcpy(rig->argument, argument, size);
	free(argument);
}

/* Once the keys have been let go, nothing more may come of them */
static void step_let_go(struct rig *rig)
{
	unsigned int events, pending;

	exoskbd_firmware_release_keys(rig->fw);
	exoskbd_switches_clear(&rig->keys);
	read_all(rig->fw);

	events = rig->events;
	pending = rig->fw->ops->pending(rig->fw);
	for (int i = 0; i < QUIET_TICKS; i++)
		exoskbd_firmware_tick(rig->fw, &rig->keys);
	fuzz_check(rig->fw->ops->pending(rig->fw) == pending && rig->events == events);
}

static void step_reopen(struct rig *rig)
{
	exoskbd_firmware_set_open(rig->fw, !rig->machine.open);
	fuzz_check(rig->machine.open || !rig->fw->ops->pending(rig->fw));
}

static void choose_keyboard(struct rig *rig)
{
	u8 choice = fuzz_byte(&rig->input);
	unsigned int count = 0;

	while (exoskbd_keyboards[count])
		count++;
	rig->machine.keyboard = exoskbd_keyboard_find(exoskbd_keyboards[choice / 2 % count]->name);
	exoskbd_model_stick_switches(rig->machine.keyboard->model, choice % 2,
				     &rig->machine.stick_switches);
}

static void step_keyboard(struct rig *rig)
{
	exoskbd_firmware_release_keys(rig->fw);
	choose_keyboard(rig);
	rig->fw->ops->set_keyboard(rig->fw);
}

static void step_typeahead(struct rig *rig)
{
	rig->machine.typeahead = fuzz_number(&rig->input) % (EXOSKBD_TYPEAHEAD_MAX + 1);
}

static void step_power_on(struct rig *rig)
{
	const struct exoskbd_firmware_ops *ops;
	unsigned int count = 0;

	while (exoskbd_firmwares[count])
		count++;
	ops = exoskbd_firmware_find(exoskbd_firmwares[fuzz_byte(&rig->input) % count]->name);
	fuzz_check(ops->size <= exoskbd_firmware_max_size());

	rig->fw = realloc(rig->fw, ops->size);
	rig->copy = realloc(rig->copy, ops->size);
	exoskbd_firmware_power_on(rig->fw, ops, &rig->machine);
}

static const struct {
	void (*run)(struct rig *rig);
	unsigned int weight;	/* of 256 */
} steps[] = {
	{ step_key, 40 }, { step_chord, 64 }, { step_taps, 16 }, { step_ticks, 32 },
	{ step_all_up, 16 }, { step_read, 20 }, { step_call, 56 }, { step_let_go, 3 },
	{ step_reopen, 2 }, { step_keyboard, 3 }, { step_typeahead, 3 }, { step_power_on, 1 },
};

/*
 * A mutation changes a few bytes, and many states take a dozen right ones. So
 * each input ends with random steps, for which it is the seed.
 */
FUZZ_UNWATCHED static u8 *add_random_tail(const u8 *data, size_t size)
{
	u8 *bytes = malloc(size + TAIL_SIZE);
	u32 random = 0;

	for (size_t i = 0; i < size + TAIL_SIZE; i++) {
		bytes[i] = i < size ? data[i] : random >> 24;
		random = (random + (i < size ? data[i] : 0)) * 1664525 + 1013904223;
	}
	return bytes;
}

FUZZ_TARGET(data, size)
{
	u8 *bytes = add_random_tail(data, size);
	struct rig rig = {
		.input = { bytes, size + TAIL_SIZE },
		.machine = { .open = true, .event = rig_event },
		.argument = calloc(1, MAX_ARGUMENT),
	};

	fuzz_check(!exoskbd_keyboard_find("") && !exoskbd_firmware_find(""));
	choose_keyboard(&rig);
	fuzz_check(exoskbd_model_find_key(rig.machine.keyboard->model, "") == -ENOENT);
	step_typeahead(&rig);
	step_power_on(&rig);

	while (rig.input.size) {
		unsigned int choice = fuzz_byte(&rig.input), i;

		for (i = 0; choice >= steps[i].weight; i++)
			choice -= steps[i].weight;
		steps[i].run(&rig);
		check_questions(&rig);
	}
	step_let_go(&rig);

	free(bytes);
	free(rig.argument);
	free(rig.copy);
	free(rig.fw);
	return 0;
}
