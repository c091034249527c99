// SPDX-License-Identifier: GPL-2.0-only
/* The file operations of /dev/exoskbd */

#include <linux/fs.h>
#include <linux/module.h>
#include <linux/poll.h>
#include <linux/uaccess.h>
#include <asm/ioctls.h>

#include "device.h"

#define READ_CHUNK	256

static struct exoskbd *chardev_keyboard(struct file *file)
{
	return container_of(file->private_data, struct exoskbd, misc);
}

static bool chardev_is_reader(const struct file *file)
{
	return file->f_mode & FMODE_READ;
}

static void chardev_set_reader(struct exoskbd *kbd, bool open)
{
	exoskbd_firmware_set_open(kbd->firmware, open);
	exoskbd_channel_drop_events(kbd);
	exoskbd_channel_notify(kbd);
}

static int chardev_open(struct inode *inode, struct file *file)
{
	struct exoskbd *kbd = chardev_keyboard(file);
	int error;

	/* misc_deregister() waits for this function, so kbd is still there */
	error = exoskbd_lock_live(kbd);
	if (error)
		return error;

	if (chardev_is_reader(file) && kbd->machine.open)
		error = -EBUSY;
	else if (chardev_is_reader(file))
		chardev_set_reader(kbd, true);
	mutex_unlock(&kbd->lock);
	if (error)
		return error;

	kref_get(&kbd->ref);
	return stream_open(inode, file);
}

static int chardev_release(struct inode *inode, struct file *file)
{
	struct exoskbd *kbd = chardev_keyboard(file);

	if (chardev_is_reader(file) && !exoskbd_lock_live(kbd)) {
		exoskbd_inputs_grab(&kbd->inputs, false);
		exoskbd_scan_take_clock(kbd, false);
		chardev_set_reader(kbd, false);
		mutex_unlock(&kbd->lock);
	}

	exoskbd_put(kbd);
	return 0;
}

/* Returns how many codes it copied, which is 0 if none was waiting */
static ssize_t chardev_copy_codes(struct exoskbd *kbd, char __user *buffer, size_t count)
{
	u8 codes[READ_CHUNK];
	ssize_t result;

	count = min3(count, sizeof(codes), (size_t)READ_ONCE(kbd->channel.codes));
	if (!count)
		return 0;

	/* A code cannot be given back, so try the buffer before taking any */
	count -= clear_user(buffer, count);
	if (!count)
		return -EFAULT;

	result = exoskbd_lock_live(kbd);
	if (result)
		return result;
	result = exoskbd_channel_take_codes(kbd, codes, count);
	mutex_unlock(&kbd->lock);

	if (copy_to_user(buffer, codes, result))
		result = -EFAULT;
	memzero_explicit(codes, count);
	return result;
}

static ssize_t chardev_read_waiting(struct exoskbd *kbd, char __user *buffer, size_t count)
{
	size_t total = 0;
	ssize_t copied;

	do {
		copied = chardev_copy_codes(kbd, buffer + total, count - total);
		if (copied > 0)
			total += copied;
	} while (copied == READ_CHUNK);

	return total ?: copied;
}

/* Returns 0 when the read should look again */
static int chardev_wait(struct exoskbd *kbd, unsigned int stops, bool may_block)
{
	struct exoskbd_channel *channel = &kbd->channel;
	int error;

	error = exoskbd_lock_live(kbd);
	if (error)
		return error;
	channel->waiters++;
	exoskbd_channel_notify(kbd);
	mutex_unlock(&kbd->lock);

	if (may_block)
		error = wait_event_interruptible(channel->wait,
						 exoskbd_channel_is_ready(channel) ||
						 READ_ONCE(channel->stops) != stops ||
						 READ_ONCE(kbd->dead));
	else
		error = -EAGAIN;

	mutex_lock(&kbd->lock);
	channel->waiters--;
	mutex_unlock(&kbd->lock);
	return error;
}

static ssize_t chardev_read(struct file *file, char __user *buffer, size_t count, loff_t *pos)
{
	struct exoskbd *kbd = chardev_keyboard(file);
	struct exoskbd_channel *channel = &kbd->channel;
	unsigned int stops = READ_ONCE(channel->stops);
	ssize_t result;

	do {
		if (READ_ONCE(kbd->dead))
			return -ENODEV;
		if (!count)
			return 0;
		if (READ_ONCE(channel->stops) != stops || exoskbd_channel_escaped(channel))
			return -ECANCELED;

		result = chardev_read_waiting(kbd, buffer, count) ?:
			 chardev_wait(kbd, stops, !(file->f_flags & O_NONBLOCK));
	} while (!result);

	return result;
}

static ssize_t chardev_write(struct file *file, const char __user *buffer, size_t count,
			     loff_t *pos)
{
	return READ_ONCE(chardev_keyboard(file)->dead) ? -ENODEV : -EOPNOTSUPP;
}

static __poll_t chardev_poll(struct file *file, poll_table *wait)
{
	struct exoskbd *kbd = chardev_keyboard(file);
	__poll_t mask = 0;

	poll_wait(file, &kbd->channel.wait, wait);

	if (exoskbd_lock_live(kbd))
		return EPOLLHUP | EPOLLERR;
	if (exoskbd_channel_is_ready(&kbd->channel))
		mask |= EPOLLIN | EPOLLRDNORM;
	if (!kfifo_is_empty(&kbd->channel.events))
		mask |= EPOLLPRI;
	mutex_unlock(&kbd->lock);

	return chardev_is_reader(file) ? mask : 0;
}

static int chardev_fasync(int fd, struct file *file, int on)
{
	if (!chardev_is_reader(file))
		return 0;

	return fasync_helper(fd, file, on, &chardev_keyboard(file)->channel.fasync);
}

static long chardev_ioctl(struct file *file, unsigned int cmd, unsigned long arg)
{
	struct exoskbd *kbd = chardev_keyboard(file);

	if (READ_ONCE(kbd->dead))
		return -ENODEV;
	if (cmd == FIONREAD)
		return put_user(READ_ONCE(kbd->channel.codes), (int __user *)arg);

	return exoskbd_ioctl(kbd, cmd, (void __user *)arg, chardev_is_reader(file));
}

const struct file_operations exoskbd_fops = {
	.owner = THIS_MODULE,
	.open = chardev_open,
	.release = chardev_release,
	.read = chardev_read,
	.write = chardev_write,
	.poll = chardev_poll,
	.fasync = chardev_fasync,
	.unlocked_ioctl = chardev_ioctl,
	.compat_ioctl = compat_ptr_ioctl,
};
