# SPDX-License-Identifier: GPL-2.0-only

LIBEXOSKBD_OBJECTS := $(call objects,$(wildcard userspace/lib/*.c))
LIBEXOSKBD_SONAME := libexoskbd.so.0
LIBEXOSKBD_SHARED := $(B)/lib/libexoskbd.so.$(VERSION)
# For our own programs and tests, which then run from the build folder
LIBEXOSKBD := $(B)/lib/libexoskbd.a

userspace: $(LIBEXOSKBD_SHARED)

$(LIBEXOSKBD_OBJECTS): ALL_CFLAGS += -fPIC

$(LIBEXOSKBD): $(LIBEXOSKBD_OBJECTS)
	@mkdir -p $(@D)
	$(RM) $@
	$(AR) rcs $@ $^

$(LIBEXOSKBD_SHARED): $(LIBEXOSKBD_OBJECTS) userspace/lib/libexoskbd.map
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) $(LDFLAGS) -shared -o $@ $(LIBEXOSKBD_OBJECTS) -Wl,-z,defs \
		-Wl,-soname,$(LIBEXOSKBD_SONAME) -Wl,--version-script,userspace/lib/libexoskbd.map
	ln -sf $(@F) $(@D)/$(LIBEXOSKBD_SONAME)
	ln -sf $(LIBEXOSKBD_SONAME) $(@D)/libexoskbd.so
