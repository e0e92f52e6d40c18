#include "core/modules/modules.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <set>
#include <stdexcept>

#include "core/simulate/planted.h"
#include "core/support/random.h"
#include "modules/graphs.h"

namespace uncertainsbm::modules_test {
namespace {

std::set<Vertex> members_of(const Module& entry) {
  std::set<Vertex> members;
  for (const Member member : entry.members) members.insert(member.vertex);
  return members;
}

bool lists(const Modules& found, ModuleKind kind, const VertexSet& vertices) {
  return std::any_of(found.list.begin(), found.list.end(), [&](const Module& entry) {
    return entry.kind == kind &&
           members_of(entry) == std::set<Vertex>(vertices.begin(), vertices.end());
  });
}

void expect_valid_set(const Modules& found, const Module& entry) {
  EXPECT_GE(entry.members.size(), 3U);
  EXPECT_EQ(members_of(entry).size(), entry.members.size());
  double last = 1.0;
  for (const Member member : entry.members) {
    EXPECT_TRUE(member.probability >= 0.0 && member.probability <= last);
    last = member.probability;
  }
  if (entry.parent == kNoModule) {
    EXPECT_NE(entry.kind, ModuleKind::kCore);
  } else {
    EXPECT_EQ(found.list.at(static_cast<std::size_t>(entry.parent)).kind,
              entry.kind == ModuleKind::kCore ? ModuleKind::kModule : ModuleKind::kAssembly);
  }
}

Modules checked_modules(const Graph& graph, std::uint64_t seed = 1) {
  Modules found = graph.modules(seed);
  EXPECT_EQ(found.membership.size(), graph.vertex_count);
  EXPECT_EQ(found.posterior.size(), graph.scores.size());
  for (const double value : found.probability) EXPECT_TRUE(value >= 0.0 && value <= 1.0) << value;
  for (const double value : found.posterior) EXPECT_TRUE(value >= 0.0 && value <= 1.0) << value;
  std::vector<int> sizes(found.list.size());
  for (Vertex vertex = 0; vertex < graph.vertex_count; ++vertex) {
    if (found.membership[vertex] == kNoModule) continue;
    const auto label = static_cast<std::size_t>(found.membership[vertex]);
    ++sizes.at(label);
    EXPECT_EQ(members_of(found.list[label]).count(vertex), 1U);
  }
  EXPECT_TRUE(std::is_sorted(sizes.rbegin(), sizes.rend()));
  for (std::size_t set = 0; set < sizes.size(); ++set) {
    EXPECT_EQ(sizes[set] >= 3, found.list[set].kind == ModuleKind::kModule);
    expect_valid_set(found, found.list[set]);
  }
  return found;
}

// Modules of 3 to 30 vertices, then a last group that is the background.
struct PlantedModules {
  PlantedModules(std::size_t module_count, std::int64_t background, double inside)
      : background_label(static_cast<int>(module_count)) {
    PlantedOptions options;
    for (std::size_t group = 0; group < module_count; ++group) {
      options.sizes.push_back(3 + static_cast<std::int64_t>(group % 28));
    }
    options.sizes.push_back(background);
    const std::size_t k = options.sizes.size();
    options.omega.assign(k * k, 0.001);
    for (std::size_t group = 0; group < module_count; ++group)
      options.omega[group * (k + 1)] = inside;
    options.a1 = options.b1 = 2.0;
    options.seed = 1;
    Workers workers(1);
    planted = sample_planted(options, workers);
    graph = {planted.membership.size(), planted.ends, planted.probability};
  }

  // A module stands for the planted one that most of its members come from.
  [[nodiscard]] std::vector<double> is_right(const Modules& found) const {
    std::vector<std::map<int, int>> counts(found.list.size());
    for (Vertex vertex = 0; vertex < graph.vertex_count; ++vertex) {
      const int label = found.membership[vertex];
      if (label != kNoModule) ++counts[static_cast<std::size_t>(label)][planted.membership[vertex]];
    }
    std::vector<double> right;
    for (Vertex vertex = 0; vertex < graph.vertex_count; ++vertex) {
      const int truth = planted.membership[vertex];
      bool agrees = truth == background_label;
      if (found.membership[vertex] != kNoModule) {
        const auto& origins = counts[static_cast<std::size_t>(found.membership[vertex])];
        const auto most =
            std::max_element(origins.begin(), origins.end(),
                             [](auto one, auto other) { return one.second < other.second; });
        agrees = !agrees && most->first == truth && most->second > 1;
      }
      right.push_back(agrees ? 1.0 : 0.0);
    }
    return right;
  }

  int background_label;
  Planted planted;
  Graph graph;
};

template <typename Outcome>
double calibration_error(const std::vector<double>& stated, const std::vector<Outcome>& outcome) {
  std::array<double, 11> excess{};
  for (std::size_t index = 0; index < stated.size(); ++index) {
    excess[static_cast<std::size_t>(stated[index] * 10)] += stated[index] - outcome[index];
  }
  double error = 0.0;
  for (const double bin : excess) error += std::abs(bin) / static_cast<double>(stated.size());
  return error;
}

TEST(Modules, PlantedOnesAreFoundWithHonestProbabilities) {
  const PlantedModules truth(84, 500, 0.45);
  const Modules found = checked_modules(truth.graph);
  const std::vector<double> right = truth.is_right(found);
  EXPECT_GT(std::accumulate(right.begin(), right.end(), 0.0) / static_cast<double>(right.size()),
            0.92);
  EXPECT_NEAR(*std::max_element(found.membership.begin(), found.membership.end()) + 1, 84, 10);
  EXPECT_LT(calibration_error(found.probability, right), 0.03);
  EXPECT_LT(calibration_error(found.posterior, truth.planted.truth), 0.01);
  EXPECT_NEAR(found.background, 0.001, 0.0002);
  // Calibrated posteriors leave their scores by independent steps of mean 0. The samples
  // seldom part a pair that its own score binds, which adds 0.011 to 0.014 over twelve networks.
  double edges = 0.0;
  double variance = 0.0;
  for (std::size_t pair = 0; pair < found.posterior.size(); ++pair) {
    edges += truth.planted.probability[pair];
    variance += std::pow(found.posterior[pair] - truth.planted.probability[pair], 2);
  }
  EXPECT_NEAR(found.noise.posterior_ratio, 1.012, 3 * std::sqrt(variance) / edges);
}

TEST(Modules, TwoAreFoundWhereMostPairsAreListed) {
  PlantedOptions options;
  options.sizes = {18, 12};
  options.omega = {0.6, 0.03, 0.03, 0.7};
  options.a1 = 2.0;
  options.b1 = 1.0;
  Workers workers(1);
  std::ptrdiff_t left_out = 0;
  for (options.seed = 0; options.seed < 10; ++options.seed) {
    const Planted planted = sample_planted(options, workers);
    const std::vector<int> labels =
        checked_modules({30, planted.ends, planted.probability}).membership;
    left_out += std::count(labels.begin(), labels.end(), kNoModule);
  }
  EXPECT_LT(left_out, 15);
}

TEST(Modules, ARandomGraphHasNoSureOnes) {
  const Graph graph = PlantedModules(0, 2000, 0.0).graph;
  const Modules found = checked_modules(graph);
  EXPECT_LT(found.list.size(), 10U);
  for (const Module& entry : found.list) EXPECT_LT(entry.members.back().probability, 0.8);
  EXPECT_NEAR(found.noise.posterior_ratio, 1.0, 0.02);
}

TEST(Modules, TheSeedFixesTheResultAtAnyThreadCount) {
  const Graph graph = PlantedModules(20, 100, 0.5).graph;
  const Modules one = graph.modules(7, 1);
  for (const int threads : {2, 5}) {
    const Modules other = graph.modules(7, threads);
    EXPECT_EQ(other.membership, one.membership);
    EXPECT_EQ(other.probability, one.probability);
    EXPECT_EQ(other.posterior, one.posterior);
    EXPECT_EQ(other.list.size(), one.list.size());
  }
  EXPECT_NE(graph.modules(8).probability, one.probability);
}

TEST(Modules, ASharedSubunitIsListedInBothModules) {
  Graph graph{11};
  graph.add_clique(vertex_range(0, 6), 0.9);
  graph.add_clique(vertex_range(5, 6), 0.9);
  graph.add_cliques(10, 5, 0.9);
  constexpr int kSeeds = 20;
  double certainty = 0.0;
  double in_first = 0.0;
  for (std::uint64_t seed = 0; seed < kSeeds; ++seed) {
    const Modules found = checked_modules(graph, seed);
    EXPECT_TRUE(lists(found, ModuleKind::kModule, vertex_range(0, 6)));
    EXPECT_TRUE(lists(found, ModuleKind::kModule, vertex_range(5, 6)));
    const double own = found.probability[5];
    certainty += own / kSeeds;
    in_first += (found.membership[5] == found.membership[0] ? own : 1 - own) / kSeeds;
  }
  // By symmetry each module has probability 1/2. At worst, four chains or more each keep to one, so
  // a share varies as Binomial(4, 1/2) / 4, with standard deviation 1/4. The larger share then has
  // mean 11/16 and variance 7/256. Each bound is three standard errors.
  EXPECT_NEAR(in_first, 0.5, 3 * 0.25 / std::sqrt(kSeeds));
  EXPECT_LT(certainty, 11.0 / 16 + 3 * std::sqrt(7.0 / 256 / kSeeds));
}

TEST(Modules, LooselyJoinedOnesFormAnAssembly) {
  Graph graph;
  graph.add_cliques(30, 8, 0.95);
  for (const Vertex one : vertex_range(0, 8)) {
    for (const Vertex other : vertex_range(8, 8)) graph.add(one, other, 0.5);
  }
  const Modules found = checked_modules(graph);
  EXPECT_EQ(found.list.size(), 31U);
  EXPECT_TRUE(lists(found, ModuleKind::kAssembly, vertex_range(0, 16)));
  for (const Vertex first : {0U, 8U}) {
    EXPECT_TRUE(lists(found, ModuleKind::kModule, vertex_range(first, 8)));
    EXPECT_EQ(found.list[static_cast<std::size_t>(found.membership[first])].parent, 30);
  }
}

TEST(Modules, ALooseMemberOfAnAssemblyJoinsTheCloserModule) {
  Graph graph;
  graph.add_cliques(30, 8, 0.95);
  const auto loose = static_cast<Vertex>(graph.vertex_count++);
  for (const Vertex one : vertex_range(0, 8)) {
    for (const Vertex other : vertex_range(8, 8)) graph.add(one, other, 0.5);
    graph.add(one, loose, 0.45);
    graph.add(one + 8, loose, 0.15);
  }
  graph.noise = Noise::kPaper;  // So that the shares below are those of the scores.
  const Modules found = checked_modules(graph);
  EXPECT_EQ(found.membership[loose], found.membership[0]);
  EXPECT_NEAR(found.probability[loose], 0.75, 0.1);
  EXPECT_TRUE(lists(found, ModuleKind::kCore, vertex_range(0, 8)));
}

TEST(Modules, AStickyVertexJoinsNone) {
  Graph graph;
  graph.add_cliques(60, 6, 0.9);
  const auto sticky = static_cast<Vertex>(graph.vertex_count++);
  for (Vertex vertex = 0; vertex < sticky; vertex += 3) graph.add(vertex, sticky, 0.9);
  const Modules found = checked_modules(graph);
  EXPECT_EQ(found.membership[sticky], kNoModule);
  for (Vertex first = 0; first < sticky; first += 6) {
    EXPECT_TRUE(lists(found, ModuleKind::kModule, vertex_range(first, 6)));
  }
}

TEST(Modules, CliquesAreFoundAtAnyScoreAndSize) {
  for (const double score : {1e-300, 1e-9, 0.5, 1.0}) {
    for (const std::size_t size : {4U, 60U}) {
      Graph graph;
      graph.add_cliques(4, size, score);
      const Modules found = checked_modules(graph);
      EXPECT_EQ(found.list.size(), 4U) << score << ", " << size;
      EXPECT_TRUE(lists(found, ModuleKind::kModule, vertex_range(0, size)));
    }
  }
}

TEST(Modules, GraphsWithoutContrastHaveNoneAndKeepTheirScores) {
  std::vector<Graph> graphs{{0}, {1}, {5}, {2, {0, 1}, {0.7}}, {}, {}, {}};
  graphs[4].add_cliques(1, 20, 0.8);
  graphs[5].add_cliques(1, 20, 1.0);
  graphs[6].add_cliques(3, 5, 0.0);
  for (const Graph& graph : graphs) {
    const Modules found = checked_modules(graph);
    EXPECT_TRUE(found.list.empty()) << graph.vertex_count;
    for (std::size_t edge = 0; edge < graph.scores.size(); ++edge) {
      EXPECT_NEAR(found.posterior[edge], graph.scores[edge], 0.02);
    }
  }
}

TEST(Modules, AStarHasNone) {
  Graph star{3001};
  for (const Vertex leaf : vertex_range(1, 3000)) star.add(0, leaf, 0.9);
  EXPECT_TRUE(checked_modules(star).list.empty());
}

TEST(Modules, IsolatedVerticesOnlyServeAsContrast) {
  Graph sparse = PlantedModules(20, 100, 0.5).graph;
  Modules before = sparse.modules();
  sparse.vertex_count += 1000;
  before.membership.resize(sparse.vertex_count, kNoModule);
  before.probability.resize(sparse.vertex_count, 1.0);
  const Modules after = sparse.modules();
  EXPECT_EQ(after.membership, before.membership);
  EXPECT_EQ(after.probability, before.probability);
  EXPECT_EQ(after.posterior, before.posterior);

  Graph clique{20};
  clique.add_cliques(1, 5, 0.9);
  EXPECT_TRUE(lists(checked_modules(clique), ModuleKind::kModule, vertex_range(20, 5)));
}

TEST(Modules, AnyOddGraphGivesAValidResult) {
  constexpr std::array<double, 6> kScores{0.0, 1e-300, 1e-12, 0.3, 1 - 1e-16, 1.0};
  Random random(1);
  for (std::uint64_t seed = 0; seed < 150; ++seed) {
    SCOPED_TRACE(seed);
    Graph graph{random.below(20)};
    graph.unlisted = kScores[random.below(3) == 0 ? random.below(5) : 0];
    const double density = random.uniform();
    const std::uint64_t kinds = 1 + random.below(kScores.size());
    for (Vertex one = 0; one < graph.vertex_count; ++one) {
      for (Vertex other = 0; other < one; ++other) {
        if (one / 5 != other / 5 && random.uniform() > density * density) continue;
        graph.add(one, other, kScores[(seed + random.below(kinds)) % kScores.size()]);
      }
    }
    checked_modules(graph, seed);
  }
}

TEST(Modules, TheMonitorCanStopTheSearch) {
  const Graph graph = PlantedModules(20, 100, 0.5).graph;
  Workers plain(1);
  const Network network = graph.network(plain);
  Workers workers(2, [](double /*fraction*/) { throw std::runtime_error("stop"); });
  EXPECT_THROW(find_modules(network, 1, workers), std::runtime_error);
}

}  // namespace
}  // namespace uncertainsbm::modules_test
