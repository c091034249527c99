// SPDX-License-Identifier: GPL-2.0-only
/* Codes for the legends of a keyboard that a firmware was not made for */

#include "charset.h"

/* The German Enterprise and the French CPC both use their variant of ISO 646 */
static const struct exoskbd_charset_entry iso646[] = {
	{ EXOSKBD_POUND, '#' },
	/* German: section sign, umlauts, sharp s */
	{ 0x00a7, '@' }, { 0x00c4, '[' }, { 0x00d6, '\\' }, { 0x00dc, ']' },
	{ 0x00e4, '{' }, { 0x00f6, '|' }, { 0x00fc, '}' }, { 0x00df, '~' },
	/* French: a grave, c cedilla, e acute, u grave, e grave */
	{ 0x00e0, '@' }, { 0x00e7, '\\' }, { 0x00e9, '{' }, { 0x00f9, '|' },
	{ 0x00e8, '}' },
	/* Spanish: N tilde, n tilde, and the peseta in the pound's place */
	{ 0x00d1, '\\' }, { 0x00f1, '|' }, { EXOSKBD_PESETA, '#' },
	{ }
};

static u8 charset_find(const struct exoskbd_charset_entry *entry, u16 unicode)
{
	for (; entry && entry->unicode; entry++)
		if (entry->unicode == unicode)
			return entry->code;
	return 0;
}

u8 exoskbd_charset_encode(const struct exoskbd_charset_entry *font, u16 unicode)
{
	if (unicode < 0x80)
		return unicode;
	return charset_find(font, unicode) ?: charset_find(iso646, unicode) ?: '?';
}

int exoskbd_charset_control(const struct exoskbd_legend *legend)
{
	u8 plain = exoskbd_charset_encode(NULL, legend->plain);
	u8 shifted = exoskbd_charset_encode(NULL, legend->shifted);

	/* Each control code belongs to one of the characters from @ to _ */
	if (plain >= '@' && plain <= '_')
		return plain & 0x1f;
	if (shifted >= '@' && shifted <= '_')
		return shifted & 0x1f;
	return -ENOENT;
}
