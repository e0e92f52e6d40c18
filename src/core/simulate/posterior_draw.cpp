#include "core/simulate/posterior_draw.h"

#include <algorithm>
#include <cmath>

#include "core/model/pair_probability.h"
#include "core/predict/unlisted_model.h"
#include "core/simulate/block_pairs.h"
#include "core/support/errors.h"

namespace uncertainsbm {
namespace {

constexpr std::size_t kPiece = std::size_t{1} << 12U;
// Groups less likely than this add nothing that a run of draws could show.
constexpr double kNegligible = 1e-9;

std::uint64_t key_of(Pair pair) { return std::uint64_t{pair.low} << 32U | pair.high; }

std::size_t group_of(const PosteriorDraw& draw, Vertex vertex) {
  return static_cast<std::size_t>(draw.membership[vertex]);
}

}  // namespace

PosteriorSampler::PosteriorSampler(const Network& network, const Fit& fit, Workers& workers)
    : network_(network),
      fit_(fitted_pairs(network, fit)),
      groups_(network.vertex_count()),
      corrections_(network.pairs().size()) {
  if (fit_.correlated) group_odds_ = std::exp(fit.diagnostics.noise.group_weight);
  if (fit.reference) group_odds_ = std::exp(fit.reference->group_weight);
  posterior_ = network.by_pair(fit.posterior.data());
  if (!std::all_of(posterior_.begin(), posterior_.end(),
                   [](double value) { return value >= 0.0 && value <= 1.0; })) {
    throw InputError("The fit's posteriors were changed after fitting. Fit again.");
  }
  for (Vertex vertex = 0; vertex < groups_.size(); ++vertex) {
    const std::vector<double> marginals = fit_.marginals_of(vertex);
    for (Group group = 0; group < fit_.k; ++group) {
      if (marginals[group] >= kNegligible) groups_[vertex].push_back({group, marginals[group]});
    }
    if (groups_[vertex].empty()) {
      throw InputError("The fit's marginals were changed after fitting. Fit again.");
    }
    std::stable_sort(groups_[vertex].begin(), groups_[vertex].end(),
                     [](const MatrixCell& a, const MatrixCell& b) { return a.value > b.value; });
  }
  workers.for_ranges(posterior_.size(), kPiece, [&](std::size_t begin, std::size_t end) {
    for (std::size_t i = begin; i < end; ++i) corrections_[i] = correction(i);
  });
  if (network.unlisted() > 0.0) prepare_unlisted(workers);
}

void PosteriorSampler::prepare_unlisted(Workers& workers) {
  UnlistedModel unlisted(network_, fit_, workers);
  const PairModel far = unlisted.far_model();
  far_omega_.assign(far.omega, far.omega + fit_.k * fit_.k);
  for (double& omega : far_omega_) omega *= far.factor;
  far_density_ = far.density;
  for (Vertex vertex = 0; vertex < network_.vertex_count(); ++vertex) {
    for (const UnlistedModel::Near& near : unlisted.near_pairs_of(vertex)) {
      near_posteriors_.emplace_back(near.pair, unlisted.posterior(near.prior));
      sorted_pairs_.push_back(key_of(near.pair));
    }
  }
  for (const Pair pair : network_.pairs()) sorted_pairs_.push_back(key_of(pair));
  std::sort(sorted_pairs_.begin(), sorted_pairs_.end());
}

double PosteriorSampler::affinity(Pair pair, double omega) const {
  return fit_.theta[pair.low] * fit_.theta[pair.high] * omega;
}

// A listed pair's probability of being an edge, given its ends' groups.
double PosteriorSampler::chance(std::size_t index, std::size_t low_group,
                                std::size_t high_group) const {
  const Pair pair = network_.pairs()[index];
  if (!group_odds_) {
    return edge_posterior(network_.probabilities()[index],
                          edge_prior(affinity(pair, fit_.omega[low_group * fit_.k + high_group])),
                          fit_.density);
  }
  // The regression saw each vertex in its likeliest group.
  const double posterior = posterior_[index];
  const bool together = low_group == high_group;
  if (together == (groups_[pair.low][0].column == groups_[pair.high][0].column)) return posterior;
  const double edge = together ? posterior * *group_odds_ : posterior / *group_odds_;
  return edge / (edge + (1 - posterior));
}

// Groups drawn one by one lack the correlation between neighbours, and theta holds the pair's own
// evidence. Shrinking the chances towards 0 or 1 brings their mean back to the posterior.
PosteriorSampler::Correction PosteriorSampler::correction(std::size_t index) const {
  const double posterior = posterior_[index];
  const Pair pair = network_.pairs()[index];
  double mean = 0.0;
  for (const auto& [r, low_share] : groups_[pair.low]) {
    for (const auto& [s, high_share] : groups_[pair.high]) {
      const double weight = low_share * high_share;
      if (weight < kNegligible) break;
      mean += weight * chance(index, r, s);
    }
  }
  if (posterior < mean && posterior < 1.0) return {0.0, posterior / mean};
  const double scale = mean < 1.0 ? (1.0 - posterior) / (1.0 - mean) : 0.0;
  return {1.0 - scale, scale};
}

std::vector<int> PosteriorSampler::draw_groups(Random& random) const {
  std::vector<int> membership(network_.vertex_count());
  for (Vertex vertex = 0; vertex < membership.size(); ++vertex) {
    if (const std::size_t twin = network_.sides().twin(vertex); twin < vertex) {
      membership[vertex] = membership[twin] + static_cast<int>(fit_.k / 2);
      continue;
    }
    double left = random.uniform();
    for (const auto& [group, share] : groups_[vertex]) {
      membership[vertex] = static_cast<int>(group);
      left -= share;
      if (left <= 0) break;
    }
  }
  return membership;
}

PosteriorDraw PosteriorSampler::draw(Random random, Workers& workers) const {
  PosteriorDraw result{draw_groups(random), {}};
  for (std::size_t index = 0; index < corrections_.size(); ++index) {
    if (index % kPiece == 0) workers.checkpoint();
    const Pair pair = network_.pairs()[index];
    const double given_groups =
        chance(index, group_of(result, pair.low), group_of(result, pair.high));
    const auto [offset, scale] = corrections_[index];
    if (random.uniform() < offset + scale * given_groups) result.edges.push_back(pair);
  }
  for (const auto& [pair, posterior] : near_posteriors_) {
    if (random.uniform() < posterior) result.edges.push_back(pair);
  }
  if (network_.unlisted() > 0.0 && network_.vertex_count() > 1) {
    draw_unlisted(random, workers, result);
  }
  result.membership.resize(network_.sides().graph_vertices());
  return result;
}

// Proposes pairs by their affinity, scaled to lie above an unlisted pair's chance, and thins them.
void PosteriorSampler::draw_unlisted(Random& random, Workers& workers,
                                     PosteriorDraw& result) const {
  const auto lift = [&](double prior) {
    return edge_posterior(network_.unlisted(), prior, far_density_) / prior;
  };
  // The lift is monotone, so it is highest at one end. No prior exceeds its affinity.
  const double theta = *std::max_element(fit_.theta, fit_.theta + fit_.vertex_count);
  const double omega = *std::max_element(far_omega_.begin(), far_omega_.end());
  const double highest = edge_prior(theta * theta * omega);
  if (highest <= 0.0) return;
  const double scale = std::max(lift(highest * kNegligible), lift(highest));

  std::vector<double> rates = far_omega_;
  for (double& rate : rates) rate *= scale;
  const std::vector<double> propensities(fit_.theta, fit_.theta + fit_.vertex_count);
  const BlockPairSampler proposals(result.membership, fit_.k, propensities);
  proposals.sample(rates, random, workers, [&](Pair pair) {
    if (!network_.sides().allows(pair.low, pair.high)) return;
    const double unscaled = affinity(
        pair, far_omega_[group_of(result, pair.low) * fit_.k + group_of(result, pair.high)]);
    if (random.uniform() * std::min(1.0, scale * unscaled) <
            edge_posterior(network_.unlisted(), edge_prior(unscaled), far_density_) &&
        !std::binary_search(sorted_pairs_.begin(), sorted_pairs_.end(), key_of(pair))) {
      result.edges.push_back(pair);
    }
  });
}

}  // namespace uncertainsbm
