// SPDX-License-Identifier: GPL-2.0-only
/* A trace file: its headers, its cases and the report on each */

#include <ctype.h>
#include <err.h>
#include <stdarg.h>
#include <stdlib.h>

#include "replay.h"

#define UTF8_BOM	"\xef\xbb\xbf"

static const struct replay_dialect *const dialects[] = {
	&replay_exos_dialect,
	&replay_cpc_dialect,
	&replay_riscos_dialect,
	&replay_riscos_pc_dialect,
};

struct trace {
	struct replay replay;
	struct replay_totals *totals;
	const char *path;
	unsigned int line;
	unsigned int results;
	char keyboard[EXOSKBD_NAME_SIZE];
	char firmware[EXOSKBD_NAME_SIZE];
	bool is_table;		/* each line from here on is a whole case */

	char *name;		/* of the case, or NULL between cases */
	unsigned int first_line;
	bool checked;
	bool failed;		/* the steps up to the next case are passed over */
};

static void trace_count(struct trace *trace, bool passed)
{
	struct replay_totals *totals = trace->totals;

	trace->results++;
	totals->passed += passed;
	totals->failed += !passed;
	if (totals->tap)
		printf("%s %u %s%s%s\n", passed ? "ok" : "not ok", totals->passed + totals->failed,
		       basename(trace->path), trace->name ? " " : "", trace->name ?: "");
}

__printf(3, 4)
static void trace_fail(struct trace *trace, unsigned int line, const char *format, ...)
{
	va_list args;

	printf("%s%s:", trace->totals->tap ? "# " : "", trace->path);
	if (line)
		printf("%u:", line);
	if (trace->name)
		printf(" case %s:", trace->name);
	putchar(' ');
	va_start(args, format);
	vprintf(format, args);
	va_end(args);
	putchar('\n');

	trace->failed = true;
	trace_count(trace, false);
}

static char *trace_copy(const char *text)
{
	char *copy = strdup(text);

	if (!copy)
		err(EXIT_FAILURE, "strdup");
	return copy;
}

static void trace_end_case(struct trace *trace)
{
	if (trace->name && !trace->failed) {
		if (trace->checked)
			trace_count(trace, true);
		else
			trace_fail(trace, trace->first_line, "it checks nothing");
	}
	free(trace->name);
	trace->name = NULL;
	trace->checked = false;
	trace->failed = false;
}

static int trace_choose_dialect(struct trace *trace)
{
	struct replay *replay = &trace->replay;
	bool known = false;

	if (!*trace->keyboard || !*trace->firmware)
		return replay_fail(replay, "no '%s NAME' line comes before it",
				   *trace->keyboard ? "firmware" : "keyboard");

	replay->keyboard = exoskbd_keyboard_find(trace->keyboard);
	for (unsigned int i = 0; i < ARRAY_SIZE(dialects); i++) {
		const char *made_up = dialects[i]->keyboard;

		if (strcmp(dialects[i]->firmware, trace->firmware))
			continue;
		known = true;
		replay->dialect = dialects[i];
		if (made_up ? !strcmp(made_up, trace->keyboard) : !!replay->keyboard)
			return 0;
	}
	if (!known)
		return replay_fail(replay, "unknown firmware '%s'", trace->firmware);
	return replay_fail(replay, "unknown keyboard '%s' for traces of the %s firmware",
			   trace->keyboard, trace->firmware);
}

static void trace_begin_case(struct trace *trace, const char *name)
{
	struct replay *replay = &trace->replay;

	trace_end_case(trace);
	if (!*name) {
		trace_fail(trace, trace->line, "a case needs a name");
		return;
	}
	trace->name = trace_copy(name);
	trace->first_line = trace->line;

	if (trace_choose_dialect(trace) ||
	    (replay->keyboard && replay_power_on(replay)) ||
	    (replay->dialect->begin && replay->dialect->begin(replay)))
		trace_fail(trace, trace->line, "%s", replay->error);
}

static void trace_step(struct trace *trace, const char *line)
{
	struct replay *replay = &trace->replay;
	char *words;

	if (trace->failed)
		return;
	if (!trace->name) {
		trace_fail(trace, trace->line, "'%.60s' is not in a case", line);
		return;
	}

	words = trace_copy(line);
	if (replay_step(replay, words, &trace->checked)) {
		if (replay->expected)
			trace_fail(trace, trace->line, "%s: expected %s, actual %s", words,
				   replay->expected, replay->actual.words);
		else
			trace_fail(trace, trace->line, "%.60s: %s", line, replay->error);
	}
	free(words);
}

/* Drops any comment, and leaves one space between words */
static void trace_tidy(char *line)
{
	const char *from = line;
	char *to = line;

	if (!strncmp(from, UTF8_BOM, strlen(UTF8_BOM)))
		from += strlen(UTF8_BOM);

	for (; *from && *from != '#'; from++) {
		if (!isspace((u8)*from))
			*to++ = *from;
		else if (to > line && to[-1] != ' ')
			*to++ = ' ';
	}
	if (to > line && to[-1] == ' ')
		to--;
	*to = '\0';
}

/* If @line starts with @word, the rest of it */
static const char *trace_after(const char *line, const char *word)
{
	size_t length = strlen(word);

	if (strncmp(line, word, length) || (line[length] && line[length] != ' '))
		return NULL;
	return line + length + !!line[length];
}

static void trace_line(struct trace *trace, const char *line)
{
	const char *keyboard = trace_after(line, "keyboard");
	const char *firmware = trace_after(line, "firmware");
	const char *name = trace_after(line, "case");

	if (keyboard || firmware) {
		trace_end_case(trace);
		strscpy(keyboard ? trace->keyboard : trace->firmware, keyboard ?: firmware,
			EXOSKBD_NAME_SIZE);
	} else if (name) {
		trace_begin_case(trace, name);
	} else if (*line) {
		trace_step(trace, line);
	}
}

static void trace_table_row(struct trace *trace, char *row)
{
	char *lines;

	if (*row == '#' || !row[strspn(row, " \t\r\n")])
		return;

	trace_end_case(trace);
	lines = replay_expand_table_row(row);
	if (!lines)
		trace_fail(trace, trace->line, "a row needs five columns, with tabs between them");

	for (char *rest = lines; rest;) {
		char *line = strsep(&rest, "\n");

		trace_tidy(line);
		trace_line(trace, line);
	}
	free(lines);
}

static bool trace_is_text(const char *line, size_t length)
{
	while (length && (line[length - 1] == '\n' || line[length - 1] == '\r'))
		length--;
	while (length--)
		if (iscntrl((u8)line[length]) && line[length] != '\t')
			return false;
	return true;
}

static void trace_read(struct trace *trace, FILE *file)
{
	char *line = NULL;
	size_t size = 0;
	ssize_t length;

	while ((length = getline(&line, &size, file)) > 0) {
		trace->line++;
		if (!trace_is_text(line, length)) {
			trace_fail(trace, trace->line,
				   "not plain text; save it as UTF-8 with LF or CRLF line ends");
			break;
		}
		if (trace->is_table) {
			trace_table_row(trace, line);
			continue;
		}
		trace_tidy(line);
		trace->is_table = replay_is_table_heading(line);
		if (!trace->is_table)
			trace_line(trace, line);
	}
	if (ferror(file))
		trace_fail(trace, 0, "%s", strerror(errno));
	free(line);

	trace_end_case(trace);
	if (!trace->results)
		trace_fail(trace, 0, "it has no cases");
}

void replay_file(const char *path, const struct replay_backend *backend,
		 struct replay_totals *totals)
{
	struct trace trace = { .replay.backend = backend, .totals = totals, .path = path };
	FILE *file = fopen(path, "re");

	if (!file) {
		trace_fail(&trace, 0, "%s", strerror(errno));
		return;
	}
	trace_read(&trace, file);
	fclose(file);
	free(trace.replay.actual.words);
	free(trace.replay.events.words);
}
