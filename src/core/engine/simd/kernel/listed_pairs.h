#ifndef UNCERTAINSBM_CORE_ENGINE_SIMD_KERNEL_LISTED_PAIRS_H
#define UNCERTAINSBM_CORE_ENGINE_SIMD_KERNEL_LISTED_PAIRS_H

// Messages along listed pairs. With x the pair's prior over the density rho, its factor is
// (1 - Q) + (Q - rho) x. That is affine in x, so a message need only carry the neighbour's mass.
// A pair with a weight raises the factor to that power after the mean over the neighbour's groups.
#include "core/engine/simd/kernel/products.h"
#include "core/engine/simd/kernel/workspace.h"

namespace uncertainsbm::kernel {

/// A run of the bundle's rows, and where the workspace keeps its values.
struct Block {
  std::size_t first_row;
  std::size_t rows;
  std::size_t kept_at;
};

/// edge_prior() over the density, with its slope and its relative bend -x f'' / f'.
template <typename V>
struct Saturated {
  UNCERTAINSBM_INLINE Saturated(V x, float density) {
    constexpr auto kRoom = static_cast<float>(1 - kLinearPrior);
    const V past = at_least(x * (density / kRoom) - (1 - kRoom) / kRoom, 0);
    slope = floored_exp(-at_most(past, 12));
    value = past > 0 ? (1.0F - kRoom * slope) * (1 / density) : x;
    // The bend sets in gradually: a jump would leave a pair at the knee with no fixed point.
    bend = at_most(2.0F * past, 1) * x * (density / kRoom);
  }
  V value;
  V slope;
  V bend;
};

// A bundle fetches the next one's messages as it replies. Those of a long bundle overflow the
// nearer caches, and are fetched again a block before they are read.
constexpr std::size_t kPrefetchRows = 64;

template <typename W, typename V = typename W::V>
UNCERTAINSBM_INLINE void prefetch_messages(const W& w, std::size_t ahead) {
  if (ahead >= w.in.layout->slot.size()) return;
  w.messages_at(ahead).prefetch();
}

/// Reads a block's messages, and finds the prior that each gives its pair for each of our groups.
template <typename W, typename V = typename W::V>
UNCERTAINSBM_INLINE void receive(W& w, const Block& block) {
  V* message = w.message + block.kept_at;
  for (std::size_t j = 0; j < block.rows; ++j) {
    const std::size_t cell = w.first_cell + (block.first_row + j) * kLanes;
    if (w.rows > kPrefetchRows) prefetch_messages(w, cell + kLanes * block_rows(w.k()));
    w.messages_at(cell).read(message + j * w.stride());
  }
  multiply<W::kTile>(w.in.affinity.data(), message, w.prior + block.kept_at, block.rows, w.k(),
                     w.stride());
}

/// The paper's factor for one score and prior. It adds `share` of its derivatives in log theta to
/// the evidence.
template <typename V, bool Hubs>
struct Factor {
  UNCERTAINSBM_INLINE Factor(V score, V x, V share, float density, Evidence<V>& evidence) {
    V gain = score - density;
    if (Hubs && __builtin_expect(
                    Isa<V>::any_above(x, all<V>(static_cast<float>(kLinearPrior) / density)), 0)) {
      const Saturated<V> saturated(x, density);
      value = at_least(1.0F - score + gain * saturated.value, 1e-12F);
      gain *= saturated.slope;
      evidence.curvature += share * at_least(gain * x * saturated.bend * reciprocal(value), 0);
    } else {
      value = at_least(1.0F - score + gain * x, 1e-12F);
    }
    inverse = reciprocal(value);
    slope = share * gain * inverse;
    if constexpr (Hubs) {
      const V response = gain * inverse * x;
      const V square = share * response * response;
      evidence.gradient += share * response;
      evidence.curvature += square;
      evidence.skew += square * (1.0F - response);
    }
  }
  V value;
  V inverse;
  V slope;  ///< Of `share` times its logarithm, in the prior.
};

template <bool Weighted, typename W, typename V = typename W::V>
UNCERTAINSBM_INLINE void weigh_pairs(W& w, const Block& block) {
  using PairFactor = Factor<V, W::kHubs>;
  const float density = w.in.density;
  const std::size_t first_cell = w.first_cell + block.first_row * kLanes;
  const float* observed = &w.in.layout->probability[first_cell];
  V* const prior = w.prior + block.kept_at;
  V* const inverses = w.inverse + block.kept_at;
  V* const slopes = w.slope + block.kept_at;
  for (std::size_t r = 0; r < w.k(); ++r) {
    Product<V> product = w.product[r];
    Evidence<V> evidence = w.evidence[r];
    const V theta = w.old_theta[r];
    for (std::size_t j = 0, at = r; j < block.rows; ++j, at += w.stride()) {
      const V score = load<V>(observed + j * kLanes);
      if constexpr (W::kHubs) prior[at] *= theta;
      if constexpr (Weighted) {
        const V weight = load<V>(&w.in.layout->weight[first_cell + j * kLanes]);
        const PairFactor listed(score, prior[at], weight, density, evidence);
        const PairFactor rest(all<V>(w.in.unlisted), prior[at], 1.0F - weight, density, evidence);
        const V excess = floored_exp(weight * log(listed.value * rest.inverse));
        product.times(rest.value * excess);
        inverses[at] = rest.inverse * reciprocal(excess);
        slopes[at] = listed.slope + rest.slope;
      } else {
        const PairFactor factor(score, prior[at], all<V>(1), density, evidence);
        product.times(factor.value);
        inverses[at] = factor.inverse;
        slopes[at] = factor.slope;
      }
    }
    w.product[r] = product;
    w.evidence[r] = evidence;
  }
}

/// Multiplies a block's factors into the evidence for each group.
template <typename W>
UNCERTAINSBM_INLINE void weigh(W& w, const Block& block) {
  if (w.in.layout->weight.size() > 0) return weigh_pairs<true>(w, block);
  weigh_pairs<false>(w, block);
}

/// Adds up a block's neighbours, which the field of the unlisted pairs must leave out.
template <typename W, typename V = typename W::V>
UNCERTAINSBM_INLINE void count_neighbours(W& w, const Block& block) {
  const std::size_t k = w.k();
  const V* masses = w.message + block.kept_at;
  if (w.rows >= w.in.layout->exact_field_rows) {
    V* const read = w.inverse + block.kept_at;  // Free until the block is weighed.
    for (std::size_t j = 0; j < block.rows; ++j) {
      const std::size_t cell = w.first_cell + (block.first_row + j) * kLanes;
      w.rows_of(w.in.beliefs->mass[0], &w.in.layout->neighbour[cell]).read(read + j * w.stride());
    }
    masses = read;
  }
  V* const thetas = w.slope + block.kept_at;  // Likewise.
  for (std::size_t j = 0; W::kHubs && j < block.rows; ++j) {
    V theta{};
#pragma GCC unroll 4
    for (std::size_t s = 0; s < k; ++s) theta += masses[j * w.stride() + s];
    thetas[j] = theta;
  }
  for (std::size_t s = 0; s < k; ++s) {
    V sum{};
    V squares{};
    for (std::size_t j = 0; j < block.rows; ++j) {
      sum += masses[j * w.stride() + s];
      if constexpr (W::kHubs) squares += masses[j * w.stride() + s] * thetas[j];
    }
    w.listed[s] += sum;
    w.listed_squares[s] += squares;
  }
}

/// Sends each neighbour the vertex's belief with their pair's factor divided out, and collects the
/// pairs' normalisers and their pull on the affinities.
template <typename W, typename V = typename W::V>
UNCERTAINSBM_INLINE void reply(W& w, const Block& block, Product<V>& inverse_normalisers) {
  const float density = w.in.density;
  const std::size_t k = w.k();
  const V* const marginal = w.marginal;
  const V* const mass = w.mass;
  const V* const spread = w.spread;
  const V* const growth = w.buffer;
  const std::uint32_t prior_slots = w.in.prior_slots;
  for (std::size_t j = 0; j < block.rows; ++j) {
    const std::size_t cell = w.first_cell + (block.first_row + j) * kLanes;
    const std::size_t at = block.kept_at + j * w.stride();
    V* const out = w.inverse + at;
    V* const pull = w.slope + at;
    const V* const prior = w.prior + at;
    prefetch_messages(w, cell + kLanes * w.rows);

    V total{};
    V pair_prior{};
#pragma GCC unroll 4
    for (std::size_t r = 0; r < k; ++r) {
      V weight = marginal[r] * out[r];
      V x = prior[r];
      if constexpr (W::kHubs) {
        // Without this pair theta would be smaller, and so would the pair's factor.
        const V response = pull[r] * x;
        const V shrink = at_least(1.0F - response * spread[r], 0.1F);
        const V change = shrink * growth[r];
        const V undo = reciprocal(at_least(1.0F + response * (change - 1.0F), 0.05F));
        const V cavity_mass = mass[r] * shrink * undo;
        weight *= undo;
        pull[r] *= cavity_mass;
        out[r] *= cavity_mass;
        if (prior_slots > 0) x = Saturated<V>(x * change, density).value;
      } else {
        pull[r] *= marginal[r];
        out[r] = weight;
      }
      total += weight;
      if (prior_slots > 0) pair_prior += weight * x;
    }
    const Mask<V> real = w.degree > static_cast<std::int32_t>(block.first_row + j);
    inverse_normalisers.times(real ? total : all<V>(1));
    const V normaliser = real ? reciprocal(total) : V{};
#pragma GCC unroll 4
    for (std::size_t r = 0; r < k; ++r) out[r] *= normaliser;
    for (std::size_t r = k; r < w.stride(); ++r) out[r] = pull[r] = V{};
    if (prior_slots > 0) {
      // The end that is updated later knows more, and nobody is left to read its message.
      const auto slots = load<Index<V>>(&w.in.layout->slot[cell]);
      out[0] = slots < prior_slots ? pair_prior * normaliser : out[0];
    }
    w.messages_at(cell).write(out);
  }
  add_outer_products<W::kTile>(w.slope + block.kept_at, w.message + block.kept_at,
                               w.sums + w.index.listed_pull, block.rows, w.k(), w.stride());
}

}  // namespace uncertainsbm::kernel

#endif
