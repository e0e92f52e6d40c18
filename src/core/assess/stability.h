#ifndef UNCERTAINSBM_CORE_ASSESS_STABILITY_H
#define UNCERTAINSBM_CORE_ASSESS_STABILITY_H

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "core/fit/fit.h"
#include "core/modules/modules.h"

namespace uncertainsbm {

using VertexSets = std::vector<std::vector<Vertex>>;

/// What an analysis found, and how to repeat it.
struct Analysis {
  std::vector<int> membership;  ///< Each vertex's own set, or negative for none.
  VertexSets sets;              ///< They may overlap.
  Noise noise = Noise::kLearned;
  std::optional<FitOptions> blocks;  ///< Without it, the sets are modules.
};

/// A block model is repeated without its start or its limits. One given k is kept, and otherwise
/// each refit chooses its own.
Analysis analysis_of(const Fit& fit, Noise noise, bool degree_corrected);
Analysis analysis_of(const Modules& modules, Noise noise);

/// How well each set comes back, and each vertex with its own: the Jaccard index, corrected for the
/// overlap that chance would give. NaN for one that could not be judged.
struct Agreement {
  std::vector<double> of_set;
  std::vector<double> of_vertex;
};

/// Only the vertices `present` count, and the `refit` holds no others.
Agreement agreement(const Analysis& found, const VertexSets& refit,
                    const std::vector<bool>& present);

/// Fits the probabilities in `scored` again, without a fifth of the vertices. The refits of one
/// seed leave out the fifths in turn, by `index`, and may run in any order or process.
Agreement repeat_analysis(const Network& scored, const Analysis& found, std::uint64_t seed,
                          std::size_t index, Workers& workers);

/// The mean and range of each value over the refits that could judge it; NaN if none could.
struct OverRefits {
  void add(const std::vector<double>& values);

  std::vector<double> count, mean, lowest, highest;
};

}  // namespace uncertainsbm

#endif
