#ifndef UNCERTAINSBM_CORE_FIT_FIT_H
#define UNCERTAINSBM_CORE_FIT_FIT_H

#include <optional>
#include <utility>
#include <vector>

#include "core/assess/score_flaws.h"
#include "core/model/parameters.h"
#include "core/model/problem.h"
#include "core/network/network.h"
#include "core/observe/noise.h"
#include "core/observe/reference/reference.h"
#include "core/search/options.h"
#include "core/support/compact_matrix.h"
#include "core/support/workers.h"

namespace uncertainsbm {

/// What was observed, whichever structure is fitted to it.
struct DataOptions : NoiseOptions, ReferenceOptions {};

struct FitOptions : ModelOptions, DataOptions, SearchOptions {};

struct FitDiagnostics {
  bool converged = true;
  bool at_max_k = false;     ///< Whether a search for k ended at its limit.
  int sweeps = 0;            ///< Taken by the best start.
  int restarts = 0;          ///< Starts tried at the chosen k.
  int restarts_at_best = 0;  ///< Of these, how many reached the best solution.
  double gain = 0.0;         ///< The log-likelihood above that of one group.
  double gain_needed = 0.0;  ///< The gain that the extra parameters cost in the choice of k.
  bool hubs = false;         ///< Whether propensities vary; if not, the model is the plain one.
  Degrees degrees = Degrees::kEqual;
  NoiseReport noise;
  ScoreFlaws flaws;
  std::vector<std::pair<int, int>> indistinguishable;  ///< Non-empty groups that connect alike.
  std::vector<GroupCountScore> scores;                 ///< By increasing k.
};

/// Groups are ordered by their number of members, largest first.
struct Fit {
  int k = 0;
  std::vector<int> membership;    ///< From 0.
  CompactMatrix marginals;        ///< n by k.
  std::vector<double> posterior;  ///< One for each input edge; NaN on a loop.
  std::vector<bool> remainder;    ///< By group, and the next by vertex: see assess/remainder.h.
  std::vector<bool> in_community;
  std::vector<double> gamma;
  /// k by k; with hubs, a pair's prior is edge_prior(theta theta omega). If the graph is directed,
  /// a row is for a sender. If it is bipartite, two groups of one side have 0.
  CompactMatrix omega;
  std::vector<double> theta;     ///< Mean 1. If the graph is directed, for sending.
  std::vector<double> theta_in;  ///< For receiving; empty unless the graph is directed.
  std::vector<int> side;         ///< Of each group; empty unless the graph is bipartite.
  double density = 0.0;          ///< The mean probability of a pair, among the vertices fitted.
  double loglik = 0.0;           ///< The Bethe value; 0 for one group without degree correction.
  FitDiagnostics diagnostics;
  std::optional<LearnedScale> scale;  ///< Unless given probabilities stand as they were.
  std::optional<ReferenceReport> reference;
};

/// Fits the block model of Martin, Ball and Newman, Phys. Rev. E 93, 012306 (2016).
///
/// With up to some dozens of groups, a sweep takes time O(k^2 (vertices + pairs)) and memory
/// O(k (vertices + pairs)). With more, a vertex weighs only a few. The result depends on the seed,
/// not on the thread count. The null graph takes any k and has no groups. Throws InputError for bad
/// options, SizeError with the need if memory is short, and whatever the workers' monitor throws.
Fit fit_sbm(const Network& network, const FitOptions& options, Workers& workers);

}  // namespace uncertainsbm

#endif
