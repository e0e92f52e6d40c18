#ifndef UNCERTAINSBM_CORE_MODEL_NOISE_DISPERSION_H
#define UNCERTAINSBM_CORE_MODEL_NOISE_DISPERSION_H

#include "core/network/network.h"

namespace uncertainsbm {

/// How far the errors of pairs that share a vertex go together.
struct ErrorDispersion {
  double ratio = 1.0;     ///< 1 where errors are independent, as in the paper's model.
  double surprise = 0.0;  ///< The log-likelihood ratio of `ratio` against 1.
};

/// Needs no fit. If scores are calibrated, their density among edges is proportional to Q, and
/// among non-edges to 1 - Q. So the residual of any function of Q on a line in Q has mean 0 among
/// both, and the residuals at a vertex are uncorrelated whatever its group and degree.
ErrorDispersion error_dispersion(const Network& network, Workers& workers);

}  // namespace uncertainsbm

#endif
