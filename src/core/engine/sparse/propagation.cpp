#include "core/engine/sparse/propagation.h"

#include <algorithm>
#include <cmath>

#include "core/model/pair_probability.h"
#include "core/network/independent_sets.h"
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
      scan_(links_, shortlists_),
      unit_rate_((density_ - problem.network.unlisted()) / (1 - problem.network.unlisted())),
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
  Statistics now(model);
  sum_masses(shortlists_, now);
  std::vector<double> mean(k);
  log_share_.resize(k);
  for (std::size_t r = 0; r < k; ++r) {
    mean[r] = (now.mass[r] + 1e-9) / (now.count[r] + 1e-9);
    log_share_[r] = std::log(std::max(model.gamma[r], 1e-30));
  }
  BlockTable cost = model.affinity.filled(0.0);
  BlockTable pull = cost;
  rates_.resize(cost.size());
  cost.for_each([&](std::size_t r, std::size_t s, std::size_t at) {
    const double rate = unit_rate_ * model.affinity[at];
    const double p = rate * mean[r] * mean[s];
    const double capped = std::min(p, model.hubs() ? kLinearPrior : 1 - 1e-6);
    const double slope = 1 / (1 - capped);
    // Nearly all blocks are sparse, and a series spares them the logarithm.
    cost[at] = std::abs(p) < 0.01
                   ? rate * (1 + p * (0.5 + p * (1.0 / 3 + p / 4)))
                   : (-std::log1p(-capped) + (p - capped) * slope) / (mean[r] * mean[s]);
    pull[at] = rate * slope;
    rates_[at] = {static_cast<float>(model.affinity[at]), static_cast<float>(cost[at]),
                  static_cast<float>(pull[at])};
  });
  if (revises_shortlists(sweeps_)) scan_.set_model(model, cost, mean);
  cost_ = Field(model_, std::move(cost), unit_rate_, now.mass);
  if (model.degrees == Degrees::kLearned)
    pull_ = Field(model_, std::move(pull), unit_rate_, now.mass);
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
  for (const Group r : likeliest_groups(scan_.with_twin(vertex, towards))) {
    if (r != best.group && revised[vertex].size() < tuning::kMostCandidates)
      revised[vertex].push_back(carried_over(vertex, r));
  }
  if (!sides_.tied()) return;
  // The twin is updated later, so for now its rough evidence must do.
  const std::size_t twin = sides_.twin(vertex);
  const Eigen::ArrayXf rough = scan_.alone(twin, towards);
  for (const Candidate& candidate : revised[vertex]) {
    const std::size_t r = model_.sides.twin(candidate.group);
    Candidate& mirror = revised[twin].emplace_back(carried_over(twin, r));
    mirror.marginal = candidate.marginal;
    mirror.evidence = static_cast<double>(rough.data()[r]) - log_share_[r];
  }
}

// Beliefs stand in for the messages.
void SparsePropagation::revise_shortlists() {
  scan_.set_field(cost_);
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
        for (const auto& [places, lanes] : outcome.gradient) {
          (places[c] < rates_.size() ? statistics.gradient[places[c]]
                                     : statistics.rest_gradient[own[c].group]) +=
              static_cast<double>(lanes.data()[c]);
        }
      }
    }
  });
}

Statistics SparsePropagation::sweep(const Model& model, double damping) {
  const std::size_t k = model.k();
  set_parameters(model);
  if (revises_shortlists(sweeps_++)) revise_shortlists();
  Statistics statistics(model);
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
  finish_gradient(statistics);
  scan_.set_field(cost_);
  return statistics;
}

// Counts all pairs as unlisted. The vertices have made up for those that are not.
void SparsePropagation::finish_gradient(Statistics& statistics) const {
  const std::vector<double>& mass = statistics.mass;
  BlockTable& gradient = statistics.gradient;
  gradient.for_each([&](std::size_t r, std::size_t s, std::size_t at) {
    if (s < r) return;
    double& mirrored = gradient[gradient.mirror(at)];
    gradient[at] = mirrored =
        (gradient[at] + mirrored) / 2 - static_cast<double>(rates_[at].pull) * mass[r] * mass[s];
  });
  const std::vector<double> reach = model_.rest_products(mass);
  for (std::size_t r = 0; r < statistics.rest_gradient.size(); ++r) {
    statistics.rest_gradient[r] -= unit_rate_ * mass[r] * reach[r];
  }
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
  spread_belief(shortlists_[vertex], scan_.with_twin(vertex, towards), belief);
}

}  // namespace uncertainsbm
