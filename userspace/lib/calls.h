/* SPDX-License-Identifier: LGPL-2.1-or-later */
/* The shapes of argument that several ioctls share. Not exported. */
#ifndef LIBEXOSKBD_CALLS_H
#define LIBEXOSKBD_CALLS_H

#include <errno.h>
#include <string.h>

#include "exoskbd.h"

static inline int fail_with(int error)
{
	errno = error;
	return -1;
}

static inline int call_set_value(struct exoskbd *kbd, unsigned long request, unsigned int value)
{
	struct exoskbd_value arg = { .value = value };

	return exoskbd_ioctl(kbd, request, &arg);
}

static inline int call_get_variable(struct exoskbd *kbd, unsigned long request,
				    unsigned int number)
{
	struct exoskbd_variable arg = { .number = number };

	return exoskbd_ioctl(kbd, request, &arg) ? -1 : (int)arg.value;
}

static inline int call_set_variable(struct exoskbd *kbd, unsigned long request,
				    unsigned int number, unsigned int value)
{
	struct exoskbd_variable arg = { .number = number, .value = value };

	return exoskbd_ioctl(kbd, request, &arg);
}

static inline ssize_t call_get_string(struct exoskbd *kbd, unsigned long request,
				      unsigned int number, void *data, size_t size)
{
	struct exoskbd_string arg = { .number = number };

	if (exoskbd_ioctl(kbd, request, &arg))
		return -1;
	if (arg.length > size)
		return fail_with(ERANGE);
	if (arg.length)
		memcpy(data, arg.data, arg.length);
	return arg.length;
}

static inline int call_set_string(struct exoskbd *kbd, unsigned long request,
				  unsigned int number, const void *data, size_t length)
{
	struct exoskbd_string arg = { .number = number, .length = length };

	if (length > sizeof(arg.data))
		return fail_with(EMSGSIZE);
	if (length)
		memcpy(arg.data, data, length);
	return exoskbd_ioctl(kbd, request, &arg);
}

#endif /* LIBEXOSKBD_CALLS_H */
