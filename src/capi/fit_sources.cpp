#include <cstddef>
#include <vector>

#include "capi/handle.h"
#include "capi/outputs.h"
#include "core/support/errors.h"

igraph_error_t igraph_uncertain_fit_sources(const igraph_uncertain_fit_t* fit,
                                            igraph_vector_int_t* pairs,
                                            igraph_vector_int_t* vertices,
                                            igraph_vector_t* reliability,
                                            igraph_matrix_t* log_odds) {
  using namespace uncertainsbm;
  using namespace uncertainsbm::capi;
  return guarded([&](Warnings& /*warnings*/) {
    const std::optional<LearnedScale>& scale = any_fit(fit).fit.scale;
    if (!scale || !scale->sources)
      throw InputError("`fit` has one source of scores. Fit with the option `sources`.");
    const SourcesReport& report = *scale->sources;
    write_vector(column_of(report.each, &SourceReport::pairs), pairs);
    write_vector(column_of(report.each, &SourceReport::vertices), vertices);
    write_vector(column_of(report.each, &SourceReport::reliability), reliability);
    if (log_odds == nullptr) return;
    const std::size_t edges = report.structure.size();
    const std::size_t columns = report.each.size() + 3;
    std::vector<double> table;
    for (const SourceReport& source : report.each)
      table.insert(table.end(), source.contribution.begin(), source.contribution.end());
    table.insert(table.end(), edges, report.baseline);
    table.insert(table.end(), report.structure.begin(), report.structure.end());
    table.insert(table.end(), report.reference.begin(), report.reference.end());
    table.resize(edges * columns);
    write_matrix(table, edges, columns, log_odds);
  });
}
