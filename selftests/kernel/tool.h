/* SPDX-License-Identifier: GPL-2.0-only */
/* Running our programs as a user would, through pipes */
#ifndef EXOSKBD_TOOL_H
#define EXOSKBD_TOOL_H

#include <stdio.h>

#include "fixture.h"

/**
 * struct tool - a program that is running
 * @pid: its process
 * @input: its standard input
 * @output: its standard output and standard error
 * @said: all of that which has been read
 */
struct tool {
	int pid;
	FILE *input;
	FILE *output;
	char said[8192];
};

/* @command is split at spaces, but for those in single quotes. No shell is involved. */
void tool_start(struct tool *tool, const char *command);

/* The same as user nobody */
void tool_start_unprivileged(struct tool *tool, const char *command);

/* The next line of its output, or NULL at the end */
const char *tool_line(struct tool *tool);

/* Waits for the end, and returns the exit status, or 128 and the signal */
int tool_finish(struct tool *tool);

/* Runs "exoskbd ARGUMENTS". Returns its output, after "status N: " if it failed. */
const char *command(const char *arguments, ...) __attribute__((format(printf, 1, 2)));

/* Waits until some program has the channel open */
void await_reader(struct desk *desk);

/* Makes a file, and returns @path */
const char *put_file(const char *path, const char *content);

/* The driver of the first interface at a simulator's port, or "" */
const char *driver_of(struct sim *sim);

/* Starts a simulated board that is not opted in, and waits until ftdi_sio has it */
void start_serial_port(struct sim *sim, const char *name, const char *options);

/* Empties the module's lists of opted-in boards */
void forget_boards(void);

#define EXPECT_HAS(part, whole) do {					\
	const char *part_ = part, *whole_ = whole;			\
									\
	EXPECT_NE(NULL, strstr(whole_, part_))				\
		TH_LOG("no \"%s\" in: %s", part_, whole_);		\
} while (0)

#endif /* EXOSKBD_TOOL_H */
