#ifndef UNCERTAINSBM_CORE_ENGINE_SPARSE_MEAN_FIELD_H
#define UNCERTAINSBM_CORE_ENGINE_SPARSE_MEAN_FIELD_H

#include <cstddef>
#include <vector>

#include "core/engine/engine.h"
#include "core/engine/sparse/field.h"
#include "core/engine/sparse/packed_marginals.h"
#include "core/engine/sparse/shortlists.h"
#include "core/network/adjacency.h"
#include "core/support/sparse_sums.h"
#include "core/support/vertex_table.h"

namespace uncertainsbm {

/// The E-step for counts, with fixed propensities. A count's log factor is linear in the count, so
/// a vertex needs only its total towards each group. There are no messages, and the log-likelihood
/// is the variational lower bound. Twins are updated as one.
///
/// Vertices are updated in turn, but all threads first add up the links of a batch of them. Each
/// vertex then corrects its sums for the neighbours that came before it in that batch.
class MeanField final : public Propagation {
 public:
  MeanField(const Problem& problem, const Adjacency& links, const Start& start);

  Statistics sweep(const Model& model, double damping) override;
  std::vector<float> pair_priors(const Model& model) override;
  [[nodiscard]] Labels labels() const override { return likeliest_labels(shortlists_, sides_); }
  void belief(std::size_t vertex, Belief& belief) const override;

 private:
  // One vertex, between the steps of its update.
  struct Update {
    explicit Update(std::size_t k) : towards(k) {}

    std::size_t vertex = 0;
    SparseSums towards;
    std::vector<Link> earlier;  // To the vertices before it in its batch.
    Shortlist next;
    std::vector<double> weights;  // The log weight of each of `next`.
  };

  void set_parameters(const Model& model);
  [[nodiscard]] double log_affinity_to(Group own, Group other) const;
  void count_links(std::size_t vertex, std::vector<Link>& scratch, SparseSums& towards) const;
  [[nodiscard]] std::vector<double> weigh_all_groups(std::size_t vertex,
                                                     const SparseSums& towards) const;
  void prepare(Update& update, std::size_t batch_start, std::vector<Link>& scratch) const;
  void finish(Update& update, double damping, Statistics& statistics);
  void tally(const Update& update, Statistics& statistics) const;
  void replace(std::size_t vertex, const Shortlist& next);

  const Problem& problem_;
  const Sides& sides_;
  SidedGroups groups_;
  const Adjacency& links_;
  std::vector<Shortlist> shortlists_;
  PackedMarginals packed_;  // As of the start of the batch.
  std::vector<double> log_gamma_;
  GroupTable log_affinity_;
  VertexTable rough_log_affinity_;  // Single precision does for weighing all the groups.
  Field field_;
  double degree_loglik_ = 0.0;
  int sweeps_ = 0;
};

}  // namespace uncertainsbm

#endif
