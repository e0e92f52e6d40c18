#include "core/fit/fit.h"

#include <algorithm>
#include <functional>
#include <memory>
#include <new>
#include <numeric>
#include <utility>

#include "core/engine/memory.h"
#include "core/fit/checks.h"
#include "core/fit/one_group.h"
#include "core/fit/report.h"
#include "core/fit/scaled.h"
#include "core/model/expected_blocks.h"
#include "core/search/criterion.h"
#include "core/search/search.h"
#include "core/support/errors.h"
#include "core/tuning.h"

namespace uncertainsbm {
namespace {

using Candidates = std::vector<std::size_t>;

// With next to no edges, or next to nothing else, the scores cannot tell groups apart.
bool holds_no_evidence(const Network& network) {
  const double density = network.density();
  return network.pairs().empty() ||
         std::min(density, 1 - density) * network.possible_pairs() < 1e-6;
}

Choice search(const Fitting& fitting, const LinkedPart& part, const Candidates& candidates) {
  const std::size_t n = part.network().sides().graph_vertices();
  const std::vector<int>& given = fitting.options.start_membership;
  Standing one_group = fit_one_group(fitting);
  if (candidates.empty()) {
    return choose_k(fitting, std::move(one_group),
                    std::min(n, static_cast<std::size_t>(fitting.options.max_k)));
  }
  if (given.empty() || candidates[0] == one_group.best->k())
    return compare_k(fitting, std::move(one_group), candidates);
  Labels labels(n);
  for (std::size_t vertex = 0; vertex < n; ++vertex) {
    labels[vertex] = static_cast<Group>(given[part.whole_vertex(vertex)]);
  }
  return run_from(fitting, std::move(one_group), std::move(labels), candidates[0]);
}

// No pair of a bipartite network lies within a group. A block denser than chance stands in for one.
std::function<double(std::size_t)> together_in(const Network& network, const Run& run) {
  const bool bipartite = network.sides().bipartite();
  return [labels = run.beliefs().labels(), &network, bipartite,
          affinity = bipartite ? run.model().affinity : GroupTable()](std::size_t pair) {
    const Group r = labels[network.pairs()[pair].low];
    const Group s = labels[network.sides().graph_vertex(network.pairs()[pair].high)];
    return (bipartite ? affinity(r, s) > 1 : r == s) ? 1.0 : 0.0;
  };
}

// Returns the fit without its posteriors, and sets `structure` to what they follow from.
Fit converge_and_report(const Fitting& fitting, Run& run, const Choice& choice, bool chosen,
                        Structure& structure) {
  // Where sweeps are cheap, the winner converges this much further than it must.
  constexpr double kPolish = 1e-3;
  constexpr double kPolishSeconds = 0.02;
  const SearchOptions& options = fitting.options;
  const ModelOptions& model = fitting.problem.options;
  const std::size_t fewest = fitting.problem.sides().fewest_groups();
  if (run.k() == fewest && !run.model().hubs() &&
      !(model.fixed && model.start_omega.size() == fewest * fewest)) {
    return structureless_fit(fitting.problem.network);
  }
  run.advance(options.max_sweeps, options.tolerance);
  bool converged = run.converged(options.tolerance);
  if (fitting.engine.finds_weak_structure(run.k())) {
    run.advance(
        static_cast<int>(std::min(kPolishSeconds / fitting.engine.sweep_cost(run.k()), 200.0)),
        kPolish * options.tolerance);
  }
  converged = converged || run.converged(options.tolerance);
  structure.prior = run.pair_priors();
  structure.together = together_in(fitting.problem.network, run);
  Fit fit = report(
      fitting.problem, run, chosen,
      chosen ? std::vector<GroupPair>() : needless_splits(fitting, run, choice.clear_groups));
  fit.diagnostics.converged = converged;
  return fit;
}

Fit fit_groups(const Evidence& evidence, const LinkedPart& part, const FitOptions& options,
               const Candidates& candidates, Workers& workers, Structure& structure) {
  const Problem problem(evidence, options, workers);
  const Fitting fitting(problem, options);
  Choice choice = search(fitting, part, candidates);
  Run& best = *choice.standing.best;
  Run& one_group = choice.one_group ? *choice.one_group : best;
  const auto k = static_cast<int>(best.k());
  const double price = ExpectedBlocks(problem, best.model(), best.last_sweep()).price();

  // Groups that explain no more than chance would get confident labels from noise. Whoever gives k
  // expects groups, which then pay a share of their price, and less in a tiny network.
  const double share =
      tuning::kGivenPriceShare * std::min(problem.vertices() / tuning::kTrustedVertices, 1.0);
  const bool plain = best.k() == one_group.k();
  const bool by_chance = !plain && options.start_membership.empty() &&
                         !options.gives_parameters() &&
                         best.score() - one_group.score() < share * price;
  Fit fit = converge_and_report(fitting, by_chance ? one_group : best, choice, candidates.empty(),
                                structure);
  if (by_chance && !candidates.empty()) fit = with_identical_groups(std::move(fit), best.k());

  FitDiagnostics& diagnostics = fit.diagnostics;
  diagnostics.restarts = std::max(choice.standing.starts, 1);
  diagnostics.restarts_at_best =
      std::clamp(choice.standing.starts_at_best, 1, diagnostics.restarts);
  diagnostics.gain =
      plain ? 0.0 : fit.loglik - (one_group.model().hubs() ? one_group.last_sweep().loglik : 0.0);
  diagnostics.gain_needed = std::max(price, 0.0);
  // The winner's row takes its final values, and its place if it lost groups that were empty.
  for (GroupCountScore score : choice.scores) {
    if (score.k == fit.k && fit.k != k) continue;
    if (score.k == k)
      score = {fit.k, fit.loglik, score.penalty, score.eligible || candidates.empty()};
    diagnostics.scores.push_back(score);
  }
  std::sort(diagnostics.scores.begin(), diagnostics.scores.end(),
            [](const auto& a, const auto& b) { return a.k < b.k; });
  return fit;
}

// The engines' priors are relative to the density, which their mean need not quite equal.
PairPriors priors_of(const Fit& fit, const Structure& structure, const LinkedPart& part) {
  if (structure.prior.empty()) return {};
  const double unit = fit.density / mean_prior(fit);
  std::vector<double> relative(structure.prior.begin(), structure.prior.end());
  for (double& prior : relative) prior *= unit;
  return {part.by_edge(std::move(relative)), fit.density};
}

Fit fit_checked(Network whole, const FitOptions& options, const Candidates& candidates,
                Workers& workers, PairPriors* priors) {
  const Sides sides = whole.sides();
  // Given parameters describe all the vertices. So do the plain model's, where having no links
  // says something of a vertex's group.
  const bool keeps_all = !options.degree_corrected || options.gives_parameters();
  const std::size_t least = keeps_all            ? sides.graph_vertices()
                            : candidates.empty() ? 1
                                                 : candidates.back();
  const LinkedPart part(std::move(whole), least, 1.0, workers);
  const Network& network = part.network();
  const std::unique_ptr<NoiseModel> noise = make_noise_model(network, options, workers);

  Structure structure;
  Fit fit;
  if (holds_no_evidence(network)) {
    fit = structureless_fit(network);
    const int fewest = fit.k;
    if (!candidates.empty()) fit = with_identical_groups(std::move(fit), candidates[0]);
    fit.diagnostics.restarts = fit.diagnostics.restarts_at_best = 1;
    fit.diagnostics.scores.push_back({fit.k, 0.0, 0.0, fit.k == fewest});
  } else {
    fit = fit_groups(noise->evidence(), part, options, candidates, workers, structure);
  }
  if (priors != nullptr) *priors = priors_of(fit, structure, part);
  std::vector<double> posterior = noise->posteriors(structure);
  fit.diagnostics.noise = noise->report;
  if (network.listed_sum() > 0) {
    fit.diagnostics.posterior_ratio =
        std::accumulate(posterior.begin(), posterior.end(), 0.0) / network.listed_sum();
  }
  fit.posterior = part.by_edge(std::move(posterior));
  return with_unlinked_vertices(std::move(fit), part, sides);
}

Fit fit_values(Network network, const FitOptions& options, Workers& workers) {
  return options.values() == Values::kProbabilities
             ? fit_probabilities(std::move(network), options, workers, nullptr)
             : fit_scaled(network, options, workers);
}

}  // namespace

Values FitOptions::values() const {
  if (trials.listed.empty())
    return noise == Noise::kRanks ? Values::kScores : Values::kProbabilities;
  if (noise == Noise::kRanks) {
    throw InputError(
        "`trials` cannot be used with `noise = \"ranks\"`: hits have a scale of their own. Leave "
        "out one of the two.");
  }
  return Values::kHits;
}

Fit fit_sbm(Network network, const FitOptions& options, Workers& workers) {
  if (!options.reference) return fit_values(std::move(network), options, workers);
  const std::vector<Label> labels = labelled_pairs(network, *options.reference, options.noise);
  Fit fit = fit_values(network, options, workers);
  fit.reference = learn_from_reference(network, labels, fit.membership,
                                       fit.scale ? fit.scale->probability : std::vector<double>(),
                                       fit.posterior, workers);
  return fit;
}

Fit fit_probabilities(Network network, const FitOptions& options, Workers& workers,
                      PairPriors* priors) {
  const Candidates candidates = checked_candidates(options, network.sides());
  if (network.vertex_count() == 0) return {};
  const std::size_t k = candidates.empty() ? 1 : candidates.back();
  const MemoryNeed need(network, k, k > tuning::kMostDenseGroups);
  need.require();
  try {
    workers.checkpoint();
    return fit_checked(std::move(network), options, candidates, workers, priors);
  } catch (const std::bad_alloc&) {
    need.reject();
  }
}

}  // namespace uncertainsbm
