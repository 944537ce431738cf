# shellcheck shell=bash
# Runs several test runners to their end and adds up their counts. Source it, call `counted` for each, then `total`.

passed=0 failed=0

# counted COMMAND...: reads the closing lines of cargo test or node --test, or else the last "N passed, N failed".
# A command that fails without counting a failure counts as one.
counted() {
  local log status counts
  log=$(mktemp)
  "$@" 2>&1 | tee "$log"
  status=${PIPESTATUS[0]}
  read -ra counts < <(awk '
    /^test result: /                  { good += $4; bad += $6 }
    /^(#|ℹ) pass [0-9]+$/             { good += $3 }
    /^(#|ℹ) (fail|cancelled) [0-9]+$/ { bad += $3 }
    /^[0-9]+ passed, [0-9]+ failed$/  { good = $1; bad = $3 }
    END                               { print good + 0, bad + 0 }' "$log")
  rm -f "$log"
  if [ "$status" != 0 ] && [ "${counts[1]}" = 0 ]; then counts[1]=1; fi
  passed=$((passed + counts[0])) failed=$((failed + counts[1]))
}

total() {
  echo "$passed passed, $failed failed"
  [ "$failed" = 0 ] && [ "$passed" != 0 ]
}
