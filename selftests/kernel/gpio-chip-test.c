// SPDX-License-Identifier: GPL-2.0-only
/* Naming a chip's lines, and the simulated chip as other programs find it */

#include <kselftest_harness.h>
#include <fcntl.h>
#include <linux/gpio.h>
#include <poll.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "fixture.h"

#define PARAMETERS	"/sys/module/exoskbd/parameters/"
#define CHIP_DRIVER	"/sys/bus/platform/drivers/dln2-gpio"
#define GOOD_LINES	"rows=dln2:0-9,columns=10-17"

/* Takes a line as a program does. Returns a descriptor. An output starts high. */
static int take_line(unsigned int offset, u64 flags)
{
	const char *name = run("cd " CHIP_DRIVER "/dln2-gpio.*/ && echo gpiochip*");
	int chip = open(text("/dev/%s", name), O_RDWR | O_CLOEXEC);
	struct gpio_v2_line_request request = {
		.offsets = { offset },
		.num_lines = 1,
		.config.flags = flags,
		.config.num_attrs = 1,
		.config.attrs[0] = { { GPIO_V2_LINE_ATTR_ID_OUTPUT_VALUES, .values = 1 }, 1 },
	};

	if (ioctl(chip, GPIO_V2_GET_LINE_IOCTL, &request))
		fail_test("line %u of %s: %m", offset, name);
	close(chip);
	return request.fd;
}

static const char *type_a(struct desk *desk)
{
	desk_reattach(desk);
	desk_tap(desk, "A");
	return desk_keys(desk);
}

TEST(a_wrong_or_busy_line_is_named_and_the_keyboard_carries_on)
{
	static const struct {
		const char *value;
		int error;
		const char *why;
	} cases[] = {
		{ "rows=dln2:0-8,40,columns=10-17", EINVAL,
		  "line dln2:40 (row 9) is not a line that the chip has" },
		{ "rows=dln2:0-9,columns=10-16,22", EBUSY,
		  "line dln2:22 (column 7) is busy; gpioinfo shows what is using it" },
		{ GOOD_LINES ",joysticks=18,23", EREMOTEIO,
		  "line dln2:23 (joystick line 1) was refused by the chip" },
		{ "rows=dln2:0-9,columns=9-16", EINVAL, "line dln2:9 is both row 9 and column 0" },
	};
	int log = log_open(), busy;

	DESK(desk, "--bridge dln2");
	char *before = strdup(read_file(PARAMETERS "gpio0"));

	busy = take_line(22, GPIO_V2_LINE_FLAG_INPUT);
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		EXPECT_EQ(-cases[i].error, write_file(PARAMETERS "gpio0", cases[i].value));
		EXPECT_STREQ(cases[i].why, read_file(PARAMETERS "gpio_error"));
		EXPECT_EQ(1, count_lines(log_take(log, cases[i].why)));
		EXPECT_STREQ(before, read_file(PARAMETERS "gpio0"));
		desk_tap(desk, "A");
		EXPECT_STREQ("+A -A", desk_keys(desk));
	}

	close(busy);
	EXPECT_EQ(0, write_file(PARAMETERS "gpio0", "rows=dln2:0-9,columns=22,16,12-15,11,17"));
	EXPECT_STREQ("+CAPSLOCK -CAPSLOCK", type_a(desk));
	write_file(PARAMETERS "gpio0", "\n");
	free(before);
}

TEST(a_second_keyboard_cannot_take_the_lines_of_the_first)
{
	DESK(desk, "--bridge dln2");

	EXPECT_EQ(-EBUSY, write_file(PARAMETERS "gpio3", GOOD_LINES));
	EXPECT_NE(NULL, strstr(read_file(PARAMETERS "gpio_error"), "dln2:0 (row 0) is busy"));
	EXPECT_STREQ("", read_file(PARAMETERS "gpio3"));
	desk_tap(desk, "A");
	EXPECT_STREQ("+A -A", desk_keys(desk));
}

TEST(the_same_lines_again_disturb_nothing)
{
	DESK(desk, "--bridge dln2 --no-joysticks");

	desk_sim(desk, "press A");
	ASSERT_EQ(0, write_file(PARAMETERS "gpio0",
				"keyboard=enterprise-uk rows=dln2:0-4,5-9 columns=dln2:10-17\n"));
	desk_sim(desk, "release A");
	EXPECT_STREQ("+A -A", desk_keys(desk));
}

TEST(lines_can_be_named_before_their_chip_comes_and_taken_back)
{
	/* The columns are in reverse, which puts LOCK where A is */
	ASSERT_EQ(0, write_file(PARAMETERS "gpio2", "rows=dln2:0-9,columns=17-10\n"));
	EXPECT_STREQ("line dln2:0 (row 0) is on a chip that is not there",
		     read_file(PARAMETERS "gpio_error"));

	DESK(desk, "--bridge dln2");

	EXPECT_STREQ("+CAPSLOCK -CAPSLOCK", type_a(desk));
	EXPECT_EQ(0, write_file(PARAMETERS "gpio2", "\n"));
	EXPECT_STREQ("", read_file(PARAMETERS "gpio_error"));
	EXPECT_NE(0, access(desk->node, F_OK));
}

FIXTURE(chip) {
	struct sim sim;
};

FIXTURE_SETUP(chip)
{
	run("modprobe -a dln2 gpio-dln2");
	ASSERT_EQ(0, sim_start(&self->sim, NULL, "--bridge dln2 --no-configure"));
	ASSERT_TRUE(EVENTUALLY(*run("ls " CHIP_DRIVER " | sed -n /auto/p")));
}

FIXTURE_TEARDOWN(chip)
{
	write_file(PARAMETERS "gpio0", "\n");
	sim_stop(&self->sim);
}

TEST_F(chip, the_config_file_names_lines)
{
	const char *config = "[bridge]\ngpio_rows = dln2:0-9\ngpio_columns = dln2:10-17\n"
			     "[settings]\nkeyboard = cpc-fr\n";

	ASSERT_EQ(0, write_file("/tmp/gpio.conf", config));
	run("exoskbd apply /tmp/gpio.conf");
	EXPECT_STREQ("cpc-fr", run("exoskbd get keyboard"));

	run("sed -i s/10-17/10-16,99/ /tmp/gpio.conf");
	EXPECT_NE(NULL, strstr(run("! exoskbd apply /tmp/gpio.conf 2>&1"), "dln2:99 (column 7)"));
	unlink("/tmp/gpio.conf");
}

TEST_F(chip, a_row_driven_high_or_a_column_driven_is_a_violation)
{
	close(take_line(3, GPIO_V2_LINE_FLAG_OUTPUT | GPIO_V2_LINE_FLAG_ACTIVE_LOW));
	EXPECT_EQ(0, sim_number(&self->sim, "stats violations"));

	close(take_line(3, GPIO_V2_LINE_FLAG_OUTPUT));
	close(take_line(12, GPIO_V2_LINE_FLAG_OUTPUT | GPIO_V2_LINE_FLAG_ACTIVE_LOW));
	ASSERT_EQ(0, sim_command(&self->sim, "violations"));
	EXPECT_NE(NULL, strstr(self->sim.reply, "the row on pin 3 was driven high"));
	EXPECT_NE(NULL, strstr(self->sim.reply, "the sense line on pin 12 was made an output"));
}

static int next_edge(int line, int timeout_ms)
{
	struct pollfd ready = { line, POLLIN };
	struct gpio_v2_line_event event;

	if (poll(&ready, 1, timeout_ms) != 1 || read(line, &event, sizeof(event)) < 0)
		return 0;
	return event.id;
}

TEST_F(chip, a_key_in_a_selected_row_raises_pin_events)
{
	int row = take_line(1, GPIO_V2_LINE_FLAG_OUTPUT | GPIO_V2_LINE_FLAG_ACTIVE_LOW);
	int column = take_line(16, GPIO_V2_LINE_FLAG_INPUT | GPIO_V2_LINE_FLAG_EDGE_FALLING |
				   GPIO_V2_LINE_FLAG_EDGE_RISING);

	ASSERT_EQ(0, sim_command(&self->sim, "press --no-wait 2,6"));
	EXPECT_EQ(0, next_edge(column, 100));
	ASSERT_EQ(0, sim_command(&self->sim, "at ns:+50000000 press 1,6"));
	EXPECT_EQ(GPIO_V2_LINE_EVENT_FALLING_EDGE, next_edge(column, 10000));
	ASSERT_EQ(0, sim_command(&self->sim, "release --no-wait 1,6"));
	EXPECT_EQ(GPIO_V2_LINE_EVENT_RISING_EDGE, next_edge(column, 10000));
	close(column);
	close(row);
}

TEST_HARNESS_MAIN
