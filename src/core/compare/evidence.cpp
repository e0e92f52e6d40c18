#include "core/compare/evidence.h"

#include <Eigen/Core>
#include <algorithm>
#include <cmath>
#include <iterator>

namespace uncertainsbm {
namespace {

using Eigen::ArrayXXd;
using Eigen::Index;

ArrayXXd by_margins(const ArrayXXd& table) {
  return (table.rowwise().sum().matrix() * table.colwise().sum().matrix()).array() /
         (table.sum() + 1e-300);
}

// The log-likelihood ratio against independent rows and columns.
double association(const ArrayXXd& table) {
  return (table * ((table + 1e-300) / (by_margins(table) + 1e-300)).log()).sum();
}

// The size, if it is not there.
Index place_in(const std::vector<int>& labels, int label) {
  return std::distance(labels.begin(), std::find(labels.begin(), labels.end(), label));
}

// A row for each condition, with a vertex's links in the two columns that column_of() names.
template <typename ColumnOf>
ArrayXXd links_by(const Condition& a, const Condition& b, Vertex vertex,
                  const ColumnOf& column_of) {
  ArrayXXd table = ArrayXXd::Zero(2, 2);
  for (const Index row : {0, 1}) {
    for (const Link& link : (row == 0 ? a : b).links.of(vertex)) {
      const Index column = column_of(link.other);
      if (column >= 0) table(row, column) += static_cast<double>(link.weight);
    }
  }
  return table;
}

}  // namespace

double evidence_of_loss(const Condition& own, const Condition& other, int community) {
  const Attachment here = own.attachment(own, community);
  const Attachment there = other.attachment(own, community);
  const auto share = [](const Attachment& links) {
    return (links.inside - links.chance) / (links.inside + links.outside + 1);
  };
  const double as_before = here.inside * other.total / own.total;
  // A community that only grew faint has kept its shape.
  if (as_before <= there.chance || share(there) > share(here) / 2) return 0.0;
  const double gone = there.inside * std::log(there.chance / as_before) - there.chance + as_before;
  return std::min(here.excess(), gone);
}

double evidence_of_split(const Condition& coarse, const Condition& fine, int whole,
                         const std::vector<int>& parts) {
  std::vector<int> targets;
  targets.reserve(parts.size());
  for (const int part : parts) targets.push_back(fine.partner(part));
  const auto count = static_cast<Index>(parts.size());
  Eigen::ArrayXd sizes = Eigen::ArrayXd::Zero(count);
  // From each part to each part's main partner, and in the last column to all else.
  const auto table_of = [&](const Condition& data) {
    ArrayXXd table = ArrayXXd::Zero(count, count + 1);
    sizes.setZero();
    for (const Vertex vertex : coarse.of(whole)) {
      const Index row = place_in(parts, fine.view.label[vertex]);
      if (row == count) continue;
      sizes[row] += 1;
      for (const Link& link : data.links.of(vertex)) {
        const double once = coarse.view.label[link.other] == whole ? 0.5 : 1.0;
        table(row, place_in(targets, fine.view.label[link.other])) +=
            once * static_cast<double>(link.weight);
      }
    }
    return table;
  };
  const ArrayXXd apart = table_of(fine);
  const ArrayXXd together = table_of(coarse);
  // The parts were chosen to suit one condition's data, which must pay for their labels.
  const double labels = -(sizes * (sizes / sizes.sum()).log()).sum();
  const ArrayXXd if_joined = by_margins(together) + 1e-300;
  ArrayXXd if_apart = if_joined * (apart + 0.5) / (by_margins(apart) + 0.5);
  if_apart.rowwise() *= (if_joined.colwise().sum() / if_apart.colwise().sum()).eval();
  return std::min(association(apart) - labels / 2, (together * (if_joined / if_apart).log()).sum());
}

double evidence_of_move(const Condition& a, const Condition& b, Vertex vertex) {
  const int left = a.partner(a.view.label[vertex]);
  const int joined = b.partner(b.view.label[vertex]);
  const ArrayXXd table = links_by(a, b, vertex, [&](Vertex other) -> Index {
    const bool is_old = left != kNoCommunity && a.view.label[other] == left;
    const bool is_new = joined != kNoCommunity && b.view.label[other] == joined;
    if (is_old != is_new) return is_old ? 0 : 1;
    if (is_old || (left != kNoCommunity && joined != kNoCommunity)) return -1;
    return left == kNoCommunity ? 0 : 1;
  });
  return table(0, 0) * table(1, 1) > table(0, 1) * table(1, 0) ? association(table) : 0.0;
}

double dispersion_between(const Condition& a, const Condition& b) {
  constexpr double kMedianOfChiSquare = 0.455;
  std::vector<double> deviances;
  for (Vertex vertex = 0; vertex < a.view.label.size(); ++vertex) {
    const int in_a = a.partner(a.view.label[vertex]);
    const int in_b = b.partner(b.view.label[vertex]);
    const ArrayXXd table = links_by(a, b, vertex, [&](Vertex other) -> Index {
      return a.view.label[other] == in_a && b.view.label[other] == in_b ? 0 : 1;
    });
    if (by_margins(table).minCoeff() > 1) deviances.push_back(2 * association(table));
  }
  if (deviances.empty()) return 1.0;
  // The median, since the vertices that did change must not count.
  const auto middle = deviances.begin() + static_cast<std::ptrdiff_t>(deviances.size() / 2);
  std::nth_element(deviances.begin(), middle, deviances.end());
  return std::max(*middle / kMedianOfChiSquare, 1.0);
}

}  // namespace uncertainsbm
