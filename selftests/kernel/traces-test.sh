#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# Every trace of a real keyboard, through the module, scan for scan

exec exoskbd-replay --module --tap selftests/traces/exos-* selftests/traces/cpc-* \
	selftests/replay/cases/*
