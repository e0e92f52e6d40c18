#ifndef UNCERTAINSBM_CORE_OBSERVE_SOURCES_SOURCE_SCALE_H
#define UNCERTAINSBM_CORE_OBSERVE_SOURCES_SOURCE_SCALE_H

#include <cstddef>
#include <memory>
#include <optional>
#include <vector>

#include "core/network/network.h"
#include "core/observe/scale/scale.h"
#include "core/observe/sources/latent_class.h"
#include "core/observe/sources/readings.h"
#include "core/observe/sources/source.h"
#include "core/support/workers.h"

namespace uncertainsbm {

/// Several sources, as one probability for each pair. Where they err independently, their agreement
/// gives each its calibrated scale, and Bayes's rule joins them. Where false pairs come in sets,
/// agreement only shows which source is better, and each is one more chance of an edge. With c the
/// sources' mean correlation of errors, w their backing, and q their first probabilities,
///
///     log odds = (1 - c) LatentClass's + c (logit(1 - prod(1 - w q)) + 1.5 log closeness),
///
/// where the closeness is the sources' mean, by w.
class SourceScale final : public Scale {
 public:
  /// Borrows the network, which has the pairs of all sources, and the workers.
  SourceScale(const Network& all, const std::vector<Source>& sources, Workers& workers);

  [[nodiscard]] bool can_learn() const override;
  bool learn(const PairPriors& priors) override;

  /// The mean over the sources, by their weights.
  [[nodiscard]] const ErrorCorrelation& errors() const { return errors_; }
  [[nodiscard]] SourcesReport report() const;
  [[nodiscard]] std::shared_ptr<const Readings> readings() const { return readings_; }

 private:
  [[nodiscard]] double weighed(std::size_t source, std::size_t pair) const;
  [[nodiscard]] double log_odds(std::size_t pair, double baseline, double* parts) const;
  [[nodiscard]] double surroundings(std::size_t pair) const;
  [[nodiscard]] std::vector<double> combined() const;
  [[nodiscard]] double restoring_shift() const;
  [[nodiscard]] SourceReport report_on(std::size_t source) const;

  const Network& all_;
  Workers& workers_;
  std::shared_ptr<const Readings> readings_;
  std::vector<double> weights_;
  ErrorCorrelation errors_;
  double independence_ = 0.0;           // The latent classes' share of the log odds.
  std::optional<LatentClass> classes_;  // Unless no source backs another.
};

}  // namespace uncertainsbm

#endif
