#ifndef UNCERTAINSBM_CORE_ENGINE_SIMD_LAYOUT_H
#define UNCERTAINSBM_CORE_ENGINE_SIMD_LAYOUT_H

#include <cstddef>
#include <cstdint>
#include <vector>

#include "core/network/network.h"
#include "core/support/large_array.h"
#include "core/support/workers.h"

namespace uncertainsbm {

constexpr std::size_t kLanes = 16;

/// Between the two slots of a pair that swaps: a power of two, and at least a cache line.
constexpr std::uint32_t kSwapDistance = 16;

/// The network, arranged for sweeps.
///
/// Vertices are sorted by degree into *positions*, and each kLanes positions form a *bundle* that
/// vector instructions update at once. Row j of a bundle has one *cell* a lane: that vertex's
/// j-th pair, or padding. Runs of bundles form *tasks*, and runs of tasks form *phases*. Phases
/// follow one another, while the tasks of a phase may run on any thread in any order.
///
/// The ends of a pair take turns, so they share one message *slot*: each reads what the other left
/// and overwrites it. Ends in the same phase have two slots, and swap them after each sweep.
///
/// Of two sides, the first has the earlier phases and the second the later ones.
struct Layout {
  /// `weights` are a Problem's.
  Layout(const Network& network, Workers& workers, const std::vector<float>& weights = {});

  [[nodiscard]] std::size_t positions() const { return degree.size(); }
  [[nodiscard]] std::size_t bundles() const { return first_row.size() - 1; }
  [[nodiscard]] std::size_t tasks() const { return task_start.size() - 1; }
  [[nodiscard]] std::size_t phases() const { return phase_start.size() - 1; }
  [[nodiscard]] std::size_t phase_begin(std::size_t phase) const {
    return task_start[phase_start[phase]] * kLanes;
  }
  [[nodiscard]] bool holds_vertex(std::size_t at) const { return degree[at] >= 0; }

  [[nodiscard]] std::size_t first_cell(std::size_t at) const {
    return first_row[at / kLanes] * kLanes + at % kLanes;
  }

  /// For each of the network's pairs, what `by_slot` holds at a slot of that pair.
  [[nodiscard]] std::vector<float> by_pair(const Network& network, const float* by_slot,
                                           Workers& workers) const;

  std::size_t vertex_count;
  std::size_t pair_count = 0;            ///< Without those between twins.
  std::size_t second_side = 0;           ///< Its first position; the end, if there is none.
  std::vector<std::uint32_t> twin;       ///< The position of each position's, if any has one.
  std::vector<std::uint32_t> position;   ///< Of each vertex.
  std::vector<std::int32_t> degree;      ///< At each position; -1 where there is no vertex.
  std::vector<std::size_t> first_row;    ///< Of each bundle, and the end.
  std::vector<std::size_t> task_start;   ///< The first bundle of each task, and the end.
  std::vector<std::size_t> phase_start;  ///< The first task of each phase, and the end.

  // By cell. Padding has probability 0 and its bundle's spare slot.
  LargeArray<float> probability;  ///< The score v of the pair's Evidence.
  LargeArray<float> weight;       ///< Its w; empty if all are 1.
  LargeArray<std::uint32_t> slot;

  /// Bundles with fewer rows take their listed neighbours out of the field by their messages,
  /// which are at hand, rather than by their marginals.
  std::size_t exact_field_rows = 0;
  /// The position at the other end of a cell, or positions() for padding. It stops after the last
  /// bundle that reads marginals.
  LargeArray<std::uint32_t> neighbour;

  std::size_t swapping_slots = 0;  ///< They come first.
  /// For each phase: in its cells, the slots from this one on are shared with a later phase.
  std::vector<std::uint32_t> first_onward_slot;
  std::size_t slots = 0;
};

}  // namespace uncertainsbm

#endif
