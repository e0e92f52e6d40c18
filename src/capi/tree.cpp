#include "core/tree/tree.h"

#include <igraph_uncertain_tree.h>

#include <algorithm>
#include <cstddef>
#include <vector>

#include "capi/guard.h"
#include "capi/inputs.h"
#include "capi/outputs.h"
#include "core/support/errors.h"
#include "core/tree/coarsen.h"
#include "core/tree/levels.h"

namespace uncertainsbm::capi {
namespace {

std::size_t read_size(igraph_integer_t value, const char* name, int lowest) {
  return static_cast<std::size_t>(read_int(value, name, lowest));
}

std::vector<int> read_membership(const igraph_vector_int_t* membership) {
  if (membership == nullptr) throw InputError("`membership` must not be NULL. Pass the fit's.");
  if (igraph_vector_int_empty(membership)) return {};
  return read_ints(membership, "membership", 0);
}

Tree read_tree(const igraph_matrix_int_t* merges) {
  if (merges == nullptr || igraph_matrix_int_ncol(merges) != 2) {
    throw InputError("`merges` must have two columns. Fill it with igraph_uncertain_sbm_tree().");
  }
  Tree tree;
  for (igraph_integer_t row = 0; row < igraph_matrix_int_nrow(merges); ++row) {
    tree.push_back({read_size(MATRIX(*merges, row, 0), "merges", 0),
                    read_size(MATRIX(*merges, row, 1), "merges", 0)});
  }
  return tree;
}

void write_tree(const Tree& tree, igraph_matrix_int_t* merges, igraph_vector_t* heights) {
  std::vector<igraph_integer_t> nodes(2 * tree.size());
  std::vector<double> height(tree.size());
  for (std::size_t row = 0; row < tree.size(); ++row) {
    nodes[row] = static_cast<igraph_integer_t>(tree[row].one);
    nodes[tree.size() + row] = static_cast<igraph_integer_t>(tree[row].other);
    height[row] = tree[row].height;
  }
  write_matrix(nodes, tree.size(), 2, merges);
  write_vector(height, heights);
}

CompactMatrix read_marginals(const igraph_matrix_t* marginals, const std::vector<int>& membership,
                             std::size_t k) {
  const std::size_t n = membership.size();
  if (marginals == nullptr) {
    CompactMatrix sure(k);
    for (const int group : membership) sure.add_row({{static_cast<Group>(group), 1.0}});
    return sure;
  }
  if (static_cast<std::size_t>(igraph_matrix_nrow(marginals)) != n) {
    throw InputError(message("`marginals` must have a row for each of the ", n,
                             " vertices, but has ", igraph_matrix_nrow(marginals),
                             ". Pass it as it was fitted."));
  }
  return {read_reals(&marginals->data, "marginals"), n};
}

bool is_symmetric(const std::vector<double>& omega, std::size_t k) {
  for (std::size_t i = 0; i < k * k; ++i) {
    if (omega[i] > (1 + 1e-9) * omega[i % k * k + i / k]) return false;
  }
  return true;
}

// A gamma or omega that is left out changes none of the other parts.
Fit read_fit(const std::vector<int>& membership, std::size_t k, const igraph_matrix_t* marginals,
             const igraph_vector_t* gamma, const igraph_matrix_t* omega,
             const igraph_vector_t* theta) {
  if (theta != nullptr && omega == nullptr) {
    throw InputError("`theta` can only be coarsened with `omega`. Pass that too, or neither.");
  }
  Fit fit;
  fit.membership = membership;
  fit.marginals = read_marginals(marginals, membership, k);
  fit.gamma = gamma != nullptr ? read_reals(gamma, "gamma") : std::vector(k, 1.0);
  const std::vector<double> blocks =
      omega != nullptr ? read_square(omega, "omega") : std::vector(k * k, 1.0);
  if (blocks.size() == k * k) fit.omega = CompactMatrix(blocks, k);
  fit.theta = theta != nullptr ? read_reals(theta, "theta") : std::vector(membership.size(), 1.0);
  fit.diagnostics.hubs = std::any_of(fit.theta.begin(), fit.theta.end(),
                                     [&](double value) { return value != fit.theta[0]; });
  const std::size_t n = membership.size();
  if (fit.theta.size() == 2 * n) {
    fit.theta_in.assign(fit.theta.begin() + static_cast<std::ptrdiff_t>(n), fit.theta.end());
    fit.theta.resize(n);
  } else if (blocks.size() == k * k && !is_symmetric(blocks, k)) {
    if (theta != nullptr) {
      throw InputError(
          "`omega` is that of a directed fit, so `theta` needs two values for each vertex. Append "
          "the fit's `theta_in` to it.");
    }
    fit.theta_in = fit.theta;
  }
  return fit;
}

// Calls use(edges, leaves, tree).
template <typename Use>
void with_tree(const igraph_t* graph, const igraph_vector_t* posterior,
               const igraph_vector_int_t* membership, igraph_integer_t k, const Options* options,
               const Use& use) {
  const Options settings = read_options(options);
  const Monitor monitor = igraph_monitor("Tree of an uncertain block model: ");
  Workers workers(1, monitor);
  std::vector<double> storage;
  const Network edges = read_posteriors(graph, posterior, settings, storage, workers);
  const TreeLeaves leaves = checked_leaves(
      edges, {read_membership(membership), read_size(k, "k", 0), settings.degree_corrected, {}, {}},
      workers);
  const Tree tree = build_tree(edges, leaves, workers);
  monitor(1.0);
  use(edges, leaves, tree);
}

}  // namespace
}  // namespace uncertainsbm::capi

igraph_error_t igraph_uncertain_sbm_tree(const igraph_t* graph, const igraph_vector_t* posterior,
                                         const igraph_vector_int_t* membership, igraph_integer_t k,
                                         const igraph_uncertain_sbm_options_t* options,
                                         igraph_matrix_int_t* merges, igraph_vector_t* heights) {
  using namespace uncertainsbm;
  using namespace uncertainsbm::capi;
  return guarded([&](Warnings& /*warnings*/) {
    with_tree(graph, posterior, membership, k, options,
              [&](const Network& /*edges*/, const TreeLeaves& /*leaves*/, const Tree& tree) {
                write_tree(tree, merges, heights);
              });
  });
}

igraph_error_t igraph_uncertain_sbm_levels(const igraph_t* graph, const igraph_vector_t* posterior,
                                           const igraph_vector_int_t* membership,
                                           igraph_integer_t k,
                                           const igraph_uncertain_sbm_options_t* options,
                                           igraph_vector_int_t* levels, igraph_vector_t* support) {
  using namespace uncertainsbm;
  using namespace uncertainsbm::capi;
  const auto write = [&](const Network& edges, const TreeLeaves& leaves, const Tree& tree) {
    const std::vector<Level> found =
        supported_levels(edges, leaves.membership, leaves.remainder, tree);
    write_vector(column_of(found, &Level::k), levels);
    write_vector(column_of(found, &Level::support), support);
  };
  return guarded(
      [&](Warnings& /*warnings*/) { with_tree(graph, posterior, membership, k, options, write); });
}

igraph_error_t igraph_uncertain_sbm_coarsen(const igraph_matrix_int_t* merges, igraph_integer_t k,
                                            igraph_vector_int_t* membership,
                                            igraph_matrix_t* marginals, igraph_vector_t* gamma,
                                            igraph_matrix_t* omega, igraph_vector_t* theta) {
  using namespace uncertainsbm;
  using namespace uncertainsbm::capi;
  return guarded([&](Warnings& /*warnings*/) {
    const std::vector<int> labels = read_membership(membership);
    const std::size_t groups = read_size(k, "k", 1);
    Labels branch = cut_tree(read_tree(merges), labels, groups);
    if (labels.empty()) return;  // The null graph has no groups.
    if (marginals == nullptr && gamma == nullptr && omega == nullptr && theta == nullptr) {
      return write_vector(coarse_membership(labels, branch), membership);
    }
    Fit coarse = coarsen(read_fit(labels, branch.size(), marginals, gamma, omega, theta), branch);
    write_vector(coarse.membership, membership);
    write_matrix(coarse.marginals, marginals);
    write_vector(coarse.gamma, gamma);
    write_matrix(coarse.omega, omega);
    coarse.theta.insert(coarse.theta.end(), coarse.theta_in.begin(), coarse.theta_in.end());
    write_vector(coarse.theta, theta);
  });
}
