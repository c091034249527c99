// SPDX-License-Identifier: GPL-2.0-only
/* A GPIO chip, or the driver, going away while keys are held */

#include <kselftest_harness.h>
#include <linux/input.h>
#include <unistd.h>

#include "fixture.h"

#define UNPLUGS		50
#define DRIVER		"/sys/bus/platform/drivers/exoskbd-gpio/"

/* The chip's references, of which Linux 6.1 leaks one for each line freed too late */
#define CHIP_USERS	"/sys/module/gpio_dln2/refcnt"

FIXTURE(held) {
	struct desk *desk;
};

FIXTURE_SETUP(held)
{
	self->desk = desk_open(NULL, "--bridge dln2");
	desk_open_reader(self->desk);
	desk_sim(self->desk, "press SHIFT_L A");
	ASSERT_STREQ("+LEFTSHIFT +A", desk_keys(self->desk));
	ASSERT_STREQ("41", desk_codes(self->desk));
}

FIXTURE_TEARDOWN(held)
{
	desk_close(&self->desk);
}

static bool is_plugged(struct desk *desk)
{
	return sim_number(&desk->sim, "get plugged");
}

/* Counts the presses that the keyboard sends from now until it is gone */
static int presses_until_gone(struct desk *desk)
{
	struct input_event event;
	int presses = 0;

	for (;;) {
		if (read(libevdev_get_fd(desk->keys), &event, sizeof(event)) > 0)
			presses += event.type == EV_KEY && event.value == 1;
		else if (errno == EAGAIN)
			sleep_ms(1);
		else
			return presses;
	}
}

/* Keys that were closed when the keyboard came must be silent until released */
static const char *type_afresh(struct desk *desk)
{
	desk_reattach(desk);
	desk_open_reader(desk);
	desk_sim(desk, "release --all");
	desk_sim(desk, "press SHIFT_L A");
	return text("%s %s", desk_keys(desk), desk_codes(desk));
}

TEST_F(held, the_keyboard_returns_after_each_of_50_unplugs)
{
	struct desk *desk = self->desk;

	for (int unplug = 0; unplug < UNPLUGS; unplug++) {
		/* Two in three come in mid-scan, each at another request */
		if (unplug % 3)
			desk_sim(desk, "fault unplug %d", unplug);
		else
			desk_sim(desk, "unplug --no-wait");

		ASSERT_EQ(0, presses_until_gone(desk));
		desk_sim(desk, "unplug");
		ASSERT_EQ(-1, exoskbd_pending(desk->reader));
		ASSERT_EQ(ENODEV, errno);
		ASSERT_STREQ("0", read_file(CHIP_USERS));

		/* The chip can be back before the driver looks for it, or after */
		if (unplug % 2)
			sleep_ms(700);
		desk_sim(desk, "plug");
		ASSERT_STREQ("+LEFTSHIFT +A 41", type_afresh(desk))
			TH_LOG("unplug %d", unplug);
	}
}

TEST_F(held, it_returns_after_an_unplug_in_the_midst_of_returning)
{
	struct desk *desk = self->desk;

	desk_sim(desk, "unplug");
	for (int request = 20; request < 260; request += long_form() ? 3 : 29) {
		sleep_ms(700);
		desk_sim(desk, "fault unplug %d", request);
		desk_sim(desk, "plug --no-wait");
		ASSERT_TRUE(EVENTUALLY(!is_plugged(desk)));
		desk_sim(desk, "unplug");
	}

	desk_sim(desk, "plug");
	EXPECT_STREQ("+LEFTSHIFT +A 41", type_afresh(desk));
}

TEST_F(held, it_returns_after_a_usb_reset)
{
	struct desk *desk = self->desk;

	desk_sim(desk, "reset");
	ASSERT_EQ(0, presses_until_gone(desk));
	desk_sim(desk, "plug");
	EXPECT_STREQ("+LEFTSHIFT +A 41", type_afresh(desk));
}

TEST_F(held, it_stays_away_when_unbound_by_hand)
{
	struct desk *desk = self->desk;

	ASSERT_EQ(0, write_file(DRIVER "unbind", "exoskbd-gpio.0"));
	sleep_ms(1000);
	EXPECT_NE(0, access(desk->node, F_OK));

	ASSERT_EQ(0, write_file(DRIVER "bind", "exoskbd-gpio.0"));
	EXPECT_STREQ("+LEFTSHIFT +A 41", type_afresh(desk));
}

TEST_F(held, unloading_frees_the_lines_even_just_after_an_unplug)
{
	struct desk *desk = self->desk;
	char *load = strdup(text("modprobe exoskbd gpio0=%s",
				 read_file("/sys/module/exoskbd/parameters/gpio0")));

	desk_detach(desk);
	run("rmmod exoskbd");
	EXPECT_STREQ("0", read_file(CHIP_USERS));
	run(load);
	EXPECT_STREQ("+LEFTSHIFT +A 41", type_afresh(desk));

	desk_detach(desk);
	desk_sim(desk, "unplug");
	run("rmmod exoskbd");
	sleep_ms(1000);
	run(load);
	desk_sim(desk, "plug");
	EXPECT_STREQ("+LEFTSHIFT +A 41", type_afresh(desk));
	free(load);
}

TEST_HARNESS_MAIN
