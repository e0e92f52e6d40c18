#include "core/support/log_gamma.h"

#include <gtest/gtest.h>

#include <cmath>

namespace uncertainsbm {
namespace {

TEST(LogGamma, AgreesWithTheGammaFunction) {
  for (int step = 0; step < 25'600; ++step) {
    const double x = 1e-9 * std::pow(1.001, step);
    ASSERT_NEAR(log_gamma(x), std::log(std::tgamma(x)), 1e-6) << x;
  }
}

}  // namespace
}  // namespace uncertainsbm
