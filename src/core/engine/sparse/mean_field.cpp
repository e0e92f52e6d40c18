#include "core/engine/sparse/mean_field.h"

#include <Eigen/Core>
#include <algorithm>
#include <cmath>
#include <utility>

#include "core/support/tabulate.h"
#include "core/tuning.h"

namespace uncertainsbm {

MeanField::MeanField(const Problem& problem, const Adjacency& links, const Start& start)
    : problem_(problem),
      sides_(problem.sides()),
      groups_(start.model.sides),
      links_(links),
      shortlists_(shortlists_of(start)),
      packed_(shortlists_.size()) {
  for (std::size_t vertex = 0; vertex < shortlists_.size(); ++vertex) {
    degree_loglik_ += links_.strength()[vertex] * std::log(shortlists_[vertex].front().theta);
    packed_.set(vertex, shortlists_[vertex]);
  }
}

void MeanField::set_parameters(const Model& model) {
  const std::size_t k = model.k();
  log_gamma_.resize(k);
  log_affinity_ = GroupTable(k);
  rough_log_affinity_ = VertexTable(k, k);
  GroupTable omega(k);
  for (std::size_t r = 0; r < k; ++r) {
    log_gamma_[r] = std::log(std::max(model.gamma[r], 1e-30));
    for (std::size_t s = r; s < k; ++s) {
      if (!groups_.join(r, s)) continue;
      log_affinity_(r, s) = log_affinity_(s, r) = std::log(model.affinity(r, s));
      rough_log_affinity_[r][s] = rough_log_affinity_[s][r] =
          static_cast<float>(log_affinity_(r, s));
      omega(r, s) = omega(s, r) = problem_.network.density() * model.affinity(r, s);
    }
  }
  Statistics now(k);
  sum_masses(shortlists_, now);
  field_ = Field(std::move(omega), now.mass, sides_.two());
}

// What one edge to a member of `other` adds to the log weight of a vertex's own group.
double MeanField::log_affinity_to(Group own, Group other) const {
  return log_affinity_(own, other) +
         (sides_.tied() ? log_affinity_(groups_.twin(own), other) : 0.0);
}

// A vertex links to the groups of one side and its twin to those of the other, so one table holds
// the counts of both.
void MeanField::count_links(std::size_t vertex, std::vector<Link>& scratch,
                            SparseSums& towards) const {
  towards.clear();
  packed_.add_links(links_.of(vertex), scratch, towards);
  if (sides_.tied()) packed_.add_links(links_.of(sides_.twin(vertex)), scratch, towards);
}

std::vector<double> MeanField::weigh_all_groups(std::size_t vertex,
                                                const SparseSums& towards) const {
  const Shortlist& own = shortlists_[vertex];
  const Shortlist& twin = shortlists_[sides_.twin(vertex)];
  const std::size_t side = sides_.of(vertex);
  std::vector<double> weights = log_gamma_;
  const std::size_t k = weights.size();
  for (std::size_t r = 0; r < k; ++r) {
    if (groups_.of(r) == side) {
      weights[r] -= own.front().theta * field_.without(twin, r);
    } else {
      weights[r] = -twin.front().theta * field_.without(own, r);
    }
  }
  Eigen::ArrayXf listed = Eigen::ArrayXf::Zero(static_cast<Eigen::Index>(k));
  for (const Group s : towards.keys()) {
    const auto count = static_cast<float>(towards[s]);
    // Most keys are a neighbour's long shots, which change nothing.
    if (count >= 1e-3F)
      listed += count * Eigen::ArrayXf::Map(rough_log_affinity_[s], listed.size());
  }
  Eigen::ArrayXd::Map(weights.data(), listed.size()) += listed.cast<double>();
  for (std::size_t r = 0; sides_.tied() && r < k; ++r) {
    if (groups_.of(r) == side) weights[r] += weights[groups_.twin(r)];
  }
  keep_to_side(groups_, side, weights);
  normalise_logs(weights);
  return weights;
}

// The part of an update that goes through the links. It changes nothing else.
void MeanField::prepare(Update& update, std::size_t batch_start, std::vector<Link>& scratch) const {
  const std::size_t vertex = update.vertex;
  count_links(vertex, scratch, update.towards);
  update.earlier.clear();
  const auto find_earlier = [&](std::size_t end, std::size_t first) {
    for (const Link& link : links_.of(end)) {
      if (link.other - first < vertex - batch_start) update.earlier.push_back(link);
    }
  };
  find_earlier(vertex, sides_.twin(batch_start));
  if (sides_.tied()) find_earlier(sides_.twin(vertex), batch_start);

  const Shortlist& own = shortlists_[vertex];
  Shortlist& next = update.next = own;
  if (revises_shortlists(sweeps_)) {
    next.clear();
    for (const Group r : likeliest_groups(weigh_all_groups(vertex, update.towards))) {
      next.push_back({r, 0.0, own.front().theta});
      for (const Candidate& old : own) next.back().marginal += old.group == r ? old.marginal : 0.0;
    }
  }
  update.weights.clear();
  for (const Candidate& candidate : next) {
    double weight = log_gamma_[candidate.group];
    for (const Group s : update.towards.keys()) {
      if (next.size() == 1) break;
      weight += update.towards[s] * log_affinity_to(candidate.group, s);
    }
    update.weights.push_back(weight);
  }
}

void MeanField::replace(std::size_t vertex, const Shortlist& next) {
  field_.replace(shortlists_[vertex], next);
  shortlists_[vertex] = next;
}

// Adds the squared change of the marginals and their entropy to the statistics.
void MeanField::finish(Update& update, double damping, Statistics& statistics) {
  const Shortlist& own = shortlists_[update.vertex];
  const Shortlist& twin = shortlists_[sides_.twin(update.vertex)];
  Shortlist& next = update.next;
  for (std::size_t c = 0; next.size() > 1 && c < next.size(); ++c) {
    const Group r = next[c].group;
    double& weight = update.weights[c];
    weight -= own.front().theta * field_.without(twin, r);
    if (sides_.tied()) weight -= twin.front().theta * field_.without(own, groups_.twin(r));
    for (const Link& link : update.earlier) {
      double change = 0.0;
      for (const Candidate& now : shortlists_[link.other]) {
        change += now.marginal * log_affinity_to(r, now.group);
      }
      packed_.for_each(link.other,
                       [&](Group s, double was) { change -= was * log_affinity_to(r, s); });
      weight += static_cast<double>(link.weight) * change;
    }
  }
  normalise_logs(update.weights);
  for (std::size_t c = 0; c < next.size(); ++c) {
    Candidate& candidate = next[c];
    statistics.change += std::pow(update.weights[c] - candidate.marginal, 2);
    const double q = candidate.marginal =
        (1 - damping) * update.weights[c] + damping * candidate.marginal;
    if (q > 0) statistics.loglik += q * (log_gamma_[candidate.group] - std::log(q));
  }
  if (sides_.tied()) {
    Shortlist mirror;
    for (const Candidate& one : next) {
      mirror.push_back(
          {static_cast<Group>(groups_.twin(one.group)), one.marginal, twin.front().theta});
    }
    replace(sides_.twin(update.vertex), mirror);
  }
  replace(update.vertex, next);
}

// Adds what the pairs of a vertex, with its new shortlist, say of the affinities.
void MeanField::tally(const Update& update, Statistics& statistics) const {
  const auto tally_end = [&](std::size_t end) {
    for (const Candidate& one : shortlists_[end]) {
      for (const Group s : update.towards.keys()) {
        if (groups_.join(one.group, s))
          statistics.gradient(one.group, s) += one.marginal * update.towards[s];
      }
      for (const Candidate& other : shortlists_[sides_.twin(end)]) {
        // A vertex makes no pair with itself, which the product of two groups' masses would count.
        const double own_pair = field_.rate(one.group, other.group) * one.mass() * other.mass();
        statistics.gradient(one.group, other.group) += own_pair;
        statistics.loglik += own_pair * (1 - log_affinity_(one.group, other.group)) / 2;
      }
    }
  };
  tally_end(update.vertex);
  if (sides_.tied()) tally_end(sides_.twin(update.vertex));
}

Statistics MeanField::sweep(const Model& model, double damping) {
  constexpr std::size_t kPiece = 4;
  const std::size_t k = model.k();
  const std::size_t n = sides_.graph_vertices();
  set_parameters(model);
  if (revises_shortlists(sweeps_)) damping = 0;
  Statistics statistics(k);
  std::vector<Update> batch(tuning::batch_size(n), Update(k));
  std::vector<Update> finished = batch;
  std::vector<std::vector<Link>> scratch(static_cast<std::size_t>(problem_.workers.size()));
  // One task tallies the last batch while the others prepare the next.
  for (std::size_t first = 0, untallied = 0; first < n || untallied > 0; first += untallied) {
    const std::size_t count = std::min(batch.size(), n - first);
    problem_.workers.for_each(1 + (count + kPiece - 1) / kPiece, [&](std::size_t task, int worker) {
      for (std::size_t i = 0; task == 0 && i < untallied; ++i) tally(finished[i], statistics);
      if (task == 0) return;
      for (std::size_t i = (task - 1) * kPiece; i < std::min(count, task * kPiece); ++i) {
        batch[i].vertex = first + i;
        prepare(batch[i], first, scratch[static_cast<std::size_t>(worker)]);
      }
    });
    for (std::size_t i = 0; i < count; ++i) finish(batch[i], damping, statistics);
    for (std::size_t vertex = first; vertex < first + count; ++vertex) {
      packed_.set(vertex, shortlists_[vertex]);
      if (sides_.tied()) packed_.set(sides_.twin(vertex), shortlists_[sides_.twin(vertex)]);
    }
    batch.swap(finished);
    untallied = count;
  }
  ++sweeps_;
  statistics.change = std::sqrt(statistics.change / static_cast<double>(n));
  sum_masses(shortlists_, statistics);
  statistics.loglik += degree_loglik_ + problem_.network.listed_sum();
  GroupTable& gradient = statistics.gradient;
  for (std::size_t r = 0; r < k; ++r) {
    for (std::size_t s = r; s < k; ++s) {
      const double found = (gradient(r, s) + gradient(s, r)) / 2;
      const double expected = field_.rate(r, s) * statistics.mass[r] * statistics.mass[s];
      statistics.loglik += (r == s ? 0.5 : 1.0) * (found * log_affinity_(r, s) - expected);
      gradient(r, s) = gradient(s, r) = found - expected;
    }
  }
  return statistics;
}

std::vector<float> MeanField::pair_priors(const Model& model) {
  const std::vector<Pair>& pairs = problem_.network.pairs();
  return tabulate(pairs.size(), problem_.workers, [&](std::size_t pair) {
    double prior = 0.0;
    for (const Candidate& low : shortlists_[pairs[pair].low]) {
      for (const Candidate& high : shortlists_[pairs[pair].high]) {
        prior += low.mass() * high.mass() * model.affinity(low.group, high.group);
      }
    }
    return static_cast<float>(prior);
  });
}

void MeanField::belief(std::size_t vertex, Belief& belief) const {
  SparseSums towards(log_gamma_.size());
  std::vector<Link> scratch;
  count_links(vertex, scratch, towards);
  spread_belief(shortlists_[vertex], weigh_all_groups(vertex, towards), belief);
}

}  // namespace uncertainsbm
