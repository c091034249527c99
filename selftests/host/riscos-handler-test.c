// SPDX-License-Identifier: GPL-2.0-only
/* Installing a key handler: what is refused, and what each of its parts does */

#include <kselftest_harness.h>

#include "riscos-typist.h"

static struct exoskbd_riscos_handler handler;

static void fetch(void)
{
	memset(&handler, 0, sizeof(handler));
	call(EXOSKBD_RISCOS_GET_HANDLER, &handler);
}

static int install(void)
{
	return call(EXOSKBD_RISCOS_SET_HANDLER, &handler);
}

/* Installs the built-in handler with a change, and expects no trace of it */
#define EXPECT_REFUSED(...) do {						\
	struct exoskbd_riscos before = riscos;					\
										\
	fetch();								\
	__VA_ARGS__;								\
	EXPECT_EQ(-EINVAL, install());						\
	EXPECT_EQ(-EINVAL, exoskbd_riscos_check(&handler));			\
	EXPECT_EQ(0, memcmp(&before, &riscos, sizeof(before)));			\
} while (0)

#define CELL(key, column)	action_of(&handler, key)->cells[EXOSKBD_RISCOS_##column]

TEST(the_built_in_handlers_pass_the_check)
{
	for (int i = 0; exoskbd_keyboards[i]; i++) {
		start(exoskbd_keyboards[i]);
		fetch();
		EXPECT_STREQ(exoskbd_keyboards[i]->name, handler.name);
		EXPECT_EQ(0, install());
	}
}

TEST(bad_counts_and_stray_bytes_are_refused)
{
	start(&exoskbd_cpc_uk);
	EXPECT_REFUSED(handler.simple_count = EXOSKBD_RISCOS_KEYS + 1);
	EXPECT_REFUSED(handler.shifting_count = ~0U);
	EXPECT_REFUSED(handler.special_count = EXOSKBD_RISCOS_KEYS + 1);
	EXPECT_REFUSED(handler.rule_count = 0x40000000);
	EXPECT_REFUSED(handler.simple_count--);
	EXPECT_REFUSED(handler.shifting[127] = 1);
	EXPECT_REFUSED(handler.special[127] = 1);
	EXPECT_REFUSED(handler.actions[127].flags = 1);
	EXPECT_REFUSED(handler.rules[255].base = 1);
	EXPECT_REFUSED(handler.flags = 1);
	EXPECT_REFUSED(handler.padding[ARRAY_SIZE(handler.padding) - 1] = 1);
	EXPECT_REFUSED(handler.actions[0].padding = 1);
	EXPECT_REFUSED(handler.rules[0].padding = 1);
}

TEST(a_name_is_printable_utf8)
{
	static const char *const bad[] = {
		"\x1b[2J", "a\x7f", "\xc2\x9b", "\xe9", "\x80", "\xc0\xa0", "\xe2\x82",
		"\xed\xa0\x80", "\xf4\x90\x80\x80", "\xf8\x90\x80\x80",
	};

	start(&exoskbd_cpc_uk);
	for (size_t i = 0; i < ARRAY_SIZE(bad); i++)
		EXPECT_REFUSED(memcpy(handler.name, bad[i], strlen(bad[i])));
	EXPECT_REFUSED(memset(handler.name, 'x', sizeof(handler.name)));
	EXPECT_REFUSED(handler.name[40] = 'x');

	fetch();
	strscpy(handler.name, "Fran\u00e7ais \u20ac \U0001f3b9", sizeof(handler.name));
	EXPECT_EQ(0, install());
}

TEST(bad_lists_are_refused)
{
	start(&exoskbd_cpc_uk);
	EXPECT_REFUSED(handler.inkey[65][0] = EXOSKBD_RISCOS_KEYS);
	EXPECT_REFUSED(handler.inkey[65][1] = RK_A);
	EXPECT_REFUSED(handler.inkey[65][2] = RK_B);
	EXPECT_REFUSED(handler.shifting[handler.shifting_count++] = EXOSKBD_RISCOS_KEYS);
	EXPECT_REFUSED(handler.shifting[handler.shifting_count++] = RK_ALT_L);
	EXPECT_REFUSED(handler.shifting[handler.shifting_count++] = RK_E);
	EXPECT_REFUSED(handler.shifting[handler.shifting_count++] = RK_A);
	EXPECT_REFUSED(handler.shifting[--handler.shifting_count] = 0);
	EXPECT_REFUSED(handler.special[0] = EXOSKBD_RISCOS_KEYS);
	EXPECT_REFUSED(handler.special[0] = handler.special[1]);
	EXPECT_REFUSED(handler.rules[0].accent = 0);
	EXPECT_REFUSED(handler.rules[0].accent = EXOSKBD_RISCOS_ACCENTS + 1);
	EXPECT_REFUSED(handler.rules[5].base = handler.rules[0].base);
}

TEST(bad_actions_are_refused)
{
	start(&exoskbd_cpc_uk);
	EXPECT_REFUSED(action_of(&handler, RK_TAB)->type = 0);
	EXPECT_REFUSED(action_of(&handler, RK_TAB)->type = EXOSKBD_RISCOS_DO_SCROLL_LOCK + 1);
	EXPECT_REFUSED(action_of(&handler, RK_BREAK)->type++);
	EXPECT_REFUSED(action_of(&handler, RK_TAB)->flags = EXOSKBD_RISCOS_LETTER);
	EXPECT_REFUSED(action_of(&handler, RK_A)->flags = 2);
	EXPECT_REFUSED(CELL(RK_A, PLAIN) = 'a');
	EXPECT_REFUSED(CELL(RK_A, PLAIN) = 0x0500);
	EXPECT_REFUSED(CELL(RK_A, PLAIN) = RISCOS_FUNCTION(0x7f));
	EXPECT_REFUSED(CELL(RK_A, PLAIN) = RISCOS_ACCENT(0));
	EXPECT_REFUSED(CELL(RK_A, PLAIN) = RISCOS_ACCENT(32));
	EXPECT_REFUSED(CELL(RK_A, ALT_SHIFT) = RISCOS_DIGIT(1));
	EXPECT_REFUSED(CELL(RK_A, ALT) = RISCOS_DIGIT(10));
	EXPECT_REFUSED(CELL(RK_ALT_L, ALT) = RISCOS_DIGIT(1));
	EXPECT_REFUSED(CELL(RK_TAB, PLAIN) = RISCOS_CHARACTER('t'));
	EXPECT_REFUSED(CELL(RK_KP_ENTER, NUM_ON) = RISCOS_CHARACTER(0xe9));
	EXPECT_REFUSED(CELL(RK_KP_ENTER, NUM_ON) = RISCOS_ACCENT(1));
	EXPECT_REFUSED(CELL(RK_KP_ENTER, CTRL) = RISCOS_CHARACTER('x'));
}

TEST(a_bad_initial_state_is_refused)
{
	start(&exoskbd_cpc_uk);
	EXPECT_REFUSED(handler.initial_mask = EXOSKBD_RISCOS_SHIFT_ENGAGED);
	EXPECT_REFUSED(handler.initial_mask = EXOSKBD_RISCOS_NO_CAPS_LOCK);
	EXPECT_REFUSED(handler.initial_status = EXOSKBD_RISCOS_SCROLL_LOCK);
	EXPECT_REFUSED(handler.initial_mask = RISCOS_CAPS_BITS,
		       handler.initial_status = RISCOS_CAPS_BITS);
	EXPECT_REFUSED(handler.initial_accent = EXOSKBD_RISCOS_ACCENTS + 1);
}

TEST(the_initial_state_sets_only_what_it_names)
{
	start(&exoskbd_enterprise_uk);
	keys("HOLD");
	fetch();
	handler.initial_mask = RISCOS_CAPS_BITS | EXOSKBD_RISCOS_NO_NUM_LOCK;
	handler.initial_status = EXOSKBD_RISCOS_NO_NUM_LOCK;
	handler.initial_accent = RISCOS_TILDE;
	ASSERT_EQ(0, install());
	EXPECT_EQ(0x27, get_fx(202));
	EXPECT_EQ(RISCOS_TILDE, state().accent);
	EXPECT_STREQ("D1 4E", typed("N N"));
}

TEST(installing_keeps_the_input_and_forgets_the_keys)
{
	start(&exoskbd_enterprise_uk);
	keys("+SHIFT_L +ENTER +ALT COMMA -SHIFT_L LBRACKET +CTRL");
	fetch();
	ASSERT_EQ(0, install());
	EXPECT_EQ(0x30, get_fx(202));
	EXPECT_EQ(1, inkey(-74));
	scan(50);
	EXPECT_STREQ("0D D7 65", typed("E -ENTER -ALT -CTRL"));
}

TEST(a_simple_key_leaves_marked_columns_to_its_action)
{
	static const struct exoskbd_riscos_action action = {
		.type = EXOSKBD_RISCOS_DO_CHARACTER,
		.cells = { RISCOS_CHARACTER('x'), RISCOS_CHARACTER(0xa4) },
	};

	start(&exoskbd_enterprise_uk);
	fetch();
	handler.simple[RK_E][EXOSKBD_RISCOS_SHIFT] = EXOSKBD_RISCOS_SPECIAL;
	exoskbd_riscos_add_action(&handler, RK_E, &action);
	ASSERT_EQ(0, install());
	EXPECT_STREQ("65 A4", typed("E +SHIFT_L E"));
}

TEST(any_key_can_shift_or_be_a_button)
{
	static const struct exoskbd_riscos_action menu = { EXOSKBD_RISCOS_DO_MENU };

	start(&exoskbd_enterprise_uk);
	fetch();
	memset(handler.simple[RK_F1], EXOSKBD_RISCOS_SPECIAL, 2 * sizeof(handler.simple[0]));
	handler.shifting[handler.shifting_count++] = RK_F1;
	exoskbd_riscos_add_action(&handler, RK_F2, &menu);
	ASSERT_EQ(0, install());

	EXPECT_STREQ("61 62", typed("+F1 +F2 +A +B -F2"));
	EXPECT_STREQ("mouse:2 mouse:0", events());
}

TEST(a_new_accent_has_its_own_rules)
{
	start(&exoskbd_cpc_uk);
	fetch();
	CELL(RK_SLASH, PLAIN) = RISCOS_ACCENT(31);
	handler.rules[handler.rule_count++] = (struct exoskbd_riscos_rule) { 31, 'o', 0xf8 };
	ASSERT_EQ(0, install());
	EXPECT_STREQ("F8 6F 63 81", typed("SLASH O O SLASH C SLASH +SHIFT F1 -SHIFT"));
	EXPECT_EQ(0, state().accent);
}

TEST(an_empty_handler_types_nothing)
{
	start(&exoskbd_enterprise_uk);
	exoskbd_riscos_empty_handler(&handler);
	ASSERT_EQ(0, install());
	EXPECT_STREQ("", typed("ESC SHIFT_L +A"));
	EXPECT_EQ(0, inkey(-66));
}

TEST_HARNESS_MAIN
