// SPDX-License-Identifier: LGPL-2.1-or-later
/* The calls of the CPC's Key Manager */

#include "calls.h"

int exoskbd_cpc_get_map(struct exoskbd *kbd, struct exoskbd_cpc_map *map)
{
	return exoskbd_ioctl(kbd, EXOSKBD_CPC_GET_MAP, map);
}

int exoskbd_cpc_test_key(struct exoskbd *kbd, unsigned int key, unsigned int *modifiers)
{
	struct exoskbd_cpc_key arg = { .key = key };

	if (exoskbd_ioctl(kbd, EXOSKBD_CPC_TEST_KEY, &arg))
		return -1;
	if (modifiers)
		*modifiers = arg.modifiers;
	return arg.down;
}

int exoskbd_cpc_read_key(struct exoskbd *kbd)
{
	struct exoskbd_value arg;

	return exoskbd_ioctl(kbd, EXOSKBD_CPC_READ_KEY, &arg) ? -1 : (int)arg.value;
}

int exoskbd_cpc_put_back(struct exoskbd *kbd, unsigned int code)
{
	return call_set_value(kbd, EXOSKBD_CPC_PUT_BACK, code);
}

int exoskbd_cpc_get_entry(struct exoskbd *kbd, unsigned int table, unsigned int key)
{
	struct exoskbd_cpc_entry arg = { .table = table, .key = key };

	return exoskbd_ioctl(kbd, EXOSKBD_CPC_GET_ENTRY, &arg) ? -1 : (int)arg.value;
}

int exoskbd_cpc_set_entry(struct exoskbd *kbd, unsigned int table, unsigned int key,
			  unsigned int value)
{
	struct exoskbd_cpc_entry arg = { .table = table, .key = key, .value = value };

	return exoskbd_ioctl(kbd, EXOSKBD_CPC_SET_ENTRY, &arg);
}

ssize_t exoskbd_cpc_get_expand(struct exoskbd *kbd, unsigned int token, void *data, size_t size)
{
	return call_get_string(kbd, EXOSKBD_CPC_GET_EXPAND, token, data, size);
}

int exoskbd_cpc_set_expand(struct exoskbd *kbd, unsigned int token, const void *data,
			   size_t length)
{
	return call_set_string(kbd, EXOSKBD_CPC_SET_EXPAND, token, data, length);
}

int exoskbd_cpc_get_buffer(struct exoskbd *kbd, struct exoskbd_cpc_buffer *buffer)
{
	return exoskbd_ioctl(kbd, EXOSKBD_CPC_GET_BUFFER, buffer);
}

int exoskbd_cpc_set_buffer(struct exoskbd *kbd, unsigned int size)
{
	return call_set_value(kbd, EXOSKBD_CPC_SET_BUFFER, size);
}

int exoskbd_cpc_arm_break(struct exoskbd *kbd, bool arm)
{
	return call_set_value(kbd, EXOSKBD_CPC_ARM_BREAK, arm);
}
