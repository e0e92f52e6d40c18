#ifndef UNCERTAINSBM_CORE_SIMULATE_POSTERIOR_DRAW_H
#define UNCERTAINSBM_CORE_SIMULATE_POSTERIOR_DRAW_H

#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "core/fit/fit.h"
#include "core/network/network.h"
#include "core/predict/fitted_pairs.h"
#include "core/support/random.h"
#include "core/support/workers.h"

namespace uncertainsbm {

struct PosteriorDraw {
  std::vector<int> membership;  ///< From 0.
  std::vector<Pair> edges;      ///< Listed pairs in their order, then unlisted ones.
};

/// Draws networks from a fit's posterior: each vertex's group from its marginal, then each pair
/// given the groups. Over many draws, a listed pair is an edge as often as its posterior says.
class PosteriorSampler {
 public:
  /// Borrows the network. Throws InputError if they do not belong together. Takes time O(k^2 pairs)
  /// at most.
  PosteriorSampler(const Network& network, const Fit& fit, Workers& workers);

  /// Linear in k times the vertices, the listed pairs and the edges drawn, but for a binary search
  /// for each unlisted edge.
  [[nodiscard]] PosteriorDraw draw(Random random, Workers& workers) const;

 private:
  /// Turns a pair's chance given the groups into offset + scale * chance.
  struct Correction {
    double offset;
    double scale;
  };

  /// theta_i theta_j omega_rs, which edge_prior() turns into a probability.
  [[nodiscard]] double affinity(Pair pair, double omega) const;
  [[nodiscard]] double chance(std::size_t index, std::size_t low_group,
                              std::size_t high_group) const;
  [[nodiscard]] Correction correction(std::size_t index) const;
  void prepare_unlisted(Workers& workers);
  [[nodiscard]] std::vector<int> draw_groups(Random& random) const;
  void draw_unlisted(Random& random, Workers& workers, PosteriorDraw& result) const;

  const Network& network_;
  PairModel fit_;
  // Where the posteriors came from a regression, what sharing a group did to the odds. Without it,
  // a listed pair depends on the groups by Bayes's rule.
  std::optional<double> group_odds_;
  std::vector<double> posterior_;
  std::vector<std::vector<MatrixCell>> groups_;  // Each vertex's likely ones, the likeliest first.
  std::vector<Correction> corrections_;

  // Only where unlisted pairs can be edges; see UnlistedModel.
  std::vector<std::pair<Pair, double>> near_posteriors_;
  std::vector<std::uint64_t> sorted_pairs_;  // Those that are listed or near.
  std::vector<double> far_omega_;
  double far_density_ = 0.0;
};

}  // namespace uncertainsbm

#endif
