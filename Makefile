# SPDX-License-Identifier: GPL-2.0-only
#
# Each userspace/*/build.mk and selftests/*/build.mk adds to these:
#
#   PROGRAMS        what `make` builds and the VM has on its PATH
#   BUILD_PACKAGES  Debian packages needed to build them
#   TEST_PACKAGES   Debian packages that only the tests need

VERSION := 0.1.0
B := build

CFLAGS ?= -O2 -g
ALL_CFLAGS = -std=gnu11 -Wall -Wextra -Wno-missing-field-initializers -Wno-unused-parameter -Werror -MMD -MP -D_GNU_SOURCE \
	-DEXOSKBD_VERSION='"$(VERSION)"' \
	-Iinclude/uapi -Idrivers/exoskbd -Iuserspace/include -Iuserspace/lib $(CPPFLAGS) $(CFLAGS)

# The part of the driver that is plain C, for programs and tests to link.
PORTABLE_SOURCES := $(wildcard $(addprefix drivers/exoskbd/, \
	matrix/*.c keyboard/*.c firmware/*.c bridge/mpsse.c bridge/gpio-lines.c bridge/gpio-search.c))
PORTABLE_LIB := $(B)/libportable.a

objects = $(patsubst %.c,$(B)/obj/%.o,$(1))

# For a recipe: builds these goals in parallel, and leaves stdin and stdout alone
JOBS ?= $(shell nproc)
build = $(MAKE) -s $(if $(filter -j%,$(MAKEFLAGS)),,-j$(JOBS)) $(1) </dev/null >&2

MAKEFLAGS += --no-print-directory --no-builtin-rules
.DELETE_ON_ERROR:

BUILD_PACKAGES := gcc libc6-dev

all: userspace

include $(wildcard userspace/*/build.mk selftests/*/build.mk)

userspace: $(PROGRAMS)

build-packages:
	@scripts/need-packages $(BUILD_PACKAGES)

module: module-for-$(VM_KERNEL)

$(B)/obj/%.o: %.c | build-packages
	@mkdir -p $(@D)
	$(CC) $(ALL_CFLAGS) -c -o $@ $<

$(PORTABLE_LIB): $(call objects,$(PORTABLE_SOURCES))
	$(RM) $@
	$(AR) rcs $@ $^

clean:
	$(RM) -r $(B)

-include $(shell find $(B) -path $(B)/kernel -prune -o -name '*.d' -type f -print 2>/dev/null)

FORCE:

.PHONY: all userspace build-packages module clean FORCE
