#ifndef UNCERTAINSBM_CORE_PREDICT_FITTED_PAIRS_H
#define UNCERTAINSBM_CORE_PREDICT_FITTED_PAIRS_H

#include <vector>

#include "core/fit/fit.h"
#include "core/predict/pair_model.h"

namespace uncertainsbm {

/// A fit's PairModel, for the network's own vertices. In a directed one, each vertex and each group
/// then counts twice: first as a sender, and then as a receiver.
class FittedPairs : public PairModel {
 public:
  /// Throws InputError if it does not belong to the network.
  FittedPairs(const Network& network, const Fit& fit);
  FittedPairs(const FittedPairs&) = delete;
  FittedPairs& operator=(const FittedPairs&) = delete;

 private:
  std::vector<double> marginals_, omega_, theta_;
};

}  // namespace uncertainsbm

#endif
