// SPDX-License-Identifier: GPL-2.0-only
/*
 * Makes F1 type LIST and ENTER, even while another program is reading
 *
 *	cc program-key.c $(pkg-config --cflags --libs libexoskbd)
 */

#include <stdio.h>
#include <string.h>

#include <exoskbd.h>

int main(void)
{
	struct exoskbd *kbd = exoskbd_open(NULL, EXOSKBD_OPEN_CONTROL);
	const char *text = "LIST\r";

	if (!kbd) {
		perror(EXOSKBD_DEFAULT_DEVICE);
		return 1;
	}

	if (exoskbd_set_fkey(kbd, 0, text, strlen(text))) {
		perror("cannot program F1");
		return 1;
	}

	exoskbd_close(kbd);
	return 0;
}
