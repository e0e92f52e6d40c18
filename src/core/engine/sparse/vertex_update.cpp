// How a SparsePropagation updates one vertex, with a lane for each of its candidates. Threads may
// do so for vertices that share no link.
#include <algorithm>
#include <array>
#include <cmath>

#include "core/engine/sparse/propagation.h"
#include "core/model/pair_probability.h"
#include "core/support/log_weights.h"
#include "core/support/long_product.h"

namespace uncertainsbm {

SparsePropagation::Column& SparsePropagation::column_of(Group group, const Shortlist& own,
                                                        Scratch& scratch) const {
  std::uint32_t& place = scratch.place[group];
  if (place < scratch.columns.size() && scratch.columns[place].group == group)
    return scratch.columns[place];
  place = static_cast<std::uint32_t>(scratch.columns.size());
  Column& column = scratch.columns.emplace_back();
  column.group = group;
  for (std::size_t c = 0; c < own.size(); ++c) {
    const std::size_t at = model_.affinity.place(own[c].group, group);
    column.places[c] = static_cast<std::uint32_t>(at);
    Rates rates{};
    if (at < rates_.size()) {
      rates = rates_[at];
    } else {
      const double affinity = model_.affinity_at(own[c].group, group, at);
      rates.affinity = static_cast<float>(affinity);
      rates.cost = rates.pull = static_cast<float>(unit_rate_ * affinity);
    }
    const auto lane = static_cast<Eigen::Index>(c);
    column.affinity[lane] = rates.affinity;
    column.cost[lane] = rates.cost;
    column.pull[lane] = rates.pull;
  }
  return column;
}

// Finds each listed pair's factor, and their product.
void SparsePropagation::receive(std::size_t vertex, Scratch& scratch) const {
  constexpr auto kKnee = static_cast<float>(kLinearPrior);
  const Shortlist& own = shortlists_[vertex];
  const Lanes theta = lanes_of(own, [](const Candidate& candidate) { return candidate.theta; });
  const auto density = static_cast<float>(density_);
  scratch.factors.clear();
  scratch.columns.clear();
  Expansions sum;
  const float* message = messages_.data() + first_message_[vertex];
  for (const Link& link : links_.of(vertex)) {
    const Masses& theirs = masses_[link.other];
    const Listing& listing = listings_[links_.index_of(link)];
    Lanes linear = Lanes::Zero();
    for (std::size_t s = 0; s < listing.length; ++s) {
      Column& column = column_of(theirs.group[s], own, scratch);
      column.listed += listing.weight * theirs.mass[s];
      linear += *message++ * column.affinity;
    }
    linear *= theta;
    Factor& factor = scratch.factors.emplace_back();
    factor.prior = linear;
    Lanes gain = Lanes::Constant(listing.score - density);
    Lanes bend = Lanes::Zero();
    if (model_.hubs() && linear.maxCoeff() * density > kKnee) {
      // As in the vector engine, the bend of edge_prior() sets in gradually.
      const Lanes past = ((linear * density - kKnee) / (1 - kKnee)).max(0);
      const Lanes slope = (-past.min(12)).exp();
      factor.prior = linear.min(kKnee / density) + (1 - slope) * ((1 - kKnee) / density);
      gain *= slope;
      bend = (2 * past).min(1) * linear * (density / (1 - kKnee));
    }
    const Lanes whole = (1 - listing.score + (listing.score - density) * factor.prior).max(1e-12F);
    sum.value += factor.log = listing.weight * whole.log();
    factor.pull = listing.weight * gain / whole;
    if (model_.degrees != Degrees::kLearned) continue;
    const Lanes response = gain * linear / whole;
    sum.gradient += factor.response = listing.weight * response;
    sum.curvature += factor.response * response + factor.response.max(0) * bend;
    sum.skew += factor.response * response * (1 - response);
  }
  scratch.evidence = sum;
  // The field also counts the twin, with which it makes no pair.
  for (const Candidate& twin : shortlists_[sides_.twin(vertex)])
    column_of(twin.group, own, scratch).twin = static_cast<float>(twin.mass());
}

void SparsePropagation::update(double damping, Scratch& scratch, Outcome& outcome) {
  const std::size_t vertex = outcome.vertex;
  Shortlist& own = shortlists_[vertex];
  const Shortlist& twin = shortlists_[sides_.twin(vertex)];
  const bool learned = model_.degrees == Degrees::kLearned;
  Lanes listed_cost = Lanes::Zero();
  Lanes listed_pull = Lanes::Zero();
  for (const Column& column : scratch.columns) {
    listed_cost += (column.listed + column.twin) * column.cost;
    listed_pull += (column.listed + column.twin) * column.pull;
  }
  outcome.propensity.resize(learned ? own.size() : 0);
  scratch.weights.resize(own.size());
  std::array<double, tuning::kMostCandidates> cost{};
  for (std::size_t c = 0; c < own.size(); ++c) {
    const auto at = [c](const Lanes& lanes) { return static_cast<double>(lanes.data()[c]); };
    Candidate& candidate = own[c];
    cost[c] = cost_[candidate.group] - at(listed_cost);
    candidate.evidence = at(scratch.evidence.value) - candidate.theta * cost[c];
    if (learned) {
      const double pull = pull_[candidate.group] - at(listed_pull);
      const double convexity = candidate.theta * std::max(2 * (pull - cost[c]), 0.0);
      const Expansion data{candidate.evidence,
                           at(scratch.evidence.gradient) - candidate.theta * pull,
                           at(scratch.evidence.curvature) + convexity, at(scratch.evidence.skew)};
      outcome.propensity[c] = {data, candidate.theta, model_, candidate.group};
      candidate.evidence = outcome.propensity[c].log_evidence;
    }
    scratch.weights[c] = log_share_[candidate.group] + candidate.evidence;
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
    if (learned) {
      const double growth = (1 - damping) * outcome.propensity[c].mean / candidate.theta + damping;
      candidate.theta *= growth;
      scratch.growth.data()[c] = static_cast<float>(growth);
      scratch.spread.data()[c] = static_cast<float>(outcome.propensity[c].spread);
    }
    masses_[vertex].mass[c] = static_cast<float>(candidate.mass());
    outcome.loglik += candidate.mass() * cost[c] / 2;
  }
}

// Sends each neighbour the vertex's belief with their pair's factor divided out.
void SparsePropagation::reply(Scratch& scratch, Outcome& outcome) {
  const std::size_t vertex = outcome.vertex;
  const Shortlist& own = shortlists_[vertex];
  const Lanes marginal = lanes_of(own, [](const Candidate& one) { return one.marginal; });
  const Lanes own_mass = lanes_of(own, [](const Candidate& one) { return one.mass(); });
  const float* message = messages_.data() + first_message_[vertex];
  const Factor* factor = scratch.factors.data();
  LongProduct normalisers;
  for (const Link& link : links_.of(vertex)) {
    Listing& listing = listings_[links_.index_of(link)];
    const Lanes inverse = (-factor->log).exp();
    Lanes weight = marginal * inverse;
    Lanes mass = own_mass;
    Lanes prior = factor->prior;
    if (model_.degrees == Degrees::kLearned) {
      // Without this pair theta would be smaller, and so would the pair's factor.
      const Lanes shrink = (1 - factor->response * scratch.spread).max(0.1F);
      const Lanes undo =
          (1 + factor->response * (shrink * scratch.growth - 1)).max(0.05F).inverse();
      weight *= undo;
      mass *= shrink * undo;
      prior *= shrink * scratch.growth;
    }
    const float total = weight.sum();
    const Lanes out = mass * inverse * (1 / total);
    for (std::size_t c = 0; c < own.size(); ++c) messages_[listing.reply_at + c] = out.data()[c];
    listing.prior = std::min((weight * prior).sum() / total, static_cast<float>(1 / density_));
    normalisers.multiply(static_cast<double>(total));
    const Lanes pull = mass * (factor++)->pull;
    for (std::size_t s = 0; s < listing.length; ++s) {
      scratch.columns[scratch.place[masses_[link.other].group[s]]].gradient += *message++ * pull;
    }
  }
  outcome.loglik += normalisers.log() / 2;

  // The sweep ends by counting all pairs as unlisted, which these are not. Nor is a twin.
  for (const Candidate& twin : shortlists_[sides_.twin(vertex)])
    column_of(twin.group, own, scratch).listed += static_cast<float>(twin.mass());
  outcome.gradient.clear();
  for (const Column& column : scratch.columns) {
    outcome.gradient.emplace_back(
        column.places, column.affinity * column.gradient + column.listed * column.pull * own_mass);
  }
}

}  // namespace uncertainsbm
