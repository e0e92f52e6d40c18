#include "core/fit/order.h"

#include <algorithm>
#include <cstddef>
#include <numeric>
#include <tuple>
#include <utility>

namespace uncertainsbm {
namespace {

// Puts the columns in this order, in place: the matrix may take most of the memory.
void reorder_columns(std::vector<double>& matrix, std::size_t rows,
                     const std::vector<std::size_t>& order) {
  for (std::size_t column = 0; column < order.size(); ++column) {
    std::size_t source = order[column];
    while (source < column) source = order[source];
    if (source == column) continue;
    std::swap_ranges(&matrix[column * rows], &matrix[column * rows] + rows, &matrix[source * rows]);
  }
}

void normalise_rows(std::vector<double>& matrix, std::size_t rows) {
  std::vector<double> totals(rows);
  for (std::size_t first = 0; first < matrix.size(); first += rows) {
    for (std::size_t row = 0; row < rows; ++row) totals[row] += matrix[first + row];
  }
  for (std::size_t first = 0; first < matrix.size(); first += rows) {
    for (std::size_t row = 0; row < rows; ++row) matrix[first + row] /= totals[row];
  }
}

}  // namespace

void order_by_size(Fit& fit, bool drop_empty) {
  const std::size_t n = fit.theta.size();
  const std::size_t k = fit.gamma.size();
  const Labels likeliest = likeliest_columns(fit.marginals, n);
  fit.membership.assign(likeliest.begin(), likeliest.end());
  std::vector<std::size_t> members(k);
  // Equal groups go by their first vertex, so that the order does not depend on the start.
  std::vector<std::size_t> first_member(k, n);
  for (std::size_t vertex = 0; vertex < n; ++vertex) {
    const auto r = static_cast<std::size_t>(fit.membership[vertex]);
    if (members[r]++ == 0) first_member[r] = vertex;
  }
  std::vector<std::size_t> order(k);
  std::iota(order.begin(), order.end(), 0);
  std::sort(order.begin(), order.end(), [&](std::size_t a, std::size_t b) {
    return std::tuple(members[b], first_member[a], fit.gamma[b], a) <
           std::tuple(members[a], first_member[b], fit.gamma[a], b);
  });

  std::vector<int> name(k);
  for (std::size_t r = 0; r < k; ++r) name[order[r]] = static_cast<int>(r);
  for (int& label : fit.membership) label = name[static_cast<std::size_t>(label)];
  for (const auto& [one, other] : std::exchange(fit.diagnostics.indistinguishable, {})) {
    const auto r = static_cast<std::size_t>(one);
    const auto s = static_cast<std::size_t>(other);
    if (members[r] == 0 || members[s] == 0) continue;
    fit.diagnostics.indistinguishable.emplace_back(std::minmax(name[r], name[s]));
  }
  reorder_columns(fit.marginals, n, order);
  reorder_columns(fit.gamma, 1, order);
  while (drop_empty && members[order.back()] == 0) order.pop_back();
  const std::vector<int> side = std::exchange(fit.side, {});
  for (std::size_t r = 0; !side.empty() && r < order.size(); ++r)
    fit.side.push_back(side[order[r]]);
  const std::vector<double> omega = std::exchange(fit.omega, {});
  for (const std::size_t r : order) {
    for (const std::size_t s : order) fit.omega.push_back(omega[r * k + s]);
  }
  fit.k = static_cast<int>(order.size());
  if (order.size() == k) return;
  fit.marginals.resize(n * order.size());
  fit.gamma.resize(order.size());
  normalise_rows(fit.marginals, n);
  normalise_rows(fit.gamma, 1);
}

}  // namespace uncertainsbm
