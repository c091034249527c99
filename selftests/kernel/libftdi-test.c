// SPDX-License-Identifier: GPL-2.0-only
/* The simulator convinces a client that knows nothing of it: Debian's libftdi */

#include <libftdi1/ftdi.h>

#include <kselftest_harness.h>

#include "fixture.h"

#define FTDI_VENDOR	0x0403

/* AD0-AD4, and the levels on them that select row 2 */
#define OUTPUTS		0x1f
#define ROW_2		0x08

FIXTURE(chip) {
	struct sim sim;
	struct ftdi_context *ftdi;
};

FIXTURE_VARIANT(chip) {
	const char *options;
	int product;
	enum ftdi_chip_type type;
};

FIXTURE_VARIANT_ADD(chip, ft232h) { "--bridge ft232h", 0x6014, TYPE_232H };
FIXTURE_VARIANT_ADD(chip, ft2232h) { "--bridge ft2232h", 0x6010, TYPE_2232H };
FIXTURE_VARIANT_ADD(chip, full_speed) { "--speed full", 0x6014, TYPE_232H };

FIXTURE_SETUP(chip)
{
	ASSERT_EQ(0, sim_start(&self->sim, NULL, "--product Other --serial FT42 %s",
			       variant->options))
		TH_LOG("%s", self->sim.reply);
	self->ftdi = ftdi_new();
	ASSERT_NE(NULL, self->ftdi);
	ASSERT_EQ(0, ftdi_usb_open_desc(self->ftdi, FTDI_VENDOR, variant->product, "Other", "FT42"))
		TH_LOG("%s", ftdi_get_error_string(self->ftdi));

	ASSERT_EQ(0, ftdi_set_bitmode(self->ftdi, 0, BITMODE_RESET));
	ASSERT_EQ(0, ftdi_set_bitmode(self->ftdi, 0, BITMODE_MPSSE));
	ASSERT_EQ(0, ftdi_tcioflush(self->ftdi));
}

FIXTURE_TEARDOWN(chip)
{
	ftdi_free(self->ftdi);
	sim_stop(&self->sim);
}

/* libftdi returns nothing for a packet that holds only the status */
static bool exchange(struct ftdi_context *ftdi, const u8 *command, int size, u8 *reply, int wanted)
{
	int got = 0, more = 0;

	return ftdi_write_data(ftdi, command, size) == size &&
	       EVENTUALLY((more = ftdi_read_data(ftdi, reply + got, wanted - got)) < 0 ||
			  (got += more) == wanted) && more >= 0;
}

TEST_F(chip, reads_a_pressed_key)
{
	const u8 command[] = { SET_BITS_LOW, ROW_2, OUTPUTS, CLK_BYTES, 5, 0, GET_BITS_HIGH,
			       GET_BITS_LOW, SEND_IMMEDIATE };
	u8 reply[2];

	EXPECT_EQ(variant->type, self->ftdi->type);
	ASSERT_TRUE(exchange(self->ftdi, command, sizeof(command), reply, sizeof(reply)));
	EXPECT_EQ(0xff, reply[0]);
	EXPECT_EQ(0xe0 | ROW_2, reply[1]);

	/* E is column 5 of that row, JOY1_DOWN its line J, and A is in another row */
	ASSERT_EQ(0, sim_command(&self->sim, "press E JOY1_DOWN A"));
	ASSERT_TRUE(exchange(self->ftdi, command, sizeof(command), reply, sizeof(reply)));
	EXPECT_EQ(0xdf, reply[0]);
	EXPECT_EQ(0xc0 | ROW_2, reply[1]);
	EXPECT_EQ(0, sim_number(&self->sim, "stats violations"));
}

/* With no SEND_IMMEDIATE, the last packet waits for the latency timer */
TEST_F(chip, reads_a_reply_of_several_packets)
{
	u8 command[700], reply[sizeof(command)], latency;

	ASSERT_EQ(0, ftdi_set_latency_timer(self->ftdi, 5));
	ASSERT_EQ(0, ftdi_get_latency_timer(self->ftdi, &latency));
	EXPECT_EQ(5, latency);

	ASSERT_EQ(0, sim_command(&self->sim, "fault ground column0"));
	memset(command, GET_BITS_HIGH, sizeof(command));
	ASSERT_TRUE(exchange(self->ftdi, command, sizeof(command), reply, sizeof(reply)));
	EXPECT_EQ(NULL, memchr_inv(reply, 0xfe, sizeof(reply)));
}

TEST_HARNESS_MAIN
