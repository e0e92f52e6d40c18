# A paragraph for a paper's methods, from the record of either kind of fit.
methods_text <- function(record, modules = FALSE) {
  origin <- provenance_of(record)
  terms <- record[["terms"]]
  kind <- sub("undirected ", "", paste0(network_kind(record, modules), " "))
  paste0(
    "We analysed a ", kind, "network of ",
    counted(record$vertex_count, "vertex", "vertices"), " and ",
    counted(record$pair_count, "scored pair"),
    " with the R package uncertainsbm",
    if (!is.na(origin$version)) {
      paste0(" (version ", origin$version, ", random seed ", origin$seed, ")")
    },
    ", applying no further cutoff. ",
    if (modules) modules_sentence(record) else blocks_sentence(record),
    noise_sentences(record),
    if (!is.null(terms)) {
      paste0(
        "Groups were named by hypergeometric tests against the network's ",
        "annotated genes, at a false discovery rate of ", record$terms_fdr,
        " (Benjamini and Hochberg, J. R. Stat. Soc. B 57, 289, 1995). "
      )
    },
    "Memberships and edges are reported as posterior probabilities."
  )
}

network_kind <- function(record, modules) {
  if (modules) "undirected" else kind_of(record)
}

method_citation <- "(Martin, Ball and Newman, Phys. Rev. E 93, 012306, 2016)"

modules_sentence <- function(record) {
  paste0(
    "We found ", counted(set_count(record), "module"), ", which may overlap, ",
    "by sampling an assortative form of the stochastic block model for ",
    "uncertain networks ", method_citation, ". "
  )
}

blocks_sentence <- function(record) {
  fitted <- record[["coarsened_from"]]
  paste0(
    "We fitted the ", if (record$degree_corrected) "degree-corrected ",
    "stochastic block model for uncertain networks ", method_citation,
    " by expectation-maximisation and belief propagation. The number of ",
    "communities, ", record$k, ", was ",
    if (!is.null(fitted)) {
      paste("reached by merging the", fitted, "that were fitted")
    } else if (nrow(record$diagnostics$scores) > 1) {
      "chosen by penalised likelihood"
    } else {
      "fixed in advance"
    }, ". "
  )
}

noise_sentences <- function(record) {
  noise <- noise_of(record)
  sources <- record[["sources"]]$table
  reference <- noise[["reference"]]
  paste0(
    if (!is.null(sources)) {
      paste0(
        "The sources (", toString(sources$source), ") were weighted by their ",
        "agreement with each other. "
      )
    } else if (!is.null(noise[["rates"]])) {
      paste(
        "Error rates were learned from the repeated measurements (Newman, Nat.",
        "Phys. 14, 542, 2018). "
      )
    } else if (noise$setting == "ranks") {
      "Only the order of the scores was used. "
    },
    if (noise$setting == "paper") {
      "Scores were taken as calibrated probabilities with independent errors. "
    } else {
      paste0(
        "The correlation of the scores' errors was learned from the data (",
        rounded(noise$correlation), " on a scale from 0 to 1). "
      )
    },
    if (record$unlisted > 0) {
      paste0(
        "Unlisted pairs had a probability of ", signif(record$unlisted, 2), ". "
      )
    },
    if (!is.null(reference)) {
      paste0(
        "Edge posteriors were trained on ", reference$positives, " true and ",
        reference$negatives, " false reference pairs. "
      )
    }
  )
}
