#ifndef UNCERTAINSBM_CORE_ENGINE_SPARSE_FIELD_H
#define UNCERTAINSBM_CORE_ENGINE_SPARSE_FIELD_H

#include <Eigen/Core>
#include <cmath>
#include <cstddef>
#include <utility>
#include <vector>

#include "core/engine/sparse/shortlists.h"
#include "core/model/parameters.h"

namespace uncertainsbm {

/// For each group r, the sum over s of rate(r, s) times the mass of s.
class Field {
 public:
  Field() = default;
  Field(GroupTable rates, const std::vector<double>& mass)
      : rate_(std::move(rates)), total_(mass.size()) {
    for (std::size_t r = 0; r < mass.size(); ++r) {
      for (std::size_t s = 0; s < mass.size(); ++s) total_[r] += rate_(r, s) * mass[s];
    }
  }

  [[nodiscard]] double rate(std::size_t r, std::size_t s) const { return rate_(r, s); }

  /// What a vertex whose twin has this shortlist feels from all the others, were it in group r.
  [[nodiscard]] double without(const Shortlist& own, std::size_t r) const {
    double field = total_[r];
    for (const Candidate& candidate : own) field -= rate_(candidate.group, r) * candidate.mass();
    return field;
  }

  /// The same, for every group.
  [[nodiscard]] std::vector<double> without(const Shortlist& own) const {
    std::vector<double> fields = total_;
    for (const Candidate& candidate : own) add(candidate.group, -candidate.mass(), fields);
    return fields;
  }

  /// Follows a change of one vertex at once. Where groups are densely linked to each other, terms
  /// that waited for the next sweep would send whole sets of vertices to and fro.
  void follow(const Shortlist& before, const Shortlist& after) {
    for (std::size_t c = 0; c < after.size(); ++c) {
      add(after[c].group, after[c].mass() - before[c].mass(), total_);
    }
  }

 private:
  void add(Group group, double mass, std::vector<double>& fields) const {
    if (std::abs(mass) < 1e-4) return;  // The next sweep starts from exact totals.
    const auto k = static_cast<Eigen::Index>(fields.size());
    Eigen::ArrayXd::Map(fields.data(), k) +=
        mass * Eigen::ArrayXd::Map(rate_.data() + group * k, k);
  }

  GroupTable rate_;
  std::vector<double> total_;
};

}  // namespace uncertainsbm

#endif
