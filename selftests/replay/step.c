// SPDX-License-Identifier: GPL-2.0-only
/* One line of a case: its verb, its arguments and its answer */

#include <ctype.h>
#include <err.h>
#include <stdarg.h>
#include <stdlib.h>
#include <strings.h>

#include "replay.h"

int replay_fail(struct replay *replay, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	vsnprintf(replay->error, sizeof(replay->error), format, args);
	va_end(args);
	return -1;
}

int replay_check(struct replay *replay, int error, const char *what)
{
	return error < 0 ? replay_fail(replay, "%s failed: %s", what, strerror(-error)) : 0;
}

void replay_append(struct replay_text *text, const char *format, ...)
{
	char word[64];
	va_list args;

	va_start(args, format);
	vsnprintf(word, sizeof(word), format, args);
	va_end(args);

	if (text->length + sizeof(word) + 1 > text->size) {
		text->size = 2 * (text->size + sizeof(word));
		text->words = realloc(text->words, text->size);
		if (!text->words)
			err(EXIT_FAILURE, "realloc");
	}
	text->length += sprintf(text->words + text->length, "%s%s", text->length ? " " : "", word);
}

const char *replay_word(struct replay *replay)
{
	return strsep(&replay->arguments, " ");
}

int replay_number(struct replay *replay, long min, long max, long *value)
{
	const char *word = replay_word(replay);
	char *end;

	if (!word)
		return replay_fail(replay, "a number from %ld to %ld is missing", min, max);

	*value = strtol(word, &end, 10);
	if (*end || *value < min || *value > max)
		return replay_fail(replay, "'%s' is not a number from %ld to %ld", word, min, max);
	return 0;
}

int replay_hex(struct replay *replay, u8 *value)
{
	const char *word = replay_word(replay);

	if (!word)
		return replay_fail(replay, "a byte is missing");
	if (strlen(word) != 2 || !isxdigit((u8)word[0]) || !isxdigit((u8)word[1]))
		return replay_fail(replay, "'%s' is not a byte of two hex digits", word);

	*value = strtol(word, NULL, 16);
	return 0;
}

int replay_string(struct replay *replay, struct exoskbd_string *string)
{
	string->length = 0;
	if (!replay->arguments)
		return replay_fail(replay, "the bytes are missing; write - for none");
	if (!strcmp(replay->arguments, "-"))
		replay_word(replay);

	while (replay->arguments) {
		if (string->length == sizeof(string->data))
			return replay_fail(replay, "more than %zu bytes", sizeof(string->data));
		if (replay_hex(replay, &string->data[string->length++]))
			return -1;
	}
	return 0;
}

static int step_find_verb(struct replay *replay, char *line)
{
	size_t first = strcspn(line, " "), shown = first;

	for (const struct replay_verb *verb = replay->dialect->verbs; verb->name; verb++) {
		size_t length = strlen(verb->name);

		if (!strncmp(line, verb->name, length) && (!line[length] || line[length] == ' ')) {
			replay->verb = verb;
			replay->arguments = line + length;
			return 0;
		}
		/* If the first word is known, it is the second that is wrong */
		if (line[first] && !strncmp(line, verb->name, first + 1))
			shown = first + 1 + strcspn(line + first + 1, " ");
	}
	return replay_fail(replay, "unknown verb '%.*s' for the %s firmware", (int)shown, line,
			   replay->dialect->firmware);
}

/* Cuts the expected answer off the arguments, which start with their space */
static const char *step_split(struct replay *replay)
{
	char *rest = replay->arguments, *expected = NULL;

	if (replay->verb->answer == REPLAY_EQUALS) {
		expected = strstr(rest, " = ");
		if (expected) {
			*expected = '\0';
			expected += strlen(" = ");
		}
	} else if (replay->verb->answer == REPLAY_BARE && *rest) {
		expected = rest + 1;
		*rest = '\0';
	}
	replay->arguments = *rest ? rest + 1 : NULL;
	return expected;
}

int replay_step(struct replay *replay, char *line, bool *checked)
{
	const char *expected;

	replay->actual.length = 0;
	replay->expected = NULL;
	if (step_find_verb(replay, line))
		return -1;

	expected = step_split(replay);
	if (!expected && replay->verb->answer != REPLAY_SILENT)
		return replay_fail(replay, "the expected answer is missing%s",
				   replay->verb->answer == REPLAY_EQUALS ? " after ' = '" : "");
	if (replay->verb->run(replay))
		return -1;
	if (replay->arguments)
		return replay_fail(replay, "'%s' is left over", replay->arguments);
	if (!expected)
		return 0;

	*checked = true;
	if (!replay->actual.length)
		replay_say(replay, "-");
	if (!strcasecmp(expected, replay->actual.words))
		return 0;

	replay->expected = expected;
	return -1;
}
