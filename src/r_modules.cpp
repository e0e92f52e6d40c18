#include <Rcpp.h>

#include <cstddef>
#include <string>
#include <vector>

#include "core/modules/modules.h"
#include "r_monitor.h"
#include "r_network.h"
#include "r_noise.h"
#include "r_reference.h"
#include "r_result.h"

namespace uncertainsbm {
namespace {

using Rcpp::Named;

int r_label(int label) { return label == kNoModule ? NA_INTEGER : label + 1; }

const char* kind_name(ModuleKind kind) {
  if (kind == ModuleKind::kAssembly) return "assembly";
  return kind == ModuleKind::kCore ? "core" : "module";
}

Rcpp::List r_members(const std::vector<Module>& list) {
  std::vector<int> sets;
  std::vector<int> vertices;
  std::vector<double> probabilities;
  for (std::size_t set = 0; set < list.size(); ++set) {
    for (const Member member : list[set].members) {
      sets.push_back(static_cast<int>(set) + 1);
      vertices.push_back(static_cast<int>(member.vertex) + 1);
      probabilities.push_back(member.probability);
    }
  }
  return Rcpp::List::create(Named("set") = sets, Named("vertex") = vertices,
                            Named("probability") = probabilities);
}

Rcpp::List r_modules(const Modules& modules, const Network& network) {
  std::vector<int> labels = modules.membership;
  for (int& label : labels) label = r_label(label);
  std::vector<std::string> kinds;
  std::vector<int> parents;
  for (const Module& entry : modules.list) {
    kinds.emplace_back(kind_name(entry.kind));
    parents.push_back(r_label(entry.parent));
  }
  const double* scores = network.probabilities();
  const std::size_t pairs = network.pairs().size();
  return Rcpp::List::create(
      Named("community") = labels, Named("community_prob") = modules.probability,
      Named("posterior") = r_edge_values(modules.posterior),
      Named("probability") = r_edge_values(
          modules.scale ? modules.scale->probability : network.by_edge({scores, scores + pairs})),
      Named("flaws") = r_flaws(modules.flaws), Named("background") = modules.background,
      Named("posterior_ratio") = modules.noise.posterior_ratio,
      Named("noise") = r_noise(modules.noise), Named("reference") = r_reference(modules.reference),
      Named("kind") = kinds, Named("parent") = parents, Named("members") = r_members(modules.list),
      Named("unlisted") = modules.scale ? modules.scale->unlisted : network.unlisted(),
      Named("rates") = r_rates(modules.scale ? modules.scale->rates : std::nullopt),
      Named("sources") = r_sources_report(modules.scale),
      Named("pair_count") = static_cast<int>(pairs),
      Named("loops") = static_cast<int>(network.loop_count()));
}

}  // namespace
}  // namespace uncertainsbm

// [[Rcpp::export(rng = false)]]
Rcpp::List find_modules_cpp(const Rcpp::List& input, const Rcpp::List& settings, int threads,
                            SEXP report) {
  uncertainsbm::Workers workers(threads, uncertainsbm::r_monitor(report));
  const uncertainsbm::Network network = uncertainsbm::r_network(input, workers);
  const uncertainsbm::Modules modules = uncertainsbm::find_modules(
      network, uncertainsbm::r_seed(), workers,
      {{uncertainsbm::r_measurement(settings), uncertainsbm::r_sources(input, workers)},
       uncertainsbm::r_reference_options(settings)});
  return uncertainsbm::r_result([&] { return uncertainsbm::r_modules(modules, network); });
}
