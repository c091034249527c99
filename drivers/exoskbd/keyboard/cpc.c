// SPDX-License-Identifier: GPL-2.0-only
/*
 * The Amstrad CPC 464, 664, 6128 and Plus
 *
 * The code tables are those of the UK, French and Spanish 6128 ROMs. The French
 * and Spanish legends are what those ROMs' fonts draw for the codes; neither
 * has been checked against real caps.
 */

#include <linux/input-event-codes.h>

#include "keyboard.h"

#define K EXOSKBD_SCANCODE

static const struct exoskbd_model cpc_model = {
	.name = "Amstrad CPC",
	.keys = {
		[K(0, 0)] = { "UP", ROLE_UP, KEY_UP, KEY_PAGEUP },
		[K(0, 1)] = { "RIGHT", ROLE_RIGHT, KEY_RIGHT, KEY_END },
		[K(0, 2)] = { "DOWN", ROLE_DOWN, KEY_DOWN, KEY_PAGEDOWN },
		[K(0, 3)] = { "F9", ROLE_HOLD, KEY_F9, KEY_PAUSE },
		[K(0, 4)] = { "F6", ROLE_F6, KEY_F6 },
		[K(0, 5)] = { "F3", ROLE_F3, KEY_F3, KEY_F11 },
		[K(0, 6)] = { "ENTER", ROLE_PAD_ENTER, KEY_KPENTER },
		[K(0, 7)] = { "FDOT", ROLE_PAD_PERIOD, KEY_KPDOT, KEY_SYSRQ },
		[K(1, 0)] = { "LEFT", ROLE_LEFT, KEY_LEFT, KEY_HOME },
		[K(1, 1)] = { "COPY", ROLE_ALT, KEY_LEFTALT },
		[K(1, 2)] = { "F7", ROLE_F7, KEY_F7 },
		[K(1, 3)] = { "F8", ROLE_F8, KEY_F8 },
		[K(1, 4)] = { "F5", ROLE_F5, KEY_F5, KEY_GRAVE },
		[K(1, 5)] = { "F1", ROLE_F1, KEY_F1, KEY_F9 },
		[K(1, 6)] = { "F2", ROLE_F2, KEY_F2, KEY_F10 },
		[K(1, 7)] = { "F0", ROLE_INSERT, KEY_FN },
		[K(2, 0)] = { "CLR", ROLE_DELETE, KEY_DELETE, KEY_INSERT },
		[K(2, 1)] = { "LBRACKET", ROLE_LBRACKET, KEY_RIGHTBRACE },
		[K(2, 2)] = { "RETURN", ROLE_ENTER, KEY_ENTER },
		[K(2, 3)] = { "RBRACKET", ROLE_RBRACKET, KEY_BACKSLASH },
		[K(2, 4)] = { "F4", ROLE_F4, KEY_F4, KEY_F12 },
		[K(2, 5)] = { "SHIFT", ROLE_SHIFT_L, KEY_LEFTSHIFT },
		[K(2, 6)] = { "BACKSLASH", ROLE_BACKSLASH, KEY_102ND },
		[K(2, 7)] = { "CTRL", ROLE_CTRL, KEY_LEFTCTRL },
		[K(3, 0)] = { "CARET", ROLE_CARET, KEY_EQUAL },
		[K(3, 1)] = { "MINUS", ROLE_MINUS, KEY_MINUS },
		[K(3, 2)] = { "AT", ROLE_AT, KEY_LEFTBRACE },
		[K(3, 3)] = { "P", ROLE_P, KEY_P },
		[K(3, 4)] = { "SEMICOLON", ROLE_SEMICOLON, KEY_APOSTROPHE },
		[K(3, 5)] = { "COLON", ROLE_COLON, KEY_SEMICOLON },
		[K(3, 6)] = { "SLASH", ROLE_SLASH, KEY_SLASH },
		[K(3, 7)] = { "DOT", ROLE_PERIOD, KEY_DOT },
		[K(4, 0)] = { "0", ROLE_0, KEY_0 },
		[K(4, 1)] = { "9", ROLE_9, KEY_9 },
		[K(4, 2)] = { "O", ROLE_O, KEY_O },
		[K(4, 3)] = { "I", ROLE_I, KEY_I },
		[K(4, 4)] = { "L", ROLE_L, KEY_L },
		[K(4, 5)] = { "K", ROLE_K, KEY_K },
		[K(4, 6)] = { "M", ROLE_M, KEY_M },
		[K(4, 7)] = { "COMMA", ROLE_COMMA, KEY_COMMA },
		[K(5, 0)] = { "8", ROLE_8, KEY_8 },
		[K(5, 1)] = { "7", ROLE_7, KEY_7 },
		[K(5, 2)] = { "U", ROLE_U, KEY_U },
		[K(5, 3)] = { "Y", ROLE_Y, KEY_Y },
		[K(5, 4)] = { "H", ROLE_H, KEY_H },
		[K(5, 5)] = { "J", ROLE_J, KEY_J },
		[K(5, 6)] = { "N", ROLE_N, KEY_N },
		[K(5, 7)] = { "SPACE", ROLE_SPACE, KEY_SPACE },
		[K(6, 0)] = { "6", ROLE_6, KEY_6 },
		[K(6, 1)] = { "5", ROLE_5, KEY_5 },
		[K(6, 2)] = { "R", ROLE_R, KEY_R },
		[K(6, 3)] = { "T", ROLE_T, KEY_T },
		[K(6, 4)] = { "G", ROLE_G, KEY_G },
		[K(6, 5)] = { "F", ROLE_F, KEY_F },
		[K(6, 6)] = { "B", ROLE_B, KEY_B },
		[K(6, 7)] = { "V", ROLE_V, KEY_V },
		[K(7, 0)] = { "4", ROLE_4, KEY_4 },
		[K(7, 1)] = { "3", ROLE_3, KEY_3 },
		[K(7, 2)] = { "E", ROLE_E, KEY_E },
		[K(7, 3)] = { "W", ROLE_W, KEY_W },
		[K(7, 4)] = { "S", ROLE_S, KEY_S },
		[K(7, 5)] = { "D", ROLE_D, KEY_D },
		[K(7, 6)] = { "C", ROLE_C, KEY_C },
		[K(7, 7)] = { "X", ROLE_X, KEY_X },
		[K(8, 0)] = { "1", ROLE_1, KEY_1 },
		[K(8, 1)] = { "2", ROLE_2, KEY_2 },
		[K(8, 2)] = { "ESC", ROLE_ESC, KEY_ESC, KEY_LEFTMETA, ROLE_STOP },
		[K(8, 3)] = { "Q", ROLE_Q, KEY_Q },
		[K(8, 4)] = { "TAB", ROLE_TAB, KEY_TAB },
		[K(8, 5)] = { "A", ROLE_A, KEY_A },
		[K(8, 6)] = { "CAPS", ROLE_LOCK, KEY_CAPSLOCK },
		[K(8, 7)] = { "Z", ROLE_Z, KEY_Z },
		[K(9, 0)] = { "JOY0_UP" },
		[K(9, 1)] = { "JOY0_DOWN" },
		[K(9, 2)] = { "JOY0_LEFT" },
		[K(9, 3)] = { "JOY0_RIGHT" },
		[K(9, 4)] = { "JOY0_FIRE2" },
		[K(9, 5)] = { "JOY0_FIRE1" },
		[K(9, 6)] = { "JOY0_SPARE" },
		[K(9, 7)] = { "DEL", ROLE_BACKSPACE, KEY_BACKSPACE },
	},
	.sticks = {
		{ .inputs = {
			[STICK_RIGHT] = { 0, BIT(1) },
			[STICK_LEFT] = { 1, BIT(0) },
			[STICK_DOWN] = { 0, BIT(2) },
			[STICK_UP] = { 0, BIT(0) },
			[STICK_FIRE] = { 5, BIT(7) },
		} },
		/* The button of a one-button stick is the one that Amstrad calls fire 2 */
		{ .name = "joystick 0", .inputs = {
			[STICK_RIGHT] = { 9, BIT(3) },
			[STICK_LEFT] = { 9, BIT(2) },
			[STICK_DOWN] = { 9, BIT(1) },
			[STICK_UP] = { 9, BIT(0) },
			[STICK_FIRE] = { 9, BIT(4) },
			[STICK_FIRE2] = { 9, BIT(5) },
			[STICK_FIRE3] = { 9, BIT(6) },
		} },
		{ .name = "joystick 1", .inputs = {
			[STICK_RIGHT] = { 6, BIT(3) },
			[STICK_LEFT] = { 6, BIT(2) },
			[STICK_DOWN] = { 6, BIT(1) },
			[STICK_UP] = { 6, BIT(0) },
			[STICK_FIRE] = { 6, BIT(4) },
			[STICK_FIRE2] = { 6, BIT(5) },
		}, .shares_keys = true },
	},
	.layer_key = "F0",
};

static const struct exoskbd_legend uk_legends[EXOSKBD_KEYS] = {
	{ 0, 0 }, { 0, 0 }, { 0, 0 }, { 0, 0 },	/* row 0 */
	{ 0, 0 }, { 0, 0 }, { 0, 0 }, { '.', '.' },
	{ 0, 0 }, { 0, 0 }, { 0, 0 }, { 0, 0 },	/* row 1 */
	{ 0, 0 }, { 0, 0 }, { 0, 0 }, { 0, 0 },
	{ 0, 0 }, { '[', '{' }, { 0, 0 }, { ']', '}' },	/* row 2 */
	{ 0, 0 }, { 0, 0 }, { '\\', '`' }, { 0, 0 },
	{ '^', 0x00a3 }, { '-', '=' }, { '@', '|' }, { 'p', 'P' },	/* row 3 */
	{ ';', '+' }, { ':', '*' }, { '/', '?' }, { '.', '>' },
	{ '0', '_' }, { '9', ')' }, { 'o', 'O' }, { 'i', 'I' },	/* row 4 */
	{ 'l', 'L' }, { 'k', 'K' }, { 'm', 'M' }, { ',', '<' },
	{ '8', '(' }, { '7', '\'' }, { 'u', 'U' }, { 'y', 'Y' },	/* row 5 */
	{ 'h', 'H' }, { 'j', 'J' }, { 'n', 'N' }, { ' ', ' ' },
	{ '6', '&' }, { '5', '%' }, { 'r', 'R' }, { 't', 'T' },	/* row 6 */
	{ 'g', 'G' }, { 'f', 'F' }, { 'b', 'B' }, { 'v', 'V' },
	{ '4', '$' }, { '3', '#' }, { 'e', 'E' }, { 'w', 'W' },	/* row 7 */
	{ 's', 'S' }, { 'd', 'D' }, { 'c', 'C' }, { 'x', 'X' },
	{ '1', '!' }, { '2', '"' }, { 0, 0 }, { 'q', 'Q' },	/* row 8 */
	{ 0, 0 }, { 'a', 'A' }, { 0, 0 }, { 'z', 'Z' },
	{ 0, 0 }, { 0, 0 }, { 0, 0 }, { 0, 0 },	/* row 9 */
	{ 0, 0 }, { 0, 0 }, { 0, 0 }, { 0, 0 },
};

static const u8 uk_codes[EXOSKBD_KEYS][4] = {
	{ 0xf0, 0xf4, 0xf8 }, { 0xf3, 0xf7, 0xfb },	/* row 0 */
	{ 0xf1, 0xf5, 0xf9 }, { 0x89, 0x89, 0x89 },
	{ 0x86, 0x86, 0x86 }, { 0x83, 0x83, 0x83 },
	{ 0x8b, 0x8b, 0x8c }, { 0x8a, 0x8a, 0x8a },
	{ 0xf2, 0xf6, 0xfa }, { 0xe0, 0xe0, 0xe0 },	/* row 1 */
	{ 0x87, 0x87, 0x87 }, { 0x88, 0x88, 0x88 },
	{ 0x85, 0x85, 0x85 }, { 0x81, 0x81, 0x81 },
	{ 0x82, 0x82, 0x82 }, { 0x80, 0x80, 0x80 },
	{ 0x10, 0x10, 0x10 }, { 0x5b, 0x7b, 0x1b },	/* row 2 */
	{ 0x0d, 0x0d, 0x0d }, { 0x5d, 0x7d, 0x1d },
	{ 0x84, 0x84, 0x84 }, { 0xff, 0xff, 0xff },
	{ 0x5c, 0x60, 0x1c }, { 0xff, 0xff, 0xff },
	{ 0x5e, 0xa3, 0x1e }, { 0x2d, 0x3d, 0xff },	/* row 3 */
	{ 0x40, 0x7c, 0x00 }, { 0x70, 0x50, 0x10 },
	{ 0x3b, 0x2b, 0xff }, { 0x3a, 0x2a, 0xff },
	{ 0x2f, 0x3f, 0xff }, { 0x2e, 0x3e, 0xff },
	{ 0x30, 0x5f, 0x1f }, { 0x39, 0x29, 0xff },	/* row 4 */
	{ 0x6f, 0x4f, 0x0f }, { 0x69, 0x49, 0x09 },
	{ 0x6c, 0x4c, 0x0c }, { 0x6b, 0x4b, 0x0b },
	{ 0x6d, 0x4d, 0x0d }, { 0x2c, 0x3c, 0xff },
	{ 0x38, 0x28, 0xff }, { 0x37, 0x27, 0xff },	/* row 5 */
	{ 0x75, 0x55, 0x15 }, { 0x79, 0x59, 0x19 },
	{ 0x68, 0x48, 0x08 }, { 0x6a, 0x4a, 0x0a },
	{ 0x6e, 0x4e, 0x0e }, { 0x20, 0x20, 0xff },
	{ 0x36, 0x26, 0xff }, { 0x35, 0x25, 0xff },	/* row 6 */
	{ 0x72, 0x52, 0x12 }, { 0x74, 0x54, 0x14 },
	{ 0x67, 0x47, 0x07 }, { 0x66, 0x46, 0x06 },
	{ 0x62, 0x42, 0x02 }, { 0x76, 0x56, 0x16 },
	{ 0x34, 0x24, 0xff }, { 0x33, 0x23, 0xff },	/* row 7 */
	{ 0x65, 0x45, 0x05 }, { 0x77, 0x57, 0x17 },
	{ 0x73, 0x53, 0x13 }, { 0x64, 0x44, 0x04 },
	{ 0x63, 0x43, 0x03 }, { 0x78, 0x58, 0x18 },
	{ 0x31, 0x21, 0xff }, { 0x32, 0x22, 0x7e },	/* row 8 */
	{ 0xfc, 0xfc, 0xfc }, { 0x71, 0x51, 0x11 },
	{ 0x09, 0x09, 0xe1 }, { 0x61, 0x41, 0x01 },
	{ 0xfd, 0xfd, 0xfe }, { 0x7a, 0x5a, 0x1a },
	{ 0x0b, 0x0b, 0xff }, { 0x0a, 0x0a, 0xff },	/* row 9 */
	{ 0x08, 0x08, 0xff }, { 0x09, 0x09, 0xff },
	{ 0x58, 0x58, 0xff }, { 0x5a, 0x5a, 0xff },
	{ 0xff, 0xff, 0xff }, { 0x7f, 0x7f, 0x7f },
};

const struct exoskbd_keyboard exoskbd_cpc_uk = {
	.name = "cpc-uk",
	.model = &cpc_model,
	.legends = uk_legends,
	.rom = "cpc",
	.rom_codes = uk_codes,
};

static const struct exoskbd_legend fr_legends[EXOSKBD_KEYS] = {
	{ 0, 0 }, { 0, 0 }, { 0, 0 }, { 0, 0 },	/* row 0 */
	{ 0, 0 }, { 0, 0 }, { 0, 0 }, { '.', '.' },
	{ 0, 0 }, { 0, 0 }, { 0, 0 }, { 0, 0 },	/* row 1 */
	{ 0, 0 }, { 0, 0 }, { 0, 0 }, { 0, 0 },
	{ 0, 0 }, { '*', '<' }, { 0, 0 }, { '#', '>' },	/* row 2 */
	{ 0, 0 }, { 0, 0 }, { '$', 0x00e0 }, { 0, 0 },
	{ '-', '_' }, { ')', '[' }, { '^', 0x00f9 }, { 'p', 'P' },	/* row 3 */
	{ 0x00f9, '%' }, { 'm', 'M' }, { '=', '+' }, { ':', '/' },
	{ 0x00e0, '0' }, { 0x00e7, '9' }, { 'o', 'O' }, { 'i', 'I' },	/* row 4 */
	{ 'l', 'L' }, { 'k', 'K' }, { ',', '?' }, { ';', '.' },
	{ '!', '8' }, { 0x00e8, '7' }, { 'u', 'U' }, { 'y', 'Y' },	/* row 5 */
	{ 'h', 'H' }, { 'j', 'J' }, { 'n', 'N' }, { ' ', ' ' },
	{ ']', '6' }, { '(', '5' }, { 'r', 'R' }, { 't', 'T' },	/* row 6 */
	{ 'g', 'G' }, { 'f', 'F' }, { 'b', 'B' }, { 'v', 'V' },
	{ '\'', '4' }, { '"', '3' }, { 'e', 'E' }, { 'z', 'Z' },	/* row 7 */
	{ 's', 'S' }, { 'd', 'D' }, { 'c', 'C' }, { 'x', 'X' },
	{ '&', '1' }, { 0x00e9, '2' }, { 0, 0 }, { 'a', 'A' },	/* row 8 */
	{ 0, 0 }, { 'q', 'Q' }, { 0, 0 }, { 'w', 'W' },
	{ 0, 0 }, { 0, 0 }, { 0, 0 }, { 0, 0 },	/* row 9 */
	{ 0, 0 }, { 0, 0 }, { 0, 0 }, { 0, 0 },
};

static const u8 fr_codes[EXOSKBD_KEYS][4] = {
	{ 0xf0, 0xf4, 0xf8 }, { 0xf3, 0xf7, 0xfb },	/* row 0 */
	{ 0xf1, 0xf5, 0xf9 }, { 0x89, 0x89, 0x89 },
	{ 0x86, 0x86, 0x86 }, { 0x83, 0x83, 0x83 },
	{ 0x8b, 0x8b, 0x8c }, { 0x8a, 0x8a, 0x8a },
	{ 0xf2, 0xf6, 0xfa }, { 0xe0, 0xe0, 0xe0 },	/* row 1 */
	{ 0x87, 0x87, 0x87 }, { 0x88, 0x88, 0x88 },
	{ 0x85, 0x85, 0x85 }, { 0x81, 0x81, 0x81 },
	{ 0x82, 0x82, 0x82 }, { 0x80, 0x80, 0x80 },
	{ 0x10, 0x10, 0x10 }, { 0x2a, 0x3c, 0xff },	/* row 2 */
	{ 0x0d, 0x0d, 0x0d }, { 0x23, 0x3e, 0xff },
	{ 0x84, 0x84, 0x84 }, { 0xff, 0xff, 0xff },
	{ 0x24, 0x40, 0x5c }, { 0xff, 0xff, 0xff },
	{ 0x2d, 0x5f, 0x1f }, { 0x29, 0x5b, 0xa2 },	/* row 3 */
	{ 0x5e, 0x7c, 0x1e }, { 0x70, 0x50, 0x10 },
	{ 0x7c, 0x25, 0xff }, { 0x6d, 0x4d, 0x0d },
	{ 0x3d, 0x2b, 0xff }, { 0x3a, 0x2f, 0xff },
	{ 0x40, 0x30, 0x00 }, { 0x5c, 0x39, 0x1c },	/* row 4 */
	{ 0x6f, 0x4f, 0x0f }, { 0x69, 0x49, 0x09 },
	{ 0x6c, 0x4c, 0x0c }, { 0x6b, 0x4b, 0x0b },
	{ 0x2c, 0x3f, 0xff }, { 0x3b, 0x2e, 0xff },
	{ 0x21, 0x38, 0xff }, { 0x7d, 0x37, 0xff },	/* row 5 */
	{ 0x75, 0x55, 0x15 }, { 0x79, 0x59, 0x19 },
	{ 0x68, 0x48, 0x08 }, { 0x6a, 0x4a, 0x0a },
	{ 0x6e, 0x4e, 0x0e }, { 0x20, 0x20, 0xff },
	{ 0x5d, 0x36, 0xa6 }, { 0x28, 0x35, 0xff },	/* row 6 */
	{ 0x72, 0x52, 0x12 }, { 0x74, 0x54, 0x14 },
	{ 0x67, 0x47, 0x07 }, { 0x66, 0x46, 0x06 },
	{ 0x62, 0x42, 0x02 }, { 0x76, 0x56, 0x16 },
	{ 0x27, 0x34, 0xff }, { 0x22, 0x33, 0x1d },	/* row 7 */
	{ 0x65, 0x45, 0x05 }, { 0x7a, 0x5a, 0x1a },
	{ 0x73, 0x53, 0x13 }, { 0x64, 0x44, 0x04 },
	{ 0x63, 0x43, 0x03 }, { 0x78, 0x58, 0x18 },
	{ 0x26, 0x31, 0x1b }, { 0x7b, 0x32, 0x7e },	/* row 8 */
	{ 0xfc, 0xfc, 0xfc }, { 0x61, 0x41, 0x01 },
	{ 0x09, 0x09, 0xe1 }, { 0x71, 0x51, 0x11 },
	{ 0xfd, 0xfd, 0xfe }, { 0x77, 0x57, 0x17 },
	{ 0x0b, 0x0b, 0xff }, { 0x0a, 0x0a, 0xff },	/* row 9 */
	{ 0x08, 0x08, 0xff }, { 0x09, 0x09, 0xff },
	{ 0x58, 0x58, 0xff }, { 0x5a, 0x5a, 0xff },
	{ 0xff, 0xff, 0xff }, { 0x7f, 0x7f, 0x7f },
};

const struct exoskbd_keyboard exoskbd_cpc_fr = {
	.name = "cpc-fr",
	.model = &cpc_model,
	.legends = fr_legends,
	.rom = "cpc",
	.rom_codes = fr_codes,
};

static const struct exoskbd_legend es_legends[EXOSKBD_KEYS] = {
	{ 0, 0 }, { 0, 0 }, { 0, 0 }, { 0, 0 },	/* row 0 */
	{ 0, 0 }, { 0, 0 }, { 0, 0 }, { '.', '.' },
	{ 0, 0 }, { 0, 0 }, { 0, 0 }, { 0, 0 },	/* row 1 */
	{ 0, 0 }, { 0, 0 }, { 0, 0 }, { 0, 0 },
	{ 0, 0 }, { '[', '*' }, { 0, 0 }, { ']', '+' },	/* row 2 */
	{ 0, 0 }, { 0, 0 }, { '\\', '`' }, { 0, 0 },
	{ '^', 0x20a7 }, { '-', '=' }, { '@', '|' }, { 'p', 'P' },	/* row 3 */
	{ ';', ':' }, { 0x00f1, 0x00d1 }, { '/', '?' }, { '.', '>' },
	{ '0', '_' }, { '9', ')' }, { 'o', 'O' }, { 'i', 'I' },	/* row 4 */
	{ 'l', 'L' }, { 'k', 'K' }, { 'm', 'M' }, { ',', '<' },
	{ '8', '(' }, { '7', '\'' }, { 'u', 'U' }, { 'y', 'Y' },	/* row 5 */
	{ 'h', 'H' }, { 'j', 'J' }, { 'n', 'N' }, { ' ', ' ' },
	{ '6', '&' }, { '5', '%' }, { 'r', 'R' }, { 't', 'T' },	/* row 6 */
	{ 'g', 'G' }, { 'f', 'F' }, { 'b', 'B' }, { 'v', 'V' },
	{ '4', '$' }, { '3', '#' }, { 'e', 'E' }, { 'w', 'W' },	/* row 7 */
	{ 's', 'S' }, { 'd', 'D' }, { 'c', 'C' }, { 'x', 'X' },
	{ '1', '!' }, { '2', '"' }, { 0, 0 }, { 'q', 'Q' },	/* row 8 */
	{ 0, 0 }, { 'a', 'A' }, { 0, 0 }, { 'z', 'Z' },
	{ 0, 0 }, { 0, 0 }, { 0, 0 }, { 0, 0 },	/* row 9 */
	{ 0, 0 }, { 0, 0 }, { 0, 0 }, { 0, 0 },
};

static const u8 es_codes[EXOSKBD_KEYS][4] = {
	{ 0xf0, 0xf4, 0xf8 }, { 0xf3, 0xf7, 0xfb },	/* row 0 */
	{ 0xf1, 0xf5, 0xf9 }, { 0x89, 0x89, 0x89 },
	{ 0x86, 0x86, 0x86 }, { 0x83, 0x83, 0x83 },
	{ 0x8b, 0x8b, 0x8c }, { 0x8a, 0x8a, 0x8a },
	{ 0xf2, 0xf6, 0xfa }, { 0xe0, 0xe0, 0xe0 },	/* row 1 */
	{ 0x87, 0x87, 0x87 }, { 0x88, 0x88, 0x88 },
	{ 0x85, 0x85, 0x85 }, { 0x81, 0x81, 0x81 },
	{ 0x82, 0x82, 0x82 }, { 0x80, 0x80, 0x80 },
	{ 0x10, 0x10, 0x10 }, { 0x5b, 0x2a, 0x1b },	/* row 2 */
	{ 0x0d, 0x0d, 0x0d }, { 0x5d, 0x2b, 0x1d },
	{ 0x84, 0x84, 0x84 }, { 0xff, 0xff, 0xff },
	{ 0x5c, 0x60, 0x1c }, { 0xff, 0xff, 0xff },
	{ 0x5e, 0xa3, 0x1e }, { 0x2d, 0x3d, 0xff },	/* row 3 */
	{ 0x40, 0x7c, 0x00 }, { 0x70, 0x50, 0x10 },
	{ 0x3b, 0x3a, 0xff }, { 0xab, 0xa1, 0xff },
	{ 0x2f, 0x3f, 0xae }, { 0x2e, 0x3e, 0xff },
	{ 0x30, 0x5f, 0x1f }, { 0x39, 0x29, 0x7d },	/* row 4 */
	{ 0x6f, 0x4f, 0x0f }, { 0x69, 0x49, 0x09 },
	{ 0x6c, 0x4c, 0x0c }, { 0x6b, 0x4b, 0x0b },
	{ 0x6d, 0x4d, 0x0d }, { 0x2c, 0x3c, 0xff },
	{ 0x38, 0x28, 0x7b }, { 0x37, 0x27, 0xff },	/* row 5 */
	{ 0x75, 0x55, 0x15 }, { 0x79, 0x59, 0x19 },
	{ 0x68, 0x48, 0x08 }, { 0x6a, 0x4a, 0x0a },
	{ 0x6e, 0x4e, 0x0e }, { 0x20, 0x20, 0xff },
	{ 0x36, 0x26, 0xff }, { 0x35, 0x25, 0xff },	/* row 6 */
	{ 0x72, 0x52, 0x12 }, { 0x74, 0x54, 0x14 },
	{ 0x67, 0x47, 0x07 }, { 0x66, 0x46, 0x06 },
	{ 0x62, 0x42, 0x02 }, { 0x76, 0x56, 0x16 },
	{ 0x34, 0x24, 0xff }, { 0x33, 0x23, 0xff },	/* row 7 */
	{ 0x65, 0x45, 0x05 }, { 0x77, 0x57, 0x17 },
	{ 0x73, 0x53, 0x13 }, { 0x64, 0x44, 0x04 },
	{ 0x63, 0x43, 0x03 }, { 0x78, 0x58, 0x18 },
	{ 0x31, 0x21, 0xaf }, { 0x32, 0x22, 0x7e },	/* row 8 */
	{ 0xfc, 0xfc, 0xfc }, { 0x71, 0x51, 0x11 },
	{ 0x09, 0x09, 0xe1 }, { 0x61, 0x41, 0x01 },
	{ 0xfd, 0xfd, 0xfe }, { 0x7a, 0x5a, 0x1a },
	{ 0x0b, 0x0b, 0xff }, { 0x0a, 0x0a, 0xff },	/* row 9 */
	{ 0x08, 0x08, 0xff }, { 0x09, 0x09, 0xff },
	{ 0x58, 0x58, 0xff }, { 0x5a, 0x5a, 0xff },
	{ 0xff, 0xff, 0xff }, { 0x7f, 0x7f, 0x7f },
};

const struct exoskbd_keyboard exoskbd_cpc_es = {
	.name = "cpc-es",
	.model = &cpc_model,
	.legends = es_legends,
	.rom = "cpc",
	.rom_codes = es_codes,
};
