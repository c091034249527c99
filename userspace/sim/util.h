/* SPDX-License-Identifier: GPL-2.0-only */
/* Errors, time, numbers and sysfs files */
#ifndef EXOSKBD_SIM_UTIL_H
#define EXOSKBD_SIM_UTIL_H

#include <kernel-idioms.h>

#define NS_PER_US	1000ULL
#define NS_PER_MS	1000000ULL
#define NS_PER_S	1000000000ULL
#define NEVER		(~0ULL)

/* Returns @error, and keeps the sentence for this thread's next failure() */
int fail(int error, const char *format, ...) __attribute__((format(printf, 2, 3)));
const char *failure(void);

/* CLOCK_MONOTONIC, which every time in the simulator is measured by */
u64 now_ns(void);
struct timespec to_timespec(u64 ns);

/* Digits alone, in base 10 or 16. @what names the number in the error. */
int parse_number(const char *what, const char *text, int base, u64 max, u64 *number);

/* Returns @text's index in a NULL-terminated list, or fails with the choices */
int parse_choice(const char *what, const char *text, const char *const *choices);

/* These return a negative errno, with no sentence. A final newline is dropped. */
int read_text(char *text, size_t size, const char *path_format, ...)
	__attribute__((format(printf, 3, 4)));
int write_text(const char *text, const char *path_format, ...)
	__attribute__((format(printf, 2, 3)));

#endif /* EXOSKBD_SIM_UTIL_H */
