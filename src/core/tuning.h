#ifndef UNCERTAINSBM_CORE_TUNING_H
#define UNCERTAINSBM_CORE_TUNING_H

// The constants that were chosen by trial, each with what happens at other values. Names in quotes
// are families of bench/accuracy.cpp. "Five networks" are the smallest five of bench/real.R, which
// guided the design; their evidence, loglik less penalty, adds up to 132,900, and moves by about
// 100 with any change in the random path.
#include <algorithm>
#include <cstddef>
#include <utility>

namespace uncertainsbm::tuning {

// The noise model

/// The log-likelihood ratio for correlated errors that chance can give.
inline constexpr double kChanceSurprise = 5;
/// The pairs per vertex at which a sparser network's dispersion is judged. At 1, a STRING export of
/// 290 proteins is not tempered, and seeds agree less on it (adjusted Rand index 0.65, not 0.95).
inline constexpr double kUsualPairs = 100;
/// The dispersions between which the groups' evidence goes from the paper's factors to counts. If
/// it starts at 1, weak groups among 30 false sets are lost (0.53 correct, not 0.72). Real networks
/// have 2.9 or more.
inline constexpr std::pair kTempered{2.2, 3.0};
/// The power of the counts in a second look for groups. Without one, the hospital's contacts get a
/// single group. As the first look it gains nothing on the other networks, in a half more time.
inline constexpr double kFullerPower = 0.1;
/// The standard errors by which posteriors may leave their scores' mean. Planted networks keep
/// within them, and so get the paper's. With no limit, cliques scored 0.05 get 0.99998.
inline constexpr double kChanceSigmas = 4;
/// Pairs with this many times an edge's median prior teach the scale nothing. At 3, weak groups
/// among 20 false sets lose 0.03.
inline constexpr double kOutlyingPrior = 8;
/// Holds each rise of the curve within about 0.1 of its guess, where the groups say little.
inline constexpr double kCurveStiffness = 100;
/// The weight of a pair's partners levels off at this, over the root of the dispersion. On fifteen
/// real networks the worst loss of AUC is then 0.01; it is 0.04 with one bound for all.
inline constexpr double kMostWeight = 3.5;
/// The highest that a score counts as. The mean AUC on five networks is 0.859; 0.852 with no cap,
/// and 0.866 at 0.9, which takes the posteriors' mean well away from the scores'.
inline constexpr double kMostScore = 0.98;
/// Added to the cosine of two vertices' partners. That AUC is 0.851 at 0.002, and 0.852 at 0.2.
inline constexpr double kLeastOverlap = 0.02;
/// The links of a vertex that its pairs go through. With all of them, no AUC of bench/real.R moves
/// by over 0.002, and this step is a quarter of the time at the size of a proteome.
inline constexpr std::size_t kMostPartners = 128;
/// A module's member needs an edge this likely, as a share of a typical real edge's posterior. F1
/// on a screen with no cutoff is 0.59, and 0.45 at 0. At 0.25 it is lower on six of seven.
inline constexpr double kPlausibleShare = 0.5;

// Several sources

/// The correlations of ranks between which two sources go from independent to copies. Independent
/// ones cannot pass 0.75, and two of STRING's channels reach 0.80. Noise of 3% leaves 0.97 or more.
inline constexpr std::pair kCopies{0.8, 0.95};
/// The power of a pair's closeness in its odds. From 1 to 2, the mean AUC of bench/sources.R moves
/// by 0.001; at 0 it is 0.01 lower, and the modules of three yeast screens have an F1 of 0.44.
inline constexpr double kClosenessPower = 1.5;
/// The power of the counts that groups are fitted to. A source with few true edges, such as genetic
/// profiles, can still know the groups: at 1, those screens' adjusted NMI is 0.14, not 0.19.
inline constexpr double kSourcesPower = 0.25;
/// The backing, as a share of the best source's, that counts as none.
inline constexpr double kLeastBacking = 0.02;
/// A source's backing starts as that of so many typical edges, which matters only for a tiny one.
inline constexpr double kUnjudgedEdges = 5;
/// The pairs of each source that the latent classes are learned from.
inline constexpr double kSourceSample = 4000;

/// The power of tempering's discount that the merges get back. At 0 they find 80 of 150 simulated
/// weak groups, not 145, and leave 51 sure modules in a real network's remainder, not 40.
inline constexpr double kRestoredInMerges = 0.5;
/// The same for the marginals. At 0, the least certain fifth of a few weak groups is right up to
/// 0.2 more often than it claims.
inline constexpr double kRestoredInMarginals = 0.75;

// Gene lists. Gains are in average precision over the best baseline of bench/gene_lists.R.

/// How a list's trust spreads: the powers of a vertex's strength, of its community's share of the
/// list, and of a listed gene's closeness in its trust, which is renewed so many times.
struct ListWalk {
  double hubs;
  double community;
  double trust;
  int rounds;
};
/// It gains 1.42 times; 1.32 without the community, and 1.11 without the round. With hubs at 0.5,
/// clean lists on a proteome lose a tenth.
inline constexpr ListWalk kWalkForCandidates{0.25, 0.25, 0.25, 1};
/// A hub is near any list, which must not make it a true hit. With the walk above, the AUC of true
/// hits against random ones is 0.03 lower.
inline constexpr ListWalk kWalkForHits{0.7, 1, 0.5, 2};
/// A community's share starts as that of so many usual genes. From 2 to 20 it makes no difference.
inline constexpr double kUsualMembers = 5;

// Merges

/// Of the fine partition. Seeds agree less at 1 (adjusted Rand index 0.85, not 0.95); 64 is as 8.
inline constexpr double kResolution = 8;
/// One group in so many merges in a round. From 2 to 8, five networks show no difference.
inline constexpr std::size_t kMergeDivisor = 4;
/// The neighbouring groups that a move or merge weighs. From 1 to 6, they show none either.
inline constexpr std::size_t kNearGroups = 3;
/// A vertex with so many edges in its group, and this share of all its own, weighs no group to
/// which it has under that share of them and is less densely linked. Clear groups then take a fifth
/// less time. Over four seeds on ten real networks, their NMI, F1 and back move by 0.002 at most.
inline constexpr double kAnchoringEdges = 4;
inline constexpr double kRivalShare = 0.25;
/// A group weighs no merge with one that touches so many more groups, as a hub does. No real
/// network of bench/real.R notices; at 64, BioPlex loses 500 in evidence.
inline constexpr std::size_t kLongRow = 512;
/// Merges that trail the coarse partition with this many times its groups halve them in a round.
inline constexpr std::size_t kFarFiner = 4;
/// They stop if the first round leaves this share of the gap. It left at most 0.43 where they went
/// on to win, and 0.9 or more among ten sparse groups. There, going on takes half of the fit's
/// time.
inline constexpr double kHopelessGap = 0.8;
/// Without polishing, five networks lose 280 in evidence and a fifth of their groups. Twenty
/// rounds gain nothing over three, in a half more time. A repeat of the merges takes half as many.
inline constexpr int kPolishRounds = 6;
/// Polishing ends early if it gains less than this for each vertex. At 0 it only takes longer.
inline constexpr double kIdleGain = 0.002;
/// Below so many pairs merges are tried whatever the spectrum shows, as they take milliseconds.
inline constexpr double kSmallPairs = 20000;

/// Groups count as at least this related in the tree, so that of two merges an unrelated one comes
/// first only if it loses fifty times less. At 1, small clouds of points join before a large one is
/// whole.
inline constexpr double kLeastRelatedness = 0.02;

// The engines

/// The most groups that every vertex weighs in full. At 10, "log-normal, k = 12" takes nearly three
/// times as long, and loses 0.002. The vector engine's cost grows with the square of this.
inline constexpr std::size_t kMostDenseGroups = 40;
/// The longest shortlist. Five networks lose 320 at 2, and gain 290 at 32, in a half more time.
inline constexpr std::size_t kMostCandidates = 8;
/// The least probability on a shortlist, over the best. They lose 80 at 0.01, and gain none at 0.
inline constexpr double kLeastCandidate = 1e-3;

/// How many of `count` vertices are weighed side by side, in moves and with shortlists. Over twelve
/// seeds on three real networks, the evidence is the same as with one at a time.
inline constexpr std::size_t batch_size(std::size_t count) {
  return std::clamp<std::size_t>(count / 64, 1, 128);
}

// Starts

/// The excess in the spread of degrees, in standard errors, from which propensities are tried. If
/// they never are, five of the twelve families with hubs fail.
inline constexpr double kHubSigmas = 2;
/// A start's contrast over the threshold of detectability. At 0, "mean degree 4" fails at times.
inline constexpr double kLeastSignalToNoise = 2;
/// The eigenvectors that a first look takes: with one to spare, two vectors of four floats.
inline constexpr std::size_t kSurveyedVectors = 7;
/// An eigenvalue this far past the bulk shows a group. To begin from their number takes 30% off
/// the time of choosing k = 4 among 100,000 vertices.
inline constexpr double kOutlier = 1.1;
/// Starts where the first finds no groups. With one, the three families of cores always fail.
inline constexpr std::size_t kStartsIfUnsound = 4;
/// Starts where they are cheap: enough for each kind. Tiny networks need them. With two groups of
/// 12, leaving out the fourth kind takes the share correct from 0.77 to 0.64.
inline constexpr std::size_t kMostStarts = 6;
/// Groups that are split in turn. "sizes tenfold, k = 5" fails 2 times in 10 at 2, and never at 4.
inline constexpr std::size_t kMostSplits = 4;
/// In a large network, a split is run only from this eigenvalue over the bulk's edge. Among 30,000
/// vertices, those that won had 1.004 or more, and noise reached 0.93. It saves a fifth of the
/// time.
inline constexpr double kLeastClarity = 0.95;

// The search

/// The nominal seconds that one sweep of each start at a k may add up to. Six times as much
/// does not mend "sizes tenfold, k = 5" at two splits.
inline constexpr double kEffort = 0.016;
/// The share of it for a k that is only being surveyed. At 1, choosing k takes 1.7 times as long,
/// and is right no more often.
inline constexpr double kSurveyShare = 0.25;
/// A run is dropped if so many sweeps at its present pace would leave it kSlack behind the best.
/// At 0, "near the threshold" is at times taken for one group.
inline constexpr double kHopefulSweeps = 15;
inline constexpr double kSlack = 2;
/// Discounts the Bethe value of beliefs that still move, which is no bound and can be far too
/// high. A safeguard: two networks of each family did as well at 0.
inline constexpr double kDoubt = 10;

// Rival partitions. "Back" is the share of sure vertices that bench/real.R finds again in a repeat;
// with a single search, it is 0.86 on average over seventeen real networks.

/// Searches end when the last moved under this share of the sure vertices for each repeat so far,
/// up to the next. Stable networks then take three to five, and a proteome nine. At half the
/// first, and no limit, back is the same in a sixth more time.
inline constexpr double kSettledShare = 0.012;
inline constexpr double kMostSettledShare = 0.028;
/// Tempered sweeps differ from run to run too, so their start has this share of the vote. With
/// none, back is 0.95 on a proteome, not 0.98. At 0.1, certainty ranks its communities less well
/// (0.55, not 0.59).
inline constexpr double kStartShare = 0.4;
/// The most runs of the merges. Back is 0.96 with three, 0.98 with five and 0.99 with eight.
inline constexpr std::size_t kMostMerges = 9;
/// The most whole fits. With four, a hospital's contacts have a back of 0.83 on some seeds.
inline constexpr std::size_t kMostFits = 6;
/// The share of pairs that every other repeat loses. With none, back is 0.90 on a family of enzymes
/// that a few missing pairs cut in two. If all repeats lose them, the cut wins the vote.
inline constexpr double kThinning = 0.03;
/// Tempered sweeps with shortlists stop this many times sooner. Going on takes them twice as long,
/// changes no AUC, and lets them wander from what the rivals agreed on.
inline constexpr double kRivalsSlack = 120;

// Whether groups are real

/// The largest share of two groups that can be mere hubs. At 0, "none, a few hubs" gets k = 2.
inline constexpr double kMostHubs = 0.1;
/// What placing a member costs, when two groups are compared without a refit. Detectable groups
/// differ by at least 0.5 for each member of the smaller.
inline constexpr double kAlikePerMember = 0.15;
/// At twice that difference, a large network spares itself the run that would merge the two.
inline constexpr double kApartPerMember = 1;
/// The share of their price that groups must earn where k is given. Of 8 networks of pure noise, 1
/// gets groups; 6 do at 0.
inline constexpr double kGivenPriceShare = 0.5;
/// That share falls in proportion below so many vertices, where real groups gain little: two groups
/// of 12 can be placed 96% right, and gain 0.5.
inline constexpr double kTrustedVertices = 200;

}  // namespace uncertainsbm::tuning

#endif
