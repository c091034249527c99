// SPDX-License-Identifier: GPL-2.0-only
/* Each key types what its cap shows, under exos and cpc, on every keyboard */

#include <kselftest_harness.h>

#include "firmware/charset.h"
#include "typist.h"

static const struct {
	u16 unicode;
	u8 exos;
	u8 cpc;
} national[] = {
	{ u'£', 0x23, 0xa3 }, { u'₧', 0x23, 0xa3 }, { u'Ñ', 0x5c, 0xa1 }, { u'ñ', 0x7c, 0xab },
	{ u'§', 0x40, 0x40 }, { u'Ä', 0x5b, 0x5b }, { u'Ö', 0x5c, 0x5c }, { u'Ü', 0x5d, 0x5d },
	{ u'ä', 0x7b, 0x7b }, { u'ö', 0x7c, 0x7c }, { u'ü', 0x7d, 0x7d }, { u'ß', 0x7e, 0x7e },
	{ u'à', 0x40, 0x40 }, { u'ç', 0x5c, 0x5c }, { u'é', 0x7b, 0x7b }, { u'ù', 0x7c, 0x7c },
	{ u'è', 0x7d, 0x7d },
};

FIXTURE(pairing) { };

FIXTURE_VARIANT(pairing)
{
	const char *firmware;
};

FIXTURE_VARIANT_ADD(pairing, exos) { "exos" };
FIXTURE_VARIANT_ADD(pairing, cpc) { "cpc" };

FIXTURE_SETUP(pairing) { }
FIXTURE_TEARDOWN(pairing) { }

static int code_of(u16 unicode, const char *firmware)
{
	for (unsigned int i = 0; i < ARRAY_SIZE(national); i++)
		if (national[i].unicode == unicode)
			return strcmp(firmware, "cpc") ? national[i].exos : national[i].cpc;
	return unicode;
}

/* The first code that a key types, with the modifier that has this role */
static int type_with(enum exoskbd_role modifier, unsigned int key)
{
	const struct exoskbd_model *model = typist.machine.keyboard->model;
	int code;

	if (modifier != ROLE_NONE)
		exoskbd_key_add(&typist.keys, exoskbd_model_find_role(model, modifier));
	exoskbd_key_add(&typist.keys, key);
	ticks(1);
	hold("");
	code = take();
	codes();
	return code;
}

TEST_F(pairing, every_legend_of_every_keyboard)
{
	for (int i = 0; exoskbd_keyboards[i]; i++) {
		const struct exoskbd_keyboard *keyboard = exoskbd_keyboards[i];
		unsigned int caps = 0;

		power_on(keyboard->name, variant->firmware);
		for (unsigned int key = 0; key < EXOSKBD_KEYS; key++) {
			const struct exoskbd_legend *cap = &keyboard->legends[key];

			if (!cap->plain)
				continue;
			caps++;
			EXPECT_EQ(code_of(cap->plain, variant->firmware), type_with(ROLE_NONE, key))
				TH_LOG("%s, key %u", keyboard->name, key);
			EXPECT_EQ(code_of(cap->shifted, variant->firmware),
				  type_with(ROLE_SHIFT_L, key))
				TH_LOG("%s, key %u with SHIFT", keyboard->name, key);
		}
		ASSERT_GE(caps, 48U);
	}
}

TEST_F(pairing, ctrl_follows_the_letter_on_the_cap)
{
	for (int i = 0; exoskbd_keyboards[i]; i++) {
		const struct exoskbd_legend *caps = exoskbd_keyboards[i]->legends;
		unsigned int letters = 0;

		power_on(exoskbd_keyboards[i]->name, variant->firmware);
		for (unsigned int key = 0; key < EXOSKBD_KEYS; key++) {
			if (caps[key].plain < 'a' || caps[key].plain > 'z')
				continue;
			letters++;
			EXPECT_EQ(caps[key].plain - 'a' + 1, type_with(ROLE_CTRL, key));
		}
		ASSERT_EQ(26U, letters);
	}
}

TEST_F(pairing, both_uk_keyboards_reach_all_of_ascii)
{
	static const char *const keyboards[] = { "enterprise-uk", "cpc-uk" };
	static const u8 modifiers[] = { ROLE_NONE, ROLE_SHIFT_L, ROLE_CTRL };

	for (unsigned int i = 0; i < ARRAY_SIZE(keyboards); i++) {
		bool reached[U8_MAX + 1] = { };

		power_on(keyboards[i], variant->firmware);
		for (unsigned int key = 0; key < EXOSKBD_KEYS; key++)
			for (int m = 0; m < 3 && typist.machine.keyboard->legends[key].plain; m++)
				reached[(u8)type_with(modifiers[m], key)] = true;

		for (int code = 0; code <= '~'; code++) {
			EXPECT_TRUE(reached[code])
				TH_LOG("%s cannot type %02X", keyboards[i], code);
		}
	}
}

TEST(a_shared_joystick_types_under_exos_only_while_it_is_keys)
{
	power_on("cpc-uk", "exos");
	ASSERT_STREQ("36 67", typed("6, G"));
	exoskbd_model_stick_switches(exoskbd_cpc_uk.model, true, &typist.machine.stick_switches);
	ASSERT_STREQ("62", typed("6, G, B"));
}

TEST(a_legend_that_no_font_has_is_a_question_mark)
{
	ASSERT_EQ('?', exoskbd_charset_encode(NULL, u'ő'));
}

TEST(unknown_names_are_not_found)
{
	ASSERT_EQ(NULL, exoskbd_keyboard_find("enterprise"));
	ASSERT_EQ(NULL, exoskbd_firmware_find("exo"));
	ASSERT_EQ(-ENOENT, exoskbd_model_find_key(exoskbd_cpc_uk.model, "HOLD"));
}

TEST_HARNESS_MAIN
