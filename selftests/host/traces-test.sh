#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# Every trace, on the portable code under the sanitizers

exec build/host/exoskbd-replay --tap selftests/traces/* selftests/replay/cases/*
