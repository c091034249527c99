// SPDX-License-Identifier: GPL-2.0-only
/* The words of a key handler file, in both directions: keys, kinds, accents and cells */

#include <ctype.h>
#include <strings.h>

#include "handler.h"
#include "parse.h"

#define CARET_BIT	0x40
#define LATIN1_NBSP	0xa0
#define LATIN1_SHY	0xad

#define NAME(key)	[RK_##key] = #key

static const char *const key_names[EXOSKBD_RISCOS_KEYS] = {
	NAME(ESC), NAME(F1), NAME(F2), NAME(F3), NAME(F4), NAME(F5), NAME(F6), NAME(F7),
	NAME(F8), NAME(F9), NAME(F10), NAME(F11), NAME(F12), NAME(PRINT), NAME(SCROLL_LOCK),
	NAME(BREAK), NAME(GRAVE), NAME(1), NAME(2), NAME(3), NAME(4), NAME(5), NAME(6),
	NAME(7), NAME(8), NAME(9), NAME(0), NAME(MINUS), NAME(EQUALS), NAME(POUND),
	NAME(BACKSPACE), NAME(INSERT), NAME(HOME), NAME(PAGE_UP), NAME(NUM_LOCK),
	NAME(KP_SLASH), NAME(KP_STAR), NAME(KP_HASH), NAME(TAB), NAME(Q), NAME(W), NAME(E),
	NAME(R), NAME(T), NAME(Y), NAME(U), NAME(I), NAME(O), NAME(P), NAME(LBRACKET),
	NAME(RBRACKET), NAME(HASH), NAME(DELETE), NAME(COPY), NAME(PAGE_DOWN), NAME(KP_7),
	NAME(KP_8), NAME(KP_9), NAME(KP_MINUS), NAME(CTRL_L), NAME(A), NAME(S), NAME(D),
	NAME(F), NAME(G), NAME(H), NAME(J), NAME(K), NAME(L), NAME(SEMICOLON),
	NAME(APOSTROPHE), NAME(RETURN), NAME(KP_4), NAME(KP_5), NAME(KP_6), NAME(KP_PLUS),
	NAME(SHIFT_L), NAME(BACKSLASH), NAME(Z), NAME(X), NAME(C), NAME(V), NAME(B),
	NAME(N), NAME(M), NAME(COMMA), NAME(PERIOD), NAME(SLASH), NAME(SHIFT_R), NAME(UP),
	NAME(KP_1), NAME(KP_2), NAME(KP_3), NAME(CAPS_LOCK), NAME(ALT_L), NAME(SPACE),
	NAME(ALT_R), NAME(CTRL_R), NAME(LEFT), NAME(DOWN), NAME(RIGHT), NAME(KP_0),
	NAME(KP_PERIOD), NAME(KP_ENTER), NAME(MOUSE_SELECT), NAME(MOUSE_MENU),
	NAME(MOUSE_ADJUST),
};

static const char *const accent_names[] = {
	[RISCOS_GRAVE] = "grave",
	[RISCOS_ACUTE] = "acute",
	[RISCOS_CIRCUMFLEX] = "circumflex",
	[RISCOS_TILDE] = "tilde",
	[RISCOS_DIAERESIS] = "diaeresis",
	[RISCOS_RING] = "ring",
	[RISCOS_CEDILLA] = "cedilla",
};

const struct handler_kind handler_kinds[] = {
	{ "simple", HANDLER_SIMPLE, EXOSKBD_RISCOS_SIMPLE_COLUMNS,
	  "alone, Shift, Ctrl, Ctrl+Shift" },
	{ "char", EXOSKBD_RISCOS_DO_CHARACTER, EXOSKBD_RISCOS_COLUMNS,
	  "alone, Shift, Ctrl, Ctrl+Shift, Alt, Alt+Shift" },
	{ "keypad", EXOSKBD_RISCOS_DO_KEYPAD, 2, "Num Lock on, Num Lock off" },
	{ "tab", EXOSKBD_RISCOS_DO_TAB },
	{ "caps-lock", EXOSKBD_RISCOS_DO_CAPS_LOCK },
	{ "num-lock", EXOSKBD_RISCOS_DO_NUM_LOCK },
	{ "scroll-lock", EXOSKBD_RISCOS_DO_SCROLL_LOCK },
	{ "shift", EXOSKBD_RISCOS_DO_SHIFT },
	{ "ctrl", EXOSKBD_RISCOS_DO_CTRL },
	{ "alt", EXOSKBD_RISCOS_DO_ALT },
	{ "select", EXOSKBD_RISCOS_DO_SELECT },
	{ "menu", EXOSKBD_RISCOS_DO_MENU },
	{ "adjust", EXOSKBD_RISCOS_DO_ADJUST },
	{ "break", EXOSKBD_RISCOS_DO_BREAK },
	{ "shifting", HANDLER_SHIFTING },
	{ }
};

const struct handler_lock handler_locks[] = {
	{ "caps-lock", RISCOS_CAPS_BITS, { "keep", "off", "on", "shift-caps" },
	  { 0, EXOSKBD_RISCOS_NO_CAPS_LOCK, 0, EXOSKBD_RISCOS_SHIFT_CAPS } },
	{ "num-lock", EXOSKBD_RISCOS_NO_NUM_LOCK, { "keep", "off", "on" },
	  { 0, EXOSKBD_RISCOS_NO_NUM_LOCK, 0 } },
	{ "scroll-lock", EXOSKBD_RISCOS_SCROLL_LOCK, { "keep", "off", "on" },
	  { 0, 0, EXOSKBD_RISCOS_SCROLL_LOCK } },
	{ }
};

/* If @text starts with @prefix in any letter case, the rest of it */
static const char *after(const char *text, const char *prefix)
{
	return strncasecmp(text, prefix, strlen(prefix)) ? NULL : text + strlen(prefix);
}

/* The hexadecimal number that @text is, or -1 */
static long hex_value(const char *text)
{
	size_t digits = text ? strspn(text, "0123456789abcdefABCDEF") : 0;

	return digits && digits <= 6 && !text[digits] ? strtol(text, NULL, 16) : -1;
}

/* The name that the rest of the project has for a key, unless keyboards disagree */
static int parse_matrix_key(const char *text, struct why *why)
{
	int found = EXOSKBD_RISCOS_NO_KEY;

	for (int i = 0; exoskbd_keyboards[i]; i++) {
		const struct exoskbd_model *model = exoskbd_keyboards[i]->model;
		int scancode = parse_key(text, model, why);
		int key;

		if (scancode < 0)
			continue;
		key = exoskbd_riscos_role_key(model->keys[scancode].role);
		if (found != EXOSKBD_RISCOS_NO_KEY && found != key)
			return refuse(why, "%.40s is %s on one keyboard and %s on another; %s",
				      text, key_names[found], handler_key_word(key).text,
				      "write the one that you mean");
		found = key;
	}
	if (found == EXOSKBD_RISCOS_NO_KEY)
		return refuse(why, "unknown key '%.40s'; 'exoskbd handler dump' shows the names",
			      text);
	return found;
}

int handler_parse_key(const char *text, struct why *why)
{
	long number = hex_value(after(text, "0x") ?: after(text, "&"));

	if (number >= EXOSKBD_RISCOS_KEYS)
		return refuse(why, "%s is past the last low-level key number, 0x7F", text);
	if (number >= 0)
		return number;

	for (int key = 0; key < EXOSKBD_RISCOS_KEYS; key++)
		if (key_names[key] && same_name(text, key_names[key]))
			return key;
	return parse_matrix_key(text, why);
}

int handler_parse_accent(const char *text, struct why *why)
{
	u32 number;

	for (size_t accent = RISCOS_GRAVE; accent < ARRAY_SIZE(accent_names); accent++)
		if (same_name(text, accent_names[accent]))
			return accent;
	if (!parse_number(text, 1, EXOSKBD_RISCOS_ACCENTS, &number, why))
		return number;
	return refuse(why, "unknown accent '%.40s'; write %s, or a number up to %u", text,
		      "grave, acute, circumflex, tilde, diaeresis, ring, cedilla",
		      EXOSKBD_RISCOS_ACCENTS);
}

/* The Unicode character that @text stands for, or -1 */
static long parse_character(const char *text)
{
	const char *rest = text;
	long first = text_utf8_next(&rest);
	int control = toupper((u8)*rest) ^ CARET_BIT;

	if (!*rest)
		return first;
	if (first == '^' && !rest[1] && control <= 0x7f && iscntrl(control))
		return control;
	if (same_name(text, "space"))
		return ' ';
	return hex_value(after(text, "U+") ?: after(text, "0x") ?: after(text, "&"));
}

int handler_parse_cell(const char *text, struct why *why)
{
	const char *function = after(text, "fn:");
	const char *accent = after(text, "dead:");
	const char *digit = after(text, "digit:");
	long value;

	if (same_name(text, "none"))
		return 0;
	if (accent) {
		value = handler_parse_accent(accent, why);
		return value < 0 ? -1 : RISCOS_ACCENT(value);
	}
	if (digit) {
		if (!isdigit((u8)*digit) || digit[1])
			return refuse(why, "'%.40s' is not one of digit:0 to digit:9", text);
		return RISCOS_DIGIT(*digit - '0');
	}
	if (function) {
		value = hex_value(function);
		if (value < RISCOS_FKEY || value > U8_MAX)
			return refuse(why, "'%.40s' is not one of fn:80 to fn:FF", text);
		return RISCOS_FUNCTION(value);
	}

	value = parse_character(text);
	if (value < 0)
		return refuse(why, "'%.40s' is not a cell; write one character with no quotes, %s",
			      text, "or none, space, ^A, U+00E9, fn:81, dead:acute or digit:0");
	if (value > U8_MAX)
		return refuse(why, "'%s' (U+%04lX) is not in Latin-1, which is all RISC OS types",
			      text, value);
	return RISCOS_CHARACTER(value);
}

#define WORD(...) ({						\
	struct handler_word word_ = { };			\
	append(word_.text, sizeof(word_.text), __VA_ARGS__);	\
	word_;							\
})

struct handler_word handler_key_word(u8 key)
{
	return key < EXOSKBD_RISCOS_KEYS && key_names[key] ? WORD("%s", key_names[key]) :
							     WORD("0x%02X", key);
}

struct handler_word handler_accent_word(u8 accent)
{
	if (!accent)
		return WORD("none");
	return accent < ARRAY_SIZE(accent_names) ? WORD("%s", accent_names[accent]) :
						   WORD("%u", accent);
}

static struct handler_word character_word(u8 code)
{
	if (code == ' ')
		return WORD("space");
	if (code < RISCOS_FKEY)
		return iscntrl(code) ? WORD("^%c", code ^ CARET_BIT) : WORD("%c", code);
	/* These would be invisible */
	if (code <= LATIN1_NBSP || code == LATIN1_SHY)
		return WORD("U+%04X", code);
	return WORD("%c%c", 0xc0 | code >> 6, 0x80 | (code & 0x3f));
}

struct handler_word handler_cell_word(u16 cell)
{
	u8 value = cell & EXOSKBD_RISCOS_CELL_VALUE;

	switch (cell & EXOSKBD_RISCOS_CELL_KIND) {
	case EXOSKBD_RISCOS_CELL_CHARACTER:
		return character_word(value);
	case EXOSKBD_RISCOS_CELL_FUNCTION:
		return WORD("fn:%02X", value);
	case EXOSKBD_RISCOS_CELL_ACCENT:
		return WORD("dead:%s", handler_accent_word(value).text);
	case EXOSKBD_RISCOS_CELL_DIGIT:
		return WORD("digit:%u", value);
	default:
		return WORD("none");
	}
}
