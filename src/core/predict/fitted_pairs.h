#ifndef UNCERTAINSBM_CORE_PREDICT_FITTED_PAIRS_H
#define UNCERTAINSBM_CORE_PREDICT_FITTED_PAIRS_H

#include "core/fit/fit.h"
#include "core/predict/pair_model.h"

namespace uncertainsbm {

/// A fit's PairModel, for the network's own vertices. In a directed one, each vertex and each group
/// then counts twice: first as a sender, and then as a receiver.
/// Throws InputError if the fit does not belong to the network.
PairModel fitted_pairs(const Network& network, const Fit& fit);

}  // namespace uncertainsbm

#endif
