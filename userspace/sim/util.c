// SPDX-License-Identifier: GPL-2.0-only
/* Errors, time, numbers and sysfs files */

#include <fcntl.h>
#include <limits.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

#include "util.h"

static __thread char sentence[512];

int fail(int error, const char *format, ...)
{
	char text[sizeof(sentence)];
	va_list args;

	/* By way of a copy, since failure() may be among the arguments */
	va_start(args, format);
	vsnprintf(text, sizeof(text), format, args);
	va_end(args);
	strscpy(sentence, text, sizeof(sentence));
	return error;
}

const char *failure(void)
{
	return sentence;
}

u64 now_ns(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * NS_PER_S + now.tv_nsec;
}

struct timespec to_timespec(u64 ns)
{
	return (struct timespec){ ns / NS_PER_S, ns % NS_PER_S };
}

int parse_number(const char *what, const char *text, int base, u64 max, u64 *number)
{
	size_t digits = strspn(text, base == 16 ? "0123456789abcdefABCDEF" : "0123456789");
	u64 value = strtoull(text, NULL, base);

	if (!digits || text[digits] || value > max)
		return fail(-EINVAL, base == 16 ? "%s: '%.40s' is not a hex number from 0 to %llx" :
			    "%s: '%.40s' is not a number from 0 to %llu", what, text, max);
	*number = value;
	return 0;
}

int parse_choice(const char *what, const char *text, const char *const *choices)
{
	for (int i = 0; choices[i]; i++)
		if (!strcasecmp(choices[i], text))
			return i;

	fail(0, "unknown %s '%.40s'; choose from", what, text);
	for (int i = 0; choices[i]; i++)
		fail(0, "%s%s %s", failure(), i ? "," : "", choices[i]);
	return -EINVAL;
}

static __attribute__((format(printf, 2, 0)))
int open_formatted(int flags, const char *path_format, va_list args)
{
	char path[PATH_MAX];

	vsnprintf(path, sizeof(path), path_format, args);
	return open(path, flags | O_CLOEXEC);
}

int read_text(char *text, size_t size, const char *path_format, ...)
{
	va_list args;
	int fd, length;

	va_start(args, path_format);
	fd = open_formatted(O_RDONLY, path_format, args);
	va_end(args);
	if (fd < 0)
		return -errno;

	length = read(fd, text, size - 1);
	if (length < 0)
		length = -errno;
	close(fd);
	if (length < 0)
		return length;

	text[length - (length && text[length - 1] == '\n')] = '\0';
	return 0;
}

int write_text(const char *text, const char *path_format, ...)
{
	va_list args;
	int fd, error;

	va_start(args, path_format);
	fd = open_formatted(O_WRONLY, path_format, args);
	va_end(args);
	if (fd < 0)
		return -errno;

	error = write(fd, text, strlen(text)) < 0 ? -errno : 0;
	close(fd);
	return error;
}
