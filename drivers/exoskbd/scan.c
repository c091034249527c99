// SPDX-License-Identifier: GPL-2.0-only
/*
 * When the bridge is read, and what happens when it fails
 *
 * Each keyboard has a thread, so that one whose bridge stalls delays no other,
 * and a watchdog, which lets go of held keys while that thread is stuck.
 */

#include <linux/device.h>
#include <linux/hrtimer.h>
#include <linux/kthread.h>
#include <linux/sched.h>
#include <linux/suspend.h>

#include "device.h"
#include "matrix/pace.h"

#define WATCHDOG_JIFFIES	msecs_to_jiffies(150)

/* A fault that has been gone this long is over, as far as the log goes */
#define RECOVERY_JIFFIES	HZ
#define COMPLAINTS_A_MINUTE	10

#define PAUSED_BY_BRIDGE	BIT(0)
#define PAUSED_FOR_SLEEP	BIT(1)

#define QUICK_RETRIES		3
#define SLOW_RETRY_JIFFIES	msecs_to_jiffies(100)

/* After a longer stall, catching up would only be a burst of repeats */
#define MAX_TICKS_A_SCAN	EXOSKBD_TICK_HZ

void exoskbd_keep_alive(struct exoskbd_bridge *bridge)
{
	WRITE_ONCE(bridge->kbd->scanner.alive, jiffies);
}

static void scan_watchdog(struct work_struct *work)
{
	struct exoskbd *kbd = container_of(work, struct exoskbd, scanner.watchdog.work);
	struct exoskbd_scanner *scanner = &kbd->scanner;
	long left;

	if (exoskbd_lock_live(kbd))
		return;

	if ((!scanner->clock_taken || scanner->reader_waits) &&
	    exoskbd_switches_any(&kbd->pipeline.down)) {
		left = READ_ONCE(scanner->alive) + WATCHDOG_JIFFIES - jiffies;
		if (left > 0)
			queue_delayed_work(system_highpri_wq, &scanner->watchdog, left);
		else
			exoskbd_let_go(kbd);
	}
	mutex_unlock(&kbd->lock);
}

static void scan_arm_watchdog(struct exoskbd_scanner *scanner)
{
	queue_delayed_work(system_highpri_wq, &scanner->watchdog, WATCHDOG_JIFFIES);
}

static void scan_note_failure(struct exoskbd *kbd, int error, const char *why)
{
	struct exoskbd_scanner *scanner = &kbd->scanner;
	bool unplugged = error == -ENODEV || error == -ESHUTDOWN;

	scanner->failures++;
	scanner->failed = jiffies;

	/* A slow bridge's signs of life count for nothing if its scan then fails */
	WRITE_ONCE(scanner->alive, scanner->succeeded);
	mod_delayed_work(system_highpri_wq, &scanner->watchdog, 0);

	if (scanner->complained || unplugged || !__ratelimit(&scanner->complaints))
		return;

	dev_err(kbd->bridge->dev, "cannot scan: %s (%pe); will keep trying\n",
		why ?: "the bridge failed", ERR_PTR(error));
	scanner->complained = true;
}

static void scan_note_success(struct exoskbd *kbd)
{
	struct exoskbd_scanner *scanner = &kbd->scanner;

	exoskbd_keep_alive(kbd->bridge);
	scanner->succeeded = jiffies;
	scanner->failures = 0;
	if (scanner->complained && time_after(jiffies, scanner->failed + RECOVERY_JIFFIES)) {
		dev_info(kbd->bridge->dev, "scanning again\n");
		scanner->complained = false;
	}
}

static int scan_read_bridge(struct exoskbd *kbd, struct exoskbd_reading *reading)
{
	struct exoskbd_scanner *scanner = &kbd->scanner;
	struct exoskbd_bridge *bridge = kbd->bridge;
	int error;

	lockdep_assert_held(&kbd->bridge_lock);

	error = exoskbd_lock_live(kbd);
	if (error)
		return error;
	*reading = (struct exoskbd_reading){
		.settle_us = kbd->settings.settle_us,
		.ghosts = kbd->settings.ghost_filter,
	};

	/* A reader may pause for as long as it likes, but the bridge may not */
	scanner->reader_waits = scanner->clock_taken && !scanner->paused;
	if (scanner->reader_waits) {
		exoskbd_keep_alive(bridge);
		scan_arm_watchdog(scanner);
	}
	mutex_unlock(&kbd->lock);

	if (scanner->paused)
		return -EIO;

	if (!scanner->started)
		error = bridge->start(bridge, reading);
	if (!error)
		error = bridge->read(bridge, reading);

	/* Late bytes could shift every later reply, so any failure means starting over */
	scanner->started = !error;
	if (error)
		scan_note_failure(kbd, error, reading->why);
	else
		scan_note_success(kbd);

	mutex_lock(&kbd->lock);
	scanner->reader_waits = false;
	scanner->failing = error;
	scanner->stuck_lines = reading->stuck_lines;
	kbd->counters.bridge_errors += !!error;
	mutex_unlock(&kbd->lock);

	return error ? -EIO : 0;
}

static void scan_take_lines(struct exoskbd *kbd, const struct exoskbd_switches *lines)
{
	struct exoskbd_scanner *scanner = &kbd->scanner;
	bool inhibited = exoskbd_inputs_inhibited(&kbd->inputs);
	bool changed = exoskbd_pipeline_scan(&kbd->pipeline, lines, scanner->now_us);

	kbd->counters.scans++;

	if (scanner->blind || inhibited) {
		scanner->blind = false;
		exoskbd_let_go(kbd);
		return;
	}

	exoskbd_inputs_report(&kbd->inputs, &kbd->pipeline.down);
	if (changed)
		scan_arm_watchdog(scanner);
}

static void scan_run_ticks(struct exoskbd *kbd, unsigned int count)
{
	for (unsigned int i = 0; i < count; i++) {
		exoskbd_firmware_tick(kbd->firmware, exoskbd_pipeline_tick(&kbd->pipeline));
		exoskbd_channel_notify(kbd);
	}
	kbd->counters.ticks += count;
}

static bool scan_is_backing_off(const struct exoskbd_scanner *scanner)
{
	return scanner->failures > QUICK_RETRIES &&
	       time_before(jiffies, scanner->failed + SLOW_RETRY_JIFFIES);
}

static bool scan_is_stopped(const struct exoskbd *kbd)
{
	return READ_ONCE(kbd->scanner.paused) || READ_ONCE(kbd->scanner.clock_taken) ||
	       READ_ONCE(kbd->dead);
}

static void scan_on_schedule(struct exoskbd *kbd, const struct exoskbd_pace *pace)
{
	unsigned int ticks = min_t(u64, pace->ticks, MAX_TICKS_A_SCAN);
	struct exoskbd_reading reading;
	bool good;

	mutex_lock(&kbd->bridge_lock);
	good = !scan_is_stopped(kbd) && !scan_is_backing_off(&kbd->scanner) &&
	       !scan_read_bridge(kbd, &reading);

	mutex_lock(&kbd->lock);
	if (!scan_is_stopped(kbd)) {
		kbd->counters.late_scans += pace->missed;
		kbd->scanner.now_us += pace->step_us;

		/* The ticks of scans that were left out came before this one's keys */
		if (ticks > 1)
			scan_run_ticks(kbd, ticks - 1);
		if (good)
			scan_take_lines(kbd, &reading.lines);
		if (ticks)
			scan_run_ticks(kbd, 1);
	}
	mutex_unlock(&kbd->lock);
	mutex_unlock(&kbd->bridge_lock);
}

static void scan_sleep_until(ktime_t deadline)
{
	do {
		set_current_state(TASK_IDLE);
	} while (!kthread_should_stop() && schedule_hrtimeout(&deadline, HRTIMER_MODE_ABS));
	__set_current_state(TASK_RUNNING);
}

static int scan_thread(void *data)
{
	struct exoskbd *kbd = data;
	struct exoskbd_pace pace;

	/* If this one fails the rest will try again, and the node says what is wrong */
	exoskbd_pace_start(&pace, ktime_get_ns());
	scan_on_schedule(kbd, &pace);
	complete(&kbd->scanner.first_scan);
	exoskbd_pace_start(&pace, ktime_get_ns());

	while (!kthread_should_stop()) {
		exoskbd_pace_next(&pace, READ_ONCE(kbd->settings.scan_hz), ktime_get_ns());
		scan_sleep_until(ns_to_ktime(pace.due_ns));
		scan_on_schedule(kbd, &pace);

		if (scan_is_stopped(kbd)) {
			wait_event_idle(kbd->scanner.wait,
					!scan_is_stopped(kbd) || kthread_should_stop());
			exoskbd_pace_start(&pace, ktime_get_ns());
		}
	}
	return 0;
}

static void scan_set_paused(struct exoskbd *kbd, unsigned int reason, bool paused)
{
	struct exoskbd_scanner *scanner = &kbd->scanner;

	mutex_lock(&kbd->bridge_lock);
	WRITE_ONCE(scanner->paused, paused ? scanner->paused | reason : scanner->paused & ~reason);
	scanner->started = false;
	scanner->failures = 0;

	if (!exoskbd_lock_live(kbd)) {
		exoskbd_let_go(kbd);
		scanner->blind = true;
		mutex_unlock(&kbd->lock);
	}
	mutex_unlock(&kbd->bridge_lock);

	wake_up(&scanner->wait);
}

void exoskbd_pause(struct exoskbd_bridge *bridge)
{
	scan_set_paused(bridge->kbd, PAUSED_BY_BRIDGE, true);
}

void exoskbd_resume(struct exoskbd_bridge *bridge)
{
	scan_set_paused(bridge->kbd, PAUSED_BY_BRIDGE, false);
}

/*
 * Scanning stops before processes are frozen. Behind USB/IP the bridge may be
 * one of them, and a transfer to it could then be neither finished nor killed.
 */
static int scan_notify_sleep(struct notifier_block *block, unsigned long event, void *unused)
{
	struct exoskbd *kbd = container_of(block, struct exoskbd, scanner.sleep_notifier);

	scan_set_paused(kbd, PAUSED_FOR_SLEEP,
			event == PM_SUSPEND_PREPARE || event == PM_HIBERNATION_PREPARE ||
			event == PM_RESTORE_PREPARE);
	return NOTIFY_DONE;
}

int exoskbd_scan_start(struct exoskbd *kbd)
{
	struct exoskbd_scanner *scanner = &kbd->scanner;

	init_completion(&scanner->first_scan);
	init_waitqueue_head(&scanner->wait);
	INIT_DELAYED_WORK(&scanner->watchdog, scan_watchdog);
	ratelimit_state_init(&scanner->complaints, 60 * HZ, COMPLAINTS_A_MINUTE);
	ratelimit_set_flags(&scanner->complaints, RATELIMIT_MSG_ON_RELEASE);
	scanner->blind = true;

	scanner->thread = kthread_create(scan_thread, kbd, "exoskbd/%s", kbd->bridge->port);
	if (IS_ERR(scanner->thread))
		return PTR_ERR(scanner->thread);

	/* Busy processes must not delay a scan */
	sched_set_fifo_low(scanner->thread);
	wake_up_process(scanner->thread);
	wait_for_completion(&scanner->first_scan);

	scanner->sleep_notifier.notifier_call = scan_notify_sleep;
	register_pm_notifier(&scanner->sleep_notifier);
	return 0;
}

void exoskbd_scan_stop(struct exoskbd *kbd)
{
	unregister_pm_notifier(&kbd->scanner.sleep_notifier);
	kthread_stop(kbd->scanner.thread);

	/* An ioctl may still be reading the bridge */
	mutex_lock(&kbd->bridge_lock);
	cancel_delayed_work_sync(&kbd->scanner.watchdog);
	mutex_unlock(&kbd->bridge_lock);
}

void exoskbd_scan_take_clock(struct exoskbd *kbd, bool take)
{
	struct exoskbd_scanner *scanner = &kbd->scanner;

	lockdep_assert_held(&kbd->lock);

	if (take == scanner->clock_taken)
		return;
	WRITE_ONCE(scanner->clock_taken, take);

	if (take) {
		/* The key that started the program would repeat until its first tick */
		exoskbd_inputs_release(&kbd->inputs);
	} else {
		/* The reader's last pause does not count against the bridge */
		exoskbd_keep_alive(kbd->bridge);
		scan_arm_watchdog(scanner);
		wake_up(&scanner->wait);
	}
}

static int scan_finish_tick(struct exoskbd *kbd, const struct exoskbd_reading *reading)
{
	if (exoskbd_lock_live(kbd))
		return -ENODEV;

	if (reading) {
		kbd->scanner.now_us += EXOSKBD_TICK_MS * USEC_PER_MSEC;
		scan_take_lines(kbd, &reading->lines);
		scan_run_ticks(kbd, 1);
	} else {
		/* The watchdog does not time a reader's pauses, so it would miss this */
		exoskbd_let_go(kbd);
	}
	mutex_unlock(&kbd->lock);

	return reading ? 0 : -EIO;
}

int exoskbd_scan_tick(struct exoskbd *kbd)
{
	struct exoskbd_reading reading;
	int error;

	if (mutex_lock_killable(&kbd->bridge_lock))
		return -EINTR;

	if (READ_ONCE(kbd->scanner.clock_taken))
		error = scan_finish_tick(kbd, scan_read_bridge(kbd, &reading) ? NULL : &reading);
	else
		error = -EPERM;

	mutex_unlock(&kbd->bridge_lock);
	return error;
}

int exoskbd_scan_stick(struct exoskbd *kbd, unsigned int number)
{
	struct exoskbd_reading reading;
	struct exoskbd_switches closed;
	int result;

	if (mutex_lock_killable(&kbd->bridge_lock))
		return -EINTR;
	result = scan_read_bridge(kbd, &reading);
	mutex_unlock(&kbd->bridge_lock);

	if (exoskbd_lock_live(kbd))
		return -ENODEV;
	if (!result) {
		exoskbd_pipeline_peek(&kbd->pipeline, &reading.lines, &closed);
		result = exoskbd_stick_read(&kbd->machine.keyboard->model->sticks[number], &closed);
	}
	mutex_unlock(&kbd->lock);

	return result;
}
