# Prints the passed and the failed cases in meson's testlog.json, which has a line for each program.
{
    output = $0
    # Standard error may quote TAP lines.
    sub(/, "stderr": ".*/, "", output)
    sub(/"stdout": "/, "\\n", output)
    skipped = gsub(/\\nok [0-9]+[^\\]*# SKIP/, "", output)
    good = gsub(/\\nok [0-9]+/, "", output)
    bad = gsub(/\\nnot ok [0-9]+/, "", output)

    # A crash, a leak or a timeout leaves no "not ok", and a program that speaks no TAP is one case.
    if ($0 !~ /"result": "(OK|SKIP)"/ && bad == 0)
        bad = 1
    else if ($0 ~ /"result": "OK"/ && good + skipped == 0)
        good = 1
    passed += good
    failed += bad
}

END { print passed + 0, failed + 0 }
