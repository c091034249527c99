// SPDX-License-Identifier: GPL-2.0-only
/* exoskbd-replay: checks the firmwares against recordings of the originals */

#include <getopt.h>
#include <stdlib.h>

#include "replay.h"

#define EXIT_USAGE	2

static void usage(FILE *to)
{
	fputs("Usage: exoskbd-replay [--module] [--tap] FILE...\n"
	      "Replays trace files, and counts the cases that pass and fail.\n\n"
	      "  --module  through a simulated bridge and the loaded module, as root;\n"
	      "            otherwise on the driver's portable code, in this process\n"
	      "  --tap     report every case, in the Test Anything Protocol\n", to);
}

int main(int argc, char **argv)
{
	static const struct option options[] = {
		{ "module", no_argument, NULL, 'm' },
		{ "tap", no_argument, NULL, 't' },
		{ "help", no_argument, NULL, 'h' },
		{ }
	};
	const struct replay_backend *backend = &replay_host_backend;
	struct replay_totals totals = { };
	int option;

	while ((option = getopt_long(argc, argv, "h", options, NULL)) != -1) {
		switch (option) {
		case 'm':
			backend = &replay_module_backend;
			break;
		case 't':
			totals.tap = true;
			break;
		case 'h':
			usage(stdout);
			return EXIT_SUCCESS;
		default:
			usage(stderr);
			return EXIT_USAGE;
		}
	}
	if (optind == argc) {
		usage(stderr);
		return EXIT_USAGE;
	}

	setvbuf(stdout, NULL, _IOLBF, 0);
	if (totals.tap)
		puts("TAP version 13");
	for (int i = optind; i < argc; i++)
		replay_file(argv[i], backend, &totals);
	if (backend->finish)
		backend->finish();

	if (totals.tap)
		printf("1..%u\n", totals.passed + totals.failed);
	else
		printf("%u passed, %u failed\n", totals.passed, totals.failed);
	return totals.failed ? EXIT_FAILURE : EXIT_SUCCESS;
}
