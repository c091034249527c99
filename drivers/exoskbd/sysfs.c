// SPDX-License-Identifier: GPL-2.0-only
/* The settings, the status and the counters as attributes of the character device */

#include <linux/ctype.h>
#include <linux/device.h>
#include <linux/sysfs.h>

#include "device.h"

static struct exoskbd *sysfs_keyboard(struct device *dev)
{
	return container_of(dev_get_drvdata(dev), struct exoskbd, misc);
}

static int setting_format(const struct exoskbd_setting *setting, const void *value, char *text)
{
	const u32 *number = value;
	const u8 *lines = value;
	int length = 0;

	switch (setting->kind) {
	case SETTING_NAME:
		return sysfs_emit(text, "%s\n", (const char *)value);
	case SETTING_LINES:
		for (unsigned int i = 0; i < setting->limit; i++)
			length += sysfs_emit_at(text, length, "%u%c", lines[i],
						i + 1 < setting->limit ? ' ' : '\n');
		return length;
	case SETTING_NUMBER:
		if (setting->words)
			return sysfs_emit(text, "%s\n", setting->words[*number]);
		return sysfs_emit(text, "%u\n", *number);
	}
	return -EINVAL;
}

static int setting_parse_lines(char *text, u8 *lines, unsigned int count)
{
	unsigned int found = 0;
	char *word;

	while ((word = strsep(&text, " \t,"))) {
		if (!*word)
			continue;
		if (found == count || kstrtou8(word, 10, &lines[found++]))
			return -EINVAL;
	}
	return found == count ? 0 : -EINVAL;
}

static int setting_parse(const struct exoskbd_setting *setting, char *text, void *value)
{
	int word;

	switch (setting->kind) {
	case SETTING_NAME:
		return strscpy(value, text, EXOSKBD_NAME_SIZE) < 0 ? -EINVAL : 0;
	case SETTING_LINES:
		return setting_parse_lines(text, value, setting->limit);
	case SETTING_NUMBER:
		if (!setting->words)
			return kstrtou32(text, 10, value) ? -EINVAL : 0;

		word = match_string(setting->words, setting->limit + 1, text);
		*(u32 *)value = word;
		return word < 0 ? -EINVAL : 0;
	}
	return -EINVAL;
}

static ssize_t setting_show(struct device *dev, struct device_attribute *attr, char *text)
{
	const struct exoskbd_setting *setting = exoskbd_setting_find(attr->attr.name);
	struct exoskbd *kbd = sysfs_keyboard(dev);
	int length;

	mutex_lock(&kbd->lock);
	length = setting_format(setting, (void *)&kbd->settings + setting->offset, text);
	mutex_unlock(&kbd->lock);
	return length;
}

static ssize_t setting_store(struct device *dev, struct device_attribute *attr,
			     const char *text, size_t count)
{
	const struct exoskbd_setting *setting = exoskbd_setting_find(attr->attr.name);
	struct exoskbd_settings change = { .mask = setting->bit };
	char copy[128];
	int error;

	if (strscpy(copy, text, sizeof(copy)) < 0)
		return -EINVAL;

	error = setting_parse(setting, strim(copy), (void *)&change + setting->offset) ?:
		exoskbd_settings_change(sysfs_keyboard(dev), &change);
	return error ?: count;
}

static ssize_t status_show(struct device *dev, struct device_attribute *attr, char *text)
{
	struct exoskbd *kbd = sysfs_keyboard(dev);
	int length;

	mutex_lock(&kbd->lock);
	length = sysfs_emit(text, "%s\n", kbd->channel.status.text);
	mutex_unlock(&kbd->lock);
	return length;
}

struct counter_attribute {
	struct device_attribute attr;
	size_t offset;
};

static ssize_t counter_show(struct device *dev, struct device_attribute *attr, char *text)
{
	size_t offset = container_of(attr, struct counter_attribute, attr)->offset;
	struct exoskbd *kbd = sysfs_keyboard(dev);
	struct exoskbd_counters counters;

	mutex_lock(&kbd->lock);
	exoskbd_get_counters(kbd, &counters);
	mutex_unlock(&kbd->lock);

	return sysfs_emit(text, "%llu\n", *(u64 *)((void *)&counters + offset));
}

/*
 * The status and the counters follow the typing, some of them key by key, so
 * they are no more public than the node. udev gives them to its group.
 */
#define PRIVATE_MODE	0440

#define SETTING_ATTR(_name) \
	(&((struct device_attribute)__ATTR(_name, 0644, setting_show, setting_store)).attr)

#define COUNTER_ATTR(_name) \
	(&((struct counter_attribute){ \
		.attr.attr = { .name = #_name, .mode = PRIVATE_MODE }, \
		.attr.show = counter_show, \
		.offset = offsetof(struct exoskbd_counters, _name), \
	}).attr.attr)

static DEVICE_ATTR(status, PRIVATE_MODE, status_show, NULL);

static struct attribute *exoskbd_attrs[] = {
	SETTING_ATTR(keyboard),
	SETTING_ATTR(firmware),
	SETTING_ATTR(layer_key),
	SETTING_ATTR(rows),
	SETTING_ATTR(columns),
	SETTING_ATTR(scan_hz),
	SETTING_ATTR(debounce_ms),
	SETTING_ATTR(ghost_filter),
	SETTING_ATTR(settle_us),
	SETTING_ATTR(typeahead),
	SETTING_ATTR(joystick1),
	&dev_attr_status.attr,
	COUNTER_ATTR(scans),
	COUNTER_ATTR(ticks),
	COUNTER_ATTR(late_scans),
	COUNTER_ATTR(bridge_errors),
	COUNTER_ATTR(blocked_ghosts),
	COUNTER_ATTR(lost_codes),
	COUNTER_ATTR(lost_events),
	COUNTER_ATTR(clicks),
	NULL
};

static const struct attribute_group exoskbd_group = {
	.attrs = exoskbd_attrs,
};

const struct attribute_group *exoskbd_groups[] = {
	&exoskbd_group,
	NULL
};
