#ifndef UNCERTAINSBM_CORE_MODULES_MODULES_H
#define UNCERTAINSBM_CORE_MODULES_MODULES_H

#include <cstdint>
#include <optional>
#include <vector>

#include "core/fit/fit.h"
#include "core/network/network.h"
#include "core/support/workers.h"

namespace uncertainsbm {

/// The label of a vertex that is in no module.
constexpr int kNoModule = -1;

using ModuleOptions = DataOptions;

enum class ModuleKind {
  kModule,    ///< A module of `Modules::membership`.
  kAssembly,  ///< Several modules that are linked to each other far more than to the rest.
  kCore,      ///< The part of a module that is tighter than the whole.
};

struct Member {
  Vertex vertex;
  double probability;
};

struct Module {
  ModuleKind kind = ModuleKind::kModule;
  /// The index in `Modules::list` of a module's assembly or a core's module, or kNoModule.
  int parent = kNoModule;
  /// Those assigned to it, and those that it probably shares with another; likeliest first.
  std::vector<Member> members;
};

struct Modules {
  /// For each vertex, its module, from 0 and largest first, or kNoModule.
  std::vector<int> membership;
  /// For each vertex, the probability of that label, kNoModule included.
  std::vector<double> probability;
  /// One for each input edge; NaN on a loop.
  std::vector<double> posterior;
  /// The modules in the order of their labels, then the assemblies, then the cores.
  std::vector<Module> list;
  /// The probability of an edge between linked vertices that share no module.
  double background = 0.0;
  NoiseReport noise;
  ScoreFlaws flaws;
  std::optional<LearnedScale> scale;  ///< As in Fit.
  std::optional<ReferenceReport> reference;
};

/// Finds small dense groups of three or more vertices, such as protein complexes, by sampling an
/// assortative block model whose every parameter is learned. docs/method.md states the model.
///
/// Time and memory are O(vertices + pairs), whatever the number of modules. The result depends on
/// the seed, not on the thread count. Throws InputError for two sides, or for direction without
/// trials; SizeError with the need if memory is short; and whatever the workers' monitor throws.
Modules find_modules(const Network& network, std::uint64_t seed, Workers& workers,
                     const ModuleOptions& options = {});

}  // namespace uncertainsbm

#endif
