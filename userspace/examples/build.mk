# SPDX-License-Identifier: GPL-2.0-only
#
# The examples are built so that the tests can run them. Only their sources are installed.

EXAMPLES := $(patsubst userspace/examples/%.c,$(B)/bin/example-%,$(wildcard userspace/examples/*.c))

PROGRAMS += $(EXAMPLES)

$(EXAMPLES): $(B)/bin/example-%: $(B)/obj/userspace/examples/%.o $(B)/lib/libexoskbd.a
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^
