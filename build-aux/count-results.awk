# Reads meson's testlog.json, which has a line for each program. Prints a line for each program that failed,
# and then the numbers of passed and of failed cases.

# The first match of `pattern` in `text`, without the `skipped` characters that it begins with.
function part(text, pattern, skipped) {
    return match(text, pattern) ? substr(text, RSTART + skipped, RLENGTH - skipped) : ""
}

{
    output = $0
    # Standard error may quote TAP lines.
    sub(/, "stderr": ".*/, "", output)
    sub(/"stdout": "/, "\\n", output)
    cause = part(output, "\\\\n(not ok|Bail out!)([^\\\\]|\\\\[^n])*", 2)
    skipped = gsub(/\\nok [0-9]+[^\\]*# SKIP/, "", output)
    good = gsub(/\\nok [0-9]+/, "", output)
    bad = gsub(/\\nnot ok [0-9]+/, "", output)

    # A crash, a leak or a timeout leaves no "not ok", and a program that speaks no TAP is one case.
    if ($0 !~ /"result": "(OK|SKIP)"/ && bad == 0)
        bad = 1
    else if ($0 ~ /"result": "OK"/ && good + skipped == 0)
        good = 1
    if (bad > 0)
        print "FAILED: " part($0, "\"name\": \"[^\"]*", 9) ", after " good " cases: " \
            (cause ? substr(cause, 1, 400) : part($0, "\"result\": \"[A-Z]*", 11))
    passed += good
    failed += bad
}

END { print passed + 0, failed + 0 }
