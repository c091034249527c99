# SPDX-License-Identifier: GPL-2.0-only
#
# Reads the output of run-each, and then "# selftests: end STATUS". Prints TAP with
# a line for each program, and the program's own TAP nested in comments: all of it,
# or with brief=1 only that of tests that failed. Appends "PASSED FAILED" to the
# file named by counts.
#
# A skip, an expected failure, a crash, and a plan that was not kept all fail.

function emit(text)
{
	print text
	fflush()
}

function show(text)
{
	if (!brief)
		emit("# " text)
	else
		pending = pending "# " text "\n"
}

function keep_pending()
{
	report = report pending
	pending = ""
}

function fail(why)
{
	show(why)
	keep_pending()
	bad++
}

function finish(status)
{
	if (status == "")
		fail("it did not finish")
	else if (plan == 0)
		fail("it has no plan, or plans no test")
	else if (plan != good + bad)
		fail("it planned " plan " tests, and ran " good + bad)
	else if (status != 0 && !bad)
		fail("its exit status was " status)

	emit(report (bad ? "not ok " : "ok ") ++programs " " suite ": " name \
	     " (" good " of " good + bad ")")
	passed += good
	failed += bad
	name = report = pending = ""
}

/^# selftests: start / {
	if (name != "")
		finish("")
	name = $4
	plan = good = bad = ended = 0
	next
}

/^# selftests: exit / {
	finish($4)
	next
}

/^# selftests: end / {
	if (name != "")
		finish("")
	if ($4 != 0) {
		emit(pending "not ok " ++programs " " suite ": the run ended with status " $4)
		failed++
	}
	pending = ""
	ended = 1
	next
}

/^$/ {
	next
}

{
	show($0)
}

/^1\.\.[0-9]+/ {
	plan = substr($1, 4) + 0
}

/^not ok( |$)/ || /^Bail out!/ || (/^ok / && toupper($0) ~ /# *(SKIP|TODO|XFAIL|XPASS)/) {
	keep_pending()
	bad++
	next
}

/^ok( |$)/ {
	pending = ""
	good++
}

END {
	if (name != "")
		finish("")
	else if (!ended)
		failed++
	if (!brief)
		print "1.." programs + 0
	print passed + 0, failed + 0 >>counts
}
