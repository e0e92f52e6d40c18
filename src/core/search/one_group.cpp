#include "core/search/one_group.h"

#include <cmath>
#include <utility>

#include "core/model/degrees.h"
#include "core/model/pair_probability.h"
#include "core/starts/from_labels.h"

namespace uncertainsbm {
namespace {

// With calibrated scores, the posteriors sum to what the scores do. Where real scores fail this,
// learned propensities feed on the error: they dismiss the weak pairs of sparse vertices as noise.
bool conserves_edges(const Network& network, Run& run) {
  constexpr std::size_t kSample = 100'000;
  // Groups that one group cannot describe cost a few percent; uncalibrated scores cost tens.
  constexpr double kTolerated = 0.15;
  const std::vector<float> priors = run.pair_priors();
  const double density = network.density();
  double observed = 0.0;
  double excess = 0.0;
  double variance = 0.0;
  for (std::size_t pair = 0; pair < priors.size(); pair += priors.size() / kSample + 1) {
    const double q = network.probabilities()[pair];
    const double change =
        edge_posterior(q, density * static_cast<double>(priors[pair]), density) - q;
    observed += q;
    excess += change;
    variance += change * change;
  }
  return std::abs(excess) < kTolerated * observed + 4 * std::sqrt(variance);
}

}  // namespace

Standing fit_one_group(const Fitting& fitting) {
  const Problem& problem = fitting.problem;
  const Labels labels = plain_labels(problem.sides());
  const std::size_t k = problem.sides().fewest_groups();
  const auto enter = [&](Standing& into, Degrees degrees) {
    challenge(fitting, into, start_from_labels(problem, labels, k, degrees, true));
  };
  Standing standing;
  if (may_have_hubs(problem, labels, k)) {
    enter(standing, Degrees::kObserved);
    Standing learned;
    learned.needed = standing.best->score();
    enter(learned, Degrees::kLearned);
    if (learned.best->score() > learned.needed &&
        (learned.needed <= 0 || conserves_edges(problem.network, *learned.best))) {
      standing = {std::move(learned.best)};
    }
  }
  if (!standing.best || standing.best->score() <= 0) enter(standing, Degrees::kEqual);
  return standing;
}

}  // namespace uncertainsbm
