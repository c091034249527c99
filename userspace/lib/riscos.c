// SPDX-License-Identifier: LGPL-2.1-or-later
/* The calls of the riscos firmware */

#include "calls.h"

static int exchange_value(struct exoskbd *kbd, unsigned long request, unsigned int value)
{
	struct exoskbd_value arg = { .value = value };

	return exoskbd_ioctl(kbd, request, &arg) ? -1 : (int)arg.value;
}

int exoskbd_riscos_get_handler(struct exoskbd *kbd, struct exoskbd_riscos_handler *handler)
{
	return exoskbd_ioctl(kbd, EXOSKBD_RISCOS_GET_HANDLER, handler);
}

int exoskbd_riscos_set_handler(struct exoskbd *kbd, const struct exoskbd_riscos_handler *handler)
{
	return exoskbd_ioctl(kbd, EXOSKBD_RISCOS_SET_HANDLER, (void *)handler);
}

int exoskbd_riscos_unload_handler(struct exoskbd *kbd)
{
	return exoskbd_ioctl(kbd, EXOSKBD_RISCOS_UNLOAD_HANDLER, NULL);
}

int exoskbd_riscos_get_variable(struct exoskbd *kbd, unsigned int number)
{
	return call_get_variable(kbd, EXOSKBD_RISCOS_GET_VARIABLE, number);
}

int exoskbd_riscos_set_variable(struct exoskbd *kbd, unsigned int number, unsigned int value)
{
	return call_set_variable(kbd, EXOSKBD_RISCOS_SET_VARIABLE, number, value);
}

ssize_t exoskbd_riscos_get_soft_key(struct exoskbd *kbd, unsigned int number, void *data,
				    size_t size)
{
	return call_get_string(kbd, EXOSKBD_RISCOS_GET_SOFT_KEY, number, data, size);
}

int exoskbd_riscos_set_soft_key(struct exoskbd *kbd, unsigned int number, const void *data,
				size_t length)
{
	return call_set_string(kbd, EXOSKBD_RISCOS_SET_SOFT_KEY, number, data, length);
}

int exoskbd_riscos_inkey(struct exoskbd *kbd, int number)
{
	struct exoskbd_riscos_inkey arg = { .number = number };

	return exoskbd_ioctl(kbd, EXOSKBD_RISCOS_INKEY, &arg) ? -1 : (int)arg.down;
}

int exoskbd_riscos_scan(struct exoskbd *kbd, unsigned int first)
{
	return exchange_value(kbd, EXOSKBD_RISCOS_SCAN, first);
}

int exoskbd_riscos_escape(struct exoskbd *kbd, unsigned int call)
{
	return exchange_value(kbd, EXOSKBD_RISCOS_ESCAPE, call);
}

int exoskbd_riscos_get_state(struct exoskbd *kbd, struct exoskbd_riscos_state *state)
{
	return exoskbd_ioctl(kbd, EXOSKBD_RISCOS_GET_STATE, state);
}
