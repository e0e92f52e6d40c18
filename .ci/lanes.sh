# shellcheck shell=bash
# Sourced by .ci/run and .ci/release, which run their steps in two lanes.
# shellcheck source=tools/lib/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/../tools/lib/common.sh"
cd "$root"
use_data
export UNCERTAINSBM_WERROR=ON
# Once it is named, the tests of the report's page cannot skip.
export UNCERTAINSBM_CHROMEDRIVER=chromedriver

# Runs the steps in turn. A step's output is held until it ends, so that the lanes do not mix.
lane() {
  local step log verdict TIMEFORMAT='%0R s (processor: %0U s user, %0S s system)'
  for step; do
    log=$(mktemp "$scratch/log.XXXXXX") verdict=passed
    { time bash -c "$step" >"$log" 2>&1 </dev/null || verdict=FAILED; } 2>"$log.time"
    printf '%-26s %s in %s\n' "${step#nice }" "$verdict" "$(<"$log.time")" >>"$scratch/verdicts"
    { printf '\n==== %s: %s\n' "${step#nice }" "$verdict" && cat "$log"; } >"$log.whole"
    cat "$log.whole"
  done
}

# Waits for the lanes, and fails if any step did.
sum_up() {
  wait
  printf '\n==== Summary, after %d s\n' $SECONDS
  cat "$scratch/verdicts"
  ! grep -q FAILED "$scratch/verdicts"
}
