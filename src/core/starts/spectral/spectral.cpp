#include "core/starts/spectral/spectral.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/starts/spectral/eigen_pairs.h"
#include "core/starts/spectral/score_operator.h"
#include "core/starts/spectral/singular.h"

namespace uncertainsbm {
namespace {

// Whether the residuals of the wanted unit vectors, whose images are `y`, already place their
// eigenvalues well outside the bulk. That saves a last round just to see them stand still.
bool has_emerged(const ScoreOperator& scores, const VertexTable& y,
                 const std::vector<double>& values, std::size_t wanted) {
  const GroupTable lengths = scores.inner(y, y);
  for (std::size_t c = 0; c < wanted; ++c) {
    const double residual = std::sqrt(std::max(lengths(c, c) - values[c] * values[c], 0.0));
    if (residual > 0.25 * (std::abs(values[c]) - scores.bulk_edge())) return false;
  }
  return true;
}

}  // namespace

Embedding embed(const Problem& problem, std::size_t wanted, Random random) {
  if (problem.sides().two()) return embed_sides(problem, wanted, random);
  const std::size_t columns = (wanted + wanted / 8) / 4 * 4 + 4;
  const ScoreOperator scores(problem, columns);
  VertexTable x(problem.strength.size(), columns);
  VertexTable y(problem.strength.size(), columns);
  for (std::size_t at = 0; at < x.rows(); ++at) {
    for (std::size_t c = 0; c < columns; ++c) x[at][c] = static_cast<float>(random.uniform() - 0.5);
  }

  // An eigenvector at 1.3 times the threshold's signal needs this long to emerge from the noise.
  const double most_steps = 12 + std::log(problem.vertices()) / std::log(1.3) / 1.5;
  std::vector<double> values(columns);
  double largest = 1.0;
  double edge = scores.bulk_edge();
  for (int steps = 0; steps < most_steps;) {
    // Single precision survives only so much more growth of the first vector than of the last.
    const double growth = std::acosh(std::max(largest / edge, 1.01));
    const int degree = static_cast<int>(std::clamp(std::log(400.0) / growth, 1.0, 6.0));
    if (steps == 0) scores.apply(x, 1, 0, y);
    // Here y = scores * x, so that y / edge is the first Chebyshev polynomial.
    GroupTable shrink(columns);
    for (std::size_t c = 0; c < columns; ++c) shrink(c, c) = 1 / edge;
    scores.rotate(y, shrink);
    for (int d = 1; d < degree; ++d) {
      scores.apply(y, static_cast<float>(2 / edge), 1, x);
      std::swap(x, y);
    }
    std::swap(x, y);
    scores.apply(x, 1, 0, y);
    steps += degree;

    const EigenPairs ritz = eigen_pairs(scores.inner(x, y), scores.inner(x, x));
    scores.rotate(x, ritz.vectors);
    scores.rotate(y, ritz.vectors);
    const double weakest = std::abs(ritz.values[wanted - 1]);
    const double rise = weakest - std::abs(values[wanted - 1]);
    values = ritz.values;
    largest = std::abs(values.front());
    edge = std::max(0.95 * scores.bulk_edge(), std::abs(values.back()));
    if (rise < 0.25 * (weakest - scores.bulk_edge()) && rise < 0.05 * weakest) break;
    if (weakest > scores.bulk_edge() && has_emerged(scores, y, values, wanted)) break;
  }
  return {std::move(x), std::move(values), scores.bulk_edge()};
}

}  // namespace uncertainsbm
