/* SPDX-License-Identifier: GPL-2.0-only */
/* Tables of ioctls, which carry the checks that every call needs */
#ifndef EXOSKBD_CALL_H
#define EXOSKBD_CALL_H

#include "../portable.h"

#define EXOSKBD_CALL_READER	BIT(0)	/* not for control handles */

struct exoskbd_call {
	unsigned int cmd;
	u16 padding;		/* its offset; it runs to the end of the structure */
	u16 flags;
	int (*fn)(void *object, void *arg);
};

#define EXOSKBD_CALL(_cmd, _type, _fn, _flags) \
	{ .cmd = _cmd, .padding = offsetof(_type, padding), .flags = _flags, .fn = _fn }
#define EXOSKBD_CALL_NO_ARG(_cmd, _fn, _flags) \
	{ .cmd = _cmd, .flags = _flags, .fn = _fn }

static inline const struct exoskbd_call *
exoskbd_call_find(const struct exoskbd_call *calls, unsigned int cmd)
{
	for (; calls->fn; calls++)
		if (calls->cmd == cmd)
			return calls;
	return NULL;
}

static inline int exoskbd_call_check(const struct exoskbd_call *call, const void *arg,
				     bool from_reader)
{
	size_t size = _IOC_SIZE(call->cmd);

	if ((call->flags & EXOSKBD_CALL_READER) && !from_reader)
		return -EBADF;
	if (size && memchr_inv((const u8 *)arg + call->padding, 0, size - call->padding))
		return -EINVAL;
	return 0;
}

#endif /* EXOSKBD_CALL_H */
