#include "core/engine/sparse/propagation.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/model/pair_probability.h"

namespace uncertainsbm {
namespace {

constexpr double kLeastFactor = 1e-12;
// So many factors multiply without leaving the range of a double.
constexpr std::size_t kFactorsPerLog = 16;
constexpr std::size_t kVerticesPerTask = 128;

double log_share(const Model& model, std::size_t group) {
  return std::log(std::max(model.gamma[group], 1e-30));
}

}  // namespace

SparsePropagation::SparsePropagation(const Problem& problem, const Start& start)
    : problem_(problem),
      sides_(problem.sides()),
      density_(problem.network.density()),
      links_(problem.network, problem.network.probabilities(), problem.workers),
      shortlists_(shortlists_of(start)),
      first_message_(shortlists_.size() + 1),
      rank_at_other_(links_.link_count()),
      prior_of_link_(links_.link_count()),
      listed_mass_(start.model.k()) {
  const auto rank = [&](std::size_t link, Vertex end) {
    return static_cast<std::uint32_t>(link - links_.index_of(*links_.of(end).begin()));
  };
  links_.for_each_pair(problem.network, problem.workers,
                       [&](std::size_t pair, std::size_t low, std::size_t high) {
                         rank_at_other_[low] = rank(high, problem.network.pairs()[pair].high);
                         rank_at_other_[high] = rank(low, problem.network.pairs()[pair].low);
                       });
}

// -log(1 - theta theta rate) does not factor, so it is taken at each group's mean propensity.
void SparsePropagation::set_parameters(const Model& model) {
  model_ = model;
  const std::size_t k = model.k();
  const double unlisted = problem_.network.unlisted();
  Statistics now(k);
  sum_masses(shortlists_, now);
  const auto mean = [&](std::size_t r) { return (now.mass[r] + 1e-9) / (now.count[r] + 1e-9); };
  GroupTable cost(k);
  GroupTable pull(k);
  for (std::size_t r = 0; r < k; ++r) {
    for (std::size_t s = r; s < k; ++s) {
      const double rate = (density_ - unlisted) / (1 - unlisted) * model.affinity(r, s);
      const double p = rate * mean(r) * mean(s);
      const double capped = std::min(p, model.hubs() ? kLinearPrior : 1 - 1e-6);
      const double slope = 1 / (1 - capped);
      cost(r, s) = cost(s, r) = (-std::log1p(-capped) + (p - capped) * slope) / (mean(r) * mean(s));
      pull(r, s) = pull(s, r) = rate * slope;
    }
  }
  cost_ = Field(std::move(cost), now.mass, sides_.two());
  pull_ = Field(std::move(pull), now.mass, sides_.two());
}

// A rough update over all groups, with each neighbour in its likeliest.
std::vector<double> SparsePropagation::rough_log_weights(std::size_t vertex) const {
  const std::size_t k = model_.k();
  const Shortlist& own = shortlists_[vertex];
  const Shortlist& twin = shortlists_[sides_.twin(vertex)];
  std::vector<double> theta(k, likeliest(own).theta);
  std::vector<double> weights(k);
  for (std::size_t r = 0; r < k; ++r) {
    if (!model_.scale.empty()) theta[r] *= model_.scale[r] / model_.scale[likeliest(own).group];
    weights[r] = log_share(model_, r) - theta[r] * cost_.without(twin, r);
  }
  std::vector<double> product(k, 1.0);
  std::size_t left = links_.of(vertex).size();
  for (const Link& link : links_.of(vertex)) {
    const Candidate& other = likeliest(shortlists_[link.other]);
    const auto score = static_cast<double>(link.weight);
    const double doubt = (1 - other.marginal) * other.theta;
    for (std::size_t r = 0; r < k; ++r) {
      const double prior = theta[r] * (model_.affinity(other.group, r) * other.mass() + doubt);
      product[r] *=
          std::max(1 - score + (score - density_) * std::min(prior, 1 / density_), kLeastFactor);
      weights[r] += theta[r] * cost_.rate(other.group, r) * other.mass();
    }
    if (--left % kFactorsPerLog != 0) continue;
    for (std::size_t r = 0; r < k; ++r) weights[r] += std::log(std::exchange(product[r], 1.0));
  }
  keep_to_side(model_.sides, sides_.of(vertex), weights);
  return weights;
}

std::vector<double> SparsePropagation::weigh_all_groups(std::size_t vertex) const {
  std::vector<double> weights = rough_log_weights(vertex);
  if (sides_.tied()) {
    const std::vector<double> theirs = rough_log_weights(sides_.twin(vertex));
    for (std::size_t r = 0; r < weights.size(); ++r) {
      weights[r] += theirs[model_.sides.twin(r)] - log_share(model_, r);
    }
  }
  normalise_logs(weights);
  return weights;
}

// A group that joins a shortlist starts with no belief.
void SparsePropagation::revise_shortlist(std::size_t vertex,
                                         std::vector<Shortlist>& revised) const {
  const auto carried_over = [&](std::size_t end, std::size_t group) {
    for (const Candidate& old : shortlists_[end]) {
      if (old.group == group) return old;
    }
    return Candidate{static_cast<Group>(group), 0.0, likeliest(shortlists_[end]).theta};
  };
  const Candidate& best = likeliest(shortlists_[vertex]);
  revised[vertex] = {best};
  for (const Group r : likeliest_groups(weigh_all_groups(vertex))) {
    if (r != best.group) revised[vertex].push_back(carried_over(vertex, r));
  }
  if (!sides_.tied()) return;
  // The twin is updated later, so for now its rough evidence must do.
  const std::size_t twin = sides_.twin(vertex);
  const std::vector<double> rough = rough_log_weights(twin);
  for (const Candidate& candidate : revised[vertex]) {
    const std::size_t r = model_.sides.twin(candidate.group);
    Candidate& mirror = revised[twin].emplace_back(carried_over(twin, r));
    mirror.marginal = candidate.marginal;
    mirror.evidence = rough[r] - log_share(model_, r);
  }
}

// Beliefs stand in for the messages.
void SparsePropagation::revise_shortlists() {
  std::vector<Shortlist> revised(shortlists_.size());
  problem_.workers.for_ranges(sides_.graph_vertices(), kVerticesPerTask,
                              [&](std::size_t from, std::size_t to) {
                                for (std::size_t vertex = from; vertex < to; ++vertex)
                                  revise_shortlist(vertex, revised);
                              });
  shortlists_ = std::move(revised);
  for (std::size_t vertex = 0; vertex < shortlists_.size(); ++vertex) {
    first_message_[vertex + 1] =
        first_message_[vertex] + links_.of(vertex).size() * shortlists_[vertex].size();
  }
  messages_.resize(first_message_.back());
  for (std::size_t vertex = 0; vertex < shortlists_.size(); ++vertex) {
    const Shortlist& own = shortlists_[vertex];
    for (std::size_t i = 0; i < first_message_[vertex + 1] - first_message_[vertex]; ++i) {
      messages_[first_message_[vertex] + i] = static_cast<float>(own[i % own.size()].mass());
    }
  }
}

const float* SparsePropagation::message_along(const Link& link) const {
  return &messages_[first_message_[link.other] +
                    rank_at_other_[links_.index_of(link)] * shortlists_[link.other].size()];
}

// Finds each listed pair's factor, and their product, for each of the vertex's candidates.
void SparsePropagation::receive(std::size_t vertex) {
  const Shortlist& own = shortlists_[vertex];
  factors_.clear();
  listed_mass_.clear();
  evidence_.assign(own.size(), {});
  weights_.assign(own.size(), 1.0);
  std::size_t left = links_.of(vertex).size();
  for (const Link& link : links_.of(vertex)) {
    const Shortlist& theirs = shortlists_[link.other];
    const float* message = message_along(link);
    const auto score = static_cast<double>(link.weight);
    for (const Candidate& other : theirs) listed_mass_.add(other.group, other.mass());
    --left;
    for (std::size_t c = 0; c < own.size(); ++c) {
      double linear = 0.0;
      for (std::size_t s = 0; s < theirs.size(); ++s) {
        linear += model_.affinity(own[c].group, theirs[s].group) * static_cast<double>(message[s]);
      }
      linear *= own[c].theta;
      const bool bends = model_.hubs() && linear * density_ > kLinearPrior;
      const double prior = bends ? edge_prior(linear * density_) / density_ : linear;
      const double slope = bends ? (1 - prior * density_) / (1 - kLinearPrior) : 1.0;
      const double value = std::max(1 - score + (score - density_) * prior, kLeastFactor);
      const double pull = (score - density_) * slope / value;
      const double response = pull * linear;
      factors_.push_back({value, prior, response, pull});
      Expansion& evidence = evidence_[c];
      evidence.gradient += response;
      evidence.curvature += response * response;
      if (bends) {
        // As in the vector engine, the bend sets in gradually.
        const double past = (linear * density_ - kLinearPrior) / (1 - kLinearPrior);
        evidence.curvature += std::min(2 * past, 1.0) * std::max(response, 0.0) * linear *
                              density_ / (1 - kLinearPrior);
      }
      evidence.skew += response * response * (1 - response);
      weights_[c] *= value;
      if (left % kFactorsPerLog == 0) evidence.value += std::log(std::exchange(weights_[c], 1.0));
    }
  }
}

void SparsePropagation::update(std::size_t vertex, double damping, Statistics& statistics) {
  Shortlist& own = shortlists_[vertex];
  const Shortlist& twin = shortlists_[sides_.twin(vertex)];
  const bool learned = model_.degrees == Degrees::kLearned;
  const auto unlisted = [&](const Field& field, Group r) {
    double sum = field.without(twin, r);
    for (const Group s : listed_mass_.keys()) sum -= field.rate(r, s) * listed_mass_[s];
    return sum;
  };
  propensity_.assign(own.size(), {});
  growth_.resize(own.size());
  std::vector<double> cost(own.size());
  for (std::size_t c = 0; c < own.size(); ++c) {
    Candidate& candidate = own[c];
    cost[c] = unlisted(cost_, candidate.group);
    evidence_[c].value -= candidate.theta * cost[c];
    if (learned) {
      const double pull = unlisted(pull_, candidate.group);
      evidence_[c].gradient -= candidate.theta * pull;
      evidence_[c].curvature += candidate.theta * std::max(2 * (pull - cost[c]), 0.0);
      propensity_[c] = {evidence_[c], candidate.theta, model_, candidate.group};
    }
    candidate.evidence = learned ? propensity_[c].log_evidence : evidence_[c].value;
    weights_[c] = log_share(model_, candidate.group) + candidate.evidence;
    if (sides_.tied()) weights_[c] += twin[c].evidence;
  }
  // Twins have one normaliser, which the later one counts.
  const double log_normaliser = normalise_logs(weights_);
  if (sides_.twin(vertex) <= vertex) statistics.loglik += log_normaliser;

  for (Field* field : {&cost_, &pull_}) field->add(own, -1);
  for (std::size_t c = 0; c < own.size(); ++c) {
    Candidate& candidate = own[c];
    statistics.change += std::pow(weights_[c] - candidate.marginal, 2);
    candidate.marginal = (1 - damping) * weights_[c] + damping * candidate.marginal;
    growth_[c] = learned ? (1 - damping) * propensity_[c].mean / candidate.theta + damping : 1.0;
    candidate.theta *= growth_[c];
    statistics.loglik += candidate.mass() * cost[c] / 2;
    if (learned) propensity_[c].tally(candidate.marginal, model_, candidate.group, statistics);
  }
  for (Field* field : {&cost_, &pull_}) field->add(own, 1);

  // The sweep ends by counting all pairs as unlisted. These are not.
  for (const Candidate& candidate : twin) listed_mass_.add(candidate.group, candidate.mass());
  for (const Candidate& candidate : own) {
    const Group r = candidate.group;
    for (const Group s : listed_mass_.keys()) {
      statistics.gradient(r, s) += pull_.rate(r, s) * candidate.mass() * listed_mass_[s];
    }
  }
}

// Sends each neighbour the vertex's belief with their pair's factor divided out.
void SparsePropagation::reply(std::size_t vertex, Statistics& statistics) {
  const Shortlist& own = shortlists_[vertex];
  float* out = messages_.data() + first_message_[vertex];
  const Factor* factor = factors_.data();
  double normalisers = 1.0;
  std::size_t left = links_.of(vertex).size();
  for (const Link& link : links_.of(vertex)) {
    const Shortlist& theirs = shortlists_[link.other];
    const float* message = message_along(link);
    double total = 0.0;
    double prior = 0.0;
    for (std::size_t c = 0; c < own.size(); ++c, ++factor) {
      // Without this pair theta would be smaller, and so would the pair's factor.
      const double shrink = std::max(1 - factor->response * propensity_[c].spread, 0.1);
      const double change = shrink * growth_[c];
      const double undo = 1 / std::max(1 + factor->response * (change - 1), 0.05);
      const double weight = own[c].marginal * undo / factor->value;
      const double mass = own[c].mass() * shrink * undo;
      total += weight;
      prior += weight * std::min(factor->prior * change, 1 / density_);
      weights_[c] = mass / factor->value;
      for (std::size_t s = 0; s < theirs.size(); ++s) {
        statistics.gradient(own[c].group, theirs[s].group) +=
            mass * factor->pull * model_.affinity(own[c].group, theirs[s].group) *
            static_cast<double>(message[s]);
      }
    }
    for (std::size_t c = 0; c < own.size(); ++c) *out++ = static_cast<float>(weights_[c] / total);
    prior_of_link_[links_.index_of(link)] = static_cast<float>(prior / total);
    normalisers *= total;
    if (--left % kFactorsPerLog == 0)
      statistics.loglik += std::log(std::exchange(normalisers, 1.0)) / 2;
  }
}

Statistics SparsePropagation::sweep(const Model& model, double damping) {
  const std::size_t k = model.k();
  set_parameters(model);
  if (revises_shortlists(sweeps_++)) revise_shortlists();
  Statistics statistics(k);
  for (std::size_t vertex = 0; vertex < shortlists_.size(); ++vertex) {
    if (vertex % kVerticesPerTask == 0) problem_.workers.checkpoint();
    receive(vertex);
    update(vertex, damping, statistics);
    reply(vertex, statistics);
  }
  statistics.loglik += constant_loglik(problem_.network, problem_.network.pairs().size());
  statistics.change = std::sqrt(statistics.change / problem_.vertices());
  sum_masses(shortlists_, statistics);
  GroupTable& gradient = statistics.gradient;
  for (std::size_t r = 0; r < k; ++r) {
    for (std::size_t s = r; s < k; ++s) {
      gradient(r, s) = gradient(s, r) = (gradient(r, s) + gradient(s, r)) / 2 -
                                        pull_.rate(r, s) * statistics.mass[r] * statistics.mass[s];
    }
  }
  return statistics;
}

std::vector<float> SparsePropagation::pair_priors(const Model& /*model*/) {
  std::vector<float> priors(problem_.network.pairs().size());
  links_.for_each_pair(problem_.network, problem_.workers,
                       [&](std::size_t pair, std::size_t /*low*/, std::size_t high) {
                         priors[pair] = prior_of_link_[high];
                       });
  return priors;
}

void SparsePropagation::belief(std::size_t vertex, Belief& belief) const {
  spread_belief(shortlists_[vertex], weigh_all_groups(vertex), belief);
}

}  // namespace uncertainsbm
