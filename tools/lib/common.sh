# shellcheck shell=bash
# Sourced by the scripts in tools/ and .ci/.
set -euo pipefail

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
build=${UNCERTAINSBM_BUILD:-$root/build}
batches=${UNCERTAINSBM_BATCHES:-ON}
JOBS=${JOBS:-$(getconf _NPROCESSORS_ONLN)}
export MAKEFLAGS=-j$JOBS CMAKE_BUILD_PARALLEL_LEVEL=$JOBS CTEST_PARALLEL_LEVEL=$JOBS

say() { printf '== %s\n' "$*"; }

die() {
  printf '%s\n' "$*" >&2
  exit 1
}

# Prints the comment that opens the running script.
show_help() {
  sed -n '/^# shellcheck/q; s/^# //p' "$0"
  exit 0
}

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# Shows a command's output only if it fails.
quietly() {
  "$@" >"$scratch/output" 2>&1 && return
  cat "$scratch/output" >&2
  die "Failed: $*"
}

# Installs what the named tasks need, and compiles through ccache where there is one.
set_up() {
  "$root/tools/setup" "$@"
  if [[ -d /usr/lib/ccache && :$PATH: != *:/usr/lib/ccache:* ]]; then
    # R compiles each copy of the package in a new folder, whose name must not count.
    export PATH=/usr/lib/ccache:$PATH CCACHE_NOHASHDIR=1
  fi
  # Debug information for Eigen and Rcpp is slow to write. Makevars of your own take precedence.
  if [[ -z ${R_MAKEVARS_USER-} && ! -e ~/.R/Makevars ]]; then
    export R_MAKEVARS_USER=$root/tools/lib/Makevars
  fi
}

use_library() { export R_LIBS=$1${R_LIBS:+:$R_LIBS}; }

# Points the tests at the real networks, if they lie beside the checkout.
use_data() {
  if [[ -z ${UNCERTAINSBM_DATA-} && -d $root/../shared/data ]]; then
    UNCERTAINSBM_DATA=$(cd "$root/../shared/data" && pwd)
    export UNCERTAINSBM_DATA
  fi
}

# Copies what R installs, without the objects of a build in place: make does not track headers.
copy_package() {
  mkdir -p "$1"
  tar -C "$root" -c --exclude='*.o' --exclude='*.so' DESCRIPTION NAMESPACE R inst man src |
    tar -C "$1" -x
}

# Installs the R package in the given library, unless these very sources are there.
install_package() {
  local library=$1 copy=$scratch/uncertainsbm stamp=$1/uncertainsbm/sources.cksum sum
  copy_package "$copy"
  sum=$(cd "$copy" && { R --version && find . -type f -exec cksum {} +; } | LC_ALL=C sort | cksum)
  [[ -f $stamp && $(<"$stamp") == "$sum" ]] && return
  say "Compiling the R package into $library (a few minutes, the first time)"
  mkdir -p "$library"
  quietly R CMD INSTALL --library="$library" "$copy"
  echo "$sum" >"$stamp"
}

# Builds the C and C++ code and its tests in $build/NAME. Further arguments go to CMake.
build_cpp() {
  local folder=$build/$1
  shift
  quietly cmake -S "$root" -B "$folder" -G Ninja -DUNCERTAINSBM_TESTS=ON \
    -DUNCERTAINSBM_WERROR="${UNCERTAINSBM_WERROR:-OFF}" -DUNCERTAINSBM_BATCHES="$batches" "$@"
  quietly cmake --build "$folder"
}

# Runs the tests in $build/NAME: all, or those that match one pattern and not a second.
test_cpp() {
  (cd "$build/$1" && ctest --output-on-failure --no-tests=error --tests-regex "${2:-.}" \
    --exclude-regex "${3:-^$}") |
    grep -Ev '^ +Start +[0-9]+:| Passed +[0-9.]+ sec$'
}

# Runs testthat on the package that install_package put in $build/library.
test_r() {
  use_library "$build/library"
  Rscript "$root/tools/lib/test.R" "$root/tests/testthat" "$@"
}
