#ifndef UNCERTAINSBM_CORE_OBSERVE_SOURCES_LATENT_CLASS_H
#define UNCERTAINSBM_CORE_OBSERVE_SOURCES_LATENT_CLASS_H

#include <Eigen/Core>
#include <cstddef>
#include <vector>

#include "core/network/network.h"
#include "core/observe/scale/scale.h"
#include "core/observe/sources/readings.h"
#include "core/support/workers.h"

namespace uncertainsbm {

/// Sources that err independently, given whether a pair is an edge (Dawid and Skene, Appl. Stat.
/// 28, 20, 1979). Each lists edges at one rate and false candidates at another, and has a curve
/// from its first probabilities to calibrated ones. The candidates may be all pairs, or a few that
/// every source scored. Pairs that are caught twice give the size of both classes, as in Schnabel's
/// census. Its likelihood is raised by EM, on a sample of the pairs.
class LatentClass {
 public:
  /// Borrows the readings.
  LatentClass(const Network& all, const Readings& readings, Workers& workers);

  /// Goes on with the groups as one more witness. Two sources alone can hardly tell which errs.
  void refit(const PairPriors& priors, Workers& workers);

  /// The log odds of an edge among the candidates, before any source is heard.
  [[nodiscard]] double prior_log_odds() const { return prior_; }

  /// The log odds of a pair that a source lists, if nothing else is known.
  [[nodiscard]] double alone(std::size_t source, std::size_t pair) const;

  /// What a source's listing or silence adds to the prior log odds, before Readings::share().
  [[nodiscard]] double evidence(std::size_t source, std::size_t pair) const;

 private:
  // One source's word on one pair of the sample.
  struct Word {
    std::size_t source;
    bool listed;
    double share;
    Eigen::Vector3d terms;
  };

  struct Sampled {
    std::size_t pair;
    double weight;  ///< The pairs that it stands for.
    double real;    ///< The probability that it is an edge.
    std::vector<Word> words;
  };

  void draw_sample(const Network& all);
  void iterate(const std::vector<double>& lift, bool with_curves, Workers& workers);
  void update_rates();
  void update_curves();

  const Readings* readings_;
  std::vector<Sampled> sample_;
  Eigen::MatrixXd common_;  // The possible pairs that two sources both measured.
  std::vector<Eigen::Vector3d> curves_;
  std::vector<double> silence_;
  double prior_ = 0.0;
};

}  // namespace uncertainsbm

#endif
