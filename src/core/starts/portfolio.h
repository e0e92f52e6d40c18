#ifndef UNCERTAINSBM_CORE_STARTS_PORTFOLIO_H
#define UNCERTAINSBM_CORE_STARTS_PORTFOLIO_H

#include <cstddef>
#include <optional>
#include <vector>

#include "core/engine/engine.h"
#include "core/model/problem.h"
#include "core/starts/merging/merge_down.h"
#include "core/starts/spectral/spectral.h"
#include "core/support/random.h"
#include "core/tuning.h"

namespace uncertainsbm {

/// An endless sequence of starts for each k, the most promising first. Merging finds many clear
/// groups; the spectrum finds a few weak ones.
class Portfolio {
 public:
  /// Most starts take over the model of the degrees from `one_group`.
  Portfolio(const Problem& problem, Model one_group, Random random);

  /// Merges down to the best number of groups within `range`. `first` is as for merge_down().
  [[nodiscard]] Merged merge(GroupRange range, std::size_t index,
                             const Merged* first = nullptr) const;

  /// The number of groups that this many eigenvalues show.
  [[nodiscard]] std::size_t clear_groups(std::size_t vectors = tuning::kSurveyedVectors);

  /// The same, among the eigenvalues that have been found so far.
  [[nodiscard]] std::size_t groups_shown(std::size_t vectors = tuning::kMostDenseGroups) const;

  /// Whether merging is worth its time: the network is small, tempered, or shows many groups.
  [[nodiscard]] bool favours_merging();

  /// Must precede start() for these indices.
  void prepare(std::size_t k, std::size_t count);

  [[nodiscard]] Start start(std::size_t k, std::size_t index) const;  ///< On any thread.

  /// Labels below k + 1, with one of the k groups split: the clearest splits, as many as asked for.
  [[nodiscard]] std::vector<Labels> split(const Labels& labels, std::size_t k, std::size_t count,
                                          double least_clarity) const;

  /// From labels that are nearly right.
  [[nodiscard]] Start start_at(Labels labels, std::size_t k, const Model& parent) const;

  /// With the propensities switched on or off, unless the degrees within these groups forbid it.
  [[nodiscard]] std::optional<Start> with_other_degrees(const Model& model, Labels labels) const;

 private:
  enum class View { kMerged, kBothEnds, kAssortative, kWithStrength, kStrengthAlone };
  [[nodiscard]] std::vector<double> counts() const;
  [[nodiscard]] bool is_small() const;
  [[nodiscard]] std::size_t vectors_for(std::size_t k) const;
  [[nodiscard]] View view(std::size_t k, std::size_t index) const;
  [[nodiscard]] Labels cluster(std::size_t k, View view, Random& random) const;

  const Problem& problem_;
  Model one_group_;
  Random random_;
  Embedding embedding_;
};

}  // namespace uncertainsbm

#endif
