#ifndef UNCERTAINSBM_CORE_SUPPORT_ENTROPY_H
#define UNCERTAINSBM_CORE_SUPPORT_ENTROPY_H

#include <cmath>

namespace uncertainsbm {

inline double x_log_x(double x) { return x > 0 ? x * std::log(x) : 0.0; }

/// The nats that it takes to tell two counts apart again, once they are added up.
inline double mixing_entropy(double one, double other) {
  return one > 0 && other > 0 ? x_log_x(one + other) - x_log_x(one) - x_log_x(other) : 0.0;
}

}  // namespace uncertainsbm

#endif
