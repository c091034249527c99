// SPDX-License-Identifier: GPL-2.0-only
/*
 * Each allocation of a probe, and of a change of keyboard, failing in turn
 *
 * USB transfers are left out, as they are the scan thread's. They must be:
 * vhci-hcd loses a transfer for good if its own allocation fails.
 */

/* VM: --kernel debug */

#include <kselftest_harness.h>
#include <fcntl.h>

#include "fixture.h"

#define DRIVER	"/sys/bus/usb/drivers/exoskbd/"

/* Returns the write's result, and whether it got as far as allocation @nth */
static int write_failing(const char *path, const char *value, int nth, bool *reached)
{
	int control = open("/proc/thread-self/fail-nth", O_RDWR), fd = open(path, O_WRONLY);
	const char *count = text("%d", nth);
	char left[16] = "";
	int error;

	if (control < 0 || fd < 0 || write(control, count, strlen(count)) < 0)
		fail_test("cannot inject faults into %s: %m", path);

	error = write(fd, value, strlen(value)) < 0 ? -errno : 0;

	if (pread(control, left, sizeof(left) - 1, 0) < 0 || write(control, "0", 1) < 0)
		fail_test("fail-nth: %m");
	close(control);
	close(fd);
	*reached = !atoi(left);
	return error;
}

FIXTURE(allocation)
{
	struct desk *desk;
};

FIXTURE_SETUP(allocation)
{
	ASSERT_EQ(0, write_file("/sys/kernel/debug/failslab/ignore-gfp-wait", "N"));
	ASSERT_EQ(0, write_file("/sys/kernel/debug/failslab/verbose", "0"));
	self->desk = desk_open(NULL, "");
}

FIXTURE_TEARDOWN(allocation)
{
	desk_close(&self->desk);
}

static const char *type_an_a(struct desk *desk)
{
	desk_reattach(desk);
	desk_open_reader(desk);
	desk_tap(desk, "A");
	return text("%s %s", desk_codes(desk), desk_keys(desk));
}

TEST_F_TIMEOUT(allocation, a_probe_works_or_leaves_nothing, 10000)
{
	struct desk *desk = self->desk;
	const char *interface = strdupa(text("%s:1.0", desk_sim(desk, "get port")));
	int nth = 0, failures = 0;
	bool reached;

	desk_detach(desk);
	ASSERT_EQ(0, write_file(DRIVER "unbind", interface));

	for (;;) {
		int error = write_failing(DRIVER "bind", interface, ++nth, &reached);

		if (!reached)
			break;

		failures += !!error;
		ASSERT_EQ(error ? -ENODEV : 0, write_file(DRIVER "unbind", interface));
		ASSERT_EQ(-1, access(desk->sysfs, F_OK));
		ASSERT_EQ(NULL, strstr(read_file("/proc/bus/input/devices"), "exoskbd"));
	}

	TH_LOG("%d allocations, of which %d end the probe", nth - 1, failures);
	ASSERT_GT(failures, 10);
	ASSERT_STREQ("61 +A -A", type_an_a(desk));
}

TEST_F_TIMEOUT(allocation, a_change_of_keyboard_works_or_changes_nothing, 10000)
{
	struct desk *desk = self->desk;
	int nth = 0, failures = 0;
	bool reached = true;

	while (reached) {
		int error = write_failing(text("%s/keyboard", desk->sysfs), "cpc-uk", ++nth,
					  &reached);

		failures += !!error;
		ASSERT_STREQ(error ? "enterprise-uk" : "cpc-uk", desk_get(desk, "keyboard"));
		ASSERT_EQ(NULL, strstr(read_file("/proc/bus/input/devices"),
				       error ? "exoskbd Amstrad" : "exoskbd Enterprise"));
		desk_set(desk, "keyboard", "enterprise-uk");
	}

	TH_LOG("%d allocations, of which %d end the change", nth - 1, failures);
	ASSERT_GT(failures, 4);
	ASSERT_STREQ("61 +A -A", type_an_a(desk));
}

TEST_HARNESS_MAIN
