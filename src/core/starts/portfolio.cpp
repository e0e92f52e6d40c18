#include "core/starts/portfolio.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "core/engine/memory.h"
#include "core/model/degrees.h"
#include "core/starts/from_labels.h"
#include "core/starts/merging/directed.h"
#include "core/starts/spectral/clusters.h"
#include "core/starts/spectral/split.h"

namespace uncertainsbm {

Portfolio::Portfolio(const Problem& problem, Model one_group, Random random)
    : problem_(problem), one_group_(std::move(one_group)), random_(random) {}

// A score above the unlisted one counts as a fraction of an edge. Sums of independent scores vary
// less than such counts would, by a factor that the weights make up for.
std::vector<double> Portfolio::counts() const {
  const Network& network = problem_.network;
  std::vector<double> weights(network.pairs().size());
  double sum = 0.0;
  double squares = 1e-300;
  for (std::size_t pair = 0; pair < weights.size(); ++pair) {
    sum += weights[pair] = std::max(network.probabilities()[pair] - network.unlisted(), 0.0);
    squares += weights[pair] * weights[pair] / problem_.weight_of(pair);
  }
  const double factor = sum / squares * std::pow(problem_.discount, tuning::kRestoredInMerges);
  for (double& weight : weights) weight *= factor;
  return weights;
}

Merged Portfolio::merge(GroupRange range, std::size_t index, const Merged* first) const {
  const Network& network = problem_.network;
  const Random random = random_.stream(0).stream(index);
  const bool degree_corrected = problem_.options.degree_corrected;
  if (network.sides().tied()) {
    return merge_directed(network, counts(), degree_corrected, range, random, problem_.workers);
  }
  const Adjacency links(network, counts().data(), problem_.workers);
  return merge_down(links, degree_corrected, range, random, problem_.workers, first);
}

bool Portfolio::is_small() const { return problem_.pairs() < tuning::kSmallPairs; }

// The rank of omega is at most the number of groups on the side with fewer.
std::size_t Portfolio::vectors_for(std::size_t k) const {
  return problem_.sides().bipartite() ? std::max<std::size_t>(k / 2, 2) - 1 : k - 1;
}

std::size_t Portfolio::clear_groups(std::size_t vectors) {
  prepare(problem_.sides().fewest_groups() * (vectors + 1), 1);
  return groups_shown(vectors);
}

std::size_t Portfolio::groups_shown(std::size_t vectors) const {
  const auto stands_out = [&](double value) {
    return std::abs(value) > tuning::kOutlier * embedding_.bulk_edge;
  };
  const auto clear = std::count_if(embedding_.values.begin(), embedding_.values.end(), stands_out);
  return problem_.sides().fewest_groups() *
         (1 + std::min(static_cast<std::size_t>(clear), vectors));
}

bool Portfolio::favours_merging() {
  return is_small() || problem_.tempering > 0 ||
         clear_groups() > problem_.sides().fewest_groups() * tuning::kSurveyedVectors;
}

Portfolio::View Portfolio::view(std::size_t k, std::size_t index) const {
  if (!Engine::finds_weak_structure(k)) return index % 2 == 0 ? View::kMerged : View::kBothEnds;
  // Degrees that vary may mark groups rather than hubs, so some views go by strength. In a small
  // network, noise at the negative end of the spectrum often outdoes the groups.
  const std::array turns = {View::kBothEnds, View::kWithStrength, View::kStrengthAlone,
                            View::kAssortative, is_small() ? View::kMerged : View::kBothEnds};
  return turns[index % turns.size()];
}

void Portfolio::prepare(std::size_t k, std::size_t count) {
  const bool only_merges =
      view(k, 0) == View::kMerged && view(k, count > 1 ? 1 : 0) == View::kMerged;
  if (only_merges || embedding_.values.size() > vectors_for(k)) return;
  require_memory(problem_.network, k, false);
  embedding_ = {};
  embedding_ = embed(problem_, vectors_for(k), random_.stream(k));
}

Labels Portfolio::cluster(std::size_t k, View view, Random& random) const {
  Features features;
  features.strength = view == View::kWithStrength || view == View::kStrengthAlone;
  features.hubs = one_group_.hubs() && !features.strength;
  const std::size_t wanted = view == View::kStrengthAlone ? 0 : vectors_for(k);
  for (std::size_t c = 0; c < embedding_.values.size() && features.vectors.size() < wanted; ++c) {
    if (view != View::kAssortative || embedding_.values[c] >= 0) features.vectors.push_back(c);
  }
  return clusters(problem_, embedding_, k, features, random);
}

Start Portfolio::start(std::size_t k, std::size_t index) const {
  Random random = random_.stream(k).stream(index);
  const View used = view(k, index);
  Labels labels = used == View::kMerged ? merge({k, k}, index).labels : cluster(k, used, random);
  if (!problem_.options.start_omega.empty()) {
    labels = matched_to_given_omega(problem_, std::move(labels), k);
  }
  if (used == View::kWithStrength || used == View::kStrengthAlone) {
    return start_from_labels(problem_, std::move(labels), k, Degrees::kEqual, false);
  }
  return start_after(problem_, one_group_, std::move(labels), k, used == View::kMerged);
}

std::vector<Labels> Portfolio::split(const Labels& labels, std::size_t k, std::size_t count,
                                     double least_clarity) const {
  std::vector<Labels> versions;
  for (const std::vector<Vertex>& leavers :
       rank_splits(problem_, labels, k, random_.stream(1).stream(k), least_clarity)) {
    if (versions.size() == count) break;
    versions.push_back(labels);
    for (const Vertex vertex : leavers) versions.back()[vertex] = static_cast<Group>(k);
  }
  return versions;
}

Start Portfolio::start_at(Labels labels, std::size_t k, const Model& parent) const {
  return start_after(problem_, parent, std::move(labels), k, true);
}

std::optional<Start> Portfolio::with_other_degrees(const Model& model, Labels labels) const {
  const std::size_t k = model.communities();
  if (model.hubs() ? dispersion(problem_, labels, k) > 2 : !may_have_hubs(problem_, labels, k)) {
    return std::nullopt;
  }
  const Degrees with_hubs = one_group_.hubs() ? one_group_.degrees : Degrees::kLearned;
  return start_from_labels(problem_, std::move(labels), k,
                           model.hubs() ? Degrees::kEqual : with_hubs, true);
}

}  // namespace uncertainsbm
