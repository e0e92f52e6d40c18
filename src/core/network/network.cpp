#include "core/network/network.h"

#include <cmath>
#include <numeric>
#include <optional>
#include <string>
#include <utility>

#include "core/network/repeats.h"
#include "core/support/errors.h"
#include "core/support/large_array.h"
#include "core/support/tabulate.h"

namespace uncertainsbm {
namespace {

constexpr std::size_t kMostVertices = 2'000'000'000;
constexpr std::size_t kMostEdges = 1'000'000'000;
constexpr std::size_t kEdgesPerCheckpoint = std::size_t{1} << 20U;

// Two listings of a pair agree if rounding alone could part them.
constexpr double kAgreement = 1e-12;

// Arithmetic may leave a probability this far outside [0, 1]. It is taken for 0 or 1.
constexpr double kRounding = 1e-9;

// An infinite score, such as -log(0), is the best of all, and must survive a mean.
constexpr double kMostScore = 1e307;

double within_range(double value, Values values) {
  return values == Values::kProbabilities ? std::clamp(value, 0.0, 1.0)
                                          : std::clamp(value, -kMostScore, kMostScore);
}

bool is_valid(double value, Values values) {
  if (values == Values::kScores) return !std::isnan(value);
  if (values == Values::kHits) return value >= 0 && value == std::floor(value);
  return value >= -kRounding && value <= 1.0 + kRounding;
}

std::string describe_edge(const EdgeList& edges, std::size_t edge, Pair pair) {
  const auto first_id = static_cast<std::size_t>(edges.first_id);
  const auto name = [&](std::size_t end) {
    const std::size_t vertex = end % edges.vertex_count;
    return edges.vertex_name ? edges.vertex_name(vertex) : message(vertex + first_id);
  };
  return message("edge ", edge + first_id, " (", name(pair.low),
                 edges.kind == Kind::kDirected ? " -> " : " -- ", name(pair.high), ")");
}

[[noreturn]] void reject_value(const EdgeList& edges, std::size_t edge, Pair pair, Values values) {
  const double value = edges.probability[edge];
  const char* rule = values == Values::kScores ? "Scores must be numbers"
                     : values == Values::kHits
                         ? "With `trials`, hits must be whole numbers of at least 0"
                         : "Edge probabilities must lie between 0 and 1";
  const std::string start = message(rule, ", but ", describe_edge(edges, edge, pair), " has ");
  if (std::isnan(value)) {
    throw InputError(start + "a missing value (NA or NaN). Give it a value or remove the edge.");
  }
  if (std::isinf(value)) {
    throw InputError(message(start, "an infinite value (", value > 0 ? "Inf" : "-Inf",
                             "). Correct it or remove the edge."));
  }
  if (values == Values::kHits) {
    throw InputError(message(start, value, ". Give the number of hits, not their share."));
  }
  throw InputError(
      message(start, value,
              ". Fit any score where larger is surer with `noise = \"ranks\"`; turn a p-value or a "
              "distance round with a minus sign first. Or convert scores to probabilities (in R, "
              "calibrate_scores())."));
}

[[noreturn]] void reject_within_side(const EdgeList& edges, std::size_t edge, Pair pair) {
  throw InputError(message("In a bipartite network each edge must join the two sides, but ",
                           describe_edge(edges, edge, pair),
                           " lies within one. Remove it, or correct the vertices' `type`."));
}

Sides checked_sides(const EdgeList& edges) {
  const std::size_t most = kMostVertices / (edges.kind == Kind::kDirected ? 2 : 1);
  if (edges.vertex_count > most || edges.edge_count > kMostEdges) {
    throw SizeError(message("The graph has ", edges.vertex_count, " vertices and ",
                            edges.edge_count, " edges, but the limits are ", most, " and ",
                            kMostEdges, ". Fit a subgraph."));
  }
  Sides sides(edges.kind, edges.vertex_count, edges.side);
  if (sides.bipartite() && (sides.size(0) == 0) != (sides.size(1) == 0)) {
    throw InputError(message("A bipartite network needs vertices on both sides, but all ",
                             edges.vertex_count, " have the same `type`. Correct it."));
  }
  return sides;
}

double combine(double so_far, double value, std::uint32_t listings, Duplicates duplicates) {
  if (duplicates == Duplicates::kMax) return std::max(so_far, value);
  if (duplicates == Duplicates::kMin) return std::min(so_far, value);
  return duplicates == Duplicates::kMean ? so_far + (value - so_far) / listings : so_far;
}

}  // namespace

Kind kind_of(bool directed, bool bipartite) {
  if (directed && bipartite) {
    throw InputError(
        "`directed` cannot be used with `bipartite` (in C, `types`). If all edges run from one "
        "side to the other, the sides alone say so.");
  }
  if (directed) return Kind::kDirected;
  return bipartite ? Kind::kBipartite : Kind::kUndirected;
}

Network::Network(const EdgeList& edges, const NetworkOptions& options, Workers& workers)
    : sides_(checked_sides(edges)),
      vertex_count_(sides_.size(0) + sides_.size(1)),
      edge_count_(edges.edge_count),
      first_id_(static_cast<std::size_t>(edges.first_id)),
      values_(options.values),
      unlisted_(options.unlisted),
      borrowed_probability_(edges.probability) {
  if (!(unlisted_ >= 0.0 && unlisted_ < 1.0)) {
    throw InputError(message("`unlisted` must be at least 0 and below 1, not ", unlisted_, "."));
  }
  if (unlisted_ > 0 && values_ != Values::kProbabilities) {
    throw InputError(values_ == Values::kScores
                         ? "`unlisted` cannot be used with `noise = \"ranks\"`, where an unlisted "
                           "pair is below every score. Leave it at 0."
                         : "`unlisted` cannot be used with `trials`, where the probability of an "
                           "unlisted pair is learned. Leave it at 0.");
  }
  if (edge_count_ == 0) return;
  if (edges.probability == nullptr) {
    throw InputError("The edges have no probabilities. Give one for each edge.");
  }
  const bool in_range = read_pairs(edges, options.skip_missing, workers);
  const std::vector<std::uint32_t> first = first_listings(pairs(), workers);
  if (!in_range || loop_count_ > 0 || !first.empty())
    merge_repeats(edges, options.duplicates, first, workers);
  listed_sum_ = std::accumulate(probabilities(), probabilities() + pairs().size(), 0.0);
}

// Returns whether all values are within their range as they stand.
bool Network::read_pairs(const EdgeList& edges, bool skip_missing, Workers& workers) {
  struct Findings {
    std::size_t loops = 0;
    bool in_range = true;
    std::optional<std::size_t> bad_edge;
  };
  *pairs_ = large_vector<Pair>(edge_count_);
  const double first_end = edges.ends_from_zero ? 0 : edges.first_id;
  const auto read = [&](const auto* from) {
    const auto* to = std::get<decltype(from)>(edges.to);
    const auto index_of = [&](const auto* ids, std::size_t edge) {
      return static_cast<double>(ids[edge * edges.stride]) - first_end;
    };
    const auto is_vertex = [count = static_cast<double>(edges.vertex_count)](double index) {
      return index >= 0 && index < count;
    };
    const auto read_range = [&](std::size_t begin, std::size_t end) {
      Findings tally;
      for (std::size_t edge = begin; edge < end; ++edge) {
        if (!is_vertex(index_of(from, edge)) || !is_vertex(index_of(to, edge)))
          return Findings{0, false, edge};
        const auto one = static_cast<Vertex>(index_of(from, edge));
        const auto other = static_cast<Vertex>(index_of(to, edge));
        const double value = edges.probability[edge];
        if (skip_missing && std::isnan(value)) {
          ++tally.loops;
          (*pairs_)[edge] = {one, one};
          continue;
        }
        if (!is_valid(value, values_) || (sides_.bipartite() && !sides_.allows(one, other)))
          return Findings{0, false, edge};
        tally.loops += one == other ? 1 : 0;
        tally.in_range = tally.in_range && value == within_range(value, values_);
        (*pairs_)[edge] = one == other ? Pair{one, one} : pair_between(one, other);
      }
      return tally;
    };
    // Only the calling thread may ask for the names of vertices.
    const auto reject = [&](std::size_t edge) {
      for (const auto* ids : {from, to}) {
        if (is_vertex(index_of(ids, edge))) continue;
        throw InputError(message("Edge ", edge + first_id_, " ends at ", ids[edge * edges.stride],
                                 ", which is not one of the ", edges.vertex_count, " vertices."));
      }
      const Pair pair{static_cast<Vertex>(index_of(from, edge)),
                      static_cast<Vertex>(index_of(to, edge))};
      if (!is_valid(edges.probability[edge], values_)) reject_value(edges, edge, pair, values_);
      reject_within_side(edges, edge, pair);
    };
    bool in_range = true;
    for (const Findings& tally :
         workers.map_ranges(edge_count_, Workers::kCheapPiece, read_range)) {
      if (tally.bad_edge) reject(*tally.bad_edge);
      loop_count_ += tally.loops;
      in_range = in_range && tally.in_range;
    }
    return in_range;
  };
  return std::visit(read, edges.from);
}

void Network::merge_repeats(const EdgeList& edges, Duplicates duplicates,
                            const std::vector<std::uint32_t>& first, Workers& workers) {
  pair_of_edge_.assign(edge_count_, kLoop);
  merged_probability_.reserve(edge_count_);
  std::vector<std::uint32_t> listings;
  listings.reserve(edge_count_);
  for (std::size_t edge = 0; edge < edge_count_; ++edge) {
    if (edge % kEdgesPerCheckpoint == 0) workers.checkpoint();
    const Pair pair = (*pairs_)[edge];
    const double value = within_range(edges.probability[edge], values_);
    if (pair.low == pair.high) continue;
    if (first.empty() || first[edge] == edge) {
      pair_of_edge_[edge] = static_cast<std::uint32_t>(listings.size());
      (*pairs_)[listings.size()] = pair;
      merged_probability_.push_back(value);
      listings.push_back(1);
      continue;
    }
    const std::uint32_t index = pair_of_edge_[edge] = pair_of_edge_[first[edge]];
    double& merged = merged_probability_[index];
    // Equal hits may be one count listed twice, or two to be added up.
    if (values_ == Values::kHits &&
        (duplicates == Duplicates::kError || duplicates == Duplicates::kMean)) {
      throw InputError(message(
          "With `trials`, each pair must be listed once, but ", describe_edge(edges, edge, pair),
          " repeats edge ", first[edge] + first_id_,
          ". Count each pair's hits first (in R, tally_replicates()), or set `duplicates` to "
          R"("max" or "min" to keep one listing. If the two directions were measured apart, )",
          "as from bait to prey, set `directed`."));
    }
    if (duplicates == Duplicates::kError &&
        std::abs(merged - value) > kAgreement * std::max(std::abs(merged), std::abs(value))) {
      throw InputError(
          message("A pair is listed twice with different ",
                  values_ == Values::kScores ? "scores: " : "probabilities: ",
                  describe_edge(edges, first[edge], pair), " has ", merged, " and edge ",
                  edge + static_cast<std::size_t>(edges.first_id), " has ", value,
                  R"(. Set `duplicates` to "max", "min" or "mean" to say which value counts.)"));
    }
    merged = combine(merged, value, ++listings[index], duplicates);
  }
  pairs_->resize(listings.size());
  pairs_->shrink_to_fit();
}

Network Network::with_probabilities(const double* by_pair, double unlisted) const {
  Network other = *this;
  other.edge_count_ = pairs().size();
  other.loop_count_ = 0;
  other.values_ = Values::kProbabilities;
  other.unlisted_ = unlisted;
  other.listed_sum_ = std::accumulate(by_pair, by_pair + pairs().size(), 0.0);
  other.borrowed_probability_ = by_pair;
  other.merged_probability_ = std::vector<double>();
  other.pair_of_edge_ = std::vector<std::uint32_t>();
  return other;
}

void Network::renumber(const std::vector<Vertex>& number, Sides sides, Workers& workers) {
  const Sides before = std::exchange(sides_, std::move(sides));
  vertex_count_ = sides_.size(0) + sides_.size(1);
  pairs_ =
      std::make_shared<std::vector<Pair>>(tabulate(pairs().size(), workers, [&](std::size_t index) {
        const Pair pair = pairs()[index];
        return pair_between(number[pair.low], number[before.graph_vertex(pair.high)]);
      }));
}

std::vector<double> Network::by_edge(std::vector<double> by_pair) const {
  if (pair_of_edge_.empty()) return by_pair;
  std::vector<double> values(edge_count_);
  std::transform(pair_of_edge_.begin(), pair_of_edge_.end(), values.begin(),
                 [&](std::uint32_t pair) { return pair == kLoop ? std::nan("") : by_pair[pair]; });
  return values;
}

std::vector<double> Network::by_pair(const double* by_edge) const {
  std::vector<double> values(pairs().size());
  for (std::size_t edge = 0; edge < edge_count_; ++edge) {
    if (pair_of_edge(edge) != kLoop) values[pair_of_edge(edge)] = by_edge[edge];
  }
  return values;
}

double Network::density() const {
  if (possible_pairs() == 0) return 0.0;
  const double unlisted_pairs = possible_pairs() - static_cast<double>(pairs().size());
  return std::min(1.0, (listed_sum_ + unlisted_ * unlisted_pairs) / possible_pairs());
}

}  // namespace uncertainsbm
