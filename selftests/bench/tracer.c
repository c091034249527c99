// SPDX-License-Identifier: GPL-2.0-only
/* The kernel's own tracing, which sees into the module without changing it */

#include "bench.h"

#define TRACEFS		"/sys/kernel/tracing/"
#define BUFFER_KIB	"8192"

void tracer_set(const char *file, const char *value)
{
	int error = write_file(text(TRACEFS "%s", file), value);

	if (error)
		fail_test("writing \"%s\" to %s: %s", value, file, strerror(-error));
}

void tracer_start(const char *events)
{
	char *list = strdupa(events);

	tracer_set("tracing_on", "0");
	tracer_set("buffer_size_kb", BUFFER_KIB);
	tracer_set("trace_clock", "mono");
	tracer_set("options/irq-info", "0");
	/* Until the kernel has entropy, every hashed pointer prints the same */
	tracer_set("options/hash-ptr", "0");
	tracer_set("trace", "");

	while (list)
		tracer_set(text("events/%s/enable", strsep(&list, " ")), "1");
	tracer_set("tracing_on", "1");
}

/* A line is "TASK-PID [CPU] SECONDS.MICROSECONDS: EVENT: FIELDS" */
void tracer_finish(void (*take)(void *context, long long ns, const char *record), void *context)
{
	char line[1024];
	FILE *trace;

	tracer_set("tracing_on", "0");
	if (!strstr(read_file(TRACEFS "per_cpu/cpu0/stats"), "\noverrun: 0\n"))
		fail_test("the trace buffer overflowed");

	trace = fopen(TRACEFS "trace", "re");
	if (!trace)
		fail_test(TRACEFS "trace: %m");

	while (fgets(line, sizeof(line), trace)) {
		long long seconds, us;

		if (*line == '#')
			continue;
		if (sscanf(line, "%*[^[][%*d] %lld.%lld", &seconds, &us) != 2)
			fail_test("cannot read this trace record: %s", line);
		take(context, seconds * SECOND + us * US, line);
	}
	fclose(trace);
	tracer_set("events/enable", "0");
}

const char *record_field(const char *record, const char *name)
{
	const char *label = text(" %s=", name);
	const char *field = strstr(record, label);

	return field ? field + strlen(label) : NULL;
}
