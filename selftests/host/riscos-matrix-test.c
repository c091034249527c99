// SPDX-License-Identifier: GPL-2.0-only
/* The riscos firmware on real keyboards, which no recording covers */

#include <kselftest_harness.h>

#include "riscos-typist.h"

static const char *name_of(enum exoskbd_role role)
{
	const struct exoskbd_model *model = machine.keyboard->model;

	return model->keys[exoskbd_model_find_role(model, role)].name;
}

static const char *latin1(u16 legend)
{
	static char text[8];

	sprintf(text, "%02X", legend);
	return legend > U8_MAX ? "" : text;
}

TEST(every_legend_types_itself)
{
	int legends = 0;

	for (int number = 0; exoskbd_keyboards[number]; number++) {
		start(exoskbd_keyboards[number]);
		for (int key = 0; key < EXOSKBD_KEYS; key++) {
			const struct exoskbd_legend *legend = &machine.keyboard->legends[key];
			const char *name = machine.keyboard->model->keys[key].name;

			if (!legend->plain)
				continue;
			EXPECT_STREQ(latin1(legend->plain), typed(name));
			set_key(name_of(ROLE_SHIFT_L), true);
			EXPECT_STREQ(latin1(legend->shifted), typed(name));
			set_key(name_of(ROLE_SHIFT_L), false);
			legends++;
		}
	}
	EXPECT_GE(legends, 6 * 48);
}

TEST(every_keyboard_has_every_accent)
{
	static const struct {
		u8 accent, letter;
		const char *result;
	} cases[] = {
		{ ROLE_RBRACKET, ROLE_E, "E8" }, { ROLE_LBRACKET, ROLE_E, "E9" },
		{ ROLE_COLON, ROLE_E, "EA" }, { ROLE_CARET, ROLE_O, "F4" },
		{ ROLE_COMMA, ROLE_N, "F1" }, { ROLE_SEMICOLON, ROLE_U, "FC" },
		{ ROLE_PERIOD, ROLE_SPACE, "B0" }, { ROLE_SLASH, ROLE_C, "E7" },
	};

	for (int number = 0; exoskbd_keyboards[number]; number++) {
		start(exoskbd_keyboards[number]);
		for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
			set_key(name_of(ROLE_ALT), true);
			EXPECT_STREQ("", typed(name_of(cases[i].accent)));
			set_key(name_of(ROLE_ALT), false);
			EXPECT_STREQ(cases[i].result, typed(name_of(cases[i].letter)));
		}
	}
}

TEST(every_role_has_a_low_level_key_of_its_own)
{
	for (int role = ROLE_NONE + 1; role < ROLE_COUNT; role++)
		for (int other = ROLE_NONE; other < role; other++)
			EXPECT_NE(exoskbd_riscos_role_key(other), exoskbd_riscos_role_key(role));
}

TEST(keys_without_legends)
{
	start(&exoskbd_enterprise_uk);
	EXPECT_STREQ("0D 09 08 7F 88 89 8A 8B", typed("ENTER TAB ERASE DEL LEFT RIGHT DOWN UP"));
	EXPECT_STREQ("81 DD", typed("+SHIFT_R F1 INS -SHIFT_R"));
	EXPECT_STREQ("98 01 00 1E 1F 20", typed("+CTRL F8 A AT 6 MINUS SPACE COMMA -CTRL"));
	keys("HOLD");
	EXPECT_EQ(0x32, get_fx(202));

	start(&exoskbd_cpc_uk);
	EXPECT_STREQ("0D 0D 08 7F 2E", typed("RETURN ENTER DEL CLR FDOT"));
	/* There is no Num Lock key to undo this */
	set_fx(202, 0x34);
	EXPECT_STREQ("2E", typed("FDOT"));
}

TEST(control_and_alt_characters_follow_the_cap)
{
	start(&exoskbd_cpc_fr);
	set_fx(229, 1);
	EXPECT_STREQ("01 02 1B", typed("+CTRL Q 2 MINUS -CTRL"));
	EXPECT_STREQ("E6 B2", typed("+COPY Q 2 -COPY"));

	start(&exoskbd_enterprise_uk);
	EXPECT_STREQ("23 A1", typed("+ALT +SHIFT_L 3 1 -SHIFT_L -ALT"));
}

TEST(caps_lock_takes_national_letters_but_not_digits)
{
	start(&exoskbd_enterprise_de);
	EXPECT_STREQ("D6 DF 5A", typed("LOCK SEMICOLON MINUS Y"));
	EXPECT_STREQ("F6 D6", typed("+SHIFT_L LOCK SEMICOLON -SHIFT_L SEMICOLON"));

	start(&exoskbd_cpc_fr);
	EXPECT_STREQ("E9 4D", typed("CAPS 2 COLON"));
}

TEST(alt_digits_are_the_keypad_or_else_the_top_row)
{
	start(&exoskbd_enterprise_uk);
	EXPECT_STREQ("", typed("+ALT 2 3 3"));
	EXPECT_STREQ("E9", typed("-ALT"));

	start(&exoskbd_cpc_uk);
	EXPECT_STREQ("D1", typed("+COPY F2 F0 F9 -COPY"));
	EXPECT_EQ(0x30, get_fx(202));
	EXPECT_STREQ("41", typed("+COPY F7 FDOT +SHIFT F6 F5 -SHIFT -COPY"));
}

TEST(a_scan_is_two_ticks)
{
	start(&exoskbd_enterprise_uk);
	EXPECT_STREQ("61", typed("+A"));
	scan(15);
	EXPECT_STREQ("", codes());
	scan(1);
	EXPECT_STREQ("61", codes());
	scan(3);
	EXPECT_STREQ("", codes());
	scan(1);
	EXPECT_STREQ("61", codes());
	scan(3);
	EXPECT_STREQ("", typed("-A"));
}

TEST(no_two_keys_of_one_scan_lose_each_other)
{
	static const struct exoskbd_keyboard *const keyboards[] = {
		&exoskbd_enterprise_uk, &exoskbd_cpc_uk,
	};

	for (size_t i = 0; i < ARRAY_SIZE(keyboards); i++) {
		const struct exoskbd_legend *legends = keyboards[i]->legends;

		start(keyboards[i]);
		for (int pair = 0; pair < EXOSKBD_KEYS * EXOSKBD_KEYS; pair++) {
			int a = pair / EXOSKBD_KEYS, b = pair % EXOSKBD_KEYS;
			unsigned int first, second;

			if (a >= b || !legends[a].plain || !legends[b].plain)
				continue;
			exoskbd_key_add(&closed, a);
			exoskbd_key_add(&closed, b);
			scan(1);
			exoskbd_switches_clear(&closed);
			scan(1);

			first = exoskbd_riscos_read(&riscos);
			second = exoskbd_riscos_read(&riscos);
			ASSERT_EQ(legends[a].plain + legends[b].plain, first + second);
			ASSERT_TRUE(first == legends[a].plain || first == legends[b].plain);
			ASSERT_STREQ("", codes());
		}
	}
}

TEST(a_third_key_waits_for_a_release)
{
	start(&exoskbd_enterprise_uk);
	EXPECT_STREQ("61 73", typed("+A +S,+D"));
	EXPECT_STREQ("64", typed("-A"));
	EXPECT_STREQ("", typed("-S,-D"));

	/* It has its turn even if all are let go at once, or another key comes then */
	EXPECT_STREQ("61 73 77 71", typed("+A +S +Q,+W -A,-S,-Q,-W"));
	EXPECT_STREQ("61 73 64 66", typed("+A +S +D -A,-S,+F -D,-F"));
	/* But not if it is gone first */
	EXPECT_STREQ("61 73", typed("+A +S +D -D -A,-S"));
}

TEST(a_key_meets_the_modifiers_of_its_own_scan)
{
	start(&exoskbd_enterprise_uk);
	EXPECT_STREQ("51", typed("+Q,+SHIFT_R"));
	EXPECT_STREQ("77", typed("-Q,-SHIFT_R,+W -W"));
	EXPECT_STREQ("E9", typed("+ALT,+LBRACKET -ALT,-LBRACKET,+E -E"));
	EXPECT_STREQ("41 41", typed("+SHIFT_L,+SHIFT_R A -SHIFT_L A -SHIFT_R"));
}

TEST(stop_is_break)
{
	start(&exoskbd_enterprise_uk);
	EXPECT_STREQ("escape", typed("STOP"));
	EXPECT_STREQ("escape", events());
	call_value(EXOSKBD_RISCOS_ESCAPE, EXOSKBD_RISCOS_ESCAPE_ACKNOWLEDGE);

	keys("+STOP,+SHIFT_L");
	EXPECT_STREQ("", events());
	EXPECT_STREQ("", typed("-STOP,-SHIFT_L"));
	EXPECT_STREQ("reset", events());
}

TEST(each_state_of_the_modifiers_has_its_break_action)
{
	static const char *const chords[] = {
		"STOP", "+SHIFT_L STOP -SHIFT_L", "+CTRL STOP -CTRL",
		"+CTRL,+SHIFT_L STOP -CTRL,-SHIFT_L",
	};
	static const char *const effects[] = { "reset", "escape", "", "" };

	start(&exoskbd_enterprise_uk);
	for (int value = 0; value <= U8_MAX; value++) {
		set_fx(247, value);
		for (int chord = 0; chord < 4; chord++) {
			keys(chords[chord]);
			ASSERT_STREQ(effects[value >> 2 * chord & 3], events());
		}
	}
}

TEST(ctrl_and_esc_are_break_on_a_cpc)
{
	start(&exoskbd_cpc_uk);
	keys("+CTRL,+ESC");
	EXPECT_EQ(1, inkey(-45));
	EXPECT_EQ(0, inkey(-113));
	EXPECT_STREQ("", typed("-ESC -CTRL"));
	EXPECT_STREQ("reset", events());

	/* Neither key changes what the other already is */
	keys("+CTRL +ESC -CTRL -ESC +ESC +CTRL -ESC -CTRL");
	EXPECT_STREQ("escape", events());
}

TEST(the_first_joystick_has_the_mouse_buttons)
{
	start(&exoskbd_cpc_uk);
	EXPECT_STREQ("", typed("+JOY0_FIRE2 +JOY0_FIRE1 -JOY0_FIRE2 JOY0_UP +JOY0_SPARE"));
	EXPECT_STREQ("mouse:4 mouse:6 mouse:2 mouse:3", events());
	EXPECT_EQ(3, state().buttons);
	EXPECT_EQ(1, inkey(-11));

	/* They take no part in rollover */
	EXPECT_STREQ("61 62", typed("+A +B"));

	start(&exoskbd_enterprise_uk);
	closed.row[0] = BIT(EXOSKBD_LINE_J);
	scan(1);
	EXPECT_STREQ("mouse:4", events());
}

TEST(switches_that_are_a_joystick_type_nothing)
{
	start(&exoskbd_cpc_uk);
	exoskbd_model_stick_switches(exoskbd_cpc_uk.model, true, &machine.stick_switches);
	EXPECT_STREQ("68", typed("G H 6"));
}

TEST(letting_go_triggers_nothing)
{
	start(&exoskbd_cpc_uk);
	keys("+COPY LBRACKET F6 F5 +JOY0_FIRE2 +CTRL +ESC");
	EXPECT_STREQ("mouse:4", events());

	exoskbd_firmware_release_keys(&riscos.fw);
	exoskbd_switches_clear(&closed);
	scan(50);
	EXPECT_STREQ("", codes());
	EXPECT_STREQ("mouse:0", events());
	EXPECT_EQ(0x31, get_fx(202));
	EXPECT_STREQ("E9", typed("E"));
}

TEST(a_reader_inherits_no_input)
{
	start(&exoskbd_cpc_uk);
	keys("CAPS B +COPY LBRACKET -COPY ESC +JOY0_FIRE2 +SHIFT");
	events();
	exoskbd_firmware_set_open(&riscos.fw, false);
	keys("C -JOY0_FIRE2,-SHIFT +E");
	exoskbd_firmware_set_open(&riscos.fw, true);
	scan(1);
	EXPECT_STREQ("45", codes());
	EXPECT_STREQ("", events());
}

TEST(inkey_needs_no_reader)
{
	start(&exoskbd_enterprise_uk);
	exoskbd_firmware_set_open(&riscos.fw, false);
	EXPECT_EQ(0xff, call_value(EXOSKBD_RISCOS_SCAN, 0));

	keys("+A,+SHIFT_R,+COLON");
	EXPECT_EQ(1, inkey(-66));
	EXPECT_EQ(1, inkey(-1));
	EXPECT_EQ(0, inkey(-4));
	EXPECT_EQ(1, inkey(-7));
	EXPECT_EQ(1, inkey(-73));
	EXPECT_EQ(0, call_value(EXOSKBD_RISCOS_SCAN, 0));
	EXPECT_EQ(65, call_value(EXOSKBD_RISCOS_SCAN, 16));
	EXPECT_EQ(72, call_value(EXOSKBD_RISCOS_SCAN, 66));
	keys("-A");
	EXPECT_EQ(0, inkey(-66));
}

TEST(only_the_built_in_handler_follows_the_keyboard)
{
	struct exoskbd_riscos_handler handler = { };

	start(&exoskbd_enterprise_uk);
	fit_keyboard(&exoskbd_enterprise_de);
	riscos.fw.ops->set_keyboard(&riscos.fw);
	EXPECT_STREQ("79", typed("Z"));

	ASSERT_EQ(0, call(EXOSKBD_RISCOS_GET_HANDLER, &handler));
	ASSERT_EQ(0, call(EXOSKBD_RISCOS_SET_HANDLER, &handler));
	fit_keyboard(&exoskbd_cpc_uk);
	riscos.fw.ops->set_keyboard(&riscos.fw);
	EXPECT_STREQ("79", typed("Z"));
	EXPECT_EQ(EXOSKBD_RISCOS_STATE_LOADED, state().flags);

	ASSERT_EQ(0, call(EXOSKBD_RISCOS_UNLOAD_HANDLER, NULL));
	EXPECT_STREQ("7A", typed("Z"));
	EXPECT_EQ(0, state().flags);
}

TEST_HARNESS_MAIN
