#include "core/engine/sparse/propagation.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/model/pair_probability.h"
#include "core/network/independent_sets.h"

namespace uncertainsbm {
namespace {

constexpr std::size_t kVerticesPerTask = 128;

}  // namespace

SparsePropagation::SparsePropagation(const Problem& problem, const Start& start)
    : problem_(problem),
      sides_(problem.sides()),
      density_(problem.network.density()),
      links_(problem.network, problem.network.probabilities(), problem.workers),
      batches_(independent_sets(links_, tuning::batch_size(links_.vertex_count()))),
      shortlists_(shortlists_of(start)),
      first_message_(shortlists_.size() + 1),
      rank_at_other_(links_.link_count()),
      prior_of_link_(links_.link_count()) {
  const auto rank = [&](std::size_t link, Vertex end) {
    return static_cast<std::uint32_t>(link - links_.index_of(*links_.of(end).begin()));
  };
  links_.for_each_pair(problem.network, problem.workers,
                       [&](std::size_t pair, std::size_t low, std::size_t high) {
                         rank_at_other_[low] = rank(high, problem.network.pairs()[pair].high);
                         rank_at_other_[high] = rank(low, problem.network.pairs()[pair].low);
                       });
}

double SparsePropagation::log_share(std::size_t group) const {
  return std::log(std::max(model_.gamma[group], 1e-30));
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
    weights[r] = log_share(r) - theta[r] * cost_.without(twin, r);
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
      weights[r] += theirs[model_.sides.twin(r)] - log_share(r);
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
    mirror.evidence = rough[r] - log_share(r);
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
  float* message = messages_.data();
  for (std::size_t vertex = 0; vertex < shortlists_.size(); ++vertex) {
    for (std::size_t link = 0; link < links_.of(vertex).size(); ++link) {
      for (const Candidate& own : shortlists_[vertex]) *message++ = static_cast<float>(own.mass());
    }
  }
}

void SparsePropagation::add_up(Span<Outcome> outcomes, Statistics& statistics) {
  for (const Outcome& outcome : outcomes) {
    const Shortlist& own = shortlists_[outcome.vertex];
    statistics.loglik += outcome.loglik;
    statistics.change += outcome.change;
    for (Field* field : {&cost_, &pull_}) {
      field->add(outcome.before, -1);
      field->add(own, 1);
    }
    for (std::size_t c = 0; model_.degrees == Degrees::kLearned && c < own.size(); ++c) {
      outcome.propensity[c].tally(own[c].marginal, model_, own[c].group, statistics);
    }
  }
  // Each row belongs to one task, which keeps the order of its additions.
  const auto tasks = static_cast<std::size_t>(problem_.workers.size());
  problem_.workers.for_each(tasks, [&](std::size_t task, int /*worker*/) {
    for (const Outcome& outcome : outcomes) {
      const Shortlist& own = shortlists_[outcome.vertex];
      const std::size_t columns = outcome.columns.size();
      for (std::size_t c = 0; c < own.size(); ++c) {
        if (own[c].group % tasks != task) continue;
        for (std::size_t i = 0; i < columns; ++i) {
          statistics.gradient(own[c].group, outcome.columns[i]) +=
              outcome.gradient[c * columns + i];
        }
      }
    }
  });
}

Statistics SparsePropagation::sweep(const Model& model, double damping) {
  const std::size_t k = model.k();
  set_parameters(model);
  if (revises_shortlists(sweeps_++)) revise_shortlists();
  Statistics statistics(k);
  std::vector<Scratch> scratch(static_cast<std::size_t>(problem_.workers.size()), Scratch(k));
  std::vector<Outcome> outcomes(tuning::batch_size(links_.vertex_count()));
  for (const std::vector<Vertex>& batch : batches_) {
    problem_.workers.for_each_in_pieces(batch.size(), 2, [&](std::size_t i, std::size_t worker) {
      outcomes[i].vertex = batch[i];
      receive(batch[i], scratch[worker]);
      update(damping, scratch[worker], outcomes[i]);
      reply(scratch[worker], outcomes[i]);
      collect_gradient(scratch[worker], outcomes[i]);
    });
    add_up({outcomes.data(), outcomes.data() + batch.size()}, statistics);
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
