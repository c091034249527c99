# SPDX-License-Identifier: GPL-2.0-only

REPLAY_SOURCES := $(wildcard selftests/replay/*.c) userspace/sim/client.c $(HANDLER_SOURCES)

%/replay/riscos-verbs.o: CPPFLAGS += -DPC_HANDLER_FILE='"$(CURDIR)/userspace/handlers/uk-pc.handler"'

PROGRAMS += $(B)/bin/exoskbd-replay

$(B)/bin/exoskbd-replay: $(call objects,$(REPLAY_SOURCES)) $(PORTABLE_LIB)
	@mkdir -p $(@D)
	$(CC) $(LDFLAGS) -pthread -o $@ $^
