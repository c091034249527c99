# SPDX-License-Identifier: GPL-2.0-only
#
# Another build.mk adds a check of its own as a prerequisite of lint-more.

lint: $(B)/linux $(if $(FILES),,lint-more) ## check style and warnings; FILES='PATH...' picks some
	@scripts/lint $(FILES)

lint-more:

.PHONY: lint lint-more
