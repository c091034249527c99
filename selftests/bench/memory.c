// SPDX-License-Identifier: GPL-2.0-only
/* What the module allocates, as the kernel's kmem tracepoints see it */

#include "bench.h"

#define ALLOCATIONS	"kmem/kmalloc kmem/kmem_cache_alloc"
#define MEMORY_LIMIT	(32 * 1024)
#define STROKES		100
#define BLOCKS_MAX	256

/* The module's own allocations that have not been freed */
struct heap {
	struct block {
		unsigned long long address;
		long long size;
	} blocks[BLOCKS_MAX];
	size_t count;
};

/* Allocations by the module, and by what its scan thread calls */
struct tally {
	long long own;
	long long others;
};

static bool is_ours(const char *record)
{
	return strstr(record, " [exoskbd] ");
}

static void take_block(void *context, long long ns, const char *record)
{
	unsigned long long address = strtoull(record_field(record, "ptr"), NULL, 16);
	const char *size = record_field(record, "bytes_alloc");
	struct heap *heap = context;

	for (size_t i = 0; i < heap->count; i++)
		if (heap->blocks[i].address == address)
			heap->blocks[i] = heap->blocks[--heap->count];

	if (!size || !is_ours(record))
		return;
	if (heap->count == BLOCKS_MAX)
		fail_test("the module holds more than %d allocations", BLOCKS_MAX);
	heap->blocks[heap->count++] = (struct block){ address, strtoll(size, NULL, 10) };
}

static void measure_keyboard(void)
{
	struct contender contender;
	struct heap heap = { };
	long long bytes = 0;

	tracer_start("kmem/kmalloc kmem/kfree");
	contender = contender_start(&on_ft232h, NULL);
	tracer_finish(take_block, &heap);
	contender_stop(&contender);

	/* This also shows that the count in scans could see an allocation */
	if (!heap.count)
		fail_test("the trace shows no allocation by the module");
	for (size_t i = 0; i < heap.count; i++)
		bytes += heap.blocks[i].size;

	print_target("Own allocations for a keyboard, FT232H",
		     text("%.1f KiB in %zu", bytes / 1024.0, heap.count), "", "under 32 KiB",
		     bytes < MEMORY_LIMIT);
}

static void take_allocation(void *context, long long ns, const char *record)
{
	struct tally *tally = context;

	if (is_ours(record))
		tally->own++;
	else
		tally->others++;
}

static void filter_allocations(const char *filter)
{
	tracer_set("events/kmem/kmalloc/filter", filter);
	tracer_set("events/kmem/kmem_cache_alloc/filter", filter);
}

static void measure_scans(const struct setup *setup, const char *bridge)
{
	struct contender contender = contender_start(setup, NULL);
	size_t count = scaled(STROKES);
	struct stroke *strokes = typing_make(count);
	long long start = typing_play(&contender, strokes, count), scans;
	struct tally tally = { };

	sleep_ns(start - now_ns());
	filter_allocations("comm ~ \"exoskbd/*\"");
	tracer_start(ALLOCATIONS);
	scans = desk_counter(contender.desk, "scans");
	sleep_ns(strokes[count - 1].release);
	scans = desk_counter(contender.desk, "scans") - scans;
	tracer_finish(take_allocation, &tally);
	filter_allocations("0");

	contender_stop(&contender);
	free(strokes);

	/* vhci-hcd allocates for each transfer, so a trace without any has missed the thread */
	if (!tally.others)
		fail_test("the trace shows nothing of the scan thread");

	print_target(text("Own allocations in %lld scans of typing, %s", scans, bridge),
		     text("%lld", tally.own), "", "none", !tally.own);
	print_figure("... by the USB drivers beneath, each scan",
		     text("%.1f", (double)tally.others / scans), "");
}

static const char *module_size(const char *name)
{
	return text("%ld KiB",
		    strtol(read_file(text("/sys/module/%s/coresize", name)), NULL, 10) / 1024);
}

void bench_memory(void)
{
	measure_keyboard();
	measure_scans(&on_ft232h, "FT232H");
	measure_scans(&on_dln2, "DLN-2");
	print_figure("The loaded module", module_size("exoskbd"), module_size("matrix_keypad"));
}
