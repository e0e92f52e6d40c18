#include "engine/reference/propagation.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/model/pair_probability.h"

namespace uncertainsbm {
namespace {

// Keeps a state that is ruled out from dividing 0 by 0.
constexpr double kTiny = 1e-200;

// Returns the sum that it divided by.
double normalise(std::vector<double>& weights) {
  const double sum = std::accumulate(weights.begin(), weights.end(), 0.0);
  for (double& weight : weights) weight /= sum;
  return sum;
}

}  // namespace

ReferencePropagation::ReferencePropagation(const Problem& problem, const Start& start)
    : problem_(problem),
      n_(problem.network.vertex_count()),
      rho_(problem.network.density()),  // Eq. (5).
      Q_(n_, std::vector<double>(n_, problem.network.unlisted())),
      q_(n_),
      prior_(n_, std::vector<double>(n_)) {
  for (std::size_t pair = 0; pair < problem.network.pairs().size(); ++pair) {
    const auto [i, j] = problem.network.pairs()[pair];
    Q_[i][j] = Q_[j][i] = problem.network.probabilities()[pair];
  }
  for (std::size_t i = 0; i < n_; ++i) {
    for (std::size_t r = 0; r < start.model.k(); ++r) {
      q_[i].marginal.push_back(start.marginal(i, r));
      q_[i].theta.push_back(start.theta(i, r));
    }
    eta_.emplace_back(n_, q_[i]);
  }
}

// One term of the products in Eqs. (27) to (30): the sum over s of the message times the bracket of
// Eq. (7). With propensities, theta_i theta_j omega_rs stands for omega_rs, as in Eq. (35). The
// bracket is affine in that product until edge_prior() bends, so j's message need only carry the
// mean of theta_j in each group.
ReferencePropagation::Factor ReferencePropagation::bracket(double Q, State state,
                                                           const Belief& message) const {
  const double if_edge = Q / rho_;
  const double if_none = (1 - Q) / (1 - rho_);
  Factor sum{0.0, kTiny, std::vector<double>(model_.k())};
  for (std::size_t s = 0; s < model_.k(); ++s) {
    const double x = state.theta * message.theta[s] * rho_ * model_.affinity(state.r, s);
    const bool bends = model_.hubs() && x > kLinearPrior;
    const double p = bends ? edge_prior(x) : std::min(x, 1.0);
    const double p_slope = bends ? x * (1 - p) / (1 - kLinearPrior) : p;
    sum.prior += message.marginal[s] * p;
    sum.value += message.marginal[s] * (if_edge * p + if_none * (1 - p));
    sum.slope[s] = message.marginal[s] * (if_edge - if_none) * p_slope;
  }
  for (double& slope : sum.slope) slope /= sum.value;
  return sum;
}

// The tempered factor of Evidence. In the paper, w is 1.
ReferencePropagation::Factor ReferencePropagation::incoming(std::size_t i, State state,
                                                            std::size_t j) const {
  const double u = problem_.network.unlisted();
  const double w = Q_[i][j] > u ? std::pow((Q_[i][j] - u) / (1 - u), problem_.tempering) : 1.0;
  Factor factor = bracket(u + (Q_[i][j] - u) / w, state, eta_[j][i]);
  if (w == 1) return factor;
  const Factor unlisted = bracket(u, state, eta_[j][i]);
  factor.value = std::pow(factor.value, w) * std::pow(unlisted.value, 1 - w);
  for (std::size_t s = 0; s < model_.k(); ++s)
    factor.slope[s] = w * factor.slope[s] + (1 - w) * unlisted.slope[s];
  return factor;
}

void ReferencePropagation::update(std::size_t i, const PropensityGrid& grid, double damping,
                                  Statistics& statistics) {
  // Eq. (29): q^i_r is gamma_r times the product over j, over the Z_i of Eq. (30).
  const bool learned = model_.degrees == Degrees::kLearned;
  states_.clear();
  std::vector<double> q;
  std::vector<std::vector<double>> from(n_);
  for (std::size_t r = 0; r < model_.k(); ++r) {
    for (const PropensityGrid::Node& node : grid.nodes()) {
      states_.push_back({r, learned ? node.theta * model_.scale[r] : q_[i].theta[r]});
      double log_weight = std::log(model_.gamma[r] * node.mass + kTiny);
      for (std::size_t j = 0; j < n_; ++j) {
        if (j != i)
          log_weight += std::log(from[j].emplace_back(incoming(i, states_.back(), j).value));
      }
      q.push_back(log_weight);
    }
  }
  const double largest = *std::max_element(q.begin(), q.end());
  for (double& weight : q) weight = std::max(std::exp(weight - largest), kTiny);
  const double log_Z_i = largest + std::log(normalise(q));

  // The Bethe log-likelihood is the sum of log Z_i less that of log Z_ij. A pair has two ends.
  statistics.loglik += log_Z_i;
  std::vector<double> cavity(q.size());
  for (std::size_t j = 0; j < n_; ++j) {
    if (j == i) continue;
    // Eqs. (27) and (28): eta^{i->j} is the same product without j.
    for (std::size_t a = 0; a < q.size(); ++a) cavity[a] = q[a] / from[j][a];
    const double Z_ij = 1 / normalise(cavity);  // Z_i over Z_{i->j}.
    statistics.loglik -= std::log(Z_ij) / 2;
    add_pair(i, j, q, cavity, statistics);
    move_towards(cavity, damping, eta_[i][j]);
  }

  const std::vector<double> before = q_[i].marginal;
  move_towards(q, damping, q_[i]);
  const auto& [marginal, theta] = q_[i];
  const double mean = std::inner_product(marginal.begin(), marginal.end(), theta.begin(), 0.0);
  for (std::size_t r = 0; r < model_.k(); ++r) {
    statistics.change += std::pow((marginal[r] - before[r]) / (1 - damping), 2);
    statistics.count[r] += marginal[r];            // Over n, this is gamma_r: Eq. (16).
    statistics.mass[r] += marginal[r] * theta[r];  // The denominators of Eqs. (26) and (36).
    statistics.square_mass[r] += marginal[r] * theta[r] * mean;
    if (learned) grid.tally(&q[r * grid.nodes().size()], r, statistics);
  }
}

// Eq. (34): q^{ij}_rs is eta^{i->j}_r eta^{j->i}_s times the bracket, over their sum Z_ij.
// In the plain model the gradient's term is q^{ij}_rs (t^{ij}_rs - omega_rs) /
// (1 - omega_rs), with the t of Eq. (18), so the gradient vanishes where Eq. (19) holds.
void ReferencePropagation::add_pair(std::size_t i, std::size_t j, const std::vector<double>& q,
                                    const std::vector<double>& cavity, Statistics& statistics) {
  double prior = 0.0;
  for (std::size_t a = 0; a < cavity.size(); ++a) {
    const Factor pair = incoming(i, states_[a], j);
    for (std::size_t s = 0; s < model_.k(); ++s)
      statistics.gradient(states_[a].r, s) += q[a] * pair.slope[s];
    prior += cavity[a] * pair.prior;
  }
  // From this, edge_posterior() gives the sum of t^{ij}_rs q^{ij}_rs: Eq. (41).
  prior_[i][j] = prior_[j][i] = prior;
}

// From a probability for each state to one for each group, with the mean propensity there.
void ReferencePropagation::move_towards(const std::vector<double>& weights, double damping,
                                        Belief& belief) const {
  const std::size_t nodes = states_.size() / model_.k();
  for (std::size_t r = 0; r < model_.k(); ++r) {
    double marginal = 0.0;
    double mass = 0.0;
    for (std::size_t a = r * nodes; a < (r + 1) * nodes; ++a) {
      marginal += weights[a];
      mass += weights[a] * states_[a].theta;
    }
    belief.marginal[r] += (1 - damping) * (marginal - belief.marginal[r]);
    if (marginal > 0) belief.theta[r] += (1 - damping) * (mass / marginal - belief.theta[r]);
  }
}

Statistics ReferencePropagation::sweep(const Model& model, double damping) {
  model_ = model;
  const PropensityGrid grid(model);
  Statistics statistics(model);
  for (std::size_t i = 0; i < n_; ++i) {
    problem_.workers.checkpoint();
    update(i, grid, damping, statistics);
  }
  statistics.change = std::sqrt(statistics.change / problem_.vertices());
  BlockTable& gradient = statistics.gradient;
  for (std::size_t r = 0; r < model.k(); ++r) {
    for (std::size_t s = 0; s < r; ++s) {
      gradient(r, s) = gradient(s, r) = (gradient(r, s) + gradient(s, r)) / 2;
    }
  }
  return statistics;
}

std::vector<float> ReferencePropagation::pair_priors(const Model& model) {
  sweep(model, 0.0);
  std::vector<float> priors;
  for (const auto& [i, j] : problem_.network.pairs()) {
    priors.push_back(static_cast<float>(prior_[i][j] / rho_));
  }
  return priors;
}

Labels ReferencePropagation::labels() const {
  Labels labels;
  for (const Belief& belief : q_) {
    const std::vector<double>& q = belief.marginal;
    labels.push_back(static_cast<Group>(std::max_element(q.begin(), q.end()) - q.begin()));
  }
  return labels;
}

}  // namespace uncertainsbm
