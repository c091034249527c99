/* SPDX-License-Identifier: GPL-2.0-only */
/* When the bridge is read, and what happens when it fails */
#ifndef EXOSKBD_SCAN_H
#define EXOSKBD_SCAN_H

#include <linux/completion.h>
#include <linux/notifier.h>
#include <linux/ratelimit.h>
#include <linux/wait.h>
#include <linux/workqueue.h>

#include "matrix/switches.h"

struct exoskbd;

struct exoskbd_scanner {
	struct task_struct *thread;
	struct completion first_scan;
	wait_queue_head_t wait;		/* the thread, while it has no scans to make */
	struct delayed_work watchdog;
	struct notifier_block sleep_notifier;
	unsigned long alive;		/* in jiffies: the bridge's last sign of life */

	/* Under bridge_lock */
	unsigned int paused;		/* a bit for each reason */
	bool started;
	unsigned long succeeded;	/* in jiffies: the last good scan */
	unsigned int failures;		/* in a row */
	unsigned long failed;		/* in jiffies: the last of them */
	bool complained;
	struct ratelimit_state complaints;

	/* Under lock */
	bool clock_taken;
	bool reader_waits;		/* it has the clock, and the bridge is being read */
	bool blind;			/* a key that is down may have been so for long */
	bool failing;
	u16 stuck_lines;
	u32 now_us;			/* the debouncer's clock */
};

/* Starts the thread, and waits for its first scan */
int exoskbd_scan_start(struct exoskbd *kbd);

/* The keyboard must be dead already */
void exoskbd_scan_stop(struct exoskbd *kbd);

/* Needs the lock */
void exoskbd_scan_take_clock(struct exoskbd *kbd, bool take);

/* For a reader that has the clock: one scan and one tick */
int exoskbd_scan_tick(struct exoskbd *kbd);

/* Reads one joystick now, as a bit for each enum exoskbd_stick_input */
int exoskbd_scan_stick(struct exoskbd *kbd, unsigned int number);

#endif /* EXOSKBD_SCAN_H */
