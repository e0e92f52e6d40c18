#ifndef UNCERTAINSBM_CORE_ENGINE_SIMD_KERNEL_UPDATE_RULE_H
#define UNCERTAINSBM_CORE_ENGINE_SIMD_KERNEL_UPDATE_RULE_H

// The belief propagation update, stated once for each instruction set, each k and both models.
#include "core/engine/simd/kernel/listed_pairs.h"
#include "core/engine/simd/kernel/propensity.h"
#include "core/engine/simd/kernel/unlisted_pairs.h"

namespace uncertainsbm::kernel {

template <typename W, typename V = typename W::V>
UNCERTAINSBM_INLINE void load_vertices(W& w, std::size_t position) {
  const Layout& layout = *w.in.layout;
  w.first_cell = layout.first_cell(position);
  w.rows = static_cast<std::size_t>(layout.degree[position]);
  w.degree = load<Mask<V>>(&layout.degree[position]);
  w.present = w.degree >= 0 ? all<V>(1) : V{};

  w.rows_from(w.in.beliefs->marginal[position]).read(w.old_marginal);
  if constexpr (W::kHubs) w.rows_from(w.in.beliefs->propensity[position]).read(w.old_theta);
  for (std::size_t r = 0; r < w.k(); ++r) {
    w.theta[r] = w.old_theta[r] = W::kHubs ? at_least(w.old_theta[r], 1e-6F) : all<V>(1);
    w.mass[r] = w.old_marginal[r] * w.old_theta[r];
    w.listed[r] = w.listed_squares[r] = V{};
    w.product[r] = Product<V>::one();
    w.evidence[r] = {V{}, V{}, V{}, V{}};
  }
}

/// Leaves the evidence for the vertices' twins, and adds theirs to the log weights.
template <typename W>
UNCERTAINSBM_INLINE void consult_twins(W& w, std::size_t position) {
  VertexTable& table = w.in.beliefs->evidence;
  for (std::size_t r = 0; r < w.k(); ++r) w.buffer[r] = w.evidence[r].value;
  w.rows_from(table[position]).write(w.buffer);
  w.rows_of(table[0], &w.in.layout->twin[position]).read(w.buffer);
  for (std::size_t r = 0; r < w.k(); ++r) w.marginal[r] += w.buffer[r];
}

/// Turns the evidence into marginals, and returns the logarithm of their normaliser.
template <typename W, typename V = typename W::V>
UNCERTAINSBM_INLINE V update_beliefs(W& w, std::size_t position) {
  for (std::size_t r = 0; r < w.k(); ++r) {
    w.evidence[r].value += w.product[r].logarithm();
    if (W::kHubs && w.in.degrees == Degrees::kLearned) integrate_propensity(w, r);
    w.marginal[r] = w.evidence[r].value + w.in.log_gamma[r];
  }
  const bool tied = !w.in.layout->twin.empty();
  if (tied) consult_twins(w, position);
  V log_normaliser = normalise_logs(w.marginal, w.k());
  // Twins have one normaliser, which the later one counts.
  if (tied && position < w.in.layout->second_side) log_normaliser = V{};
  const float damping = w.in.damping;
  V propensity{};
  for (std::size_t r = 0; r < w.k(); ++r) {
    const V change = w.marginal[r] * w.present - w.old_marginal[r];
    w.sums[SumIndex::change] += change * change;
    w.marginal[r] = (1 - damping) * w.present * w.marginal[r] + damping * w.old_marginal[r];
    if constexpr (W::kHubs) {
      w.theta[r] = (1 - damping) * w.theta[r] + damping * w.old_theta[r];
      w.buffer[r] = w.theta[r] * reciprocal(w.old_theta[r]);
    }
    propensity += w.mass[r] = w.marginal[r] * w.theta[r];
  }
  for (std::size_t r = 0; r < w.k(); ++r) {
    w.sums[SumIndex::count + r] += w.marginal[r];
    w.sums[w.index.mass + r] += w.mass[r];
    w.sums[w.index.square_mass + r] += w.mass[r] * propensity;
  }
  return log_normaliser;
}

template <typename W, typename V = typename W::V>
UNCERTAINSBM_INLINE void store_vertices(W& w, std::size_t position) {
  w.rows_from(w.in.beliefs->marginal[position]).write(w.marginal);
  if constexpr (W::kHubs) w.rows_from(w.in.beliefs->propensity[position]).write(w.theta);
}

template <typename W, typename V = typename W::V>
UNCERTAINSBM_INLINE Block block_at(const W& w, std::size_t row, bool kept) {
  if (row % 4096 == 4096 - block_rows(w.k())) w.in.workers->checkpoint();
  return {row, std::min(block_rows(w.k()), w.rows - row), kept ? row * w.stride() : 0};
}

/// Updates the vertices at one vector of positions.
template <typename W, typename V = typename W::V>
void update_vertices(W& w, std::size_t position) {
  load_vertices(w, position);
  const bool kept = w.rows <= kept_rows(w.k());
  for (std::size_t row = 0; row < w.rows; row += block_rows(w.k())) {
    const Block block = block_at(w, row, kept);
    receive(w, block);
    count_neighbours(w, block);
    weigh(w, block);
  }
  weigh_unlisted(w);

  V loglik = update_beliefs(w, position);
  loglik += tally_unlisted(w);
  if (W::kHubs && w.in.degrees == Degrees::kLearned) tally_propensity(w);
  store_vertices(w, position);

  Product<V> inverse_normalisers = Product<V>::one();
  for (std::size_t row = 0; row < w.rows; row += block_rows(w.k())) {
    const Block block = block_at(w, row, kept);
    if (!kept) {
      receive(w, block);
      weigh(w, block);
    }
    reply(w, block, inverse_normalisers);
  }
  w.sums[SumIndex::loglik] += w.present * (loglik + 0.5F * inverse_normalisers.logarithm());
}

template <typename W, typename V = typename W::V>
void sweep_with(const SweepInput& input, std::size_t task, float* scratch, double* sums) {
  W w(input, scratch);
  const Layout& layout = *input.layout;
  std::fill_n(sums, w.index.size, 0.0);
  // Single-precision sums are short: they move into doubles every few hundred vertices.
  constexpr std::size_t kPositionsPerFlush = 64 * kLanes;
  const std::size_t end = layout.task_start[task + 1] * kLanes;
  for (std::size_t first = layout.task_start[task] * kLanes; first < end;
       first += kPositionsPerFlush) {
    for (std::size_t at = first; at < std::min(end, first + kPositionsPerFlush); at += kWidth<V>) {
      if (layout.holds_vertex(at)) update_vertices(w, at);
      if (w.k() > 32) input.workers->checkpoint();
    }
    for (std::size_t i = 0; i < w.index.size; ++i) {
      double sum = 0;
      for (std::size_t lane = 0; lane < kWidth<V>; ++lane)
        sum += static_cast<double>(w.sums[i][lane]);
      sums[i] += sum;
      w.sums[i] = V{};
    }
  }
}

template <typename V, std::size_t Groups>
void sweep_for_groups(const SweepInput& input, std::size_t task, float* scratch, double* sums) {
  if (input.degrees != Degrees::kEqual)
    return sweep_with<Workspace<V, Groups, true>>(input, task, scratch, sums);
  sweep_with<Workspace<V, Groups, false>>(input, task, scratch, sums);
}

template <typename V>
void sweep(const SweepInput& input, std::size_t task, float* scratch, double* sums) {
  if (input.k == 1) return sweep_for_groups<V, 1>(input, task, scratch, sums);
  if (input.k == 2) return sweep_for_groups<V, 2>(input, task, scratch, sums);
  if (input.k == 3) return sweep_for_groups<V, 3>(input, task, scratch, sums);
  if (input.k == 4) return sweep_for_groups<V, 4>(input, task, scratch, sums);
  sweep_for_groups<V, 0>(input, task, scratch, sums);
}

}  // namespace uncertainsbm::kernel

#endif
