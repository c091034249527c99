/* SPDX-License-Identifier: GPL-2.0-only */
/* What the fuzz targets share */
#ifndef EXOSKBD_FUZZ_H
#define EXOSKBD_FUZZ_H

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

#include <kernel-idioms.h>

/* libFuzzer's entry point, which each target defines */
#define FUZZ_TARGET(data, size) int LLVMFuzzerTestOneInput(const uint8_t *(data), size_t (size))

FUZZ_TARGET(data, size);

#define FUZZ_UNWATCHED __attribute__((noinline, no_sanitize("address", "undefined", "coverage")))

/* Unlike assert(), this cannot be compiled out */
#define fuzz_check(condition) fuzz_check_at(condition, #condition, __FILE__, __LINE__)

static inline void fuzz_check_at(bool holds, const char *text, const char *file, int line)
{
	if (holds)
		return;
	fprintf(stderr, "%s:%d: does not hold: %s\n", file, line, text);
	abort();
}

/* The input as a stream of choices. After its end, every choice is 0. */
struct fuzz_input {
	const u8 *data;
	size_t size;
};

static inline u8 fuzz_byte(struct fuzz_input *input)
{
	if (!input->size)
		return 0;
	input->size--;
	return *input->data++;
}

static inline u32 fuzz_bytes(struct fuzz_input *input, int count)
{
	u32 value = 0;

	while (count--)
		value = value << 8 | fuzz_byte(input);
	return value;
}

/* Any 32-bit number, but mostly a small one, as valid arguments are */
static inline u32 fuzz_number(struct fuzz_input *input)
{
	u8 first = fuzz_byte(input);

	if (first < 0x30)
		return first % 2;
	if (first < 0x90)
		return first % 16;
	if (first < 0x98)
		return -fuzz_byte(input);
	return fuzz_bytes(input, first < 0xf0 ? 1 : first < 0xfc ? 2 : 4);
}

#endif /* EXOSKBD_FUZZ_H */
