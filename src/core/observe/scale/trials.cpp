#include "core/observe/scale/trials.h"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <map>
#include <utility>

#include "core/support/errors.h"

namespace uncertainsbm {
namespace {

bool is_count(double value) { return value >= 0 && value <= 1e15 && value == std::floor(value); }

}  // namespace

std::vector<double> trials_by_pair(const Network& hits, const std::vector<double>& trials) {
  if (trials.size() != 1 && trials.size() != hits.edge_count()) {
    throw InputError(message("`trials` must be one number, or one for each of the ",
                             hits.edge_count(), " edges, not ", trials.size(), "."));
  }
  if (trials.size() == 1 && !is_count(trials[0])) {
    throw InputError(message("`trials` must be a whole number, not ", trials[0], "."));
  }
  std::vector<double> by_pair(hits.pairs().size(), -1.0);
  for (std::size_t edge = 0; edge < hits.edge_count(); ++edge) {
    const std::uint32_t pair = hits.pair_of_edge(edge);
    if (pair == Network::kLoop) continue;
    const double tried = trials[trials.size() == 1 ? 0 : edge];
    const double seen = hits.probabilities()[pair];
    const std::size_t id = edge + hits.first_id();
    if (!is_count(tried)) {
      throw InputError(message("`trials` must be whole numbers of at least 0, but edge ", id,
                               " has ", tried, ". Correct it or remove the edge."));
    }
    if (by_pair[pair] >= 0 && by_pair[pair] != tried) {
      throw InputError(message("A pair is listed twice with different `trials`: edge ", id, " has ",
                               tried, " and an earlier one ", by_pair[pair],
                               ". Add up each pair's hits and trials first."));
    }
    if (seen > tried) {
      throw InputError(message("A pair cannot have more hits than `trials`, but edge ", id, " has ",
                               seen, " in ", tried,
                               ". For counts that have no limit, use `noise = \"ranks\"`."));
    }
    by_pair[pair] = tried;
  }
  return by_pair;
}

Outcomes checked_outcomes(const Network& hits, const Trials& trials) {
  const std::vector<double> tried = trials_by_pair(hits, trials.listed);
  if (!tried.empty() && *std::max_element(tried.begin(), tried.end()) < 2) {
    throw InputError(
        "`trials` must be at least 2 for some pairs, since one measurement cannot tell how often "
        "it errs. Leave `trials` out to take each hit for an edge.");
  }
  Outcomes outcomes;
  std::map<std::pair<double, double>, std::uint32_t> index;
  outcomes.of_pair.reserve(tried.size());
  for (std::size_t pair = 0; pair < tried.size(); ++pair) {
    const double seen = hits.probabilities()[pair];
    const auto [entry, is_new] =
        index.try_emplace({seen, tried[pair]}, static_cast<std::uint32_t>(index.size()));
    if (is_new) outcomes.distinct.push_back({seen, tried[pair]});
    outcomes.distinct[entry->second].pairs += 1;
    outcomes.of_pair.push_back(entry->second);
  }
  return outcomes;
}

}  // namespace uncertainsbm
