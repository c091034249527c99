// SPDX-License-Identifier: GPL-2.0-only
/* The code that a key types under the exos firmware, on any keyboard */

#include "charset.h"
#include "exos.h"

#define EXOS_ALT_BIT	0x80

#define FIXED(code)	{ { code, code, code, code } }
#define EDIT(code)	{ { code, (code) + 1, (code) + 2, (code) + 3 }, EXOS_KEY_NO_LOCKS }
#define FUNCTION(n)	{ { 0, 0, 0xef + (n), 0xf7 + (n) }, EXOS_KEY_NO_LOCKS }

/* The keys that have no character on their caps */
static const struct exos_key exos_role_keys[ROLE_COUNT] = {
	[ROLE_ENTER] = FIXED(0x0d),
	[ROLE_PAD_ENTER] = FIXED(0x0d),
	[ROLE_TAB] = FIXED(0x09),
	[ROLE_ESC] = FIXED(0x1b),
	[ROLE_DELETE] = EDIT(0xa0),
	[ROLE_BACKSPACE] = EDIT(0xa4),
	[ROLE_INSERT] = EDIT(0xa8),
	[ROLE_UP] = EDIT(0xb0),
	[ROLE_DOWN] = EDIT(0xb4),
	[ROLE_LEFT] = EDIT(0xb8),
	[ROLE_RIGHT] = EDIT(0xbc),
	[ROLE_F1] = FUNCTION(1),
	[ROLE_F2] = FUNCTION(2),
	[ROLE_F3] = FUNCTION(3),
	[ROLE_F4] = FUNCTION(4),
	[ROLE_F5] = FUNCTION(5),
	[ROLE_F6] = FUNCTION(6),
	[ROLE_F7] = FUNCTION(7),
	[ROLE_F8] = FUNCTION(8),
};

static void exos_codes_from_legend(u8 *codes, const struct exoskbd_legend *legend,
				   enum exoskbd_role role)
{
	int control = exoskbd_charset_control(legend);

	codes[EXOS_PLAIN] = exoskbd_charset_encode(NULL, legend->plain);
	codes[EXOS_SHIFT] = exoskbd_charset_encode(NULL, legend->shifted);
	codes[EXOS_CTRL] = control < 0 ? codes[EXOS_PLAIN] : control;
	codes[EXOS_ALT] = control < 0 ? codes[EXOS_PLAIN] : control | EXOS_ALT_BIT;

	/* No CPC cap shows a tilde, and this is where the CPC has it */
	if (role == ROLE_2)
		codes[EXOS_CTRL] = '~';
}

static bool exos_legend_is_letter(const struct exoskbd_legend *legend)
{
	bool lower_case = (legend->plain >= 'a' && legend->plain <= 'z') ||
			  legend->plain >= 0xe0;

	return lower_case && legend->shifted == legend->plain - ('a' - 'A');
}

static void exos_key_init(struct exos_key *key, const struct exoskbd_keyboard *keyboard,
			  unsigned int scancode, bool has_rom)
{
	const struct exoskbd_legend *legend = &keyboard->legends[scancode];
	enum exoskbd_role role = keyboard->model->keys[scancode].role;

	*key = exos_role_keys[role];
	if (has_rom)
		memcpy(key->codes, keyboard->rom_codes[scancode], sizeof(key->codes));
	else if (legend->plain)
		exos_codes_from_legend(key->codes, legend, role);

	/* As with the digits, whose CTRL code is not a control code */
	if (key->codes[EXOS_CTRL] >= ' ')
		key->flags |= EXOS_KEY_SHIFT_FIRST;
	if (exos_legend_is_letter(legend))
		key->flags |= EXOS_KEY_CAPS;
}

static struct exoskbd_switches *exos_set_of_role(struct exos_layout *layout,
						 enum exoskbd_role role)
{
	switch (role) {
	case ROLE_SHIFT_L:
	case ROLE_SHIFT_R:
		return &layout->modifiers[EXOS_SHIFT];
	case ROLE_CTRL:
		return &layout->modifiers[EXOS_CTRL];
	case ROLE_ALT:
		return &layout->modifiers[EXOS_ALT];
	case ROLE_LOCK:
		return &layout->lock;
	default:
		return &layout->searched;
	}
}

void exoskbd_exos_layout_init(struct exos_layout *layout,
			      const struct exoskbd_keyboard *keyboard)
{
	bool has_rom = !strcmp(keyboard->rom, exoskbd_exos_firmware.name);

	memset(layout, 0, sizeof(*layout));
	layout->shift_beats_alt = keyboard->shift_beats_alt;

	for (unsigned int key = 0; key < EXOSKBD_KEYS; key++) {
		enum exoskbd_role role = keyboard->model->keys[key].role;

		/* The ROM has codes even for the empty crossings */
		if (role == ROLE_NONE && !has_rom)
			continue;

		exos_key_init(&layout->keys[key], keyboard, key, has_rom);
		exoskbd_key_add(exos_set_of_role(layout, role), key);
		if (role >= ROLE_UP && role <= ROLE_RIGHT)
			exoskbd_key_add(&layout->directions, key);
	}
}

static enum exos_modifier exos_column(const struct exos_layout *layout, u8 flags,
				      enum exos_modifier modifier, u8 lock)
{
	bool shifted = (modifier == EXOS_SHIFT) != (lock == EXOSKBD_LOCK_SHIFT);
	bool alted = (modifier == EXOS_ALT) != (lock == EXOSKBD_LOCK_ALT);
	bool capitals = (flags & EXOS_KEY_CAPS) && lock == EXOSKBD_LOCK_CAPS;

	if (flags & EXOS_KEY_NO_LOCKS)
		return modifier;
	if (!(shifted && (flags & EXOS_KEY_SHIFT_FIRST))) {
		if (modifier == EXOS_CTRL)
			return EXOS_CTRL;
		if (alted && !(shifted && layout->shift_beats_alt))
			return EXOS_ALT;
	}
	return shifted != capitals ? EXOS_SHIFT : EXOS_PLAIN;
}

u8 exoskbd_exos_translate(const struct exos_layout *layout, unsigned int key,
			  enum exos_modifier modifier, u8 lock)
{
	const struct exos_key *entry = &layout->keys[key];

	return entry->codes[exos_column(layout, entry->flags, modifier, lock)];
}
