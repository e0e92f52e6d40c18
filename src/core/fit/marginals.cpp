#include "core/fit/marginals.h"

#include <algorithm>
#include <cstddef>
#include <numeric>
#include <utility>

#include "core/fit/tempered_marginals.h"
#include "core/tuning.h"

namespace uncertainsbm {
namespace {

// Removes a row's long shots, but never its runner-up, and returns their sum. Weighing them by that
// sum makes `profile` the least-squares estimate of how such sums are spread.
double fold_long_shots(std::vector<MatrixCell>& row, std::vector<double>& profile) {
  double largest = 0.0;
  double second = 0.0;
  for (const MatrixCell& cell : row) {
    second = std::max(second, std::min(cell.value, largest));
    largest = std::max(largest, cell.value);
  }
  const double least = std::min(second, tuning::kLeastCandidate);
  const auto is_long_shot = [&](const MatrixCell& cell) { return cell.value < least; };
  double sum = 0.0;
  for (const MatrixCell& cell : row) sum += is_long_shot(cell) ? cell.value : 0.0;
  for (const MatrixCell& cell : row) {
    if (is_long_shot(cell)) profile[cell.column] += sum * cell.value;
  }
  row.erase(std::remove_if(row.begin(), row.end(), is_long_shot), row.end());
  return sum;
}

void spread_long_shots(const Sides& sides, const SidedGroups& groups,
                       const std::vector<double>& sums, const std::vector<double>& profile,
                       CompactMatrix& marginals) {
  for (std::size_t side = 0; side < sides.fewest_groups(); ++side) {
    std::vector<double> shares = profile;
    for (std::size_t r = 0; r < shares.size(); ++r) shares[r] *= groups.of(r) == side ? 1 : 0;
    const double total = std::accumulate(shares.begin(), shares.end(), 1e-300);
    for (double& share : shares) share /= total;
    std::vector<double> own = sums;
    for (std::size_t vertex = 0; vertex < own.size(); ++vertex) {
      own[vertex] *= sides.of(vertex) == side ? 1 : 0;
    }
    marginals.add_product(own, shares);
  }
}

}  // namespace

void read_beliefs(const Problem& problem, const Run& run, const std::vector<double>& mean_theta,
                  Fit& fit) {
  const Sides& sides = problem.sides();
  const std::size_t n = sides.graph_vertices();
  const std::size_t k = run.k();
  const bool hubs = run.model().hubs();
  fit.theta.assign(n, hubs ? 0.0 : 1.0);
  if (sides.tied()) fit.theta_in = fit.theta;
  const TemperedMarginals tempered(problem, run);
  const auto read = [&](std::size_t end, Belief& belief, std::vector<MatrixCell>& row) {
    run.beliefs().belief(end, belief);
    const std::size_t first = end < n ? 0 : k;
    row.clear();
    for (Group r = 0; r < k; ++r) {
      if (belief.marginal[first + r] != 0) row.push_back({r, belief.marginal[first + r]});
    }
    tempered.correct(end, first, row);
    double total = 0.0;
    for (const MatrixCell& cell : row) total += cell.value;
    double& theta = (end < n ? fit.theta : fit.theta_in)[sides.graph_vertex(end)];
    for (auto& [r, share] : row) {
      share /= total;
      if (hubs) theta += share * belief.theta[first + r] / mean_theta[first + r];
    }
  };
  std::vector<double> long_shots(n);
  const auto read_range = [&](std::size_t begin, std::size_t end) {
    auto piece = std::make_pair(CompactMatrix(k), std::vector<double>(k));
    Belief belief;
    std::vector<MatrixCell> row;
    for (std::size_t vertex = begin; vertex < end; ++vertex) {
      read(vertex, belief, row);
      // Of two twins, the one that receives is updated later, and gives the marginals.
      if (sides.tied()) read(sides.twin(vertex), belief, row);
      if (k > tuning::kMostDenseGroups) long_shots[vertex] = fold_long_shots(row, piece.second);
      piece.first.add_row(row);
    }
    return piece;
  };
  fit.marginals = CompactMatrix(k, 1.0);
  std::vector<double> profile(k);
  auto pieces = problem.workers.map_ranges(n, 256 + n / 256, read_range);
  std::size_t cells = 0;
  for (const auto& piece : pieces) cells += piece.first.view().cells.size();
  fit.marginals.reserve(cells);
  for (auto& [rows, part] : pieces) {
    fit.marginals.add_rows(std::exchange(rows, CompactMatrix()));
    for (std::size_t r = 0; r < k; ++r) profile[r] += part[r];
  }
  spread_long_shots(sides, run.model().sides, long_shots, profile, fit.marginals);
}

}  // namespace uncertainsbm
