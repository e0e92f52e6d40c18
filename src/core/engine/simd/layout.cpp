#include "core/engine/simd/layout.h"

#include <algorithm>
#include <array>
#include <limits>
#include <numeric>
#include <utility>

#include "core/model/problem.h"
#include "core/network/end_sort.h"
#include "core/support/errors.h"

namespace uncertainsbm {
namespace {

// The field that stands in for the unlisted pairs is an expansion that needs many vertices and
// weak pairs. In a tiny or a dense network they are listed instead, at little cost.
constexpr std::size_t kTinyVertices = 40;
constexpr double kDenseShare = 0.3;
constexpr std::size_t kPhases = 12;
constexpr std::size_t kTasksPerPhase = 32;
constexpr std::size_t kRowsPerTask = 160;
constexpr std::size_t kRowsWorthOneBundle = 6;  // The work on the vertices themselves.
// Below this size, reading the neighbours' marginals costs nothing worth saving.
constexpr std::size_t kSmallNetworkPairs = 300'000;
constexpr std::size_t kVerticesPerExactRow = 500;
constexpr std::uint32_t kNoCell = std::numeric_limits<std::uint32_t>::max();

bool is_tiny(const Network& network) { return network.sides().graph_vertices() <= kTinyVertices; }

// The network's pairs, followed in a tiny or dense network by all the others. Last come the twins:
// a pair that scores the density says nothing, and keeps its ends out of each other's field.
class Pairs {
 public:
  Pairs(const Network& network, const std::vector<float>& weights)
      : network_(network), weights_(weights) {
    const bool dense = static_cast<double>(listed()) > kDenseShare * network.possible_pairs() &&
                       network.density() > kDenseShare / 3;
    if (is_tiny(network) || dense) add_unlisted();
    possible_ = size();
    const Sides& sides = network.sides();
    for (Vertex vertex = 0; sides.tied() && vertex < sides.size(0); ++vertex) {
      added_.push_back({vertex, static_cast<Vertex>(sides.twin(vertex))});
    }
  }

  [[nodiscard]] std::size_t possible() const { return possible_; }
  [[nodiscard]] std::size_t size() const { return listed() + added_.size(); }
  [[nodiscard]] Pair operator[](std::size_t index) const {
    return index < listed() ? network_.pairs()[index] : added_[index - listed()];
  }
  [[nodiscard]] float weight(std::size_t index) const {
    return index < weights_.size() ? weights_[index] : 1.0F;
  }
  [[nodiscard]] float probability(std::size_t index) const {
    if (index < weights_.size()) {
      return static_cast<float>(tempered_score(network_.probabilities()[index],
                                               static_cast<double>(weights_[index]),
                                               network_.unlisted()));
    }
    if (index < listed()) return static_cast<float>(network_.probabilities()[index]);
    return static_cast<float>(index < possible_ ? network_.unlisted() : network_.density());
  }

 private:
  [[nodiscard]] std::size_t listed() const { return network_.pairs().size(); }

  void add_unlisted() {
    const Sides& sides = network_.sides();
    std::array<std::vector<Vertex>, 2> members;
    std::vector<std::size_t> rank(network_.vertex_count());
    for (Vertex vertex = 0; vertex < rank.size(); ++vertex) {
      rank[vertex] = members[sides.of(vertex)].size();
      members[sides.of(vertex)].push_back(vertex);
    }
    const std::vector<Vertex>& columns = members[sides.facing(0)];
    const auto cell = [&](Vertex one, Vertex other) {
      if (sides.of(one) == 1) std::swap(one, other);
      return rank[one] * columns.size() + rank[other];
    };
    std::vector<bool> is_listed(members[0].size() * columns.size());
    for (const Pair& pair : network_.pairs()) is_listed[cell(pair.low, pair.high)] = true;
    for (const Vertex row : members[0]) {
      for (const Vertex column : columns) {
        if (!sides.allows(row, column) || (!sides.two() && column < row)) continue;
        if (!is_listed[cell(row, column)]) added_.push_back({row, column});
      }
    }
  }

  const Network& network_;
  const std::vector<float>& weights_;
  std::vector<Pair> added_;
  std::size_t possible_ = 0;
};

// Appends a side's positions.
void place_side(const Sides& sides, std::size_t side, const std::vector<std::uint32_t>& degree,
                Layout& layout) {
  const std::uint32_t most = *std::max_element(degree.begin(), degree.end());
  std::vector<std::uint32_t> next_rank(most + 1);
  for (std::size_t vertex = 0; vertex < degree.size(); ++vertex) {
    next_rank[most - degree[vertex]] += sides.of(vertex) == side ? 1 : 0;
  }
  std::uint32_t total = 0;
  for (std::uint32_t& count : next_rank) total += std::exchange(count, total);

  // A small network leaves lanes empty: updating much of it at once would set it oscillating. The
  // vertices of one of two sides do not touch each other.
  const std::size_t lanes = sides.two() ? kLanes : std::clamp<std::size_t>(total / 16, 1, kLanes);
  const std::size_t first = layout.positions();
  layout.degree.resize(first + (total + lanes - 1) / lanes * kLanes, -1);
  for (std::size_t vertex = 0; vertex < degree.size(); ++vertex) {
    if (sides.of(vertex) != side) continue;
    const std::size_t rank = next_rank[most - degree[vertex]]++;
    const std::size_t at = first + (lanes == kLanes ? rank : rank / lanes * kLanes + rank % lanes);
    layout.position[vertex] = static_cast<std::uint32_t>(at);
    layout.degree[at] = static_cast<std::int32_t>(degree[vertex]);
  }
}

void place_vertices(const EndSort<Pairs>& ends, const Sides& sides, Layout& layout) {
  const std::size_t n = layout.vertex_count;
  std::vector<std::uint32_t> degree(n);
  for (std::size_t vertex = 0; vertex < n; ++vertex) degree[vertex] = ends.degree(vertex);
  layout.position.resize(n);
  for (std::size_t side = 0; side < sides.count(); ++side) {
    place_side(sides, side, degree, layout);
    if (side == 0) layout.second_side = layout.positions();
  }
  if (sides.tied()) {
    layout.twin.resize(layout.positions());
    std::iota(layout.twin.begin(), layout.twin.end(), 0);
    for (std::size_t vertex = 0; vertex < n; ++vertex) {
      layout.twin[layout.position[vertex]] = layout.position[sides.twin(vertex)];
    }
  }
  layout.first_row.assign(1, 0);
  for (std::size_t bundle = 0; bundle < layout.positions() / kLanes; ++bundle) {
    layout.first_row.push_back(layout.first_row.back() +
                               static_cast<std::size_t>(layout.degree[bundle * kLanes]));
  }
}

void schedule(Layout& layout) {
  const std::size_t bundles = layout.bundles();
  const auto work_before = [&](std::size_t bundle) {
    return layout.first_row[bundle] + bundle * kRowsWorthOneBundle;
  };
  const std::size_t phase_work =
      work_before(bundles) / (layout.vertex_count <= kTinyVertices ? bundles : kPhases);
  const std::size_t task_work = std::max(kRowsPerTask, phase_work / kTasksPerPhase);

  std::size_t phase_begin = 0;
  layout.task_start.assign(1, 0);
  layout.phase_start.assign(1, 0);
  for (std::size_t end = 1; end <= bundles; ++end) {
    const std::size_t done = work_before(end) - work_before(phase_begin);
    // A phase that opens with hubs takes as much work again, to occupy a second thread.
    const std::size_t opening = work_before(phase_begin + 1) - work_before(phase_begin);
    const bool phase_ends = end == bundles || end * kLanes == layout.second_side ||
                            done >= std::max(phase_work, opening > task_work ? 2 * opening : 0);
    if (phase_ends || work_before(end) - work_before(layout.task_start.back()) >= task_work) {
      layout.task_start.push_back(end);
    }
    if (phase_ends) {
      layout.phase_start.push_back(layout.tasks());
      phase_begin = end;
    }
  }
}

// Makes room for the neighbours of the bundles that read marginals, and sets all cells to padding.
void make_cells(Layout& layout, Workers& workers) {
  layout.exact_field_rows =
      layout.pair_count <= kSmallNetworkPairs ? 0 : layout.vertex_count / kVerticesPerExactRow;
  std::size_t exact = layout.bundles();
  while (exact > 0 &&
         layout.first_row[exact] - layout.first_row[exact - 1] < layout.exact_field_rows) {
    --exact;
  }
  layout.neighbour = {layout.first_row[exact] * kLanes,
                      static_cast<std::uint32_t>(layout.positions())};
  const std::size_t cells = layout.first_row.back() * kLanes;
  layout.probability = LargeArray<float>(cells);
  layout.slot = LargeArray<std::uint32_t>(cells);
  workers.for_ranges(cells, std::size_t{1} << 19U, [&](std::size_t begin, std::size_t end) {
    std::fill(&layout.probability[begin], layout.probability.data() + end, 0.0F);
    std::fill(&layout.slot[begin], layout.slot.data() + end, 0U);
  });
}

// Fills the earlier cell of each pair. For now its `slot` holds the later one, which is above 0.
void place_pairs(const Pairs& pairs, EndSort<Pairs> ends, Layout& layout) {
  const std::size_t exact_cells = layout.neighbour.size();
  std::move(ends).place(
      [&](std::size_t vertex) { return layout.first_cell(layout.position[vertex]); }, kLanes,
      [&](std::uint32_t low, std::uint32_t high) {
        __builtin_prefetch(&layout.probability[std::min(low, high)], 1);
        __builtin_prefetch(&layout.slot[std::min(low, high)], 1);
      },
      [&](std::size_t pair, std::uint32_t low, std::uint32_t high) {
        layout.probability[std::min(low, high)] = pairs.probability(pair);
        layout.slot[std::min(low, high)] = std::max(low, high);
        if (layout.weight.size() > 0) layout.weight[low] = layout.weight[high] = pairs.weight(pair);
        if (low < exact_cells) layout.neighbour[low] = layout.position[pairs[pair].high];
        if (high < exact_cells) layout.neighbour[high] = layout.position[pairs[pair].low];
      });
}

// Numbers the slots so that those between two tasks lie together. A task then uses all of each
// cache line that it fetches, and two threads seldom share one. It also fills the later cells.
class SlotNumbers {
 public:
  SlotNumbers(Layout& layout, Workers& workers)
      : layout_(layout),
        tasks_(layout.tasks()),
        task_of_row_(layout.first_row.back()),
        earlier_lanes_(layout.first_row.back()),
        phase_end_(tasks_),
        next_(tasks_ * tasks_) {
    for (std::size_t task = 0; task < tasks_; ++task) {
      std::fill(task_of_row_.data() + first_row(task), task_of_row_.data() + first_row(task + 1),
                static_cast<std::uint16_t>(task));
      phase_end_[task] =
          *std::upper_bound(layout.phase_start.begin(), layout.phase_start.end(), task);
    }
    workers.for_each(tasks_, [&](std::size_t task, int /*worker*/) { count(task); });
    number();
    workers.for_each(tasks_, [&](std::size_t task, int /*worker*/) { assign(task); });
  }

 private:
  [[nodiscard]] std::size_t first_row(std::size_t task) const {
    return layout_.first_row[layout_.task_start[task]];
  }

  template <typename Visit>
  void for_each_earlier_cell(std::size_t row, const Visit& visit) const {
    for (unsigned lanes = earlier_lanes_[row]; lanes != 0; lanes &= lanes - 1) {
      visit(row * kLanes + static_cast<std::size_t>(__builtin_ctz(lanes)));
    }
  }

  void count(std::size_t task) {
    for (std::size_t row = first_row(task); row < first_row(task + 1); ++row) {
      unsigned lanes = 0;
      for (std::size_t lane = 0; lane < kLanes; ++lane) {
        lanes |= (layout_.slot[row * kLanes + lane] != 0 ? 1U : 0U) << lane;
      }
      earlier_lanes_[row] = static_cast<std::uint16_t>(lanes);
      for_each_earlier_cell(row, [&](std::size_t cell) {
        ++next_[task * tasks_ + task_of_row_[layout_.slot[cell] / kLanes]];
      });
    }
  }

  void number() {
    std::uint32_t total = 0;
    const auto number_from = [&](std::size_t task, std::size_t first, std::size_t end) {
      for (std::size_t other = first; other < end; ++other) {
        total += std::exchange(next_[task * tasks_ + other], total);
      }
    };
    for (std::size_t task = 0; task < tasks_; ++task) number_from(task, task, phase_end_[task]);
    total = (total + kSwapDistance - 1) / kSwapDistance * 2 * kSwapDistance;
    layout_.swapping_slots = total;
    for (std::size_t task = 0; task < tasks_; ++task) {
      if (task == 0 || task == phase_end_[task - 1]) layout_.first_onward_slot.push_back(total);
      number_from(task, phase_end_[task], tasks_);
    }
    layout_.slots = total + layout_.bundles();
  }

  void assign(std::size_t task) {
    for (std::size_t row = first_row(task), end = first_row(task + 1); row < end; ++row) {
      if (row + 3 < end) {
        for_each_earlier_cell(row + 3, [&](std::size_t cell) {
          __builtin_prefetch(&layout_.probability[layout_.slot[cell]], 1);
          __builtin_prefetch(&layout_.slot[layout_.slot[cell]], 1);
        });
      }
      for_each_earlier_cell(row, [&](std::size_t cell) {
        const std::uint32_t later = layout_.slot[cell];
        const std::size_t other_task = task_of_row_[later / kLanes];
        const std::uint32_t rank = next_[task * tasks_ + other_task]++;
        const bool swaps = other_task < phase_end_[task];
        layout_.slot[cell] = swaps ? 2 * rank - rank % kSwapDistance : rank;
        layout_.slot[later] = layout_.slot[cell] + (swaps ? kSwapDistance : 0);
        layout_.probability[later] = layout_.probability[cell];
      });
    }
    for (std::size_t b = layout_.task_start[task]; b < layout_.task_start[task + 1]; ++b) pad(b);
  }

  void pad(std::size_t bundle) {
    const auto spare = static_cast<std::uint32_t>(layout_.slots - layout_.bundles() + bundle);
    for (std::size_t at = bundle * kLanes; at < (bundle + 1) * kLanes; ++at) {
      const auto filled = static_cast<std::size_t>(std::max(layout_.degree[at], 0));
      for (std::size_t cell = layout_.first_cell(at) + filled * kLanes;
           cell < layout_.first_row[bundle + 1] * kLanes; cell += kLanes) {
        layout_.slot[cell] = spare;
      }
    }
  }

  Layout& layout_;
  std::size_t tasks_;
  LargeArray<std::uint16_t> task_of_row_;
  LargeArray<std::uint16_t> earlier_lanes_;  // By row, a bit for each lane.
  std::vector<std::size_t> phase_end_;       // By task.
  // By the tasks of a pair's earlier and later end: first their number, then the next free slot.
  std::vector<std::uint32_t> next_;
};

}  // namespace

Layout::Layout(const Network& network, Workers& workers, const std::vector<float>& weights)
    : vertex_count(network.vertex_count()) {
  const Pairs pairs(network, weights);
  pair_count = pairs.possible();
  EndSort ends(pairs, vertex_count, workers);
  place_vertices(ends, network.sides(), *this);
  // Each pair has two cells and at most two slots, and each bundle a spare slot.
  const std::size_t indices = (first_row.back() + 2) * kLanes + positions();
  if (indices >= kNoCell) {
    throw SizeError(message("This network needs ", indices, " indices, but the limit is ", kNoCell,
                            ". Fit a subgraph."));
  }
  schedule(*this);
  make_cells(*this, workers);
  if (!weights.empty()) weight = {probability.size(), 1.0F};
  place_pairs(pairs, std::move(ends), *this);
  const SlotNumbers numbers(*this, workers);
}

// The pairs are dealt to their cells again, since a table of that would take four bytes a pair. The
// network's own pairs came first, so they get the same ones.
std::vector<float> Layout::by_pair(const Network& network, const float* by_slot,
                                   Workers& workers) const {
  std::vector<float> values = large_vector<float>(network.pairs().size());
  EndSort(network.pairs(), vertex_count, workers)
      .place([&](std::size_t vertex) { return first_cell(position[vertex]); }, kLanes,
             [&](std::uint32_t low, std::uint32_t /*high*/) { __builtin_prefetch(&slot[low]); },
             [&](std::size_t pair, std::uint32_t low, std::uint32_t /*high*/) {
               values[pair] = by_slot[slot[low]];
             });
  return values;
}

}  // namespace uncertainsbm
