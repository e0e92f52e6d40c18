#include "core/fit/blocks.h"

#include <algorithm>
#include <array>
#include <utility>

#include "core/fit/checks.h"
#include "core/fit/report.h"
#include "core/model/degrees.h"
#include "core/model/expected_blocks.h"
#include "core/network/end_sums.h"
#include "core/search/criterion.h"
#include "core/search/one_group.h"
#include "core/search/repeats.h"
#include "core/search/search.h"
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

// Where the sweeps found the groups, only the whole search can find their rivals. A large network
// keeps its k.
Rivals rival_fits(const Fitting& fitting, const LinkedPart& part, Candidates candidates,
                  const Run& run) {
  if (fitting.problem.pairs() >= tuning::kSmallPairs && candidates.empty()) candidates = {run.k()};
  Labels labels = run.beliefs().labels();
  std::vector<bool> sure(labels.size());
  Belief belief;
  for (std::size_t vertex = 0; vertex < sure.size(); ++vertex) {
    run.beliefs().belief(vertex, belief);
    sure[vertex] = belief.marginal[labels[vertex]] > 0.95;
  }
  Votes votes(labels, std::move(sure));
  const auto search_again = [&](const Problem& problem, const SearchOptions& options) {
    const Fitting again(problem, options);
    return search(again, part, candidates).standing.best->beliefs().labels();
  };
  repeat_search(fitting, search_again, {1, tuning::kMostFits}, votes);
  return {std::move(labels), votes.partitions()};
}

// Sets `priors` as Run::pair_priors() does, unless there is no structure.
Fit converge_and_report(const Fitting& fitting, Run& run, const Choice& choice, bool chosen,
                        std::vector<float>& priors) {
  // Where sweeps are cheap, the winner converges this much further than it must, unless its start
  // has a vote against them.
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
  if (Engine::finds_weak_structure(run.k()) && choice.rivals.start_share == 0) {
    run.advance(
        static_cast<int>(std::min(kPolishSeconds / fitting.engine.sweep_cost(run.k()), 200.0)),
        kPolish * options.tolerance);
  }
  converged = converged || run.converged(options.tolerance);
  priors = run.pair_priors();
  Fit fit =
      report(fitting.problem, run, chosen,
             chosen ? std::vector<GroupPair>() : needless_splits(fitting, run, choice.clear_groups),
             choice.rivals);
  fit.diagnostics.converged = converged;
  return fit;
}

Fit fit_groups(const Evidence& evidence, const LinkedPart& part, const FitOptions& options,
               const Candidates& candidates, Workers& workers, std::vector<float>& priors) {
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
  const bool searched = !plain && options.start_membership.empty() && !options.gives_parameters();
  const bool by_chance = searched && best.score() - one_group.score() < share * price;
  if (by_chance) {
    choice.rivals = {};
  } else if (searched && choice.rivals.partitions.empty() && problem.tempering > 0) {
    choice.rivals = rival_fits(fitting, part, candidates, best);
  }
  Fit fit = converge_and_report(fitting, by_chance ? one_group : best, choice, candidates.empty(),
                                priors);
  if (by_chance && !candidates.empty()) fit = with_identical_groups(std::move(fit), best.k());

  FitDiagnostics& diagnostics = fit.diagnostics;
  diagnostics.restarts = std::max(choice.standing.starts, 1);
  diagnostics.restarts_at_best =
      std::clamp(choice.standing.starts_at_best, 1, diagnostics.restarts);
  // Groups may do without the propensities that one group needs, and then save their price.
  const double saved =
      degree_price(problem, one_group.model()) - degree_price(problem, best.model());
  const double baseline = one_group.model().hubs() ? one_group.last_sweep().loglik : 0.0;
  diagnostics.gain = plain ? 0.0 : fit.loglik - baseline + (by_chance ? 0.0 : std::max(saved, 0.0));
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

// Unlike theta, these are not scaled within groups, so that a group of hubs has no great affinity.
std::vector<double> relative_strengths(const Network& network, Workers& workers) {
  std::vector<double> strengths;
  const auto score = [&](std::size_t pair) { return std::array{network.probabilities()[pair]}; };
  const double mean = 2 * network.listed_sum() / static_cast<double>(network.vertex_count());
  for (const auto& sum : sum_at_ends(network, workers, score)) strengths.push_back(sum[0] / mean);
  return strengths;
}

// No pair of a bipartite network lies within a group. A block denser than chance stands in for one.
std::function<double(std::size_t)> together_in(const Network& network, const Fit& fit) {
  const bool bipartite = network.sides().bipartite();
  return [&network, bipartite, labels = fit.membership, density = fit.density,
          omega = bipartite ? fit.omega : CompactMatrix()](std::size_t pair) {
    const auto r = static_cast<std::size_t>(labels[network.pairs()[pair].low]);
    const auto s =
        static_cast<std::size_t>(labels[network.sides().graph_vertex(network.pairs()[pair].high)]);
    return (bipartite ? omega(r, s) > density : r == s) ? 1.0 : 0.0;
  };
}

}  // namespace

BlockFit fit_blocks(const Evidence& evidence, const FitOptions& options, Workers& workers) {
  const Sides& sides = evidence.values.sides();
  const Candidates candidates = checked_candidates(options, sides);
  // Given parameters describe all the vertices. So do the plain model's, where having no links
  // says something of a vertex's group.
  const bool keeps_all = !options.degree_corrected || options.gives_parameters();
  const std::size_t least = keeps_all            ? sides.graph_vertices()
                            : candidates.empty() ? 1
                                                 : candidates.back();
  const LinkedPart part(evidence.values, least, 1.0, workers);
  const Network& network = part.network();

  Structure structure;
  Fit fit;
  if (holds_no_evidence(network)) {
    fit = structureless_fit(network);
    const int fewest = fit.k;
    if (!candidates.empty()) fit = with_identical_groups(std::move(fit), candidates[0]);
    fit.diagnostics.restarts = fit.diagnostics.restarts_at_best = 1;
    fit.diagnostics.scores.push_back({fit.k, 0.0, 0.0, fit.k == fewest});
  } else {
    fit = fit_groups({network, evidence.tempering}, part, options, candidates, workers,
                     structure.prior);
  }
  if (!structure.prior.empty()) structure.mean = mean_prior(fit, network.sides()) / fit.density;
  fit = with_unlinked_vertices(std::move(fit), part, sides);
  if (structure.prior.empty()) return {std::move(fit), {}};
  structure.prior = part.by_whole_pair(std::move(structure.prior), 1.0F);
  structure.density = fit.density;
  if (fit.diagnostics.hubs) structure.propensity = relative_strengths(evidence.values, workers);
  structure.together = together_in(evidence.values, fit);
  return {std::move(fit), std::move(structure)};
}

}  // namespace uncertainsbm
