#include "core/observe/sources/latent_class.h"

#include <Eigen/Cholesky>
#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "core/observe/logistic.h"
#include "core/tuning.h"

namespace uncertainsbm {
namespace {

using Eigen::Index;
using Eigen::MatrixXd;
using Eigen::Vector3d;

// Beta calibration (Kull et al., AISTATS 2017). The weights 0, 1, 1 leave a probability as it is.
// A plain list has one probability, of which its own value says nothing.
Vector3d terms_of(const Reading& reading, std::size_t pair) {
  constexpr double kLeast = 1e-4;
  if (!reading.varies && !reading.calibrated) return Vector3d::UnitX();
  const double probability =
      std::clamp(static_cast<double>(reading.probability[pair]), kLeast, 1 - kLeast);
  return {1.0, std::log(probability), -std::log1p(-probability)};
}

Vector3d identity_curve() { return {0.0, 1.0, 1.0}; }

double pairs_measured_by(const Sides& sides, const Reading& one, const Reading& other) {
  std::array<double, 2> vertices{};
  for (std::size_t vertex = 0; vertex < one.measured.size(); ++vertex)
    vertices[sides.of(vertex)] += one.measured[vertex] != 0 && other.measured[vertex] != 0 ? 1 : 0;
  return std::max(vertices[0] * (sides.two() ? vertices[1] : (vertices[0] - 1) / 2), 1.0);
}

// The pairs of one class that the source of a row lists, among those that the source of a column
// measured, and among those that it lists too.
struct Census {
  explicit Census(Index sources)
      : marked(MatrixXd::Zero(sources, sources)), recaught(MatrixXd::Zero(sources, sources)) {}

  void add(std::size_t lister, std::size_t witness, bool agrees, double pairs) {
    marked(static_cast<Index>(lister), static_cast<Index>(witness)) += pairs;
    if (agrees) recaught(static_cast<Index>(lister), static_cast<Index>(witness)) += pairs;
  }

  // The class's share of all pairs.
  [[nodiscard]] double density(const MatrixXd& common, const MatrixXd& apart) const {
    return ((apart.array() * marked.array() * marked.transpose().array() / common.array()).sum() +
            1e-9) /
           (apart.cwiseProduct(recaught).sum() + 1e-9);
  }

  // The share of the class that a source misses.
  [[nodiscard]] double missed(Index source, const MatrixXd& apart) const {
    const double seen = apart.col(source).dot(marked.col(source));
    return (seen - apart.col(source).dot(recaught.col(source)) + 1) / (seen + 1);
  }

  MatrixXd marked;
  MatrixXd recaught;
};

}  // namespace

LatentClass::LatentClass(const Network& all, const Readings& readings, Workers& workers)
    : readings_(&readings),
      common_(readings.copies),
      curves_(readings.size(), identity_curve()),
      silence_(readings.size()) {
  for (Index one = 0; one < common_.rows(); ++one) {
    for (Index other = 0; other < common_.cols(); ++other) {
      common_(one, other) =
          pairs_measured_by(all.sides(), readings.each[static_cast<std::size_t>(one)],
                            readings.each[static_cast<std::size_t>(other)]);
    }
  }
  draw_sample(all);
  const std::vector<double> no_lift(sample_.size());
  iterate(no_lift, false, workers);
  iterate(no_lift, true, workers);
}

// About as many pairs of a small source as of a large one.
void LatentClass::draw_sample(const Network& all) {
  double drawn = 0.5;
  for (std::size_t pair = 0; pair < all.pairs().size(); ++pair) {
    double chance = 0.0;
    for (const Reading& reading : readings_->each) {
      if (reading.lists(pair))
        chance = std::max(chance, tuning::kSourceSample / static_cast<double>(reading.pairs));
    }
    chance = std::min(chance, 1.0);
    if ((drawn += chance) < 1) continue;
    drawn -= 1;
    std::vector<Word> words;
    double doubt = 1.0;
    for (std::size_t source = 0; source < readings_->size(); ++source) {
      const Reading& reading = readings_->each[source];
      if (!reading.covers(all.pairs()[pair])) continue;
      const double share = readings_->share(source, pair, all.pairs()[pair]);
      words.push_back({source, reading.lists(pair), share, terms_of(reading, pair)});
      if (reading.lists(pair)) doubt *= std::pow(logistic(-alone(source, pair)), share);
    }
    // Only a pair that two sources measured tells how they agree.
    if (words.size() > 1) sample_.push_back({pair, 1 / chance, 1 - doubt, std::move(words)});
  }
}

// Where more sources measured, more edges are found, and the groups take that for structure. So a
// prior counts against the density among the pairs that were measured as its own was.
void LatentClass::refit(const PairPriors& priors, Workers& workers) {
  const auto for_each_two = [](const Sampled& sampled, const auto& visit) {
    for (const Word& one : sampled.words) {
      for (const Word& other : sampled.words) {
        if (one.source < other.source)
          visit(static_cast<Index>(one.source), static_cast<Index>(other.source));
      }
    }
  };
  MatrixXd density = MatrixXd::Zero(common_.rows(), common_.cols());
  for (const Sampled& sampled : sample_) {
    for_each_two(sampled, [&](Index one, Index other) {
      density(one, other) += sampled.weight * sampled.real / common_(one, other);
    });
  }
  std::vector<double> lift;
  for (const Sampled& sampled : sample_) {
    double usual = 0.0;
    for_each_two(sampled,
                 [&](Index one, Index other) { usual = std::max(usual, density(one, other)); });
    const double prior = priors.density * priors.relative[sampled.pair];
    lift.push_back(std::isfinite(prior) ? bounded_logit(prior) - bounded_logit(usual) : 0.0);
  }
  iterate(lift, true, workers);
}

void LatentClass::iterate(const std::vector<double>& lift, bool with_curves, Workers& workers) {
  constexpr int kMostSteps = 100;
  constexpr double kSettled = 1e-4;
  for (int step = 0; step < kMostSteps; ++step) {
    workers.checkpoint();
    update_rates();
    if (with_curves) update_curves();
    double moved = 0.0;
    for (std::size_t at = 0; at < sample_.size(); ++at) {
      double log_odds = prior_ + lift[at];
      for (const Word& word : sample_[at].words) {
        log_odds += word.share * (word.listed ? curves_[word.source].dot(word.terms) - prior_
                                              : silence_[word.source]);
      }
      const double real = logistic(log_odds);
      moved += std::abs(real - std::exchange(sample_[at].real, real));
    }
    if (moved <= kSettled * static_cast<double>(sample_.size())) return;
  }
}

void LatentClass::update_rates() {
  Census edges(common_.rows());
  Census others(common_.rows());
  for (const auto& [pair, weight, real, words] : sample_) {
    for (const Word& one : words) {
      if (!one.listed) continue;
      for (const Word& other : words) {
        edges.add(one.source, other.source, other.listed, weight * real);
        others.add(one.source, other.source, other.listed, weight * (1 - real));
      }
    }
  }
  const MatrixXd& copies = readings_->copies;
  const Eigen::VectorXd once = copies.rowwise().sum().cwiseInverse();
  const MatrixXd apart = once.asDiagonal() * (1 - copies.array()).matrix() * once.asDiagonal();
  const double density = std::min(edges.density(common_, apart), tuning::kMostScore);
  prior_ = std::log(density / std::min(others.density(common_, apart), 1 - density));
  for (std::size_t source = 0; source < silence_.size(); ++source) {
    const auto index = static_cast<Index>(source);
    silence_[source] =
        std::min(std::log(edges.missed(index, apart) / others.missed(index, apart)), 0.0);
  }
}

// One step of Newton's for each source, under a standard normal prior around the identity.
void LatentClass::update_curves() {
  std::vector<Vector3d> gradient;
  gradient.reserve(curves_.size());
  for (const Vector3d& curve : curves_) gradient.emplace_back(identity_curve() - curve);
  std::vector<Eigen::Matrix3d> curvature(curves_.size(), Eigen::Matrix3d::Identity());
  for (const auto& [pair, weight, real, words] : sample_) {
    for (const Word& word : words) {
      if (!word.listed) continue;
      const double own = logistic(curves_[word.source].dot(word.terms));
      const double gap = real - own;
      gradient[word.source] += weight * gap * word.terms;
      // The gap bounds the step where the curve is all but flat.
      curvature[word.source] += weight * std::max(own * (1 - own), std::abs(gap) / 2) * word.terms *
                                word.terms.transpose();
    }
  }
  for (std::size_t source = 0; source < curves_.size(); ++source) {
    if (readings_->each[source].calibrated) continue;
    Vector3d& curve = curves_[source];
    // A higher score never speaks against a pair.
    for (const Index slope : {1, 2}) {
      if (curve[slope] == 0 && gradient[source][slope] <= 0) curvature[source](slope, slope) = 1e30;
    }
    curve += curvature[source].ldlt().solve(gradient[source]);
    curve.tail<2>() = curve.tail<2>().cwiseMax(0.0);
  }
}

double LatentClass::alone(std::size_t source, std::size_t pair) const {
  return curves_[source].dot(terms_of(readings_->each[source], pair));
}

double LatentClass::evidence(std::size_t source, std::size_t pair) const {
  return readings_->each[source].lists(pair) ? alone(source, pair) - prior_ : silence_[source];
}

}  // namespace uncertainsbm
