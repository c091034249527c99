/* SPDX-License-Identifier: GPL-2.0-only WITH Linux-syscall-note */
/*
 * The interface of /dev/exoskbd
 *
 * Opening for reading gives the one channel that receives codes and events; a
 * second reader gets EBUSY. Opening write-only gives a control handle, of which
 * there may be any number. Calls marked "reader only" fail on one with EBADF.
 *
 * Every structure has the same layout for 32-bit and 64-bit programs. Its
 * padding is reserved: it must be zero going in (EINVAL otherwise), and should
 * be ignored coming out. A call that fails changes nothing.
 *
 * An unknown call fails with ENOTTY, one that the current firmware lacks with
 * EOPNOTSUPP, and every call after an unplug with ENODEV.
 */
#ifndef _UAPI_LINUX_EXOSKBD_H
#define _UAPI_LINUX_EXOSKBD_H

#include <linux/ioctl.h>
#include <linux/types.h>

#define EXOSKBD_ROWS		10
#define EXOSKBD_COLUMNS		8
#define EXOSKBD_KEYS		(EXOSKBD_ROWS * EXOSKBD_COLUMNS)

/* The array sizes of the structures below, which leave room to grow */
#define EXOSKBD_MAX_LINES	16
#define EXOSKBD_NAME_SIZE	32
#define EXOSKBD_STRING_SIZE	256

/* MSC_SCAN and EVIOCSKEYCODE use these; the layer's codes follow the keys' */
#define EXOSKBD_SCANCODE(row, column)	((row) * EXOSKBD_COLUMNS + (column))
#define EXOSKBD_SCANCODE_LAYER		0x80

/**
 * struct exoskbd_value - the argument of the calls that carry one number
 * @value: as described with each call
 * @padding: reserved
 */
struct exoskbd_value {
	__u32 value;
	__u32 padding[3];
};

/* The device */

#define EXOSKBD_INFO_READER		0x01	/* the channel is open */
#define EXOSKBD_INFO_GRABBED		0x02
#define EXOSKBD_INFO_CLOCK_TAKEN	0x04
#define EXOSKBD_INFO_FAILING		0x08	/* the last scan failed */
#define EXOSKBD_INFO_JOYSTICK_LINES	0x10	/* J, at least, is sensed */

/**
 * struct exoskbd_info - what is behind the device
 * @bridge: "ft232h", "ft2232h" or "gpio"
 * @port: where the bridge is: a USB port such as "1-1.2", or a device's name
 * @serial: the bridge's serial number, or empty
 * @flags: EXOSKBD_INFO_*
 * @padding: reserved
 */
struct exoskbd_info {
	char bridge[EXOSKBD_NAME_SIZE];
	char port[64];
	char serial[64];
	__u32 flags;
	__u32 padding[15];
};

#define EXOSKBD_SETTING_KEYBOARD	0x0001
#define EXOSKBD_SETTING_FIRMWARE	0x0002
#define EXOSKBD_SETTING_ROWS		0x0004
#define EXOSKBD_SETTING_COLUMNS		0x0008
#define EXOSKBD_SETTING_SCAN_HZ		0x0010
#define EXOSKBD_SETTING_DEBOUNCE_MS	0x0020
#define EXOSKBD_SETTING_GHOST_FILTER	0x0040
#define EXOSKBD_SETTING_SETTLE_US	0x0080
#define EXOSKBD_SETTING_TYPEAHEAD	0x0100
#define EXOSKBD_SETTING_JOYSTICK1	0x0200
#define EXOSKBD_SETTING_LAYER_KEY	0x0400

#define EXOSKBD_TICK_HZ			50
#define EXOSKBD_SCAN_HZ_MAX		1000
#define EXOSKBD_DEBOUNCE_MS_MAX		1000
#define EXOSKBD_SETTLE_US_MAX		1000
#define EXOSKBD_TYPEAHEAD_MAX		4096

#define EXOSKBD_JOYSTICK1_KEYS		0
#define EXOSKBD_JOYSTICK1_JOYSTICK	1

/**
 * struct exoskbd_settings - the settings, each of which is also in sysfs
 * @mask: EXOSKBD_SETTING_*. Going in, the fields to set, all or none; the
 *	others are ignored. Coming out, the fields that this driver has.
 * @keyboard: "enterprise-uk", "cpc-fr" and so on
 * @firmware: "exos", "cpc" or "riscos". A new one starts as at power-on.
 * @layer_key: the name of the key that reaches evdev's second layer, "none",
 *	or "default" for the keyboard's own choice. Setting only @keyboard puts
 *	it back to "default" if the new keyboard has no such key.
 * @rows: the bridge line of each row: 0-9 in any order, then zeros
 * @columns: the bridge line of each column: 0-7 in any order, then zeros
 * @scan_hz: scans a second, a multiple of %EXOSKBD_TICK_HZ
 * @debounce_ms: how long a switch must stay open to count as released
 * @ghost_filter: 1, or 0 for a matrix with diodes
 * @settle_us: the time between selecting a row and reading it
 * @typeahead: how many codes the exos firmware keeps for a slow reader
 * @joystick1: EXOSKBD_JOYSTICK1_*: what the switches are that a CPC's
 *	joystick 1 shares with 6 5 R T G F
 * @padding: reserved
 *
 * A change lets go of every key. One that is still down counts again after it
 * has been released.
 */
struct exoskbd_settings {
	__aligned_u64 mask;
	char keyboard[EXOSKBD_NAME_SIZE];
	char firmware[EXOSKBD_NAME_SIZE];
	char layer_key[EXOSKBD_NAME_SIZE];
	__u8 rows[EXOSKBD_MAX_LINES];
	__u8 columns[EXOSKBD_MAX_LINES];
	__u32 scan_hz;
	__u32 debounce_ms;
	__u32 ghost_filter;
	__u32 settle_us;
	__u32 typeahead;
	__u32 joystick1;
	__u32 padding[24];
};

/**
 * struct exoskbd_counters - totals since plug-in, each of which is also in sysfs
 * @scans: scans that read the switches
 * @ticks: steps of the 50 Hz clock that the firmware runs on
 * @late_scans: scans that were left out because their time had passed
 * @bridge_errors: scans that failed
 * @blocked_ghosts: presses that the ghost filter held back
 * @lost_codes: codes that found the firmware's buffer full
 * @lost_events: events that found the queue full
 * @clicks: key clicks
 * @padding: reserved
 */
struct exoskbd_counters {
	__aligned_u64 scans;
	__aligned_u64 ticks;
	__aligned_u64 late_scans;
	__aligned_u64 bridge_errors;
	__aligned_u64 blocked_ghosts;
	__aligned_u64 lost_codes;
	__aligned_u64 lost_events;
	__aligned_u64 clicks;
	__aligned_u64 padding[8];
};

/* In a row's word, bits 0-7 are the columns and these the joystick lines */
#define EXOSKBD_LINE_J		8
#define EXOSKBD_LINE_K		9
#define EXOSKBD_LINE_L		10

/**
 * struct exoskbd_matrix - the last good scan, a word for each row
 * @scans: the number of that scan, as in &struct exoskbd_counters
 * @lines: what the bridge read, by bridge line; a 1 is a closed crossing
 * @closed: the same by row and column, after the wiring
 * @blocked: the switches in @closed that the ghost filter is holding back
 * @down: what counts as pressed, after the filter and the debounce
 * @ignored: closed switches that do not count until they have been released
 * @stuck_lines: sense lines that the latest scan found low with no row
 *	selected, which makes it fail
 * @padding: reserved
 */
struct exoskbd_matrix {
	__aligned_u64 scans;
	__u16 lines[EXOSKBD_MAX_LINES];
	__u16 closed[EXOSKBD_MAX_LINES];
	__u16 blocked[EXOSKBD_MAX_LINES];
	__u16 down[EXOSKBD_MAX_LINES];
	__u16 ignored[EXOSKBD_MAX_LINES];
	__u32 stuck_lines;
	__u32 padding[13];
};

/* The first three have the numbers of the EXOS software interrupts */
#define EXOSKBD_EVENT_FKEY	0x10	/* + 0-15: a key with no string */
#define EXOSKBD_EVENT_STOP	0x20
#define EXOSKBD_EVENT_KEY	0x21	/* value: the code that was typed */
#define EXOSKBD_EVENT_BREAK	0x40	/* cpc: ESC while break was armed */
#define EXOSKBD_EVENT_RESET	0x41	/* the original would have restarted */
#define EXOSKBD_EVENT_ESCAPE	0x42	/* riscos: the Escape condition */
#define EXOSKBD_EVENT_MOUSE	0x43	/* riscos: value: the buttons now down */

#define EXOSKBD_EVENT_QUEUE	256

/**
 * struct exoskbd_event - something other than a code
 * @timestamp_ns: when it happened, by CLOCK_MONOTONIC
 * @type: EXOSKBD_EVENT_*. Programs should pass over types they do not know.
 * @value: depends on @type; otherwise 0
 * @lost: how many events just before this one a full queue dropped
 * @padding: reserved
 *
 * A waiting event is signalled by POLLPRI, and by SIGIO with O_ASYNC.
 */
struct exoskbd_event {
	__aligned_u64 timestamp_ns;
	__u32 type;
	__u32 value;
	__u32 lost;
	__u32 padding[3];
};

#define EXOSKBD_STICK_RIGHT	0x01
#define EXOSKBD_STICK_LEFT	0x02
#define EXOSKBD_STICK_DOWN	0x04
#define EXOSKBD_STICK_UP	0x08
#define EXOSKBD_STICK_FIRE	0x10

#define EXOSKBD_JOYSTICKS	3

/**
 * struct exoskbd_joystick - a joystick's switches at this moment (@@JOY)
 * @number: in: 0 for the built-in stick or cursor keys, with SPACE as fire;
 *	1 and 2 for the external ones, which a CPC calls 0 and 1
 * @state: out: EXOSKBD_STICK_*
 * @buttons: out: bit 0 is fire again, bits 1 and 2 are further buttons
 * @padding: reserved
 */
struct exoskbd_joystick {
	__u32 number;
	__u32 state;
	__u32 buttons;
	__u32 padding[5];
};

#define EXOSKBD_IOC_TYPE	0xE8

#define EXOSKBD_GET_INFO	_IOR(EXOSKBD_IOC_TYPE, 0x00, struct exoskbd_info)
#define EXOSKBD_GET_SETTINGS	_IOR(EXOSKBD_IOC_TYPE, 0x01, struct exoskbd_settings)
#define EXOSKBD_SET_SETTINGS	_IOW(EXOSKBD_IOC_TYPE, 0x02, struct exoskbd_settings)
#define EXOSKBD_GET_COUNTERS	_IOR(EXOSKBD_IOC_TYPE, 0x03, struct exoskbd_counters)
#define EXOSKBD_GET_MATRIX	_IOR(EXOSKBD_IOC_TYPE, 0x04, struct exoskbd_matrix)
/* Reads the bridge, with no tick; EIO if it does not answer */
#define EXOSKBD_GET_JOYSTICK	_IOWR(EXOSKBD_IOC_TYPE, 0x05, struct exoskbd_joystick)
/* Reader only. Takes the oldest event; never blocks, and gives EAGAIN for none */
#define EXOSKBD_GET_EVENT	_IOR(EXOSKBD_IOC_TYPE, 0x06, struct exoskbd_event)
/* Reader only. 1 silences this keyboard's evdev devices, until 0 or close */
#define EXOSKBD_SET_GRAB	_IOW(EXOSKBD_IOC_TYPE, 0x07, struct exoskbd_value)
/* Reader only. 1 stops the driver's own scans, until 0 or close */
#define EXOSKBD_TAKE_CLOCK	_IOW(EXOSKBD_IOC_TYPE, 0x08, struct exoskbd_value)
/* Reader only. One scan and one tick. EPERM without the clock; EIO as above */
#define EXOSKBD_TICK		_IO(EXOSKBD_IOC_TYPE, 0x09)
/* Returns the firmware to its power-on state. The settings stay. */
#define EXOSKBD_RESET		_IO(EXOSKBD_IOC_TYPE, 0x0A)

/* Every firmware */

#define EXOSKBD_LOCK_CAPS	0x01
#define EXOSKBD_LOCK_SHIFT	0x02	/* exos, cpc */
#define EXOSKBD_LOCK_ALT	0x08	/* exos */
#define EXOSKBD_LOCK_NUM	0x10	/* riscos */
#define EXOSKBD_LOCK_SCROLL	0x20	/* riscos */
#define EXOSKBD_LOCK_SHIFT_CAPS	0x40	/* riscos */

#define EXOSKBD_STATUS_HOLD	0x01	/* reads wait until it ends */
#define EXOSKBD_STATUS_ARMED	0x02	/* cpc: break is armed */
#define EXOSKBD_STATUS_ESCAPE	0x04	/* riscos: reads give ECANCELED */

/**
 * struct exoskbd_status - the locks and the status line
 * @text: "CAPS", "SHIFT", "ALT", "HOLD" or empty
 * @locks: EXOSKBD_LOCK_*
 * @flags: EXOSKBD_STATUS_*
 * @padding: reserved
 */
struct exoskbd_status {
	char text[16];
	__u32 locks;
	__u32 flags;
	__u32 padding[6];
};

#define EXOSKBD_FKEYS		16
#define EXOSKBD_FKEY_SHIFT	8
#define EXOSKBD_EXOS_FKEY_MAX	23

/**
 * struct exoskbd_string - a programmable string
 * @number: in: which one. For function keys, 0-7 are F1-F8 and 8-15 the same
 *	with SHIFT.
 * @length: how many bytes of @data count. EMSGSIZE if the firmware has no
 *	room for them.
 * @data: any bytes, with no terminator
 * @padding: reserved
 */
struct exoskbd_string {
	__u32 number;
	__u32 length;
	__u8 data[EXOSKBD_STRING_SIZE];
	__u32 padding[4];
};

/**
 * struct exoskbd_repeat - autorepeat in the code stream
 * @delay_ms: before the first repeat; 0 is no repeat
 * @period_ms: between repeats; 0 is whatever the firmware makes of a rate of 0
 * @padding: reserved
 *
 * Times are rounded up to the firmware's ticks. One that the firmware cannot
 * hold, which for cpc includes 0, gives EINVAL.
 */
struct exoskbd_repeat {
	__u32 delay_ms;
	__u32 period_ms;
	__u32 padding[2];
};

#define EXOSKBD_GET_STATUS	_IOR(EXOSKBD_IOC_TYPE, 0x10, struct exoskbd_status)
/* EXOSKBD_LOCK_*; EINVAL for a set that the firmware cannot have */
#define EXOSKBD_SET_LOCKS	_IOW(EXOSKBD_IOC_TYPE, 0x11, struct exoskbd_value)
#define EXOSKBD_GET_FKEY	_IOWR(EXOSKBD_IOC_TYPE, 0x12, struct exoskbd_string)
#define EXOSKBD_SET_FKEY	_IOW(EXOSKBD_IOC_TYPE, 0x13, struct exoskbd_string)
#define EXOSKBD_GET_REPEAT	_IOR(EXOSKBD_IOC_TYPE, 0x14, struct exoskbd_repeat)
#define EXOSKBD_SET_REPEAT	_IOW(EXOSKBD_IOC_TYPE, 0x15, struct exoskbd_repeat)
/* Reader only. Discards the codes that are waiting (KM FLUSH) */
#define EXOSKBD_FLUSH		_IO(EXOSKBD_IOC_TYPE, 0x16)

/* The exos firmware */

#define EXOSKBD_EXOS_LOCK_KEY	6
#define EXOSKBD_EXOS_CLICK_KEY	7
#define EXOSKBD_EXOS_STOP_IRQ	8
#define EXOSKBD_EXOS_KEY_IRQ	9
#define EXOSKBD_EXOS_RATE_KEY	10
#define EXOSKBD_EXOS_DELAY_KEY	11

/**
 * struct exoskbd_variable - a byte of the firmware's, by its original number
 * @number: in: EXOSKBD_EXOS_*, or for riscos the FX number
 * @value: 0-255
 * @padding: reserved
 */
struct exoskbd_variable {
	__u32 number;
	__u32 value;
	__u32 padding[2];
};

#define EXOSKBD_EXOS_GET_VARIABLE _IOWR(EXOSKBD_IOC_TYPE, 0x1C, struct exoskbd_variable)
#define EXOSKBD_EXOS_SET_VARIABLE _IOW(EXOSKBD_IOC_TYPE, 0x1D, struct exoskbd_variable)

/* The cpc firmware. Its key numbers are the CPC's, whatever the keyboard. */

#define EXOSKBD_CPC_TABLE_NORMAL	0	/* KM SET TRANSLATE */
#define EXOSKBD_CPC_TABLE_SHIFT		1	/* KM SET SHIFT */
#define EXOSKBD_CPC_TABLE_CONTROL	2	/* KM SET CONTROL */
#define EXOSKBD_CPC_TABLE_REPEAT	3	/* KM SET REPEAT: 0 or 1 */

/**
 * struct exoskbd_cpc_entry - one key's entry in one of the four tables
 * @table: in: EXOSKBD_CPC_TABLE_*
 * @key: in: 0-79
 * @value: 0-255
 * @padding: reserved
 */
struct exoskbd_cpc_entry {
	__u32 table;
	__u32 key;
	__u32 value;
	__u32 padding[3];
};

#define EXOSKBD_CPC_SHIFT	0x20
#define EXOSKBD_CPC_CTRL	0x80

/**
 * struct exoskbd_cpc_key - one key at the last tick (KM TEST KEY)
 * @key: in: 0-79
 * @down: out: 1 or 0
 * @modifiers: out: %EXOSKBD_CPC_SHIFT and %EXOSKBD_CPC_CTRL
 * @padding: reserved
 */
struct exoskbd_cpc_key {
	__u32 key;
	__u32 down;
	__u32 modifiers;
	__u32 padding[3];
};

/**
 * struct exoskbd_cpc_map - every key at the last tick
 * @keys: key n is down if bit n % 8 of byte n / 8 is set
 * @joysticks: as KM GET JOYSTICK gives them: from bit 0, up, down, left, right,
 *	fire 2, fire 1, spare
 * @padding: reserved
 */
struct exoskbd_cpc_map {
	__u8 keys[EXOSKBD_KEYS / 8];
	__u8 joysticks[2];
	__u32 padding[5];
};

/**
 * struct exoskbd_cpc_buffer - the expansion buffer's accounts
 * @size: bytes in all
 * @used: 32, and the lengths of all strings
 * @padding: reserved
 */
struct exoskbd_cpc_buffer {
	__u32 size;
	__u32 used;
	__u32 padding[2];
};

#define EXOSKBD_CPC_GET_MAP	_IOR(EXOSKBD_IOC_TYPE, 0x20, struct exoskbd_cpc_map)
#define EXOSKBD_CPC_TEST_KEY	_IOWR(EXOSKBD_IOC_TYPE, 0x21, struct exoskbd_cpc_key)
/* Reader only. A character or token; never blocks, and gives EAGAIN for none */
#define EXOSKBD_CPC_READ_KEY	_IOR(EXOSKBD_IOC_TYPE, 0x22, struct exoskbd_value)
/* The next byte that the reader gets; 0xFF withdraws it (KM CHAR RETURN) */
#define EXOSKBD_CPC_PUT_BACK	_IOW(EXOSKBD_IOC_TYPE, 0x23, struct exoskbd_value)
#define EXOSKBD_CPC_GET_ENTRY	_IOWR(EXOSKBD_IOC_TYPE, 0x24, struct exoskbd_cpc_entry)
#define EXOSKBD_CPC_SET_ENTRY	_IOW(EXOSKBD_IOC_TYPE, 0x25, struct exoskbd_cpc_entry)
/* The number is a token, 0x80-0x9F; as in the ROM, 0x00-0x1F name the same */
#define EXOSKBD_CPC_GET_EXPAND	_IOWR(EXOSKBD_IOC_TYPE, 0x26, struct exoskbd_string)
#define EXOSKBD_CPC_SET_EXPAND	_IOW(EXOSKBD_IOC_TYPE, 0x27, struct exoskbd_string)
#define EXOSKBD_CPC_GET_BUFFER	_IOR(EXOSKBD_IOC_TYPE, 0x28, struct exoskbd_cpc_buffer)
/* A size of 49-65535. Restores the default strings (KM EXP BUFFER). */
#define EXOSKBD_CPC_SET_BUFFER	_IOW(EXOSKBD_IOC_TYPE, 0x29, struct exoskbd_value)
/* 1 arms break, 0 disarms it */
#define EXOSKBD_CPC_ARM_BREAK	_IOW(EXOSKBD_IOC_TYPE, 0x2A, struct exoskbd_value)

#endif /* _UAPI_LINUX_EXOSKBD_H */
