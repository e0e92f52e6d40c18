#ifndef UNCERTAINSBM_CORE_PREDICT_PAIR_MODEL_H
#define UNCERTAINSBM_CORE_PREDICT_PAIR_MODEL_H

#include <algorithm>
#include <cstddef>
#include <memory>
#include <vector>

#include "core/model/pair_probability.h"
#include "core/network/network.h"
#include "core/support/compact_matrix.h"

namespace uncertainsbm {

/// theta_i omega q_i: a vertex's affinity for a typical member of each group.
struct Pull {
  std::vector<double> groups;
  std::vector<double> products;  ///< Summed over each outer product of the marginals.
};

/// What a fit says about pairs. Copies share their arrays.
class PairModel {
 public:
  /// `blocks` is a symmetric omega.
  PairModel(CompactMatrix marginals, std::vector<double> blocks, std::vector<double> propensities);

  [[nodiscard]] std::vector<double> marginals_of(Vertex vertex) const {
    return parts_->marginals.row(vertex);
  }

  void pull_of(Vertex vertex, Pull& pull) const;

  /// theta_i theta_j q_i' omega q_j, from the pull of i.
  [[nodiscard]] double affinity(const Pull& pull, Vertex other) const {
    double sum = 0.0;
    for (const MatrixCell& cell : parts_->marginals.cells(other)) {
      sum += pull.groups[cell.column] * cell.value;
    }
    for (std::size_t product = 0; product < pull.products.size(); ++product) {
      sum += pull.products[product] * marginals_.by_row[product * vertex_count + other];
    }
    return theta[other] * sum;
  }

  /// The probability of an edge at this affinity, as in the fit. It never falls as affinity rises.
  [[nodiscard]] double prior(double affinity) const {
    return hubs ? edge_prior(affinity) : std::min(1.0, affinity);
  }

  std::size_t vertex_count;
  std::size_t k;
  const double* omega = nullptr;
  const double* theta = nullptr;
  double factor = 1.0;      ///< Multiplies each pull.
  bool hubs = false;        ///< Whether the fit has propensities.
  double density = 0.0;     ///< The fit's, which leaves out any vertices with no link.
  bool correlated = false;  ///< Whether the fit took the scores' errors to be correlated.

 private:
  struct Parts {
    CompactMatrix marginals;
    std::vector<double> omega;
    std::vector<double> theta;
    std::vector<double> shared_pull;  // Of each outer product's factors by group.
  };

  std::shared_ptr<const Parts> parts_;
  MatrixView marginals_{};
};

}  // namespace uncertainsbm

#endif
