# SPDX-License-Identifier: GPL-2.0-only

CLI_SOURCES := $(wildcard userspace/cli/*.c)
CLI_LIBS := -linih -lncursesw -ltinfo -levdev

# What a test needs to read and write key handler files
HANDLER_SOURCES := $(addprefix userspace/cli/,handler-read.c handler-words.c handler-write.c \
	parse.c report.c textfile.c)

PROGRAMS += $(B)/bin/exoskbd
BUILD_PACKAGES += libinih-dev libncurses-dev libevdev-dev

# The library's own variable is not set yet: its build.mk comes later
$(B)/bin/exoskbd: $(call objects,$(CLI_SOURCES)) $(B)/lib/libexoskbd.a $(PORTABLE_LIB)
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(CLI_LIBS)
