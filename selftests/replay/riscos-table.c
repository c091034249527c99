// SPDX-License-Identifier: GPL-2.0-only
/* A table of RISC OS examples, each row of which is short for a case of a trace */

#include <ctype.h>
#include <err.h>
#include <stdlib.h>

#include "replay.h"

enum column { COLUMN_CASE, COLUMN_STEPS, COLUMN_BUFFER, COLUMN_READ, COLUMN_STATUS, COLUMNS };

bool replay_is_table_heading(const char *line)
{
	return !strcmp(line, "case steps buffer read status");
}

static void table_write_step(FILE *trace, char *step)
{
	char *value = strchr(step, '=');

	if (value)
		fprintf(trace, "set FX %.*s %s\n", (int)(value - step), step, value + 1);
	else if (*step == '+' || *step == '-')
		fprintf(trace, "%s %s\n", *step == '+' ? "press" : "release", step + 1);
	else if (*step == 't' && isdigit((u8)step[1]))
		fprintf(trace, "tick %s\n", step + 1);
	else if (!strcmp(step, "ack"))
		fputs("ack\n", trace);
	else if (*step)
		fprintf(trace, "press %s\ntick 2\nrelease %s\n", step, step);
}

char *replay_expand_table_row(char *row)
{
	char *cells[COLUMNS], *text;
	size_t size;
	FILE *trace;

	row[strcspn(row, "\r\n")] = '\0';
	for (int i = 0; i < COLUMNS; i++)
		cells[i] = strsep(&row, "\t");
	if (!cells[COLUMNS - 1] || row)
		return NULL;

	trace = open_memstream(&text, &size);
	if (!trace)
		err(EXIT_FAILURE, "open_memstream");

	fprintf(trace, "keyboard riscos-pc\nfirmware riscos\ncase %s\n", cells[COLUMN_CASE]);
	while (cells[COLUMN_STEPS])
		table_write_step(trace, strsep(&cells[COLUMN_STEPS], " "));
	fprintf(trace, "buffer %s\nread %s\nget FX 202 = %s", cells[COLUMN_BUFFER],
		cells[COLUMN_READ], cells[COLUMN_STATUS]);
	fclose(trace);
	return text;
}
