// SPDX-License-Identifier: GPL-2.0-only
/* The reader of key handler files. What it accepts survives a dump, byte for byte. */

#include "handler-text.h"

FUZZ_TARGET(data, size)
{
	struct exoskbd_riscos_handler handler, again;

	if (parse_text(data, size, &handler))
		return 0;

	check_round_trip(&handler, &again);
	fuzz_check(!memcmp(&handler, &again, sizeof(handler)));
	return 0;
}
