#include "core/simulate/beta_noise.h"

#include <algorithm>
#include <cmath>
#include <limits>

#include "core/support/errors.h"

namespace uncertainsbm {
namespace {

void check_above(const char* name, double value, double lowest) {
  if (std::isfinite(value) && value > lowest) return;
  throw InputError(
      message("`", name, "` must be a finite number above ", lowest, ", not ", value, "."));
}

}  // namespace

std::optional<BetaNoise> calibrated_noise(std::optional<double> a1, std::optional<double> b1,
                                          std::optional<double> c, double density) {
  if (!a1 && !b1 && !c) return std::nullopt;
  if (!b1 || a1.has_value() == c.has_value()) {
    throw InputError(
        "Noise needs `b1` and exactly one of `a1` and `c`, since calibration fixes the other. "
        "Give none of the three for a network without noise.");
  }
  check_above("b1", *b1, 0.0);
  if (a1) check_above("a1", *a1, 1.0);
  if (c && !(*c > 0.0 && *c <= 1.0)) {
    throw InputError(message("`c` must be above 0 and at most 1, not ", *c, "."));
  }
  if (density >= 1.0) {
    throw InputError(
        "Every pair is an edge, so no noisy score is calibrated. Lower `omega`, or give no noise.");
  }
  const double product = density / (1.0 - density) * *b1;  // c (a1 - 1)
  if (c) {
    const double shape = 1.0 + product / *c;
    if (!(shape > 1.0 && std::isfinite(shape))) {
      throw InputError(message("No calibrated noise lists a share `c` = ", *c,
                               " of the non-edges when `b1` = ", *b1, " and the edge density is ",
                               density, ". Change `omega`, or give `a1` instead of `c`."));
    }
    return BetaNoise{shape, *b1, *c};
  }
  const double shape = a1.value_or(0.0);
  const double share = product / (shape - 1.0);
  if (share > 1.0 + 1e-9) {
    throw InputError(message("Calibrated noise with `a1` = ", shape, " and `b1` = ", *b1,
                             " would list more than all of the non-edges (c = ", share,
                             "). Raise `a1` to at least ", 1.0 + product,
                             ", or lower `b1` or `omega`."));
  }
  return BetaNoise{shape, *b1, std::min(share, 1.0)};
}

double draw_score(const BetaNoise& noise, bool is_edge, Random& random) {
  const double shift = is_edge ? 0.0 : 1.0;
  const double log_for = draw_log_gamma(noise.a1 - shift, random);
  const double log_against = draw_log_gamma(noise.b1 + shift, random);
  const double score = 1.0 / (1.0 + std::exp(log_against - log_for));
  return std::max(score, std::numeric_limits<double>::min());
}

}  // namespace uncertainsbm
