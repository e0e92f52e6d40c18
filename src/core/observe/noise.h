#ifndef UNCERTAINSBM_CORE_OBSERVE_NOISE_H
#define UNCERTAINSBM_CORE_OBSERVE_NOISE_H

#include <memory>
#include <optional>
#include <vector>

#include "core/model/problem.h"
#include "core/network/network.h"
#include "core/observe/edge_model.h"
#include "core/observe/measurement.h"
#include "core/observe/scale/scale.h"
#include "core/observe/scale/trials.h"
#include "core/observe/sources/source.h"
#include "core/support/workers.h"

namespace uncertainsbm {

struct Readings;
class SourceScale;

/// With `sources`, the network only holds their pairs, and each has a measurement of its own.
struct NoiseOptions : Measurement {
  Sources sources{};
};

/// What a noise model learned.
struct NoiseReport : ErrorCorrelation, EdgeWeights {
  /// Whether the correlation is nearer to 1 than to 0.
  bool correlated = false;
  /// The share of the probabilities that comes from the scores' own scale.
  double scale_trust = 1.0;
};

/// The probabilities that the observed values were found to stand for, before the groups' say.
struct LearnedScale {
  std::vector<double> probability;  ///< One for each input edge; NaN on a loop.
  double unlisted = 0.0;
  std::optional<HitRates> rates;  ///< With trials.
  std::optional<SourcesReport> sources;
  std::shared_ptr<const Readings> readings;  ///< The sources' own, until the fit is finished.
};

/// How the observed values arise from true edges. It turns them into the evidence that blocks or
/// modules are fitted to, and that structure into the edges' posteriors.
class NoiseModel {
 public:
  /// Borrows the network and the workers.
  NoiseModel(const Network& observed, const NoiseOptions& options, Workers& workers);

  /// The observed pairs, each an edge of its own, with their probabilities on the present scale.
  [[nodiscard]] const Network& network() const { return network_; }

  /// What the groups are fitted to, until the next call. As far as it is tempered, each pair's
  /// probability takes in its partners, which discounts sticky vertices, and is raised to `power`.
  Evidence evidence(double power);

  /// As in Scale. Both change network().
  bool learn(const Structure& structure, double price);
  bool guess_again();
  [[nodiscard]] const Scale& scale() const { return *scale_; }

  /// One for each listed pair.
  std::vector<double> posteriors(const Structure& structure);

  /// Nothing if the observed probabilities stand as they were given.
  [[nodiscard]] std::optional<LearnedScale> learned_scale() const;

  NoiseReport report;

 private:
  void follow_scale();

  const Network& observed_;
  Noise noise_;
  Workers& workers_;
  std::unique_ptr<Scale> scale_;
  const SourceScale* sources_ = nullptr;  // The same, if there are several.
  std::optional<ScoreLevels> levels_;
  Network network_;
  std::optional<EdgeModel> edges_;
  std::vector<double> expected_;
  std::optional<Network> expected_network_;
};

}  // namespace uncertainsbm

#endif
