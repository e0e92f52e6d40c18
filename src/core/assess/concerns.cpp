#include "core/assess/concerns.h"

#include <algorithm>
#include <cmath>
#include <iterator>

#include "core/assess/groups.h"

namespace uncertainsbm {
namespace {

bool reversed_scores(const FitFacts& facts) { return facts.fit.diagnostics.flaws.reversed; }

bool continuum(const FitFacts& facts) { return facts.fit.diagnostics.flaws.continuum; }

bool mirrored_pairs(const FitFacts& facts) { return facts.fit.diagnostics.flaws.mirrored; }

bool unrelated_sources(const FitFacts& facts) { return facts.fit.diagnostics.flaws.unrelated; }

bool not_converged(const FitFacts& facts) { return !facts.fit.diagnostics.converged; }

bool at_max_k(const FitFacts& facts) { return facts.fit.diagnostics.at_max_k; }

bool no_gain(const FitFacts& facts) {
  const Fit& fit = facts.fit;
  return fit.k > (fit.side.empty() ? 1 : 2) && fit.diagnostics.gain <= fit.diagnostics.gain_needed;
}

// A chosen k was also reached from its neighbours, which count as no starts.
bool found_once(const FitFacts& facts) {
  const FitDiagnostics& search = facts.fit.diagnostics;
  return search.scores.size() == 1 && search.restarts > 1 && search.restarts_at_best <= 1;
}

bool empty_groups(const FitFacts& facts) {
  const std::vector<double> sizes = group_sizes(facts.fit);
  return std::count(sizes.begin(), sizes.end(), 0.0) > 0;
}

bool alike_groups(const FitFacts& facts) {
  return !facts.fit.diagnostics.indistinguishable.empty();
}

// Calibrated scores and their posteriors expect the same number of edges. A gap counts if it is
// over a tenth, and more than chance gives a small network.
bool miscalibrated(const FitFacts& facts) {
  const double gap = std::abs(facts.fit.diagnostics.noise.posterior_ratio - 1);
  if (facts.fit.reference || facts.fit.scale || gap <= 0.1) return false;
  double count = 0.0;
  double sum = 0.0;
  double variance = 0.0;
  for (const double score : facts.scores) {
    if (std::isnan(score)) continue;
    ++count;
    sum += score;
    variance += score * (1 - score);
  }
  const double share = static_cast<double>(facts.pair_count) / std::max(count, 1.0);
  return gap * share * sum > 3 * std::sqrt(share * variance);
}

bool unchecked_reference(const FitFacts& facts) {
  return facts.fit.reference && facts.fit.reference->auc.splits == 0;
}

bool weak_reference(const FitFacts& facts) {
  if (!facts.fit.reference) return false;
  const HeldOutAuc& auc = facts.fit.reference->auc;
  return auc.with_reference < std::max(auc.score, auc.without_reference) - 0.02;
}

// Two trials show two shares, of single and double hits, for three unknowns.
bool few_trials(const FitFacts& facts) { return facts.most_trials == 2 && facts.fit.k > 0; }

// A new concern needs a row here and in docs/c-api.md. R shows its message, unless R/fit-concerns.R
// words it otherwise.
constexpr Concern kConcerns[] = {
    {"reversed_scores", true, reversed_scores,
     "The scores look reversed: the pairs with low scores hold the structure, as sure ones do, and "
     "those with high scores lie at random. If small means strong, as for a p-value or a distance, "
     "give the scores a minus sign and fit them with `noise = \"ranks\"`."},
    {"chance_correlations", true, continuum,
     "The scores look like correlations of pure noise. Correlations of few samples form groups by "
     "chance, and these communities do no more than cut up an even cloud. Do not interpret them. "
     "Use more samples, or only the genes that vary beyond noise."},
    {"mirrored_pairs", true, mirrored_pairs,
     "Nearly every pair is listed both ways with the same score, so the directed fit counts it "
     "twice, and finds too many communities too surely. Fit with `directed = FALSE`."},
    {"unrelated_sources", true, unrelated_sources,
     "The sources agree with each other no more than by chance, so the fit cannot tell which to "
     "trust, and takes each at its word. Check that they use the same names for the same vertices, "
     "or fit them one at a time."},
    {"not_converged", true, not_converged,
     "The fit did not converge, so its probabilities may be off. Raise `max_sweeps`, or try a "
     "smaller `k`."},
    {"at_max_k", true, at_max_k,
     "The search for k ended at its limit, so there may be more communities. Raise `max_k`."},
    {"no_gain", false, no_gain,
     "These communities explain the network no better than chance would. Do not interpret them; "
     "let the fit choose `k`."},
    {"found_once", false, found_once,
     "Only one start reached this solution, so a better one may exist. Raise `restarts`, or "
     "compare fits from several seeds."},
    {"empty_groups", false, empty_groups,
     "A community is empty. Use a smaller `k`, or let the fit choose it."},
    {"alike_groups", false, alike_groups,
     "Two communities connect alike, so the split between them is arbitrary. Use a smaller `k`."},
    {"miscalibrated", false, miscalibrated,
     "The scores do not behave like calibrated probabilities. Read the posteriors as a ranking, "
     "set `unlisted` if low scores were dropped, or fit the scores as ranks."},
    {"unchecked_reference", true, unchecked_reference,
     "The pairs of `reference` are too few, or share too few vertices, to check what was learned "
     "from them. Label pairs among more vertices."},
    {"weak_reference", true, weak_reference,
     "What was learned from `reference` ranks held-out pairs worse than the scores or the fit "
     "without it. Label more pairs, or leave `reference` out."},
    {"few_trials", false, few_trials,
     "With two trials, only clear communities can tell missed edges from false hits, so the rates "
     "and the posteriors may be far off. Measure a third time if you can."}};

}  // namespace

std::vector<Concern> concerns_about(const FitFacts& facts) {
  std::vector<Concern> found;
  std::copy_if(std::begin(kConcerns), std::end(kConcerns), std::back_inserter(found),
               [&](const Concern& concern) { return concern.applies(facts); });
  return found;
}

}  // namespace uncertainsbm
