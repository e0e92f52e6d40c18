#include "core/starts/spectral/clusters.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <vector>

#include "core/model/degrees.h"
#include "core/starts/spectral/kmeans.h"

namespace uncertainsbm {
namespace {

// How much a direction counts, from its variance over that of noise.
double weight_of(double excess) { return 0.1 + std::sqrt(std::max(1 - 1 / (excess + 1e-9), 0.0)); }

// Writes one feature of each vertex to its point, with the same spread on both sides. Twins use
// neighbouring columns.
template <typename Value>
void add_feature(const Sides& sides, std::size_t feature, double weight, const Value& value,
                 VertexTable& points) {
  const std::size_t vertices = sides.size(0) + (sides.two() ? sides.size(1) : 0);
  std::array<double, 2> mean{};
  std::array<double, 2> square{};
  for (std::size_t at = 0; at < vertices; ++at) {
    const std::size_t side = sides.of(at);
    const auto size = static_cast<double>(sides.size(side));
    mean[side] += value(at) / size;
    square[side] += value(at) * value(at) / size;
  }
  for (std::size_t at = 0; at < vertices; ++at) {
    const std::size_t side = sides.of(at);
    const double variance = std::max(square[side] - mean[side] * mean[side], 1e-6 * square[side]);
    points[sides.graph_vertex(at)][sides.tied() ? 2 * feature + side : feature] =
        static_cast<float>(weight * (value(at) - mean[side]) / std::sqrt(variance + 1e-30));
  }
}

}  // namespace

Labels clusters(const Problem& problem, const Embedding& embedding, std::size_t k,
                const Features& features, Random& random) {
  const Sides& sides = problem.network.sides();
  const std::size_t columns = (features.vectors.size() + 1) * (sides.tied() ? 2 : 1);
  VertexTable points(sides.graph_vertices(), columns + (sides.bipartite() ? 1 : 0));
  for (std::size_t i = 0; i < features.vectors.size(); ++i) {
    const std::size_t c = features.vectors[i];
    const auto value = [&](std::size_t at) {
      return static_cast<double>(embedding.vectors[at][c]);
    };
    add_feature(sides, i, weight_of(std::pow(embedding.values[c] / embedding.bulk_edge, 2)), value,
                points);
  }
  if (features.strength) {
    const auto value = [&](std::size_t at) {
      return std::sqrt(std::max(static_cast<double>(problem.strength[at]), 0.0));
    };
    add_feature(sides, features.vectors.size(),
                weight_of(dispersion(problem, plain_labels(sides), sides.fewest_groups())), value,
                points);
  }
  const bool by_direction = features.hubs || !(sides.two() || features.strength);
  float farthest = 1;
  for (std::size_t at = 0; at < points.rows(); ++at) {
    float length = 1e-30F;
    for (std::size_t c = 0; c < columns; ++c) length += points[at][c] * points[at][c];
    length = std::sqrt(length);
    for (std::size_t c = 0; by_direction && c < columns; ++c) points[at][c] /= length;
    farthest = std::max(farthest, length);
  }
  // With the sides far apart, k-means shares the groups out between them.
  for (std::size_t at = 0; sides.bipartite() && at < points.rows(); ++at) {
    points[at][columns] = sides.of(at) == 1 ? 100 * farthest : 0;
  }
  Labels labels = kmeans(problem, points, k, features.hubs, random);
  if (!sides.bipartite()) return labels;

  // Its sample can miss a very small side, which then takes the last group.
  std::vector<std::array<bool, 2>> holds(k);
  for (std::size_t at = 0; at < labels.size(); ++at) holds[labels[at]][sides.of(at)] = true;
  const auto is_mixed = [](const std::array<bool, 2>& both) { return both[0] && both[1]; };
  if (std::none_of(holds.begin(), holds.end(), is_mixed)) return labels;
  const std::size_t small = sides.size(0) < sides.size(1) ? 0 : 1;
  const auto last = static_cast<Group>(k - 1);
  for (std::size_t at = 0; at < labels.size(); ++at) {
    labels[at] = sides.of(at) == small ? last : labels[at] % last;
  }
  return labels;
}

}  // namespace uncertainsbm
