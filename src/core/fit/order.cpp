#include "core/fit/order.h"

#include <algorithm>
#include <cstddef>
#include <numeric>
#include <tuple>
#include <utility>

namespace uncertainsbm {

void order_by_size(Fit& fit, bool drop_empty) {
  const std::size_t n = fit.theta.size();
  const std::size_t k = fit.gamma.size();
  const Labels likeliest = fit.marginals.largest_columns();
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
  while (drop_empty && members[order.back()] == 0) order.pop_back();
  const std::vector<int> side = std::exchange(fit.side, {});
  const std::vector<double> gamma = std::exchange(fit.gamma, {});
  for (const std::size_t r : order) {
    fit.gamma.push_back(gamma[r]);
    if (!side.empty()) fit.side.push_back(side[r]);
  }
  fit.marginals = fit.marginals.with_columns(order);
  fit.omega = fit.omega.with_rows(order).with_columns(order);
  fit.k = static_cast<int>(order.size());
  if (order.size() == k) return;
  std::vector<double> factors = fit.marginals.row_sums(std::vector<double>(order.size(), 1.0));
  for (double& factor : factors) factor = 1 / factor;
  fit.marginals.scale_rows(factors);
  const double total = std::accumulate(fit.gamma.begin(), fit.gamma.end(), 0.0);
  for (double& share : fit.gamma) share /= total;
}

}  // namespace uncertainsbm
