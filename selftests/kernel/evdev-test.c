// SPDX-License-Identifier: GPL-2.0-only
/* The keyboard and its joysticks as input devices */

#include <kselftest_harness.h>
#include <sys/ioctl.h>

#include "fixture.h"
#include "keyboard/keyboard.h"

static int remap(struct desk *desk, unsigned int scancode, unsigned int keycode)
{
	int fd = libevdev_get_fd(desk->keys);

	return ioctl(fd, EVIOCSKEYCODE, (unsigned int[]){ scancode, keycode }) ? -errno : 0;
}

static const char *tap(struct desk *desk, const char *keys)
{
	desk_tap(desk, keys);
	return desk_keys(desk);
}

/* The first key that does not come with its own scan code and key code */
static const char *first_wrong_key(struct desk *desk, const struct exoskbd_model *model)
{
	for (int key = 0; key < EXOSKBD_KEYS; key++) {
		const char *name = libevdev_event_code_get_name(EV_KEY, model->keys[key].keycode);

		if (!model->keys[key].keycode)
			continue;

		desk_tap(desk, model->keys[key].name);
		if (strcmp(text("#%02x +%s | #%02x -%s |", key, name + 4, key, name + 4),
			   input_events(desk->keys, INPUT_SCANCODES | INPUT_SYNCS)))
			return model->keys[key].name;
	}
	return "";
}

TEST(every_enterprise_key_follows_its_scan_code)
{
	DESK(desk, "");

	ASSERT_STREQ("exoskbd Enterprise keyboard", libevdev_get_name(desk->keys));
	ASSERT_STREQ("", first_wrong_key(desk, exoskbd_enterprise_uk.model));
}

TEST(every_cpc_key_follows_its_scan_code)
{
	DESK(desk, "--keyboard cpc-uk");

	ASSERT_STREQ("exoskbd Amstrad CPC keyboard", libevdev_get_name(desk->keys));
	ASSERT_STREQ("", first_wrong_key(desk, exoskbd_cpc_uk.model));
}

TEST(keys_go_by_position_whatever_their_caps)
{
	DESK(desk, "--keyboard cpc-fr");

	ASSERT_STREQ("+Q -Q", tap(desk, "8,3"));
	ASSERT_STREQ("+LEFTBRACE -LEFTBRACE", tap(desk, "3,2"));
}

TEST(modifiers_come_before_a_key_of_the_same_scan)
{
	DESK(desk, "");

	desk_sim(desk, "press N ALT");
	ASSERT_STREQ("+LEFTALT +N |", input_events(desk->keys, INPUT_SYNCS));
	desk_sim(desk, "release --all");
	desk_keys(desk);

	ASSERT_EQ(0, remap(desk, EXOSKBD_SCANCODE(1, 1), KEY_LEFTCTRL));
	desk_sim(desk, "press C LOCK");
	ASSERT_STREQ("+LEFTCTRL +C", desk_keys(desk));
}

/* N is on an earlier row than P */
TEST(releases_come_before_presses_of_the_same_scan)
{
	DESK(desk, "");

	desk_set(desk, "debounce_ms", "0");
	desk_sim(desk, "press P");
	desk_sim(desk, "script scan:+2 press N\nscan:+2 release P");
	desk_sim(desk, "wait script");
	ASSERT_STREQ("+P | -P +N |", input_events(desk->keys, INPUT_SYNCS));
}

/* Whether the first two keys, and nothing else, get through a chord with a ghost */
static bool chord_is_filtered(struct desk *desk, const char *const keys[3], const char *expected)
{
	for (int row = 0; row < EXOSKBD_ROWS; row++) {
		desk_sim(desk, "press %s", keys[0]);
		desk_sim(desk, "press %s", keys[1]);
		desk_sim(desk, "script scan:+2.%d press %s\nscan:+5.%d release %s",
			 row, keys[2], row, keys[2]);
		desk_sim(desk, "wait script");
		desk_sim(desk, "release %s", keys[1]);
		desk_sim(desk, "release %s", keys[0]);

		if (strcmp(expected, desk_keys(desk)))
			return false;
	}
	return desk_counter(desk, "blocked_ghosts") >= EXOSKBD_ROWS;
}

TEST(shift_e_x_never_gives_tab)
{
	DESK(desk, "");

	ASSERT_TRUE(chord_is_filtered(desk, (const char *[]){ "SHIFT_L", "E", "X" },
				      "+LEFTSHIFT +E -E -LEFTSHIFT"));

	desk_set(desk, "ghost_filter", "0");
	desk_sim(desk, "press SHIFT_L E X");
	ASSERT_STREQ("TAB E LEFTSHIFT X", desk_keys_down(desk));
}

TEST(shift_d_e_never_gives_return_on_a_cpc)
{
	DESK(desk, "--keyboard cpc-uk");

	ASSERT_TRUE(chord_is_filtered(desk, (const char *[]){ "SHIFT", "D", "E" },
				      "+LEFTSHIFT +D -D -LEFTSHIFT"));

	desk_set(desk, "ghost_filter", "0");
	desk_sim(desk, "press SHIFT D E");
	ASSERT_STREQ("E ENTER D LEFTSHIFT", desk_keys_down(desk));
}

TEST(a_rectangle_with_an_empty_corner_passes)
{
	DESK(desk, "");

	desk_sim(desk, "press 7 1 8");
	ASSERT_STREQ("1 7 8", desk_keys_down(desk));
}

/* One strike's chatter can fall between the scans, so each comes at another moment */
#define STRIKES	16

static const char *strike_b(struct desk *desk, int strike)
{
	desk_sim(desk, "at ns:+%d press B", 1000000 + strike * 130000);
	sleep_ms(50);
	desk_sim(desk, "release B");
	sleep_ms(100);
	return desk_keys(desk);
}

TEST(a_bouncing_contact_types_once)
{
	bool doubled = false;

	DESK(desk, "--bounce-us 8000");

	desk_open_reader(desk);
	desk_tap(desk, "A");
	ASSERT_STREQ("+A -A", desk_keys(desk));
	ASSERT_STREQ("61", desk_codes(desk));

	desk_set(desk, "scan_hz", "1000");
	for (int i = 0; i < STRIKES; i++) {
		ASSERT_STREQ("+B -B", strike_b(desk, i));
		ASSERT_STREQ("62", desk_codes(desk));
	}

	desk_set(desk, "debounce_ms", "0");
	for (int i = 0; i < STRIKES && !doubled; i++)
		doubled = strstr(strike_b(desk, i), "+B -B +B");
	ASSERT_TRUE(doubled);
}

TEST(repeat_starts_with_the_exos_timing)
{
	int delay, period;

	DESK(desk, "");

	ASSERT_EQ(0, libevdev_get_repeat(desk->keys, &delay, &period));
	ASSERT_EQ(600, delay);
	ASSERT_EQ(60, period);

	desk_sim(desk, "press A");
	ASSERT_STREQ("+A", input_events(desk->keys, INPUT_REPEATS));
	sleep_ms(1000);
	ASSERT_EQ(0, strncmp("*A *A *A", input_events(desk->keys, INPUT_REPEATS), 8));
}

TEST(a_key_is_released_under_the_code_it_was_pressed_with)
{
	DESK(desk, "");

	desk_open_reader(desk);
	ASSERT_EQ(0, remap(desk, EXOSKBD_SCANCODE(0, 0), KEY_A));
	desk_sim(desk, "press N");
	ASSERT_EQ(0, remap(desk, EXOSKBD_SCANCODE(0, 0), KEY_B));
	desk_sim(desk, "release N");

	ASSERT_STREQ("+A -A", desk_keys(desk));
	ASSERT_STREQ("+B -B", tap(desk, "N"));
	ASSERT_STREQ("6E 6E", desk_codes(desk));
	ASSERT_EQ(-EINVAL, remap(desk, EXOSKBD_SCANCODE_LAYER + EXOSKBD_KEYS, KEY_A));
}

TEST(a_code_that_two_keys_share_lasts_as_long_as_either)
{
	DESK(desk, "");

	ASSERT_EQ(0, remap(desk, EXOSKBD_SCANCODE(1, 1), KEY_LEFTCTRL));
	desk_sim(desk, "press LOCK CTRL");
	desk_sim(desk, "release LOCK");
	ASSERT_STREQ("+LEFTCTRL", desk_keys(desk));
	desk_sim(desk, "release CTRL");
	ASSERT_STREQ("-LEFTCTRL", desk_keys(desk));
}

static const char *first_unreachable(struct desk *desk, const char *layer_key)
{
	static const char *const layer[][2] = {
		{ "F1", "F9" }, { "F2", "F10" }, { "F3", "F11" }, { "F4", "F12" },
		{ "ESC", "LEFTMETA" }, { "LEFT", "HOME" }, { "RIGHT", "END" },
		{ "UP", "PAGEUP" }, { "DOWN", "PAGEDOWN" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(layer); i++) {
		desk_sim(desk, "press %s", layer_key);
		desk_sim(desk, "press %s", layer[i][0]);
		if (strcmp(layer[i][1], desk_keys_down(desk)))
			return layer[i][1];

		/* The layer key first, which must stick nothing */
		desk_sim(desk, "release %s", layer_key);
		desk_sim(desk, "release %s", layer[i][0]);
		if (*desk_keys_down(desk))
			return layer[i][1];
	}
	return "";
}

TEST(the_layer_reaches_what_an_enterprise_lacks)
{
	DESK(desk, "");

	ASSERT_STREQ("", first_unreachable(desk, "SHIFT_R"));

	/* Or the console would act on it */
	ASSERT_EQ(0, libevdev_grab(desk->keys, LIBEVDEV_GRAB));
	desk_keys(desk);
	desk_sim(desk, "press CTRL ALT F2");
	ASSERT_STREQ("+LEFTCTRL +LEFTALT +F2", desk_keys(desk));
}

TEST(the_layer_reaches_what_a_cpc_lacks)
{
	DESK(desk, "--keyboard cpc-uk");

	ASSERT_STREQ("", first_unreachable(desk, "F0"));

	ASSERT_EQ(0, libevdev_grab(desk->keys, LIBEVDEV_GRAB));
	desk_keys(desk);
	desk_sim(desk, "press CTRL COPY F2");
	ASSERT_STREQ("+LEFTALT +LEFTCTRL +F2", desk_keys(desk));
}

TEST(the_layer_key_stays_a_shift_for_other_keys_and_in_the_code_stream)
{
	DESK(desk, "");

	desk_open_reader(desk);
	desk_sim(desk, "press SHIFT_R");
	ASSERT_STREQ("+RIGHTSHIFT +A -A", tap(desk, "A"));
	desk_tap(desk, "UP");
	ASSERT_STREQ("#45 -RIGHTSHIFT #bb +PAGEUP #bb -PAGEUP",
		     input_events(desk->keys, INPUT_SCANCODES));
	ASSERT_STREQ("+RIGHTSHIFT +A -A", tap(desk, "A"));
	ASSERT_STREQ("41 B1 41", desk_codes(desk));

	desk_sim(desk, "press ESC");
	ASSERT_STREQ("-RIGHTSHIFT +LEFTMETA +L -L", tap(desk, "L"));
}

TEST(the_layer_key_can_be_moved_or_turned_off)
{
	DESK(desk, "");

	desk_set(desk, "layer_key", "none");
	ASSERT_STREQ("+RIGHTSHIFT +UP -RIGHTSHIFT -UP", tap(desk, "SHIFT_R UP"));
	desk_set(desk, "layer_key", "INS");
	ASSERT_STREQ("+INSERT -INSERT +PAGEUP -PAGEUP", tap(desk, "INS UP"));
}

TEST(each_enterprise_joystick_is_a_device_of_its_own)
{
	DESK(desk, "");

	desk_open_reader(desk);
	for (int n = 1; n <= 2; n++) {
		struct libevdev *stick = desk_open_input(desk, n);

		ASSERT_NE(NULL, stick);
		ASSERT_STREQ(text("exoskbd Enterprise joystick %d", n), libevdev_get_name(stick));

		desk_tap(desk, text("JOY%d_LEFT JOY%d_DOWN JOY%d_FIRE", n, n, n));
		ASSERT_STREQ("ABS_X=-1 ABS_Y=1 +BTN_SOUTH ABS_X=0 ABS_Y=0 -BTN_SOUTH",
			     input_events(stick, 0));
		desk_tap(desk, text("JOY%d_RIGHT JOY%d_UP JOY%d_FIRE2", n, n, n));
		ASSERT_STREQ("ABS_X=1 ABS_Y=-1 +BTN_EAST ABS_X=0 ABS_Y=0 -BTN_EAST",
			     input_events(stick, 0));
		desk_tap(desk, text("JOY%d_FIRE", 3 - n));
		ASSERT_STREQ("", input_events(stick, 0));
		input_close(stick);
	}

	ASSERT_STREQ("", input_events(desk->keys, INPUT_SCANCODES));
	ASSERT_STREQ("", desk_codes(desk));
	ASSERT_FALSE(libevdev_has_event_type(desk->keys, EV_ABS));
}

TEST(a_cpc_joystick_0_types_nothing)
{
	struct libevdev *stick;

	DESK(desk, "--keyboard cpc-uk");

	stick = desk_open_input(desk, 1);
	ASSERT_STREQ("exoskbd Amstrad CPC joystick 0", libevdev_get_name(stick));

	desk_sim(desk, "press JOY0_UP JOY0_FIRE2");
	ASSERT_STREQ("ABS_Y=-1 +BTN_SOUTH", input_events(stick, 0));
	ASSERT_STREQ("", input_events(desk->keys, INPUT_SCANCODES));
	input_close(stick);
}

TEST(a_setting_says_whether_cpc_joystick_1_is_keys)
{
	struct libevdev *stick;

	DESK(desk, "--keyboard cpc-uk");

	ASSERT_EQ(NULL, desk_input_sysfs(desk, 2));
	ASSERT_STREQ("+6 +G -6 -G", tap(desk, "6 G"));

	desk_set(desk, "joystick1", "joystick");
	stick = desk_open_input(desk, 2);
	ASSERT_STREQ("exoskbd Amstrad CPC joystick 1", libevdev_get_name(stick));
	ASSERT_STREQ("+B -B", tap(desk, "6 G B"));
	ASSERT_STREQ("ABS_Y=-1 +BTN_SOUTH ABS_Y=0 -BTN_SOUTH", input_events(stick, 0));
	input_close(stick);

	desk_set(desk, "joystick1", "keys");
	ASSERT_EQ(NULL, desk_input_sysfs(desk, 2));
}

TEST_HARNESS_MAIN
