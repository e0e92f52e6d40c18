#ifndef UNCERTAINSBM_CORE_PREDICT_UNLISTED_MODEL_H
#define UNCERTAINSBM_CORE_PREDICT_UNLISTED_MODEL_H

#include <optional>
#include <vector>

#include "core/network/adjacency.h"
#include "core/network/network.h"
#include "core/predict/local_prior.h"
#include "core/predict/near_pairs.h"
#include "core/predict/pair_model.h"
#include "core/support/workers.h"

namespace uncertainsbm {

/// What a fit says of the pairs that are not listed. With independent errors, their priors come
/// from the groups alone, and no pair counts as near. With correlated errors they are those of
/// LocalPrior, and the posteriors average to the network's `unlisted`, as at any level of score.
class UnlistedModel {
 public:
  /// Borrows all three, and the model's arrays.
  UnlistedModel(const Network& network, const PairModel& model, Workers& workers);

  /// Gives the prior of a pair that is not near.
  [[nodiscard]] PairModel far_model() const;

  /// The end of a pair for which near_pairs_of() gives it, if it is near.
  [[nodiscard]] Vertex owner(Pair pair) const {
    return local_ && local_->near.owns(pair.high, pair.low) ? pair.high : pair.low;
  }

  struct Near {
    Pair pair;
    double prior;
    double far_prior;  ///< What far_model() would give it instead.
  };

  /// The unlisted near pairs that the vertex owns.
  std::vector<Near> near_pairs_of(Vertex vertex);

  [[nodiscard]] double posterior(double prior) const {
    return edge_posterior(network_.unlisted(), prior, model_.density);
  }

 private:
  struct Local {
    Local(const Network& network, const PairModel& model, Workers& workers);

    LocalPrior prior;
    NearPairs near;
    Adjacency listed;
    std::vector<Vertex> listed_with;
  };

  double neutral_prior(Local& local);

  const Network& network_;
  PairModel model_;
  Workers& workers_;
  std::optional<Local> local_;
};

}  // namespace uncertainsbm

#endif
