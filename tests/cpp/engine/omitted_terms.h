// The size of what a fast engine leaves out of belief propagation, worked out from the model and
// the reference's beliefs. Nothing here reads the engine's own results.
#ifndef UNCERTAINSBM_TESTS_ENGINE_OMITTED_TERMS_H
#define UNCERTAINSBM_TESTS_ENGINE_OMITTED_TERMS_H

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <vector>

#include "core/engine/engine.h"
#include "core/model/pair_probability.h"

namespace uncertainsbm {

/// Errors in the log of one vertex's weight for one group.
struct Omitted {
  double cost = 0.0;         ///< From taking -log(1 - p) / p at a typical propensity.
  std::vector<double> pull;  ///< Its slope in log omega, by the other end's group.
  double reaction = 0.0;     ///< From using the other ends' beliefs in place of their messages.
  double spread = 0.0;       ///< The relative variance of a learned propensity.
};

class OmittedTerms {
 public:
  /// `prior_spread` is the relative variance of learned propensities, or 0.
  OmittedTerms(const Problem& problem, const Model& model, const Propagation& reference,
               bool sparse, double prior_spread)
      : n_(problem.network.vertex_count()),
        k_(model.k()),
        sparse_(sparse),
        beliefs_(n_),
        rate_(k_),
        unlisted_(n_, std::vector<double>(n_, 1.0)),
        spread_(n_),
        mean_(k_) {
    const Network& network = problem.network;
    const double gain = (network.density() - network.unlisted()) / (1 - network.unlisted());
    for (std::size_t i = 0; i < k_ * k_; ++i) rate_.data()[i] = gain * model.affinity[i];
    std::vector<double> degree(n_);
    for (std::size_t pair = 0; pair < network.pairs().size(); ++pair) {
      const auto [i, j] = network.pairs()[pair];
      unlisted_[i][j] = unlisted_[j][i] = 1 - problem.weight_of(pair);
      for (const Vertex end : {i, j})
        degree[end] += std::pow(network.probabilities()[pair], 2 - problem.tempering);
    }
    std::vector<double> count(k_);
    for (std::size_t i = 0; i < n_; ++i) {
      unlisted_[i][i] = 0;
      spread_[i] = prior_spread / (1 + prior_spread * degree[i]);
      reference.belief(i, beliefs_[i]);
      for (std::size_t r = 0; r < k_; ++r) {
        count[r] += beliefs_[i].marginal[r];
        mean_[r] += mass(i, r);
      }
    }
    for (std::size_t r = 0; r < k_; ++r) mean_[r] /= count[r];
  }

  [[nodiscard]] const Belief& belief(std::size_t i) const { return beliefs_[i]; }

  [[nodiscard]] Omitted at(std::size_t i, std::size_t r) const {
    Omitted omitted{0.0, std::vector<double>(k_), 0.0, spread_[i]};
    const double theta = beliefs_[i].theta[r];
    std::vector<double> typical(k_);
    for (std::size_t s = 0; s < k_; ++s) {
      typical[s] = rate_(r, s) * (sparse_ ? mean_[r] * mean_[s] : theta * typical_theta(i, s));
    }
    for (std::size_t j = 0; j < n_; ++j) {
      const double power = unlisted_[i][j];
      double mean = 0.0;
      double square = 0.0;
      for (std::size_t s = 0; s < k_; ++s) {
        const double p = theta * beliefs_[j].theta[s] * rate_(r, s);
        const double share = beliefs_[j].marginal[s] * p;
        omitted.cost += power * share * (cost_ratio(p) - cost_ratio(typical[s]));
        omitted.pull[s] += power * share * (pull_ratio(p) - pull_ratio(typical[s]));
        mean += share;
        square += share * p * (1 + spread_[j]);
      }
      const double reaction = (square - mean * mean) * std::pow(pull_ratio(mean), 2);
      omitted.reaction += power * (sparse_ ? reaction : reaction * std::min(mean, 1.0));
      if (power > 0 && power < 1)
        omitted.reaction += power * theta * echo(r, j, 1 - power) * pull_ratio(mean);
      // The engines take a pair's factor as linear in a learned propensity, and not as its power.
      omitted.reaction += power * (1 - power) * spread_[i] / 2;
    }
    return omitted;
  }

 private:
  static double pull_ratio(double p) { return 1 / (1 - std::min(p, kLinearPrior)); }
  static double cost_ratio(double p) {
    return (std::log(pull_ratio(p)) + std::max(p - kLinearPrior, 0.0) * pull_ratio(p)) / p;
  }

  [[nodiscard]] double mass(std::size_t i, std::size_t r) const {
    return beliefs_[i].marginal[r] * beliefs_[i].theta[r];
  }

  // How far a pair of this weight has raised its other end's rate towards group r. The field uses
  // that end's belief, where a message would leave the pair out.
  [[nodiscard]] double echo(std::size_t r, std::size_t j, double weight) const {
    double with = 0.0;
    double without = 0.0;
    double total = 0.0;
    for (std::size_t s = 0; s < k_; ++s) {
      const double rate = beliefs_[j].theta[s] * rate_(r, s);
      const double cavity = beliefs_[j].marginal[s] / std::pow(rate, weight);
      with += beliefs_[j].marginal[s] * rate;
      without += cavity * rate * (1 - weight * spread_[j]);
      total += cavity;
    }
    return (with - without / total);
  }

  // Of the vertices in group s that i does not list, each weighed by its mass.
  [[nodiscard]] double typical_theta(std::size_t i, std::size_t s) const {
    double sum = 0.0;
    double squares = 0.0;
    for (std::size_t j = 0; j < n_; ++j) {
      sum += unlisted_[i][j] * mass(j, s);
      squares += unlisted_[i][j] * mass(j, s) * beliefs_[j].theta[s];
    }
    return squares / sum;
  }

  std::size_t n_;
  std::size_t k_;
  bool sparse_;
  std::vector<Belief> beliefs_;
  GroupTable rate_;
  std::vector<std::vector<double>> unlisted_;  // The power of a pair's unlisted factor.
  std::vector<double> spread_;
  std::vector<double> mean_;
};

}  // namespace uncertainsbm

#endif
