#include "core/engine/sparse/group_scan.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/tuning.h"

namespace uncertainsbm {
namespace {

template <typename Value>
Eigen::ArrayXf by_group(std::size_t k, const Value& value) {
  Eigen::ArrayXf values(k);
  for (std::size_t r = 0; r < k; ++r) values.data()[r] = static_cast<float>(value(r));
  return values;
}

}  // namespace

void GroupScan::set_model(const Model& model, const BlockTable& cost,
                          const std::vector<double>& mean) {
  constexpr double kRuledOut = -1e30;
  const std::size_t k = model.k();
  const auto rest = [&](std::size_t r) { return model.rest.empty() ? 1.0 : model.rest[r]; };
  for (std::size_t side = 0; side < 2; ++side) {
    log_share_[side] = by_group(k, [&](std::size_t r) {
      return model.sides.of(r) == side ? std::log(std::max(model.gamma[r], 1e-30)) : kRuledOut;
    });
  }
  scale_ = by_group(k, [&](std::size_t r) { return model.scale.empty() ? 1.0 : model.scale[r]; });
  log_rest_ = by_group(k, rest).log();
  log_scaled_rest_ = log_rest_ + scale_.log();
  cost_ = cost;
  log_odds_.resize(cost.size());
  cost.for_each([&](std::size_t r, std::size_t s, std::size_t at) {
    log_odds_[at] =
        std::log(static_cast<float>(model.affinity[at] / (rest(r) * rest(s))) + 1e-30F) +
        static_cast<float>(cost[at] * mean[r] * mean[s]);
  });
}

void GroupScan::set_field(const Field& cost) {
  field_ = scale_ * by_group(cost_.k(), [&](std::size_t r) { return cost[r]; });
}

Eigen::ArrayXf GroupScan::alone(std::size_t vertex, SparseSums& towards) const {
  // Most groups are a neighbour's long shots, which change nothing.
  constexpr double kLeastCount = 1e-3;
  towards.clear();
  for (const Link& link : links_.of(vertex)) {
    for (const Candidate& other : shortlists_[link.other]) {
      towards.add(other.group, static_cast<double>(link.weight) * other.marginal);
    }
  }
  float count = 0;
  float constant = 0;
  for (const Group s : towards.keys()) {
    if (towards[s] < kLeastCount) continue;
    count += static_cast<float>(towards[s]);
    constant += static_cast<float>(towards[s]) * log_rest_[s];
  }
  // Its propensity would follow the scale of the group.
  const Candidate& own = likeliest(shortlists_[vertex]);
  const float theta = static_cast<float>(own.theta) / scale_[own.group];
  const Sides& sides = links_.sides();
  Eigen::ArrayXf log_weights =
      log_share_[sides.of(vertex)] + (constant + count * log_scaled_rest_ - theta * field_);
  float* weight = log_weights.data();
  for (const Group s : towards.keys()) {
    if (towards[s] < kLeastCount) continue;
    const auto edges = static_cast<float>(towards[s]);
    cost_.for_row(s, [&](std::size_t r, std::size_t at) { weight[r] += edges * log_odds_[at]; });
  }
  // The field counts its twin, with which it makes no pair.
  for (const Candidate& twin : shortlists_[sides.twin(vertex)]) {
    const double both = static_cast<double>(theta) * twin.mass();
    cost_.for_row(twin.group, [&](std::size_t r, std::size_t at) {
      weight[r] += static_cast<float>(both * cost_[at]) * scale_.data()[r];
    });
  }
  return log_weights;
}

Eigen::ArrayXf GroupScan::with_twin(std::size_t vertex, SparseSums& towards) const {
  Eigen::ArrayXf log_weights = alone(vertex, towards);
  const Sides& sides = links_.sides();
  if (!sides.tied()) return log_weights;
  const Eigen::Index k = log_weights.size() / 2;
  const std::size_t side = sides.of(vertex);
  const Eigen::Index own = side == 0 ? 0 : k;
  log_weights.segment(own, k) +=
      alone(sides.twin(vertex), towards).segment(k - own, k) - log_share_[side].segment(own, k);
  return log_weights;
}

std::vector<Group> groups_within(const Eigen::ArrayXf& log_weights, float reach) {
  constexpr Eigen::Index kRun = 32;
  const float least = log_weights.maxCoeff() - reach;
  std::vector<Group> groups;
  for (Eigen::Index first = 0; first < log_weights.size(); first += kRun) {
    const Eigen::Index end = std::min(first + kRun, log_weights.size());
    if (end - first == kRun && log_weights.segment<kRun>(first).maxCoeff() < least) continue;
    for (Eigen::Index r = first; r < end; ++r) {
      if (!(log_weights[r] < least)) groups.push_back(static_cast<Group>(r));
    }
  }
  return groups;
}

std::vector<Group> likeliest_groups(const Eigen::ArrayXf& log_weights) {
  std::vector<Group> groups =
      groups_within(log_weights, static_cast<float>(-std::log(tuning::kLeastCandidate)));
  const auto end = groups.begin() +
                   static_cast<std::ptrdiff_t>(std::min(groups.size(), tuning::kMostCandidates));
  std::partial_sort(groups.begin(), end, groups.end(), [&](Group a, Group b) {
    return std::pair(log_weights[a], b) > std::pair(log_weights[b], a);
  });
  groups.erase(end, groups.end());
  return groups;
}

void spread_belief(const Shortlist& shortlist, const Eigen::ArrayXf& log_weights, Belief& belief) {
  // Beyond this, a million groups would together hold a hundred thousandth.
  constexpr float kReach = 25;
  const auto k = static_cast<std::size_t>(log_weights.size());
  const std::vector<Group> groups = groups_within(log_weights, kReach);
  const float largest = log_weights.maxCoeff();
  belief.theta.assign(k, likeliest(shortlist).theta);
  belief.marginal.assign(k, 0.0);
  double total = 0.0;
  for (const Group r : groups) {
    total += belief.marginal[r] = static_cast<double>(std::exp(log_weights[r] - largest));
  }
  for (const Group r : groups) belief.marginal[r] /= total;
  double share = 1e-12;
  for (const Candidate& candidate : shortlist) share += belief.marginal[candidate.group];
  for (const Candidate& candidate : shortlist) {
    belief.marginal[candidate.group] = share * candidate.marginal;
    belief.theta[candidate.group] = candidate.theta;
  }
}

}  // namespace uncertainsbm
