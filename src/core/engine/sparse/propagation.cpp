#include "core/engine/sparse/propagation.h"

#include <algorithm>
#include <cmath>

#include "core/model/pair_probability.h"
#include "core/network/independent_sets.h"
#include "core/support/log_weights.h"
#include "core/support/tabulate.h"

namespace uncertainsbm {
namespace {

double score_of(const Problem& problem, std::size_t pair) {
  return tempered_score(problem.network.probabilities()[pair], problem.weight_of(pair),
                        problem.network.unlisted());
}

// The counts c for which x^c has each pair's factor where x is 1 and where it is k, which is about
// the prior within one of k groups.
std::vector<double> equivalent_counts(const Problem& problem, std::size_t k) {
  const auto contrast = static_cast<float>(k + 1);
  return tabulate(problem.network.pairs().size(), problem.workers, [&](std::size_t pair) {
    const auto score = static_cast<float>(score_of(problem, pair));
    return problem.weight_of(pair) *
           static_cast<double>(std::log(1 + score * (contrast - 1)) / std::log(contrast));
  });
}

}  // namespace

SparsePropagation::SparsePropagation(const Problem& problem, const Start& start)
    : problem_(problem),
      sides_(problem.sides()),
      density_(problem.network.density()),
      links_(problem.network, equivalent_counts(problem, start.model.k()).data(), problem.workers),
      listings_(links_.link_count()),
      batches_(independent_sets(links_, tuning::batch_size(links_.vertex_count()))),
      shortlists_(shortlists_of(start)),
      masses_(shortlists_.size()),
      first_message_(shortlists_.size()) {
  const std::vector<Pair>& pairs = problem.network.pairs();
  links_.for_each_pair(problem.network, problem.workers,
                       [&](std::size_t pair, std::size_t low, std::size_t high) {
                         const auto score = static_cast<float>(score_of(problem, pair));
                         const auto weight = static_cast<float>(problem.weight_of(pair));
                         listings_[low] = listings_[high] = {score, weight, 0, 0, 0};
                       });
  for (std::size_t pair = 0; pair < pairs.size(); ++pair) listed_weight_ += problem.weight_of(pair);
}

// -log(1 - theta theta rate) does not factor, so it is taken at each group's mean propensity.
void SparsePropagation::set_parameters(const Model& model) {
  model_ = model;
  const std::size_t k = model.k();
  const double unlisted = problem_.network.unlisted();
  Statistics now(k);
  sum_masses(shortlists_, now);
  std::vector<double> mean(k);
  for (std::size_t r = 0; r < k; ++r) mean[r] = (now.mass[r] + 1e-9) / (now.count[r] + 1e-9);
  GroupTable cost(k);
  GroupTable pull(k);
  log_share_.resize(k);
  rates_.resize(k * k);
  for (std::size_t r = 0; r < k; ++r) {
    log_share_[r] = std::log(std::max(model.gamma[r], 1e-30));
    for (std::size_t s = 0; s < k; ++s) {
      const double rate = (density_ - unlisted) / (1 - unlisted) * model.affinity(r, s);
      const double p = rate * mean[r] * mean[s];
      const double capped = std::min(p, model.hubs() ? kLinearPrior : 1 - 1e-6);
      const double slope = 1 / (1 - capped);
      // Nearly all blocks are sparse, and a series spares them the logarithm.
      cost(r, s) = std::abs(p) < 0.01
                       ? rate * (1 + p * (0.5 + p * (1.0 / 3 + p / 4)))
                       : (-std::log1p(-capped) + (p - capped) * slope) / (mean[r] * mean[s]);
      pull(r, s) = rate * slope;
      rates_[r * k + s] = {static_cast<float>(model.affinity(r, s)), static_cast<float>(cost(r, s)),
                           static_cast<float>(pull(r, s))};
    }
  }
  cost_ = Field(std::move(cost), now.mass);
  pull_ = Field(std::move(pull), now.mass);
  if (!revises_shortlists(sweeps_)) return;
  log_odds_ = VertexTable(k, k);
  for (std::size_t s = 0; s < k; ++s) {
    for (std::size_t r = 0; r < k; ++r) {
      const double scale = model.scale.empty() ? 1.0 : model.scale[r];
      log_odds_[s][r] = std::log(static_cast<float>(model.affinity(s, r) * scale) + 1e-30F) +
                        static_cast<float>(cost_.rate(s, r) * mean[r] * mean[s]);
    }
  }
}

// A rough update over all groups. As counts, a vertex's links need only be summed by group.
std::vector<double> SparsePropagation::rough_log_weights(std::size_t vertex,
                                                         SparseSums& towards) const {
  towards.clear();
  for (const Link& link : links_.of(vertex)) {
    for (const Candidate& other : shortlists_[link.other]) {
      towards.add(other.group, static_cast<double>(link.weight) * other.marginal);
    }
  }
  const auto k = static_cast<Eigen::Index>(model_.k());
  Eigen::ArrayXf listed = Eigen::ArrayXf::Zero(k);
  for (const Group s : towards.keys()) {
    // Most keys are a neighbour's long shots, which change nothing.
    if (towards[s] >= 1e-3)
      listed += static_cast<float>(towards[s]) * Eigen::ArrayXf::Map(log_odds_[s], k);
  }
  const Candidate& own = likeliest(shortlists_[vertex]);
  std::vector<double> weights = cost_.without(shortlists_[sides_.twin(vertex)]);
  for (std::size_t r = 0; r < weights.size(); ++r) {
    const double growth = model_.scale.empty() ? 1.0 : model_.scale[r] / model_.scale[own.group];
    weights[r] =
        log_share_[r] - own.theta * growth * weights[r] + static_cast<double>(listed.data()[r]);
  }
  keep_to_side(model_.sides, sides_.of(vertex), weights);
  return weights;
}

std::vector<double> SparsePropagation::weigh_all_groups(std::size_t vertex,
                                                        SparseSums& towards) const {
  std::vector<double> weights = rough_log_weights(vertex, towards);
  if (sides_.tied()) {
    const std::vector<double> theirs = rough_log_weights(sides_.twin(vertex), towards);
    for (std::size_t r = 0; r < weights.size(); ++r) {
      weights[r] += theirs[model_.sides.twin(r)] - log_share_[r];
    }
  }
  normalise_logs(weights);
  return weights;
}

// A group that joins a shortlist starts with no belief.
void SparsePropagation::revise_shortlist(std::size_t vertex, SparseSums& towards,
                                         std::vector<Shortlist>& revised) const {
  const auto carried_over = [&](std::size_t end, std::size_t group) {
    for (const Candidate& old : shortlists_[end]) {
      if (old.group == group) return old;
    }
    return Candidate{static_cast<Group>(group), 0.0, likeliest(shortlists_[end]).theta};
  };
  const Candidate& best = likeliest(shortlists_[vertex]);
  revised[vertex] = {best};
  for (const Group r : likeliest_groups(weigh_all_groups(vertex, towards))) {
    if (r != best.group && revised[vertex].size() < tuning::kMostCandidates)
      revised[vertex].push_back(carried_over(vertex, r));
  }
  if (!sides_.tied()) return;
  // The twin is updated later, so for now its rough evidence must do.
  const std::size_t twin = sides_.twin(vertex);
  const std::vector<double> rough = rough_log_weights(twin, towards);
  for (const Candidate& candidate : revised[vertex]) {
    const std::size_t r = model_.sides.twin(candidate.group);
    Candidate& mirror = revised[twin].emplace_back(carried_over(twin, r));
    mirror.marginal = candidate.marginal;
    mirror.evidence = rough[r] - log_share_[r];
  }
}

// Beliefs stand in for the messages.
void SparsePropagation::revise_shortlists() {
  std::vector<Shortlist> revised(shortlists_.size());
  problem_.workers.for_ranges(sides_.graph_vertices(), 128, [&](std::size_t from, std::size_t to) {
    SparseSums towards(model_.k());
    for (std::size_t vertex = from; vertex < to; ++vertex)
      revise_shortlist(vertex, towards, revised);
  });
  shortlists_ = std::move(revised);
  messages_.clear();
  for (std::size_t vertex = 0; vertex < shortlists_.size(); ++vertex) {
    const Shortlist& own = shortlists_[vertex];
    for (std::size_t c = 0; c < own.size(); ++c) {
      masses_[vertex].group[c] = own[c].group;
      masses_[vertex].mass[c] = static_cast<float>(own[c].mass());
    }
  }
  for (std::size_t vertex = 0; vertex < shortlists_.size(); ++vertex) {
    first_message_[vertex] = messages_.size();
    for (const Link& link : links_.of(vertex)) {
      Listing& listing = listings_[links_.index_of(link)];
      listing.length = static_cast<std::uint32_t>(shortlists_[link.other].size());
      listing.reply_at = messages_.size();
      const float* mass = masses_[link.other].mass.data();
      messages_.insert(messages_.end(), mass, mass + listing.length);
    }
  }
  links_.for_each_pair(problem_.network, problem_.workers,
                       [&](std::size_t /*pair*/, std::size_t low, std::size_t high) {
                         std::swap(listings_[low].reply_at, listings_[high].reply_at);
                       });
}

void SparsePropagation::add_up(Span<Outcome> outcomes, Statistics& statistics) {
  for (const Outcome& outcome : outcomes) {
    const Shortlist& own = shortlists_[outcome.vertex];
    statistics.loglik += outcome.loglik;
    statistics.change += outcome.change;
    cost_.follow(outcome.before, own);
    if (model_.degrees == Degrees::kLearned) pull_.follow(outcome.before, own);
    for (std::size_t c = 0; model_.degrees == Degrees::kLearned && c < own.size(); ++c) {
      outcome.propensity[c].tally(own[c].marginal, model_, own[c].group, statistics);
    }
  }
  // Each row belongs to one task, which keeps the order of its additions.
  const auto tasks = static_cast<std::size_t>(problem_.workers.size());
  problem_.workers.for_each(tasks, [&](std::size_t task, int /*worker*/) {
    for (const Outcome& outcome : outcomes) {
      const Shortlist& own = shortlists_[outcome.vertex];
      for (std::size_t c = 0; c < own.size(); ++c) {
        if (own[c].group % tasks != task) continue;
        for (const auto& [group, lanes] : outcome.gradient) {
          statistics.gradient(own[c].group, group) += static_cast<double>(lanes.data()[c]);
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
    });
    add_up({outcomes.data(), outcomes.data() + batch.size()}, statistics);
  }
  statistics.loglik += constant_loglik(problem_.network, listed_weight_);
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
                         priors[pair] = listings_[high].prior;
                       });
  return priors;
}

void SparsePropagation::belief(std::size_t vertex, Belief& belief) const {
  SparseSums towards(model_.k());
  spread_belief(shortlists_[vertex], weigh_all_groups(vertex, towards), belief);
}

}  // namespace uncertainsbm
