#include "core/observe/reference/reference.h"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <unordered_map>
#include <utility>

#include "core/observe/local_evidence.h"
#include "core/observe/logistic.h"
#include "core/observe/reference/validation.h"
#include "core/observe/sources/readings.h"
#include "core/support/errors.h"
#include "core/support/random.h"
#include "core/tuning.h"

namespace uncertainsbm {
namespace {

// The terms overlap, so none is worth more than 0.01 of AUC on real networks. The posterior stays
// because it alone carries what the fit knows of pairs between different communities.
enum TermIndex : std::size_t {
  kScore,
  kPosterior,
  kPartners,
  kShared,
  kWeakerEnd,
  kStrongerEnd,
  kTogether,
  kTermCount
};

double finite_logit(double p, double most) {
  constexpr double kLeast = 1e-6;
  return logit(std::clamp(p, kLeast, std::min(most, 1 - kLeast)));
}

std::vector<Term> pair_terms(const Network& network, const std::vector<int>& membership,
                             const std::vector<double>& posterior, Workers& workers) {
  const std::vector<Pair>& pairs = network.pairs();
  const double* scores = network.probabilities();
  std::vector<double> strength(network.vertex_count());
  for (std::size_t pair = 0; pair < pairs.size(); ++pair) {
    strength[pairs[pair].low] += scores[pair];
    strength[pairs[pair].high] += scores[pair];
  }
  const LocalEvidence local = local_evidence(network, workers);
  std::vector<Term> terms(kTermCount, Term{std::vector<double>(pairs.size())});
  workers.for_ranges(pairs.size(), 1U << 16U, [&](std::size_t begin, std::size_t end) {
    for (std::size_t pair = begin; pair < end; ++pair) {
      const auto [low, high] = pairs[pair];
      const auto [weaker, stronger] = std::minmax(strength[low], strength[high]);
      const int group = membership[network.sides().graph_vertex(high)];
      const bool together = group >= 0 && group == membership[low];
      terms[kScore].values[pair] = finite_logit(scores[pair], tuning::kMostScore);
      terms[kPosterior].values[pair] = finite_logit(posterior[pair], 1.0);
      terms[kPartners].values[pair] = local.partners[pair];
      terms[kShared].values[pair] = std::log1p(local.shared[pair]);
      terms[kWeakerEnd].values[pair] = std::log1p(weaker - scores[pair]);
      terms[kStrongerEnd].values[pair] = std::log1p(stronger - scores[pair]);
      terms[kTogether].values[pair] = together ? 1.0 : 0.0;
    }
  });
  return terms;
}

bool is_real(const Observation& observation) { return observation.if_edge > 0; }

// The observations within one half of a split, or none unless they are of both kinds.
std::vector<Observation> within_half(const Network& network, const std::vector<Observation>& known,
                                     std::size_t split) {
  const Random halves(split / 2);
  const auto inside = [&](Vertex vertex) {
    return halves.stream(network.sides().graph_vertex(vertex)).below(2) == split % 2;
  };
  std::vector<Observation> half;
  for (const Observation& observation : known) {
    const Pair pair = network.pairs()[observation.pair];
    if (inside(pair.low) && inside(pair.high)) half.push_back(observation);
  }
  const auto real = static_cast<std::size_t>(std::count_if(half.begin(), half.end(), is_real));
  if (real == 0 || real == half.size()) half.clear();
  return half;
}

template <typename Predict>
double auc_of(const std::vector<Observation>& tested, const Predict& predict) {
  std::vector<Prediction> outcomes(tested.size());
  std::transform(tested.begin(), tested.end(), outcomes.begin(), [&](const Observation& known) {
    return Prediction{predict(known.pair), is_real(known)};
  });
  std::sort(outcomes.begin(), outcomes.end());
  return area_under_curve(outcomes);
}

// Pairs that share a vertex share its terms, so a split by pair would flatter the model.
HeldOutAuc validate_by_vertex(const Network& network, const std::vector<double>& posterior,
                              const std::vector<Term>& terms, const std::vector<Observation>& known,
                              Workers& workers) {
  constexpr std::size_t kSplits = 10;  // Five halvings, each used both ways.
  std::vector<HeldOutAuc> splits(kSplits);
  workers.for_each(kSplits, [&](std::size_t split, int /*worker*/) {
    const std::vector<Observation> training = within_half(network, known, split);
    const std::vector<Observation> tested = within_half(network, known, split ^ 1U);
    if (training.empty() || tested.empty()) return;
    const LogOdds model = fit_log_odds(terms, training, workers);
    splits[split] = {1, auc_of(tested, [&](std::size_t i) { return network.probabilities()[i]; }),
                     auc_of(tested, [&](std::size_t i) { return posterior[i]; }),
                     auc_of(tested, [&](std::size_t i) { return model.at(terms, i); })};
  });
  HeldOutAuc sum;
  for (const HeldOutAuc& split : splits) {
    sum.splits += split.splits;
    sum.score += split.score;
    sum.without_reference += split.without_reference;
    sum.with_reference += split.with_reference;
  }
  const double share = sum.splits > 0 ? 1.0 / sum.splits : std::nan("");
  return {sum.splits, share * sum.score, share * sum.without_reference, share * sum.with_reference};
}

std::size_t count_real(const std::vector<Label>& labels) {
  return static_cast<std::size_t>(
      std::count_if(labels.begin(), labels.end(), [](const Label& label) { return label.real; }));
}

}  // namespace

std::vector<Label> labelled_pairs(const Network& network, const std::vector<Label>& of_edges,
                                  Noise noise) {
  if (noise == Noise::kPaper) {
    throw InputError(
        "`reference` cannot be used with `noise = \"paper\"`, since the published model has "
        "nothing to learn from it. Leave out one of the two, or first give the reference to "
        "calibrate_scores().");
  }
  std::vector<Label> labels;
  std::unordered_map<std::uint32_t, Label> first_of_pair;
  for (const Label& label : of_edges) {
    const std::uint32_t pair = network.pair_of_edge(label.index);
    if (pair == Network::kLoop) continue;
    const auto [first, is_new] = first_of_pair.try_emplace(pair, label);
    if (is_new) labels.push_back({pair, label.real});
    if (first->second.real == label.real) continue;
    throw InputError(message("`reference` gives opposite labels to edge ",
                             first->second.index + network.first_id(), " and edge ",
                             label.index + network.first_id(),
                             ", which join the same pair. Keep one label."));
  }
  const std::size_t real = count_real(labels);
  if (std::min(real, labels.size() - real) < 10 || labels.size() < 30) {
    throw InputError(message(
        "`reference` is too small to learn from: it needs at least 10 positive and 10 negative "
        "edges of the graph, and 30 in all, but has ",
        real, " and ", labels.size() - real, ". Label more edges, or leave `reference` out."));
  }
  return labels;
}

ReferenceReport learn_from_reference(const Network& network, const std::vector<Label>& labels,
                                     const std::vector<int>& membership,
                                     const std::optional<LearnedScale>& scale,
                                     std::vector<double>& posterior, Workers& workers) {
  const std::vector<double> scores =
      scale ? network.by_pair(scale->probability.data())
            : std::vector<double>(network.probabilities(),
                                  network.probabilities() + network.pairs().size());
  const Network scored = network.with_probabilities(scores.data());
  std::vector<double> by_pair = network.by_pair(posterior.data());
  std::vector<Term> terms = pair_terms(scored, membership, by_pair, workers);
  if (scale && scale->readings) {
    for (Term& term : scale->readings->terms(network)) terms.push_back(std::move(term));
  }
  std::vector<Observation> known(labels.size());
  std::transform(labels.begin(), labels.end(), known.begin(), [](const Label& label) {
    return Observation{label.index, label.real ? 1.0 : 0.0, label.real ? 0.0 : 1.0};
  });
  const HeldOutAuc auc = validate_by_vertex(scored, by_pair, terms, known, workers);
  const LogOdds model = fit_log_odds(terms, known, workers);
  for (std::size_t pair = 0; pair < by_pair.size(); ++pair) {
    by_pair[pair] = scores[pair] > 0 ? logistic(model.at(terms, pair)) : 0.0;
  }
  posterior = network.by_edge(std::move(by_pair));
  const std::size_t real = count_real(labels);
  return {real, labels.size() - real, model.weights[kTogether], auc};
}

}  // namespace uncertainsbm
