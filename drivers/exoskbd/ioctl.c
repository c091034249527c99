// SPDX-License-Identifier: GPL-2.0-only
/* The ioctls that belong to the device, and the way in to the firmware's */

#include <linux/slab.h>
#include <linux/uaccess.h>

#include "device.h"

static int ioctl_get_info(void *object, void *arg)
{
	const struct exoskbd *kbd = object;
	const struct exoskbd_bridge *bridge = kbd->bridge;
	struct exoskbd_info *info = arg;

	strscpy_pad(info->bridge, bridge->name, sizeof(info->bridge));
	strscpy_pad(info->port, bridge->port, sizeof(info->port));
	strscpy_pad(info->serial, bridge->serial ?: "", sizeof(info->serial));
	info->flags = (kbd->machine.open ? EXOSKBD_INFO_READER : 0) |
		      (kbd->inputs.grabbed ? EXOSKBD_INFO_GRABBED : 0) |
		      (kbd->scanner.clock_taken ? EXOSKBD_INFO_CLOCK_TAKEN : 0) |
		      (kbd->scanner.failing ? EXOSKBD_INFO_FAILING : 0) |
		      (bridge->joystick_lines ? EXOSKBD_INFO_JOYSTICK_LINES : 0);
	return 0;
}

static int ioctl_get_settings(void *object, void *settings)
{
	const struct exoskbd *kbd = object;

	memcpy(settings, &kbd->settings, sizeof(kbd->settings));
	return 0;
}

static int ioctl_get_counters(void *kbd, void *counters)
{
	exoskbd_get_counters(kbd, counters);
	return 0;
}

static int ioctl_get_matrix(void *object, void *arg)
{
	const struct exoskbd *kbd = object;
	const struct exoskbd_pipeline *pipeline = &kbd->pipeline;
	struct exoskbd_matrix *matrix = arg;

	matrix->scans = kbd->counters.scans;
	matrix->stuck_lines = kbd->scanner.stuck_lines;
	for (int row = 0; row < EXOSKBD_ROWS; row++) {
		matrix->lines[row] = pipeline->lines.row[row];
		matrix->closed[row] = pipeline->closed.row[row];
		matrix->blocked[row] = pipeline->ghost.blocked.row[row];
		matrix->down[row] = pipeline->down.row[row];
		matrix->ignored[row] = pipeline->ignored.row[row];
	}
	return 0;
}

static int ioctl_get_event(void *kbd, void *event)
{
	return exoskbd_channel_take_event(kbd, event);
}

static int ioctl_set_grab(void *object, void *arg)
{
	const struct exoskbd_value *grab = arg;
	struct exoskbd *kbd = object;

	if (grab->value > 1)
		return -EINVAL;

	exoskbd_inputs_grab(&kbd->inputs, grab->value);
	return 0;
}

static int ioctl_take_clock(void *kbd, void *arg)
{
	const struct exoskbd_value *take = arg;

	if (take->value > 1)
		return -EINVAL;

	exoskbd_scan_take_clock(kbd, take->value);
	return 0;
}

static int ioctl_reset(void *object, void *arg)
{
	struct exoskbd *kbd = object;

	exoskbd_firmware_power_on(kbd->firmware, kbd->firmware->ops, &kbd->machine);
	exoskbd_channel_drop_events(kbd);
	return 0;
}

/* Made under the lock, as the firmware's are */
static const struct exoskbd_call state_calls[] = {
	EXOSKBD_CALL(EXOSKBD_GET_INFO, struct exoskbd_info, ioctl_get_info, 0),
	EXOSKBD_CALL(EXOSKBD_GET_SETTINGS, struct exoskbd_settings, ioctl_get_settings, 0),
	EXOSKBD_CALL(EXOSKBD_GET_COUNTERS, struct exoskbd_counters, ioctl_get_counters, 0),
	EXOSKBD_CALL(EXOSKBD_GET_MATRIX, struct exoskbd_matrix, ioctl_get_matrix, 0),
	EXOSKBD_CALL(EXOSKBD_GET_EVENT, struct exoskbd_event, ioctl_get_event, EXOSKBD_CALL_READER),
	EXOSKBD_CALL(EXOSKBD_SET_GRAB, struct exoskbd_value, ioctl_set_grab, EXOSKBD_CALL_READER),
	EXOSKBD_CALL(EXOSKBD_TAKE_CLOCK, struct exoskbd_value, ioctl_take_clock,
		     EXOSKBD_CALL_READER),
	EXOSKBD_CALL_NO_ARG(EXOSKBD_RESET, ioctl_reset, 0),
	{ }
};

static int ioctl_set_settings(void *kbd, void *change)
{
	return exoskbd_settings_change(kbd, change);
}

static int ioctl_get_joystick(void *kbd, void *arg)
{
	struct exoskbd_joystick *joystick = arg;
	int inputs;

	if (joystick->number >= EXOSKBD_JOYSTICKS)
		return -EINVAL;

	inputs = exoskbd_scan_stick(kbd, joystick->number);
	if (inputs < 0)
		return inputs;

	joystick->state = inputs & GENMASK(STICK_FIRE, 0);
	joystick->buttons = inputs >> STICK_FIRE;
	return 0;
}

static int ioctl_tick(void *kbd, void *arg)
{
	return exoskbd_scan_tick(kbd);
}

/* These can take long, and so do their own locking */
static const struct exoskbd_call slow_calls[] = {
	EXOSKBD_CALL(EXOSKBD_SET_SETTINGS, struct exoskbd_settings, ioctl_set_settings, 0),
	EXOSKBD_CALL(EXOSKBD_GET_JOYSTICK, struct exoskbd_joystick, ioctl_get_joystick, 0),
	EXOSKBD_CALL_NO_ARG(EXOSKBD_TICK, ioctl_tick, EXOSKBD_CALL_READER),
	{ }
};

static int ioctl_dispatch(struct exoskbd *kbd, unsigned int cmd, void *arg, bool from_reader)
{
	const struct exoskbd_call *call;
	int error;

	call = exoskbd_call_find(slow_calls, cmd);
	if (call)
		return exoskbd_call_check(call, arg, from_reader) ?: call->fn(kbd, arg);

	error = exoskbd_lock_live(kbd);
	if (error)
		return error;

	call = exoskbd_call_find(state_calls, cmd);
	if (call)
		error = exoskbd_call_check(call, arg, from_reader) ?: call->fn(kbd, arg);
	else
		error = exoskbd_firmware_call(kbd->firmware, cmd, arg, from_reader);

	exoskbd_channel_notify(kbd);
	mutex_unlock(&kbd->lock);
	return error;
}

static int ioctl_copy_in(unsigned int cmd, void *arg, void __user *user)
{
	size_t size = _IOC_SIZE(cmd);

	if (copy_from_user(arg, user, size))
		return -EFAULT;

	/* Some calls consume what they return, so try the way back first */
	if ((_IOC_DIR(cmd) & _IOC_READ) && copy_to_user(user, arg, size))
		return -EFAULT;

	if (!(_IOC_DIR(cmd) & _IOC_WRITE))
		memset(arg, 0, size);
	return 0;
}

long exoskbd_ioctl(struct exoskbd *kbd, unsigned int cmd, void __user *user, bool from_reader)
{
	size_t size = _IOC_SIZE(cmd);
	void *arg;
	int error;

	if (!exoskbd_call_find(state_calls, cmd) && !exoskbd_call_find(slow_calls, cmd) &&
	    !exoskbd_firmware_knows(cmd))
		return -ENOTTY;

	if (!size)
		return ioctl_dispatch(kbd, cmd, NULL, from_reader);

	arg = kmalloc(size, GFP_KERNEL);
	if (!arg)
		return -ENOMEM;

	error = ioctl_copy_in(cmd, arg, user) ?: ioctl_dispatch(kbd, cmd, arg, from_reader);
	if (!error && (_IOC_DIR(cmd) & _IOC_READ) && copy_to_user(user, arg, size))
		error = -EFAULT;

	kfree_sensitive(arg);
	return error;
}
