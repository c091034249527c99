// SPDX-License-Identifier: GPL-2.0-only
/*
 * Describes the simulator's DLN-2 to matrix_keypad, in the way that makes it fastest
 *
 * It strobes the eight columns, which takes fewer exchanges than ten rows would.
 * They are open drain, so "driving" one inactive floats it in a single exchange.
 * There is no debounce delay and no settle delay: an exchange outlasts a line's
 * rise, and floating the columns outlasts a contact's bounce.
 */

#include <linux/gpio/machine.h>
#include <linux/input/matrix_keypad.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>

#define ROWS		10
#define COLUMNS		8
#define DEVICE_NAME	"matrix-keypad"

static unsigned short keycodes[ROWS * COLUMNS];
module_param_array(keycodes, ushort, NULL, 0);
MODULE_PARM_DESC(keycodes, "The code at each crossing, row by row; 0 where there is no key");

static struct gpiod_lookup_table *board_lines;
static struct platform_device *board_device;

static struct gpiod_lookup_table *board_make_lines(void)
{
	struct gpiod_lookup_table *lines;

	lines = kzalloc(struct_size(lines, table, ROWS + COLUMNS + 1), GFP_KERNEL);
	if (!lines)
		return NULL;

	lines->dev_id = DEVICE_NAME;
	for (int i = 0; i < ROWS; i++)
		lines->table[i] = GPIO_LOOKUP_IDX("dln2", i, "row", i, GPIO_ACTIVE_LOW);
	for (int i = 0; i < COLUMNS; i++)
		lines->table[ROWS + i] = GPIO_LOOKUP_IDX("dln2", ROWS + i, "col", i,
							 GPIO_ACTIVE_LOW | GPIO_OPEN_DRAIN);
	return lines;
}

/* The properties are copied into a software node */
static struct platform_device *board_add_device(void)
{
	u32 keymap[ROWS * COLUMNS];
	const struct property_entry properties[] = {
		PROPERTY_ENTRY_U32_ARRAY("linux,keymap", keymap),
		PROPERTY_ENTRY_BOOL("gpio-activelow"),
		PROPERTY_ENTRY_BOOL("drive-inactive-cols"),
		PROPERTY_ENTRY_U32("debounce-delay-ms", 0),
		PROPERTY_ENTRY_U32("col-scan-delay-us", 0),
		{ }
	};
	const struct platform_device_info info = {
		.name = DEVICE_NAME,
		.id = PLATFORM_DEVID_NONE,
		.properties = properties,
	};

	for (int i = 0; i < ARRAY_SIZE(keymap); i++)
		keymap[i] = KEY(i / COLUMNS, i % COLUMNS, keycodes[i]);
	return platform_device_register_full(&info);
}

static void board_remove_lines(void)
{
	gpiod_remove_lookup_table(board_lines);
	kfree(board_lines);
}

static int __init board_init(void)
{
	board_lines = board_make_lines();
	if (!board_lines)
		return -ENOMEM;
	gpiod_add_lookup_table(board_lines);

	board_device = board_add_device();
	if (IS_ERR(board_device))
		board_remove_lines();
	return PTR_ERR_OR_ZERO(board_device);
}
module_init(board_init);

static void __exit board_exit(void)
{
	platform_device_unregister(board_device);
	board_remove_lines();
}
module_exit(board_exit);

MODULE_DESCRIPTION("matrix_keypad on exoskbd-sim's DLN-2, for the benchmark");
MODULE_LICENSE("GPL");
