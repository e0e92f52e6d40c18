#include "core/engine/simd/propagation.h"

#include <algorithm>
#include <cmath>
#include <cstring>
#include <tuple>
#include <utility>

#include "core/support/tabulate.h"

#ifdef __x86_64__
#include <xmmintrin.h>
#endif

namespace uncertainsbm {
namespace {

// Products of vanishing beliefs underflow, and x86 takes a hundred times as long over those.
class FlushToZero {
 public:
#ifdef __x86_64__
  FlushToZero() { _mm_setcsr(saved_ | kFlushAndReadAsZero); }
  ~FlushToZero() { _mm_setcsr(saved_); }
  FlushToZero(const FlushToZero&) = delete;
  FlushToZero& operator=(const FlushToZero&) = delete;
  FlushToZero(FlushToZero&&) = delete;
  FlushToZero& operator=(FlushToZero&&) = delete;

 private:
  static constexpr unsigned kFlushAndReadAsZero = 0x8040;
  unsigned saved_ = _mm_getcsr();
#endif
};

// Single precision cannot tell a density or a rate from 0 or 1 beyond these.
constexpr double kLeastDensity = 1e-30;
constexpr double kMostRate = 1 - 1e-6;

constexpr std::size_t kPiece = 16384;

GroupTable product(const GroupTable& a, const GroupTable& b) {
  GroupTable result(a.k());
  for (std::size_t r = 0; r < a.k(); ++r) {
    for (std::size_t t = 0; t < a.k(); ++t) {
      for (std::size_t s = 0; s < a.k(); ++s) result(r, s) += a(r, t) * b(t, s);
    }
  }
  return result;
}

// The reaction's coupling, and its slope in log rate. To second order it is the cost. This form is
// also exact for a group that no vertex is sure of, which could otherwise pose as a hidden clique.
// Near-cliques are beyond the expansion, and enter it with a bounded coupling.
std::pair<double, double> reaction_coupling(double rate) {
  if (std::abs(rate) < 1e-5) return {rate, rate};
  const double size =
      std::sqrt(-2 * (std::log1p(-std::min(rate, kMostRate)) + std::min(rate, kMostRate)));
  const double coupling = std::copysign(std::min(size, 1.0), rate);
  return {coupling, size < 1 ? rate * rate / ((1 - rate) * coupling) : 0.0};
}

std::array<std::vector<std::size_t>, 2> groups_by_side(const Model& model) {
  std::array<std::vector<std::size_t>, 2> groups;
  for (std::size_t r = 0; r < model.k(); ++r) groups[model.sides.of(r)].push_back(r);
  return groups;
}

double unlisted_gain(const Network& network) {
  return (network.density() - network.unlisted()) / (1 - network.unlisted());
}

}  // namespace

SimdPropagation::SimdPropagation(const Network& network, const Layout& layout, const Start& start,
                                 Workers& workers, Kernel kernel)
    : network_(network),
      layout_(layout),
      kernel_(kernel),
      groups_(groups_by_side(start.model)),
      index_(std::max(groups_[0].size(), groups_[1].size())),
      scratch_(static_cast<std::size_t>(workers.size())),
      phase_mass_(layout.phases()),
      covariance_(start.model.k()) {
  const std::size_t k = input_.k = std::max(groups_[0].size(), groups_[1].size());
  const Sides& sides = network.sides();
  const bool hubs = start.model.hubs();
  input_.stride = stride_for(k);
  input_.layout = &layout;
  input_.workers = &workers;
  input_.beliefs = &beliefs_;
  input_.degrees = start.model.degrees;
  input_.density = static_cast<float>(std::max(network.density(), kLeastDensity));
  input_.unlisted = static_cast<float>(network.unlisted());
  input_.own_side = sides.two() ? 0 : 1;

  beliefs_.marginal = VertexTable(layout.positions(), k);
  if (hubs) beliefs_.propensity = VertexTable(layout.positions(), k);
  if (sides.tied()) beliefs_.evidence = VertexTable(layout.positions(), k);
  workers.for_ranges(layout.vertex_count, kPiece, [&](std::size_t begin, std::size_t end) {
    for (std::size_t vertex = begin; vertex < end; ++vertex) {
      const std::size_t at = layout.position[vertex];
      const std::size_t side = sides.of(vertex);
      for (std::size_t r = 0; r < k; ++r) {
        const std::size_t group = group_at(side, r);
        if (r < groups_[side].size()) {
          beliefs_.marginal[at][r] = static_cast<float>(start.marginal(vertex, group));
        }
        if (hubs) beliefs_.propensity[at][r] = static_cast<float>(start.theta(vertex, group));
      }
    }
  });
}

// Until a vertex has been updated, its mass stands in for its messages.
void SimdPropagation::make_messages() {
  const std::size_t k = input_.k;
  const std::size_t stride = input_.stride;
  messages_ = LargeArray<float>(layout_.slots * stride);
  input_.messages = messages_.data();
  const std::size_t spare = layout_.bundles() * stride;
  std::fill_n(messages_.data() + messages_.size() - spare, spare, 0.0F);
  if (layout_.neighbour.size() > 0) beliefs_.mass = VertexTable(layout_.positions() + 1, k);

  input_.workers->for_each(layout_.phases(), [&](std::size_t phase, int /*worker*/) {
    std::vector<double> mass(2 * k);
    for (std::size_t at = layout_.phase_begin(phase); at < layout_.phase_begin(phase + 1); ++at) {
      float propensity = 0;
      for (std::size_t r = 0; r < k; ++r) propensity += mass_at(at, r);
      for (std::size_t r = 0; r < k; ++r) {
        mass[r] += static_cast<double>(mass_at(at, r));
        mass[k + r] += static_cast<double>(mass_at(at, r) * propensity);
      }
    }
    phase_mass_[phase] = std::move(mass);
    publish_masses(phase);
    for (std::size_t task = layout_.phase_start[phase]; task < layout_.phase_start[phase + 1];
         ++task) {
      send_masses(phase, task);
    }
  });
  swap_messages();
}

// Leaves each vertex's mass for its neighbours in this phase and the earlier ones.
void SimdPropagation::send_masses(std::size_t phase, std::size_t task) {
  input_.workers->checkpoint();
  const std::size_t stride = input_.stride;
  const std::uint32_t onward = layout_.first_onward_slot[phase];
  VertexTable masses(kLanes, input_.k);
  for (std::size_t b = layout_.task_start[task]; b < layout_.task_start[task + 1]; ++b) {
    for (std::size_t lane = 0; lane < kLanes; ++lane) {
      for (std::size_t r = 0; r < input_.k; ++r) masses[lane][r] = mass_at(b * kLanes + lane, r);
    }
    for (std::size_t row = layout_.first_row[b]; row < layout_.first_row[b + 1]; ++row) {
      const std::uint32_t* slots = &layout_.slot[row * kLanes];
      unsigned lanes = 0;
      for (std::size_t lane = 0; lane < kLanes; ++lane)
        lanes |= (slots[lane] < onward ? 1U : 0U) << lane;
      for (; lanes != 0; lanes &= lanes - 1) {
        const auto lane = static_cast<std::size_t>(__builtin_ctz(lanes));
        float* message = &messages_[slots[lane] * stride];
        for (std::size_t r = 0; r < stride; r += 2)
          std::memcpy(message + r, masses[lane] + r, 2 * sizeof(float));
      }
    }
  }
}

void SimdPropagation::swap_messages() {
  const std::size_t run = kSwapDistance * input_.stride;
  input_.workers->for_ranges(
      layout_.swapping_slots / kSwapDistance / 2, 512, [&](std::size_t begin, std::size_t end) {
        for (float* one = &messages_[2 * begin * run]; begin < end; ++begin, one += 2 * run) {
          std::swap_ranges(one, one + run, one + run);
        }
      });
}

void SimdPropagation::publish_masses(std::size_t phase) {
  if (beliefs_.mass.rows() == 0) return;
  const std::size_t first = layout_.phase_begin(phase);
  input_.workers->for_ranges(layout_.phase_begin(phase + 1) - first, 2048,
                             [&](std::size_t begin, std::size_t end) {
                               for (std::size_t at = first + begin; at < first + end; ++at) {
                                 for (std::size_t r = 0; r < input_.k; ++r)
                                   beliefs_.mass[at][r] = mass_at(at, r);
                               }
                             });
}

bool SimdPropagation::rest() {
  messages_ = {};
  beliefs_.mass = {};
  for (LargeArray<float>& scratch : scratch_) scratch = {};
  return true;
}

void SimdPropagation::set_reaction(const Model& model) {
  const std::size_t k = model.k();
  const double gain = unlisted_gain(network_);
  GroupTable coupling(k);
  GroupTable slope(k);
  for (std::size_t i = 0; i < k * k; ++i) {
    std::tie(coupling.data()[i], slope.data()[i]) = reaction_coupling(gain * model.affinity[i]);
  }
  const GroupTable half = product(covariance_, coupling);
  reaction_ = product(coupling, half);
  reaction_gradient_ = product(half, covariance_);
  for (std::size_t i = 0; i < k * k; ++i) reaction_gradient_.data()[i] *= slope.data()[i];
}

void SimdPropagation::set_parameters(const Model& model, std::size_t side) {
  const std::size_t k = input_.k;
  const std::size_t stride = input_.stride;
  const std::size_t facing = network_.sides().facing(side);
  const double gain = unlisted_gain(network_);
  for (std::vector<float>* table : {&input_.affinity, &input_.unlisted_rate, &input_.unlisted_cost,
                                    &input_.unlisted_pull, &input_.reaction}) {
    table->assign(stride * stride, 0.0F);
  }
  input_.log_gamma.resize(k);
  input_.scale.resize(k);
  for (std::size_t r = 0; r < k; ++r) {
    const std::size_t own = group_at(side, r);
    const double share = r < groups_[side].size() ? model.gamma[own] : 0.0;
    input_.log_gamma[r] = static_cast<float>(std::log(std::max(share, 1e-30)));
    if (!model.scale.empty()) input_.scale[r] = static_cast<float>(model.scale[own]);
    for (std::size_t s = 0; s < k; ++s) {
      const double affinity = model.affinity(own, group_at(facing, s));
      const double rate = gain * affinity;
      const double cost = -std::log1p(-std::min(rate, kMostRate));
      const std::size_t at = r * stride + s;
      input_.affinity[s * stride + r] = static_cast<float>(affinity);
      input_.unlisted_rate[at] = static_cast<float>(rate);
      input_.unlisted_cost[at] = static_cast<float>(cost);
      input_.unlisted_pull[at] = static_cast<float>(std::expm1(cost));
      input_.reaction[at] = static_cast<float>(reaction_(own, group_at(side, s)));
    }
  }
  for (std::size_t c = 0; model.degrees == Degrees::kLearned && c < kComponents; ++c) {
    const PropensityComponent& component = model.prior[c];
    input_.prior[c] = {static_cast<float>(std::log(component.weight)),
                       static_cast<float>(component.mean), static_cast<float>(component.shape)};
  }
}

void SimdPropagation::run_phase(std::size_t phase, std::vector<double>& sums) {
  const std::size_t k = input_.k;
  input_.mass.resize(k);
  input_.typical.resize(k);
  const std::size_t facing = network_.sides().facing(side_of_phase(phase));
  for (std::size_t r = 0; r < k; ++r) {
    double mass = 1e-20;
    double square_mass = 0.0;
    for (std::size_t other = 0; other < phase_mass_.size(); ++other) {
      if (side_of_phase(other) != facing) continue;
      mass += phase_mass_[other][r];
      square_mass += phase_mass_[other][k + r];
    }
    input_.mass[r] = static_cast<float>(mass);
    input_.typical[r] = static_cast<float>(square_mass / mass);
  }
  input_.strongest_coupling.assign(k, 0.0F);
  for (std::size_t i = 0; i < k * k; ++i) {
    float& strongest = input_.strongest_coupling[i / k];
    strongest = std::max(strongest, std::abs(input_.unlisted_rate[i / k * input_.stride + i % k]) *
                                        input_.typical[i % k]);
  }
  input_.prior_slots = finds_priors_ ? layout_.first_onward_slot[phase] : 0;

  const std::size_t first = layout_.phase_start[phase];
  const std::size_t tasks = layout_.phase_start[phase + 1] - first;
  task_sums_.resize(tasks * index_.size);
  input_.workers->for_each(tasks, [&](std::size_t task, int worker) {
    LargeArray<float>& scratch = scratch_[static_cast<std::size_t>(worker)];
    if (scratch.size() == 0) scratch = LargeArray<float>(scratch_size(k));
    [[maybe_unused]] const FlushToZero flush;
    kernel_(input_, first + task, scratch.data(), &task_sums_[task * index_.size]);
  });
  publish_masses(phase);

  // Adding in task order keeps the result independent of the threads.
  std::fill(phase_mass_[phase].begin(), phase_mass_[phase].end(), 0.0);
  for (std::size_t task = 0; task < tasks; ++task) {
    const double* part = &task_sums_[task * index_.size];
    for (std::size_t i = 0; i < index_.size; ++i) sums[i] += part[i];
    for (std::size_t i = 0; i < 2 * k; ++i) phase_mass_[phase][i] += part[index_.mass + i];
  }
}

// Adds one side's sums. The gradient gets each pair as this end sees it.
void SimdPropagation::collect(const Model& model, std::size_t side, const std::vector<double>& sums,
                              Statistics& result) {
  const std::size_t k = input_.k;
  const std::vector<std::size_t>& own = groups_[side];
  const std::vector<std::size_t>& facing = groups_[network_.sides().facing(side)];
  result.loglik += sums[SumIndex::loglik];
  result.change += sums[SumIndex::change];
  for (std::size_t c = 0; c < kComponents; ++c) {
    result.components[c].members += sums[SumIndex::members + c];
    result.components[c].mean_ratio += sums[SumIndex::mean_ratio + c];
    result.components[c].shape_gradient += sums[SumIndex::shape_gradient + c];
    result.components[c].shape_information += sums[SumIndex::shape_information + c];
  }
  for (std::size_t r = 0; r < own.size(); ++r) {
    const std::size_t group = own[r];
    result.count[group] = sums[SumIndex::count + r];
    result.mass[group] = sums[index_.mass + r];
    result.square_mass[group] = sums[index_.square_mass + r];
    result.scale_pull[group] = sums[index_.scale_pull + r];
    result.scale_weight[group] = sums[index_.scale_weight + r];
    for (std::size_t s = 0; s < facing.size(); ++s) {
      result.gradient(group, facing[s]) =
          model.affinity(group, facing[s]) * sums[index_.listed_pull + r * input_.stride + s] -
          sums[index_.unlisted_pull + r * k + s] + reaction_gradient_(group, facing[s]);
    }
    for (std::size_t s = r; s < own.size(); ++s) {
      covariance_(group, own[s]) = covariance_(own[s], group) = sums[index_.covariance + r * k + s];
    }
  }
}

Statistics SimdPropagation::sweep(const Model& model, double damping) {
  if (messages_.size() == 0) make_messages();
  set_reaction(model);
  input_.damping = static_cast<float>(damping);
  Statistics result(model);
  for (std::size_t side = 0; side < network_.sides().count(); ++side) {
    set_parameters(model, side);
    std::vector<double> sums(index_.size);
    for (std::size_t phase = 0; phase < layout_.phases(); ++phase) {
      if (side_of_phase(phase) == side) run_phase(phase, sums);
    }
    collect(model, side, sums, result);
  }
  if (!finds_priors_) swap_messages();

  result.loglik += constant_loglik(network_, static_cast<double>(layout_.pair_count));
  if (network_.sides().tied()) {  // The pairs between twins are no data.
    result.loglik -=
        static_cast<double>(network_.sides().size(0)) * std::log1p(-network_.density());
  }
  result.change = std::sqrt(result.change / static_cast<double>(layout_.vertex_count));
  BlockTable& gradient = result.gradient;
  for (std::size_t r = 0; r < model.k(); ++r) {
    for (std::size_t s = 0; s < r; ++s) {
      gradient(r, s) = gradient(s, r) = (gradient(r, s) + gradient(s, r)) / 2;
    }
  }
  return result;
}

std::vector<float> SimdPropagation::pair_priors(const Model& model) {
  finds_priors_ = true;
  sweep(model, 0.0);
  finds_priors_ = false;
  // Packing them first leaves room for the result, which would otherwise be the peak of a fit.
  for (std::size_t slot = 0; slot < layout_.slots; ++slot) {
    messages_[slot] = messages_[slot * input_.stride];
  }
  messages_.release_from(layout_.slots);
  std::vector<float> priors = layout_.by_pair(network_, messages_.data(), *input_.workers);
  rest();
  return priors;
}

Labels SimdPropagation::labels() const {
  const Sides& sides = network_.sides();
  return tabulate(sides.graph_vertices(), *input_.workers, [&](std::size_t vertex) {
    const std::vector<std::size_t>& own = groups_[sides.of(vertex)];
    const float* marginal = beliefs_.marginal[layout_.position[sides.twin(vertex)]];
    const auto place = std::max_element(marginal, marginal + own.size()) - marginal;
    return static_cast<Group>(own[static_cast<std::size_t>(place)]);
  });
}

void SimdPropagation::belief(std::size_t vertex, Belief& belief) const {
  const std::size_t at = layout_.position[vertex];
  const std::vector<std::size_t>& own = groups_[network_.sides().of(vertex)];
  belief.marginal.assign(covariance_.k(), 0.0);
  belief.theta.assign(covariance_.k(), 1.0);
  for (std::size_t r = 0; r < own.size(); ++r) {
    belief.marginal[own[r]] = static_cast<double>(beliefs_.marginal[at][r]);
    if (input_.degrees == Degrees::kEqual) continue;
    belief.theta[own[r]] = static_cast<double>(beliefs_.propensity[at][r]);
  }
}

}  // namespace uncertainsbm
