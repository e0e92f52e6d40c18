#ifndef UNCERTAINSBM_CORE_MODEL_M_STEP_H
#define UNCERTAINSBM_CORE_MODEL_M_STEP_H

#include <cstddef>
#include <vector>

#include "core/model/parameters.h"
#include "core/model/problem.h"
#include "core/model/statistics.h"

namespace uncertainsbm {

/// The M-step, accelerated: it has the fixed points of the paper's, but divides each gradient by
/// the information that the noisy scores hold, not by that of certain edges.
class MStep {
 public:
  MStep(const Problem& problem, const Model& model);

  /// Moves the parameters that are not fixed. Returns the root mean square change that this
  /// makes to the posterior of an edge.
  double update(Model& model, const Statistics& sweep);

  [[nodiscard]] bool is_learning_prior(const Model& model) const {
    return model.degrees == Degrees::kLearned && !prior_settled_;
  }

  /// Halves the contrast between groups, unless omega is fixed. Returns whether it did.
  bool lower_contrast(Model& model, const Statistics& sweep);

 private:
  void align_with_propensities(const Model& model, const Statistics& sweep,
                               BlockTable& gradient) const;
  double update_affinities(Model& model, const Statistics& sweep);
  double update_rest(Model& model, const Statistics& sweep, double pooled);
  double paced(std::size_t at, double step);
  void update_prior(Model& model, const Statistics& sweep);

  const Problem& problem_;
  BlockTable last_density_;
  // Each affinity's step grows while it keeps its direction, and is halved when it turns. Those
  // of the rest follow the kept blocks' places.
  std::vector<double> last_step_;
  std::vector<double> pace_;
  int prior_updates_ = 0;
  bool prior_settled_ = false;
};

}  // namespace uncertainsbm

#endif
