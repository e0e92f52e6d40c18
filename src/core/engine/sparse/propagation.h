#ifndef UNCERTAINSBM_CORE_ENGINE_SPARSE_PROPAGATION_H
#define UNCERTAINSBM_CORE_ENGINE_SPARSE_PROPAGATION_H

#include <Eigen/Core>
#include <array>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "core/engine/engine.h"
#include "core/engine/sparse/field.h"
#include "core/engine/sparse/group_scan.h"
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
  // A value for each candidate of the vertex in hand, and 0 beyond them.
  using Lanes = Eigen::Array<float, tuning::kMostCandidates, 1, Eigen::DontAlign>;

  // What a link holds of its pair, beside its count.
  struct Listing {
    float score;
    float weight;
    float prior;           // Over the density.
    std::uint32_t length;  // Of the message that it brings.
    std::size_t reply_at;
  };

  // What neighbours read of a shortlist, in one cache line.
  struct alignas(64) Masses {
    std::array<Group, tuning::kMostCandidates> group;
    std::array<float, tuning::kMostCandidates> mass;
  };

  struct Rates {
    float affinity, cost, pull;
  };

  // One listed pair's factor.
  struct Factor {
    Lanes log;
    Lanes prior;     // Over the density.
    Lanes pull;      // The slope of `log` in the prior before its bend.
    Lanes response;  // Its slope in the log prior. Only learned propensities need it.
  };

  // Where the blocks of the vertex's candidates with some group are kept.
  using Places = std::array<std::uint32_t, tuning::kMostCandidates>;

  // The rates towards one of the neighbours' groups, and the sums over those neighbours.
  struct Column {
    Lanes affinity = Lanes::Zero(), cost = Lanes::Zero(), pull = Lanes::Zero();
    Lanes gradient = Lanes::Zero();
    Places places{};
    float listed = 0;
    float twin = 0;  // The mass of the vertex's twin, before the update.
    Group group = 0;
  };

  struct Expansions {
    Lanes value = Lanes::Zero(), gradient = Lanes::Zero();
    Lanes curvature = Lanes::Zero(), skew = Lanes::Zero();
  };

  // What a thread knows of the vertex in hand.
  struct Scratch {
    explicit Scratch(std::size_t k) : place(k) {}

    std::vector<Factor> factors;
    std::vector<Column> columns;
    std::vector<std::uint32_t> place;  // Of each group in `columns`, if it is there.
    Expansions evidence;
    Lanes growth = Lanes::Zero(), spread = Lanes::Zero();  // Of learned propensities.
    std::vector<double> weights;
  };

  // What the update of one vertex adds to the fields and the statistics.
  struct Outcome {
    Vertex vertex = 0;
    Shortlist before;
    std::vector<PropensityPosterior> propensity;
    double loglik = 0.0;
    double change = 0.0;
    std::vector<std::pair<Places, Lanes>> gradient;
  };

  // Tiny values would soon be subnormal, and slow.
  template <typename Value>
  static Lanes lanes_of(const Shortlist& own, const Value& value) {
    Lanes lanes = Lanes::Zero();
    for (std::size_t c = 0; c < own.size(); ++c) {
      lanes.data()[c] = value(own[c]) > 1e-18 ? static_cast<float>(value(own[c])) : 0.0F;
    }
    return lanes;
  }

  void set_parameters(const Model& model);
  void revise_shortlist(std::size_t vertex, SparseSums& towards,
                        std::vector<Shortlist>& revised) const;
  void revise_shortlists();
  Column& column_of(Group group, const Shortlist& own, Scratch& scratch) const;
  void receive(std::size_t vertex, Scratch& scratch) const;
  void update(double damping, Scratch& scratch, Outcome& outcome);
  void reply(Scratch& scratch, Outcome& outcome);
  void finish_gradient(Statistics& statistics) const;
  void add_up(Span<Outcome> outcomes, Statistics& statistics);

  const Problem& problem_;
  const Sides& sides_;
  double density_;
  Adjacency links_;                // Each weighs what it would as a count of edges.
  std::vector<Listing> listings_;  // By link.
  double listed_weight_ = 0.0;
  std::vector<std::vector<Vertex>> batches_;
  std::vector<Shortlist> shortlists_;
  std::vector<Masses> masses_;
  Model model_;
  std::vector<double> log_share_;
  GroupScan scan_;
  double unit_rate_;  // Of a sparse block, for each unit of affinity.
  // Of all pairs as if unlisted: their negative log factor, and its slope in log omega.
  Field cost_;
  Field pull_;
  std::vector<Rates> rates_;  // By place, for one cache miss in place of three.
  int sweeps_ = 0;

  // The messages to a vertex lie together, each with a mass for each of its sender's candidates.
  std::vector<float> messages_;
  std::vector<std::size_t> first_message_;
};

}  // namespace uncertainsbm

#endif
