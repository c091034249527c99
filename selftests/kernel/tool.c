// SPDX-License-Identifier: GPL-2.0-only
/* Running our programs as a user would, through pipes */

#include <fcntl.h>
#include <glob.h>
#include <grp.h>
#include <signal.h>
#include <stdarg.h>
#include <stdlib.h>
#include <sys/prctl.h>
#include <unistd.h>

#include "tool.h"

#define NOBODY		65534
#define MAX_WORDS	32

static void execute(const char *command, bool unprivileged)
{
	char *words[MAX_WORDS + 1] = { };
	char *rest = strdup(command);

	for (int count = 0; count < MAX_WORDS && rest && *rest; count++) {
		bool quoted = *rest == '\'';

		rest += quoted;
		words[count] = strsep(&rest, quoted ? "'" : " ");
		if (rest)
			rest += strspn(rest, " ");
	}

	/* The build folder may be somewhere that nobody cannot go, so it is opened first */
	if (unprivileged) {
		int program = open(run(text("command -v %s", words[0])), O_RDONLY);

		if (!setgroups(0, NULL) && !setgid(NOBODY) && !setuid(NOBODY))
			fexecve(program, words, environ);
	} else {
		execvp(words[0], words);
	}
	fail_test("%s: %m", command);
}

static void tool_start_as(struct tool *tool, const char *command, bool unprivileged)
{
	int input[2], output[2];

	if (pipe2(input, O_CLOEXEC) || pipe2(output, O_CLOEXEC))
		fail_test("pipe: %m");

	tool->pid = fork();
	if (tool->pid < 0)
		fail_test("fork: %m");
	if (!tool->pid) {
		prctl(PR_SET_PDEATHSIG, SIGKILL);
		signal(SIGINT, SIG_DFL);
		dup2(input[0], STDIN_FILENO);
		dup2(output[1], STDOUT_FILENO);
		dup2(output[1], STDERR_FILENO);
		execute(command, unprivileged);
	}

	close(input[0]);
	close(output[1]);
	tool->input = fdopen(input[1], "w");
	tool->output = fdopen(output[0], "r");
	setlinebuf(tool->input);
	*tool->said = '\0';
}

void tool_start(struct tool *tool, const char *command)
{
	tool_start_as(tool, command, false);
}

void tool_start_unprivileged(struct tool *tool, const char *command)
{
	tool_start_as(tool, command, true);
}

const char *tool_line(struct tool *tool)
{
	size_t used = strlen(tool->said);
	char *line = tool->said + used;

	if (used == sizeof(tool->said) - 1)
		fail_test("too much output: %s", tool->said);
	if (!fgets(line, sizeof(tool->said) - used, tool->output))
		return NULL;
	return text("%.*s", (int)strcspn(line, "\n"), line);
}

int tool_finish(struct tool *tool)
{
	size_t length;

	fclose(tool->input);
	while (tool_line(tool))
		;
	fclose(tool->output);

	length = strlen(tool->said);
	if (length && tool->said[length - 1] == '\n')
		tool->said[length - 1] = '\0';
	return wait_for(tool->pid);
}

const char *command(const char *arguments, ...)
{
	char line[1024] = "exoskbd ";
	struct tool tool;
	va_list args;
	int status;

	va_start(args, arguments);
	vsnprintf(line + strlen(line), sizeof(line) - strlen(line), arguments, args);
	va_end(args);

	tool_start(&tool, line);
	status = tool_finish(&tool);
	return status ? text("status %d: %s", status, tool.said) : text("%s", tool.said);
}

static bool has_reader(struct desk *desk)
{
	struct exoskbd_info info;

	return !exoskbd_get_info(desk->control, &info) && (info.flags & EXOSKBD_INFO_READER);
}

void await_reader(struct desk *desk)
{
	if (!EVENTUALLY(has_reader(desk)))
		fail_test("no program opened %s", desk->node);
}

const char *put_file(const char *path, const char *content)
{
	FILE *file = fopen(path, "we");

	if (!file || fputs(content, file) < 0 || fclose(file))
		fail_test("%s: %m", path);
	return path;
}

const char *driver_of(struct sim *sim)
{
	char target[256] = "";

	if (sim_command(sim, "get port"))
		fail_test("exoskbd-sim get port: %s", sim->reply);
	if (readlink(text("/sys/bus/usb/devices/%s:1.0/driver", sim->reply), target,
		     sizeof(target) - 1) < 0)
		return "";
	return text("%s", basename(target));
}

/* The tty comes last, when ftdi_sio has finished talking to the board */
static bool has_serial_port(struct sim *sim)
{
	glob_t found = { };
	int error = sim_command(sim, "get port") ?:
		    glob(text("/sys/bus/usb/devices/%s:1.0/ttyUSB*/tty", sim->reply), 0, NULL,
			 &found);

	globfree(&found);
	return !error;
}

void start_serial_port(struct sim *sim, const char *name, const char *options)
{
	if (access("/sys/module/ftdi_sio", F_OK))
		run("modprobe ftdi_sio");
	if (sim_start(sim, name, "--product 'Single RS232-HS' %s", options))
		fail_test("exoskbd-sim start %s: %s", options, sim->reply);
	if (!EVENTUALLY(has_serial_port(sim)))
		fail_test("ftdi_sio did not take the board");
}

void forget_boards(void)
{
	if (write_file("/sys/module/exoskbd/parameters/usb_serial", "\n") ||
	    write_file("/sys/module/exoskbd/parameters/usb_port", "\n"))
		fail_test("cannot empty the module's parameters");
}
