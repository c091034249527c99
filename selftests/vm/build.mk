# SPDX-License-Identifier: GPL-2.0-only

VM_PACKAGES := qemu-system-x86 cpio kmod
VM_KERNEL := $(or $(KERNEL),6.1)
VM_RUN = selftests/vm/run --kernel $(VM_KERNEL) $(VM_OPTIONS)

# As it was typed: make must not expand a $ in it, here or in a sub-make
override RUN := $(value RUN)
export RUN
MAKEOVERRIDES := $(if $(RUN),,$(MAKEOVERRIDES))

$(B)/vm/init: $(call objects,selftests/vm/init.c)
	@mkdir -p $(@D)
	$(CC) -static -s -o $@ $^

module-for-%: FORCE
	@scripts/vm-module $*

vm-programs: $(PROGRAMS) $(B)/vm/init
	@scripts/need-packages $(VM_PACKAGES)

vm-ready: vm-programs module-for-$(VM_KERNEL)

vm: ## run RUN='COMMAND' as root in a VM with the module loaded, or else a shell
	+@$(call build,vm-ready KERNEL=$(VM_KERNEL))
	@if [ -t 0 ] && [ -t 1 ]; then set -- --terminal; fi; \
	exec $(VM_RUN) "$$@" -- sh -c "$${RUN:-sh}"

.PHONY: vm-programs vm-ready vm
