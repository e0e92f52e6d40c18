#include <cstddef>
#include <cstdint>
#include <vector>

#include "capi/handle.h"
#include "capi/outputs.h"
#include "core/assess/stability.h"

igraph_error_t igraph_uncertain_fit_stability(const igraph_uncertain_fit_t* fit,
                                              igraph_integer_t times, igraph_vector_t* stability,
                                              igraph_vector_t* lowest, igraph_vector_t* highest,
                                              igraph_vector_t* vertex_stability) {
  using namespace uncertainsbm;
  using namespace uncertainsbm::capi;
  return guarded([&](Warnings& /*warnings*/) {
    const Options& options = any_fit(fit).options;
    const int refits = read_int(times, "times", 1);
    const Noise noise = read_noise(options.noise);
    const Analysis found = fit->modules ? analysis_of(*fit->modules, noise)
                                        : analysis_of(fit->fit, noise, options.degree_corrected);
    const std::uint64_t seed = igraph_seed();
    const Monitor monitor = igraph_monitor("Stability of an uncertain fit: ");
    OverRefits sets;
    OverRefits vertices;
    for (int index = 0; index < refits; ++index) {
      Workers workers(static_cast<int>(options.threads),
                      [&](double done) { monitor((index + done) / refits); });
      workers.checkpoint();
      const Agreement refit =
          repeat_analysis(*fit->network, found, seed, static_cast<std::size_t>(index), workers);
      sets.add(refit.of_set);
      vertices.add(refit.of_vertex);
    }
    monitor(1.0);
    write_vector(sets.mean, stability);
    write_vector(sets.lowest, lowest);
    write_vector(sets.highest, highest);
    write_vector(vertices.mean, vertex_stability);
  });
}

igraph_error_t igraph_uncertain_fit_concerns(const igraph_uncertain_fit_t* fit,
                                             igraph_strvector_t* codes,
                                             igraph_strvector_t* messages) {
  using namespace uncertainsbm;
  using namespace uncertainsbm::capi;
  return guarded([&](Warnings& /*warnings*/) {
    const std::vector<Concern> concerns = concerns_of(any_fit(fit));
    write_texts(column_of(concerns, &Concern::code), codes);
    write_texts(column_of(concerns, &Concern::message), messages);
  });
}
