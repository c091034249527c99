// SPDX-License-Identifier: LGPL-2.1-or-later
/* The calls that every firmware has, and the EXOS variables */

#include "calls.h"

int exoskbd_flush(struct exoskbd *kbd)
{
	return exoskbd_ioctl(kbd, EXOSKBD_FLUSH, NULL);
}

int exoskbd_get_status(struct exoskbd *kbd, struct exoskbd_status *status)
{
	return exoskbd_ioctl(kbd, EXOSKBD_GET_STATUS, status);
}

int exoskbd_set_locks(struct exoskbd *kbd, unsigned int locks)
{
	return call_set_value(kbd, EXOSKBD_SET_LOCKS, locks);
}

ssize_t exoskbd_get_fkey(struct exoskbd *kbd, unsigned int key, void *data, size_t size)
{
	return call_get_string(kbd, EXOSKBD_GET_FKEY, key, data, size);
}

int exoskbd_set_fkey(struct exoskbd *kbd, unsigned int key, const void *data, size_t length)
{
	return call_set_string(kbd, EXOSKBD_SET_FKEY, key, data, length);
}

int exoskbd_get_repeat(struct exoskbd *kbd, unsigned int *delay_ms, unsigned int *period_ms)
{
	struct exoskbd_repeat arg;

	if (exoskbd_ioctl(kbd, EXOSKBD_GET_REPEAT, &arg))
		return -1;
	*delay_ms = arg.delay_ms;
	*period_ms = arg.period_ms;
	return 0;
}

int exoskbd_set_repeat(struct exoskbd *kbd, unsigned int delay_ms, unsigned int period_ms)
{
	struct exoskbd_repeat arg = { .delay_ms = delay_ms, .period_ms = period_ms };

	return exoskbd_ioctl(kbd, EXOSKBD_SET_REPEAT, &arg);
}

int exoskbd_exos_get_variable(struct exoskbd *kbd, unsigned int number)
{
	return call_get_variable(kbd, EXOSKBD_EXOS_GET_VARIABLE, number);
}

int exoskbd_exos_set_variable(struct exoskbd *kbd, unsigned int number, unsigned int value)
{
	return call_set_variable(kbd, EXOSKBD_EXOS_SET_VARIABLE, number, value);
}
