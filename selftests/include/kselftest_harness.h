/* SPDX-License-Identifier: GPL-2.0-only */
/* The kernel's harness, with a time limit that a busy host or a long run does not reach */
#ifndef EXOSKBD_KSELFTEST_HARNESS_H
#define EXOSKBD_KSELFTEST_HARNESS_H

#include <selftests/kselftest_harness.h>

/* In seconds. A file may define it anew before its tests. */
#undef TEST_TIMEOUT_DEFAULT
#define TEST_TIMEOUT_DEFAULT	900

#endif /* EXOSKBD_KSELFTEST_HARNESS_H */
