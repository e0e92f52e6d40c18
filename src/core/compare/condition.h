#ifndef UNCERTAINSBM_CORE_COMPARE_CONDITION_H
#define UNCERTAINSBM_CORE_COMPARE_CONDITION_H

#include <cstddef>
#include <vector>

#include "core/network/adjacency.h"
#include "core/network/network.h"
#include "core/support/workers.h"

namespace uncertainsbm {

constexpr int kNoCommunity = -1;

/// One of two fits, among the vertices that both measured, and the pairs that either lists.
struct FitView {
  std::vector<int> label;  ///< From 0, or kNoCommunity.
  std::vector<double> certainty;
  std::vector<double>
      probability;  ///< By pair, before the communities had their say; 0 if unlisted.
  std::vector<double> posterior;
};

/// The weight of some vertices' links to one community, and to all else.
struct Attachment {
  double inside = 0.0;
  double outside = 0.0;
  double chance = 0.0;  ///< Of `inside`, if the community drew links as the rest do.

  /// The log-likelihood ratio for an excess over chance, as Poisson counts.
  [[nodiscard]] double excess() const;
};

/// A fit's data as counts. Posteriors would only echo its communities, so it weighs the
/// probabilities, in units that make their variance equal their mean.
class Condition {
 public:
  /// Borrows the view.
  Condition(const Network& pairs, const FitView& fit, Workers& workers);

  [[nodiscard]] std::size_t size() const { return members.size(); }

  /// How this condition's links attach a community of `owner` to its main partner there.
  [[nodiscard]] Attachment attachment(const Condition& owner, int community) const;

  /// The community that draws most links beyond chance: itself, unless it lies on one of two sides.
  [[nodiscard]] int partner(int community) const {
    return community < 0 ? kNoCommunity : partners_[static_cast<std::size_t>(community)];
  }
  [[nodiscard]] const std::vector<Vertex>& of(int community) const {
    return members[static_cast<std::size_t>(community)];
  }

  const FitView& view;
  Adjacency links;
  std::vector<std::vector<Vertex>> members;
  double total = 0.0;

 private:
  [[nodiscard]] Attachment with_chance(double inside, double all, int from, int to) const;

  std::vector<int> partners_;
};

}  // namespace uncertainsbm

#endif
