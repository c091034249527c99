// SPDX-License-Identifier: GPL-2.0-only
/* The riscos firmware's ioctls, its buffer and Escape, beyond what was recorded */

#include <kselftest_harness.h>

#include "riscos-typist.h"

static int escape(u32 how)
{
	return call_value(EXOSKBD_RISCOS_ESCAPE, how);
}

static struct exoskbd_status status(void)
{
	struct exoskbd_status now;

	exoskbd_firmware_status(&riscos.fw, &now);
	return now;
}

static void tap_times(const char *key, int times)
{
	while (times--)
		keys(key);
}

TEST(the_variables_and_their_defaults)
{
	static const u8 defaults[][2] = {
		{ 4, 1 }, { 11, 32 }, { 12, 8 }, { 196, 32 }, { 197, 8 }, { 200, 0 }, { 201, 0 },
		{ 202, 0x30 }, { 219, 9 }, { 220, 27 }, { 221, 1 }, { 222, 0xd0 }, { 223, 0xe0 },
		{ 224, 0xf0 }, { 225, 1 }, { 226, 0x80 }, { 227, 0x90 }, { 228, 0 }, { 229, 0 },
		{ 230, 0 }, { 237, 1 }, { 238, 0x30 }, { 247, 1 }, { 254, 0x0f },
	};
	size_t next = 0;

	start(&exoskbd_enterprise_uk);
	for (u32 number = 0; number < 512; number++) {
		if (next < ARRAY_SIZE(defaults) && defaults[next][0] == number) {
			EXPECT_EQ(-EINVAL, set_fx(number, 256));
			EXPECT_EQ(defaults[next++][1], get_fx(number));
		} else {
			EXPECT_EQ(-EINVAL, set_fx(number, 0));
			EXPECT_EQ(-EINVAL, get_fx(number));
		}
	}
}

TEST(fx_12_with_0_restores_both_repeat_times)
{
	start(&exoskbd_enterprise_uk);
	set_fx(11, 50);
	set_fx(12, 2);
	EXPECT_EQ(50, get_fx(196));
	EXPECT_EQ(2, get_fx(197));
	set_fx(12, 0);
	EXPECT_EQ(32, get_fx(196));
	EXPECT_EQ(8, get_fx(197));
}

TEST(repeat_times_round_up_to_ticks)
{
	struct exoskbd_repeat repeat = { 2550, 11 };

	start(&exoskbd_enterprise_uk);
	ASSERT_EQ(0, call(EXOSKBD_SET_REPEAT, &repeat));
	EXPECT_EQ(-EINVAL, call(EXOSKBD_SET_REPEAT, &(struct exoskbd_repeat) { 2551, 10 }));
	EXPECT_EQ(-EINVAL, call(EXOSKBD_SET_REPEAT, &(struct exoskbd_repeat) { 10, ~0U }));
	ASSERT_EQ(0, call(EXOSKBD_GET_REPEAT, &repeat));
	EXPECT_EQ(2550, repeat.delay_ms);
	EXPECT_EQ(20, repeat.period_ms);

	ASSERT_EQ(0, call(EXOSKBD_SET_REPEAT, &(struct exoskbd_repeat) { 0, 0 }));
	keys("+A");
	scan(300);
	EXPECT_STREQ("61", codes());
}

TEST(the_locks_are_the_status_byte)
{
	u32 all = EXOSKBD_LOCK_CAPS | EXOSKBD_LOCK_SHIFT_CAPS | EXOSKBD_LOCK_SCROLL;

	start(&exoskbd_enterprise_uk);
	EXPECT_EQ(EXOSKBD_LOCK_NUM, status().locks);
	EXPECT_EQ(0, status().text[0]);

	keys("+CTRL");
	ASSERT_EQ(all, call_value(EXOSKBD_SET_LOCKS, all));
	EXPECT_EQ(-EINVAL, call_value(EXOSKBD_SET_LOCKS, EXOSKBD_LOCK_SHIFT));
	EXPECT_EQ(0xe6, get_fx(202));
	EXPECT_EQ(all, status().locks);
	EXPECT_EQ(0, strcmp("CAPS", status().text));

	call_value(EXOSKBD_SET_LOCKS, EXOSKBD_LOCK_NUM);
	EXPECT_EQ(0x70, get_fx(202));
}

TEST(function_keys_are_soft_keys)
{
	struct exoskbd_string string = { .number = 8 };

	start(&exoskbd_enterprise_uk);
	ASSERT_EQ(0, set_string(EXOSKBD_SET_FKEY, 7, "\x1b\x81"));
	ASSERT_EQ(0, set_string(EXOSKBD_RISCOS_SET_SOFT_KEY, 13, "i"));
	EXPECT_STREQ("1B 81 69", typed("F8 F7 INS"));

	ASSERT_EQ(0, call(EXOSKBD_RISCOS_GET_SOFT_KEY, &string));
	EXPECT_STREQ("\x1b\x81", (char *)string.data);
	EXPECT_EQ(2, string.length);

	string.number = 16;
	EXPECT_EQ(-EINVAL, call(EXOSKBD_GET_FKEY, &string));
	EXPECT_EQ(-EINVAL, call(EXOSKBD_SET_FKEY, &string));
	EXPECT_EQ(-EINVAL, call(EXOSKBD_RISCOS_GET_SOFT_KEY, &string));
	EXPECT_EQ(-EINVAL, call(EXOSKBD_RISCOS_SET_SOFT_KEY, &string));
}

TEST(shifted_function_keys_have_strings_of_their_own)
{
	struct exoskbd_string string = { .number = 15 };

	start(&exoskbd_enterprise_uk);
	set_string(EXOSKBD_SET_FKEY, 0, "a");
	set_string(EXOSKBD_SET_FKEY, 8, "b");
	set_string(EXOSKBD_SET_FKEY, 15, "c");
	EXPECT_STREQ("61 62 82 63", typed("F1 +SHIFT_L F1 F2 F8"));
	ASSERT_EQ(0, call(EXOSKBD_GET_FKEY, &string));
	EXPECT_STREQ("c", (char *)string.data);

	/* A program that asks for the keys themselves gets them */
	set_fx(226, 2);
	EXPECT_STREQ("00 91", typed("F1"));
	set_fx(226, 0);
	EXPECT_STREQ("", typed("F1"));
}

TEST(a_soft_key_holds_255_bytes)
{
	struct exoskbd_string string = { .number = 1, .length = 255 };

	start(&exoskbd_enterprise_uk);
	ASSERT_EQ(0, call(EXOSKBD_RISCOS_SET_SOFT_KEY, &string));
	string.length++;
	EXPECT_EQ(-EMSGSIZE, call(EXOSKBD_RISCOS_SET_SOFT_KEY, &string));
	tap_times("F1", 255);
	EXPECT_EQ(255 * 255, riscos.fw.ops->pending(&riscos.fw));
}

TEST(a_string_that_is_being_read_survives_its_redefinition)
{
	start(&exoskbd_enterprise_uk);
	set_string(EXOSKBD_SET_FKEY, 0, "abc");
	keys("F1 F1");
	EXPECT_EQ('a', exoskbd_riscos_read(&riscos));
	set_string(EXOSKBD_SET_FKEY, 0, "x");
	EXPECT_STREQ("62 63 78", codes());
}

TEST(flush_drops_the_buffer_and_the_rest_of_a_string)
{
	start(&exoskbd_enterprise_uk);
	set_string(EXOSKBD_SET_FKEY, 0, "abc");
	keys("F1 Z");
	exoskbd_riscos_read(&riscos);
	EXPECT_EQ(-EBADF, exoskbd_firmware_call(&riscos.fw, EXOSKBD_FLUSH, NULL, false));
	EXPECT_EQ(0, call(EXOSKBD_FLUSH, NULL));
	EXPECT_STREQ("79", typed("Y"));
}

TEST(the_buffer_holds_255_bytes_and_no_half_pair)
{
	start(&exoskbd_enterprise_uk);
	tap_times("A", 254);
	keys("+SHIFT_L 3 -SHIFT_L");
	EXPECT_EQ(254, state().buffered);
	EXPECT_EQ(1, machine.lost_codes);
	keys("B C");
	EXPECT_EQ(2, machine.lost_codes);
	EXPECT_STREQ("61 62", codes() + 253 * 3);
}

TEST(escape_gets_past_a_full_buffer)
{
	start(&exoskbd_enterprise_uk);
	tap_times("A", 255);
	EXPECT_STREQ("escape", typed("ESC"));
	EXPECT_EQ(0, machine.lost_codes);
}

TEST(codes_that_read_as_nothing_cannot_jam_the_buffer)
{
	start(&exoskbd_enterprise_uk);
	tap_times("F1", 600);
	EXPECT_STREQ("61", typed("A"));
	EXPECT_EQ(0, machine.lost_codes);
}

TEST(escape_stands_until_it_is_dealt_with)
{
	start(&exoskbd_enterprise_uk);
	EXPECT_STREQ("escape", typed("A ESC B"));
	EXPECT_STREQ("escape", events());
	EXPECT_EQ(EXOSKBD_STATUS_ESCAPE, status().flags);
	EXPECT_EQ(-EINVAL, escape(123));
	EXPECT_STREQ("escape", codes());

	EXPECT_EQ(1, escape(EXOSKBD_RISCOS_ESCAPE_CLEAR));
	EXPECT_EQ(0, escape(EXOSKBD_RISCOS_ESCAPE_ACKNOWLEDGE));
	EXPECT_STREQ("61 62", codes());

	keys("A");
	EXPECT_EQ(0, escape(EXOSKBD_RISCOS_ESCAPE_RAISE));
	EXPECT_STREQ("escape", events());
	EXPECT_EQ(1, escape(EXOSKBD_RISCOS_ESCAPE_ACKNOWLEDGE));
	EXPECT_STREQ("", codes());

	set_fx(230, 1);
	keys("A ESC");
	EXPECT_EQ(1, escape(EXOSKBD_RISCOS_ESCAPE_ACKNOWLEDGE));
	EXPECT_STREQ("61", codes());
}

TEST(escape_is_not_raised_for_nobody)
{
	start(&exoskbd_enterprise_uk);
	exoskbd_firmware_set_open(&riscos.fw, false);
	EXPECT_EQ(0, escape(EXOSKBD_RISCOS_ESCAPE_RAISE));
	EXPECT_EQ(0, status().flags);
	EXPECT_STREQ("", events());
}

TEST(fx_200_drops_escape_and_fx_201_everything)
{
	start(&exoskbd_enterprise_uk);
	set_fx(200, 1);
	EXPECT_STREQ("61", typed("ESC STOP A"));

	set_fx(200, 0);
	set_fx(201, 1);
	EXPECT_STREQ("", typed("ESC A +SHIFT_L 3 -SHIFT_L LOCK"));
	EXPECT_EQ(0x20, get_fx(202));
	EXPECT_STREQ("", events());
}

TEST(the_second_byte_of_a_pair_can_be_escape)
{
	start(&exoskbd_enterprise_uk);
	set_fx(220, 0xa3);
	EXPECT_STREQ("escape", typed("+SHIFT_L 3"));
	escape(EXOSKBD_RISCOS_ESCAPE_CLEAR);
	EXPECT_EQ(1, state().buffered);
	EXPECT_STREQ("", codes());
}

TEST(without_a_screen_editing_discards_the_cursor_keys)
{
	start(&exoskbd_enterprise_uk);
	set_fx(4, 0);
	EXPECT_STREQ("61", typed("LEFT A"));
}

TEST(a_country_code_types_nothing)
{
	struct exoskbd_riscos_handler handler = { };

	start(&exoskbd_enterprise_uk);
	call(EXOSKBD_RISCOS_GET_HANDLER, &handler);
	handler.simple[RK_F8][EXOSKBD_RISCOS_CTRL] = 0xec;
	ASSERT_EQ(0, call(EXOSKBD_RISCOS_SET_HANDLER, &handler));
	EXPECT_STREQ("", typed("+ALT +CTRL F8 -CTRL 4 4 -ALT"));
	EXPECT_STREQ("2C", typed("+ALT 4 4 -ALT"));
}

TEST(numbers_out_of_range_are_refused)
{
	start(&exoskbd_enterprise_uk);
	EXPECT_EQ(0, inkey(-128));
	EXPECT_EQ(-EINVAL, inkey(-129));
	EXPECT_EQ(-EINVAL, inkey(0));
	EXPECT_EQ(-EINVAL, inkey(0x7fffffff));
	EXPECT_EQ(-EINVAL, inkey(-0x7fffffff - 1));
	EXPECT_EQ(-EINVAL, call_value(EXOSKBD_RISCOS_SCAN, 128));
}

TEST_HARNESS_MAIN
