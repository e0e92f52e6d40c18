#include "core/model/noise/correlated.h"

#include <algorithm>
#include <cstddef>
#include <numeric>
#include <utility>

#include "core/model/noise/local_evidence.h"
#include "core/network/folded.h"
#include "core/support/tabulate.h"
#include "core/tuning.h"

namespace uncertainsbm {
namespace {

std::vector<double> capped_scores(const Network& network, Workers& workers) {
  return tabulate(network.pairs().size(), workers, [&](std::size_t pair) {
    return std::min(network.probabilities()[pair], tuning::kMostScore);
  });
}

// Scores that share a source also agree with their neighbourhood, which the likelihood would take
// for ever more evidence. So it may count at most once.
Term counted_at_most_once(std::vector<double> values) { return {std::move(values), 0.0, 1.0}; }

Term local_term(const Network& network, Workers& workers) {
  LocalEvidence local = local_evidence(network, workers);
  // No partner is shared across two sides. With direction, one counts whichever way it is linked.
  if (network.sides().tied()) {
    const Folded folded(network, workers);
    const std::vector<double> partners = local_evidence(folded.network(), workers).partners;
    for (std::size_t pair = 0; pair < local.partners.size(); ++pair) {
      local.partners[pair] = partners[folded.pair_of(pair)];
    }
  }
  workers.for_indices(local.partners.size(),
                      [&](std::size_t pair) { local.partners[pair] -= local.stickiness[pair]; });
  return counted_at_most_once(std::move(local.partners));
}

// A list in braces would copy it.
std::vector<Term> alone(Term term) {
  std::vector<Term> terms;
  terms.push_back(std::move(term));
  return terms;
}

}  // namespace

CorrelatedErrors::CorrelatedErrors(const Network& network, Workers& workers)
    : workers_(workers),
      levels_(capped_scores(network, workers), workers),
      terms_(alone(local_term(network, workers))),
      expected_(fit_terms()),
      expected_network_(network.with_probabilities(expected_)) {
  report.correlated = true;
}

// The weights need no truth. A calibrated score is a noisy label of its own pair, which no term
// has seen: its density is proportional to Q among edges, and to 1 - Q among the rest.
LogOdds CorrelatedErrors::fit_weights() const {
  constexpr std::size_t kSample = 20'000;
  const std::vector<double>& scores = levels_.scores();
  std::vector<Observation> observations;
  double sum = 0.0;
  for (std::size_t pair = 0; pair < scores.size(); pair += scores.size() / kSample + 1) {
    if (scores[pair] > 0) observations.push_back({pair, scores[pair], 1 - scores[pair]});
    sum += scores[pair];
  }
  const double mean = sum / static_cast<double>(observations.size());
  for (Observation& observation : observations) {
    observation = {observation.pair, observation.if_edge / mean, observation.if_none / (1 - mean)};
  }
  return fit_log_odds(terms_, observations, workers_);
}

std::vector<double> CorrelatedErrors::fit_terms() {
  const LogOdds model = fit_weights();
  report.local_weight = model.weights[0];
  report.group_weight = terms_.size() > 1 ? model.weights[1] : 0.0;
  const auto evidence = [&](std::size_t pair) { return model.at(terms_, pair); };
  return levels_.posteriors(tabulate(levels_.scores().size(), workers_, evidence), workers_);
}

std::vector<double> CorrelatedErrors::posteriors(const Structure& structure) {
  if (!structure.together) return expected_;
  terms_.resize(1);
  terms_.push_back({tabulate(expected_.size(), workers_, structure.together), 0.0});
  terms_[1].most = most_group_weight();
  return fit_terms();
}

// Sharing a true group can be worth far more than a weight of 1, but sharing a source looks the
// same. Left free, the local weight shows how many times over the scores repeat their neighbours'
// evidence, and the groups' weight is discounted as many times.
double CorrelatedErrors::most_group_weight() {
  // Groups were fitted to these very scores, so even a true one overstates its worth. With no
  // limit, the modules of a planted network were off by 0.05; with 2, its communities by 0.03.
  constexpr double kMost = 3;
  const double most_local = std::exchange(terms_[0].most, Term().most);
  const std::vector<double> free = fit_weights().weights;
  terms_[0].most = most_local;
  return std::max(std::min(free[1], kMost) / std::max(free[0], 1.0), 1.0);
}

}  // namespace uncertainsbm
