#include "core/observe/sources/source.h"

#include <algorithm>
#include <utility>

#include "core/observe/logistic.h"
#include "core/support/errors.h"

namespace uncertainsbm {
namespace {

Network checked_network(EdgeList& edges, Duplicates duplicates, const SourceColumn& column,
                        Workers& workers) {
  if (column.values.size() != edges.edge_count) {
    throw InputError(message("There must be one value for each of the ", edges.edge_count,
                             " edges, not ", column.values.size(), "."));
  }
  if (!column.measured.empty() && column.measured.size() != edges.vertex_count) {
    throw InputError(message("`measured` must have one value for each of the ", edges.vertex_count,
                             " vertices, not ", column.measured.size(), "."));
  }
  edges.probability = column.values.data();
  Network network(edges, {duplicates, 0.0, column.measurement.values(), true}, workers);
  if (!column.measurement.trials.listed.empty())
    checked_outcomes(network, column.measurement.trials);
  return network;
}

}  // namespace

Sources checked_sources(EdgeList edges, Duplicates duplicates, std::vector<SourceColumn> columns,
                        Workers& workers) {
  auto sources = std::make_shared<std::vector<Source>>();
  sources->reserve(columns.size());
  for (SourceColumn& column : columns) {
    try {
      Network network = checked_network(edges, duplicates, column, workers);
      sources->push_back({std::move(column), std::move(network)});
    } catch (const InputError& error) {
      throw InputError(message("Source ", column.name, ": ", error.what()));
    }
  }
  return sources;
}

double bounded_logit(double probability) {
  constexpr double kLeast = 1e-12;
  return logit(std::clamp(probability, kLeast, 1 - kLeast));
}

std::vector<double> SourcesReport::unexplained(const std::vector<double>& posterior) const {
  std::vector<double> rest(posterior.size());
  for (std::size_t edge = 0; edge < rest.size(); ++edge) {
    rest[edge] = bounded_logit(posterior[edge]) - baseline;
    for (const SourceReport& source : each) rest[edge] -= source.contribution[edge];
    if (!structure.empty()) rest[edge] -= structure[edge];
  }
  return rest;
}

}  // namespace uncertainsbm
