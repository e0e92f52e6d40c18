#ifndef UNCERTAINSBM_CORE_ENGINE_SPARSE_PROPAGATION_H
#define UNCERTAINSBM_CORE_ENGINE_SPARSE_PROPAGATION_H

#include <cstddef>
#include <cstdint>
#include <vector>

#include "core/engine/engine.h"
#include "core/engine/sparse/field.h"
#include "core/engine/sparse/propensity.h"
#include "core/engine/sparse/shortlists.h"
#include "core/network/adjacency.h"
#include "core/support/sparse_sums.h"
#include "core/tuning.h"

namespace uncertainsbm {

/// Belief propagation in which a vertex weighs only a shortlist of groups. It suits many groups,
/// from a start that is nearly right. Beliefs that sure have no reaction term worth keeping. Twins
/// list the same communities, in the same order.
///
/// A batch of vertices with no links among them is updated on all threads, and the field follows.
class SparsePropagation final : public Propagation {
 public:
  SparsePropagation(const Problem& problem, const Start& start);

  Statistics sweep(const Model& model, double damping) override;
  std::vector<float> pair_priors(const Model& model) override;
  [[nodiscard]] Labels labels() const override { return likeliest_labels(shortlists_, sides_); }
  void belief(std::size_t vertex, Belief& belief) const override;

 private:
  static constexpr double kLeastFactor = 1e-12;
  // So many factors multiply without leaving the range of a double.
  static constexpr std::size_t kFactorsPerLog = 16;

  // One listed pair's factor, were the vertex in hand in one group.
  struct Factor {
    double value;
    double prior;     // Over the density.
    double response;  // The slope of the log factor in the log prior.
    double pull;      // The same, for each unit of affinity times the neighbour's mass.
  };

  // What a thread knows of the vertex in hand: by link and candidate, and then by candidate.
  struct Scratch {
    explicit Scratch(std::size_t k) : listed_mass(k), pulls(k * (tuning::kMostCandidates + 1)) {}

    SparseSums listed_mass;
    std::vector<Factor> factors;
    std::vector<Expansion> evidence;
    std::vector<double> growth;
    std::vector<double> weights;
    std::vector<double> pulls;  // By candidate and neighbours' group; 0 between vertices.
  };

  // What the update of one vertex adds to the fields and the statistics.
  struct Outcome {
    Vertex vertex = 0;
    Shortlist before;
    std::vector<PropensityPosterior> propensity;
    double loglik = 0.0;
    double change = 0.0;
    std::vector<Group> columns;
    std::vector<double> gradient;  // By candidate and column.
  };

  [[nodiscard]] double log_share(std::size_t group) const;
  void set_parameters(const Model& model);
  [[nodiscard]] std::vector<double> rough_log_weights(std::size_t vertex) const;
  [[nodiscard]] std::vector<double> weigh_all_groups(std::size_t vertex) const;
  void revise_shortlist(std::size_t vertex, std::vector<Shortlist>& revised) const;
  void revise_shortlists();
  [[nodiscard]] const float* message_along(const Link& link) const;
  void receive(std::size_t vertex, Scratch& scratch) const;
  void update(double damping, Scratch& scratch, Outcome& outcome);
  void reply(Scratch& scratch, Outcome& outcome);
  void collect_gradient(Scratch& scratch, Outcome& outcome) const;
  void add_up(Span<Outcome> outcomes, Statistics& statistics);

  const Problem& problem_;
  const Sides& sides_;
  double density_;
  Adjacency links_;
  std::vector<std::vector<Vertex>> batches_;
  std::vector<Shortlist> shortlists_;
  Model model_;
  // Of all pairs as if unlisted: their negative log factor, and its slope in log omega.
  Field cost_;
  Field pull_;
  int sweeps_ = 0;

  // A vertex's messages lie together, link by link, each with a mass for each of its candidates.
  std::vector<float> messages_;
  std::vector<std::size_t> first_message_;
  std::vector<std::uint32_t> rank_at_other_;  // By link: its place among the other end's links.
  std::vector<float> prior_of_link_;
};

}  // namespace uncertainsbm

#endif
