// SPDX-License-Identifier: GPL-2.0-only
/* The list of firmwares, and what is the same for all of them */

#include "firmware.h"

const struct exoskbd_firmware_ops *const exoskbd_firmwares[] = {
	&exoskbd_exos_firmware,
	&exoskbd_cpc_firmware,
	&exoskbd_riscos_firmware,
	NULL
};

const struct exoskbd_firmware_ops *exoskbd_firmware_find(const char *name)
{
	for (int i = 0; exoskbd_firmwares[i]; i++)
		if (!strcmp(exoskbd_firmwares[i]->name, name))
			return exoskbd_firmwares[i];
	return NULL;
}

size_t exoskbd_firmware_max_size(void)
{
	size_t size = 0;

	for (int i = 0; exoskbd_firmwares[i]; i++)
		size = max_t(size_t, size, exoskbd_firmwares[i]->size);
	return size;
}

void exoskbd_firmware_power_on(struct exoskbd_firmware *fw,
			       const struct exoskbd_firmware_ops *ops,
			       struct exoskbd_machine *machine)
{
	memset(fw, 0, ops->size);
	fw->ops = ops;
	fw->machine = machine;
	ops->power_on(fw);
	ops->set_keyboard(fw);
}

void exoskbd_firmware_set_open(struct exoskbd_firmware *fw, bool open)
{
	fw->machine->open = open;
	fw->ops->clear(fw);
}

void exoskbd_firmware_release_keys(struct exoskbd_firmware *fw)
{
	exoskbd_switches_clear(&fw->machine->keys);
	fw->ops->release_keys(fw);
}

void exoskbd_firmware_tick(struct exoskbd_firmware *fw,
			   const struct exoskbd_switches *keys)
{
	fw->machine->keys = *keys;

	/* Nothing typed before a reader came may be kept for it */
	if (fw->machine->open)
		fw->ops->tick(fw);
}

void exoskbd_firmware_status(const struct exoskbd_firmware *fw,
			     struct exoskbd_status *status)
{
	memset(status, 0, sizeof(*status));
	fw->ops->status(fw, status);
}

static int firmware_get_status(void *fw, void *status)
{
	exoskbd_firmware_status(fw, status);
	return 0;
}

static const struct exoskbd_call firmware_common_calls[] = {
	EXOSKBD_CALL(EXOSKBD_GET_STATUS, struct exoskbd_status, firmware_get_status, 0),
	{ }
};

bool exoskbd_firmware_knows(unsigned int cmd)
{
	for (int i = 0; exoskbd_firmwares[i]; i++)
		if (exoskbd_call_find(exoskbd_firmwares[i]->calls, cmd))
			return true;
	return exoskbd_call_find(firmware_common_calls, cmd);
}

int exoskbd_firmware_call(struct exoskbd_firmware *fw, unsigned int cmd, void *arg,
			  bool from_reader)
{
	const struct exoskbd_call *call;

	call = exoskbd_call_find(fw->ops->calls, cmd) ?:
	       exoskbd_call_find(firmware_common_calls, cmd);
	if (!call)
		return exoskbd_firmware_knows(cmd) ? -EOPNOTSUPP : -ENOTTY;

	return exoskbd_call_check(call, arg, from_reader) ?: call->fn(fw, arg);
}
