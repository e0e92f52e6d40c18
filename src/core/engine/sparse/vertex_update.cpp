// How a SparsePropagation updates one vertex. Threads may do so for vertices that share no link.
#include <algorithm>
#include <cmath>
#include <utility>

#include "core/engine/sparse/propagation.h"
#include "core/model/pair_probability.h"

namespace uncertainsbm {

const float* SparsePropagation::message_along(const Link& link) const {
  return &messages_[first_message_[link.other] +
                    rank_at_other_[links_.index_of(link)] * shortlists_[link.other].size()];
}

// Finds each listed pair's factor, and their product, for each of the vertex's candidates.
void SparsePropagation::receive(std::size_t vertex, Scratch& scratch) const {
  const Shortlist& own = shortlists_[vertex];
  scratch.factors.clear();
  scratch.listed_mass.clear();
  scratch.evidence.assign(own.size(), {});
  scratch.weights.assign(own.size(), 1.0);
  std::size_t left = links_.of(vertex).size();
  for (const Link& link : links_.of(vertex)) {
    const Shortlist& theirs = shortlists_[link.other];
    const float* message = message_along(link);
    const auto score = static_cast<double>(link.weight);
    for (const Candidate& other : theirs) scratch.listed_mass.add(other.group, other.mass());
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
      scratch.factors.push_back({value, prior, response, pull});
      Expansion& evidence = scratch.evidence[c];
      evidence.gradient += response;
      evidence.curvature += response * response;
      if (bends) {
        // As in the vector engine, the bend sets in gradually.
        const double past = (linear * density_ - kLinearPrior) / (1 - kLinearPrior);
        evidence.curvature += std::min(2 * past, 1.0) * std::max(response, 0.0) * linear *
                              density_ / (1 - kLinearPrior);
      }
      evidence.skew += response * response * (1 - response);
      scratch.weights[c] *= value;
      if (left % kFactorsPerLog == 0)
        evidence.value += std::log(std::exchange(scratch.weights[c], 1.0));
    }
  }
}

void SparsePropagation::update(double damping, Scratch& scratch, Outcome& outcome) {
  const std::size_t vertex = outcome.vertex;
  Shortlist& own = shortlists_[vertex];
  const Shortlist& twin = shortlists_[sides_.twin(vertex)];
  const bool learned = model_.degrees == Degrees::kLearned;
  const auto unlisted = [&](const Field& field, Group r) {
    double sum = field.without(twin, r);
    for (const Group s : scratch.listed_mass.keys())
      sum -= field.rate(r, s) * scratch.listed_mass[s];
    return sum;
  };
  outcome.propensity.assign(own.size(), {});
  scratch.growth.resize(own.size());
  std::vector<double> cost(own.size());
  for (std::size_t c = 0; c < own.size(); ++c) {
    Candidate& candidate = own[c];
    cost[c] = unlisted(cost_, candidate.group);
    scratch.evidence[c].value -= candidate.theta * cost[c];
    if (learned) {
      const double pull = unlisted(pull_, candidate.group);
      scratch.evidence[c].gradient -= candidate.theta * pull;
      scratch.evidence[c].curvature += candidate.theta * std::max(2 * (pull - cost[c]), 0.0);
      outcome.propensity[c] = {scratch.evidence[c], candidate.theta, model_, candidate.group};
    }
    candidate.evidence = learned ? outcome.propensity[c].log_evidence : scratch.evidence[c].value;
    scratch.weights[c] = log_share(candidate.group) + candidate.evidence;
    if (sides_.tied()) scratch.weights[c] += twin[c].evidence;
  }
  // Twins have one normaliser, which the later one counts.
  const double log_normaliser = normalise_logs(scratch.weights);
  outcome.loglik = sides_.twin(vertex) <= vertex ? log_normaliser : 0.0;

  outcome.before = own;
  outcome.change = 0.0;
  for (std::size_t c = 0; c < own.size(); ++c) {
    Candidate& candidate = own[c];
    outcome.change += std::pow(scratch.weights[c] - candidate.marginal, 2);
    candidate.marginal = (1 - damping) * scratch.weights[c] + damping * candidate.marginal;
    scratch.growth[c] =
        learned ? (1 - damping) * outcome.propensity[c].mean / candidate.theta + damping : 1.0;
    candidate.theta *= scratch.growth[c];
    outcome.loglik += candidate.mass() * cost[c] / 2;
  }
}

// Sends each neighbour the vertex's belief with their pair's factor divided out.
void SparsePropagation::reply(Scratch& scratch, Outcome& outcome) {
  const std::size_t vertex = outcome.vertex;
  const Shortlist& own = shortlists_[vertex];
  float* out = messages_.data() + first_message_[vertex];
  const Factor* factor = scratch.factors.data();
  double normalisers = 1.0;
  std::size_t left = links_.of(vertex).size();
  for (const Link& link : links_.of(vertex)) {
    const Shortlist& theirs = shortlists_[link.other];
    const float* message = message_along(link);
    double total = 0.0;
    double prior = 0.0;
    for (std::size_t c = 0; c < own.size(); ++c, ++factor) {
      // Without this pair theta would be smaller, and so would the pair's factor.
      const double shrink = std::max(1 - factor->response * outcome.propensity[c].spread, 0.1);
      const double change = shrink * scratch.growth[c];
      const double undo = 1 / std::max(1 + factor->response * (change - 1), 0.05);
      const double weight = own[c].marginal * undo / factor->value;
      const double mass = own[c].mass() * shrink * undo;
      total += weight;
      prior += weight * std::min(factor->prior * change, 1 / density_);
      scratch.weights[c] = mass / factor->value;
      double* pulls = &scratch.pulls[c * model_.k()];
      for (std::size_t s = 0; s < theirs.size(); ++s) {
        pulls[theirs[s].group] += mass * factor->pull * static_cast<double>(message[s]);
      }
    }
    for (std::size_t c = 0; c < own.size(); ++c)
      *out++ = static_cast<float>(scratch.weights[c] / total);
    prior_of_link_[links_.index_of(link)] = static_cast<float>(prior / total);
    normalisers *= total;
    if (--left % kFactorsPerLog == 0)
      outcome.loglik += std::log(std::exchange(normalisers, 1.0)) / 2;
  }
}

void SparsePropagation::collect_gradient(Scratch& scratch, Outcome& outcome) const {
  SparseSums& listed = scratch.listed_mass;
  for (const Candidate& twin : shortlists_[sides_.twin(outcome.vertex)])
    listed.add(twin.group, twin.mass());
  outcome.columns.assign(listed.keys().begin(), listed.keys().end());
  outcome.gradient.clear();
  double* pulls = scratch.pulls.data();
  for (const Candidate& own : shortlists_[outcome.vertex]) {
    for (const Group s : outcome.columns) {
      // The sweep ends by counting all pairs as unlisted. These are not.
      outcome.gradient.push_back(model_.affinity(own.group, s) * std::exchange(pulls[s], 0.0) +
                                 pull_.rate(own.group, s) * own.mass() * listed[s]);
    }
    pulls += model_.k();
  }
}

}  // namespace uncertainsbm
