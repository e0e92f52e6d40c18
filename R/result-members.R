#' Gene lists, one for each community
#'
#' Lists the genes of each community or module, in the form that enrichment
#' tools take. Genes go by their symbols where `info` supplied them, and
#' otherwise by their vertex names.
#'
#' Two kinds of gene are left out, because their community says nothing about
#' them. One is a gene with no link in the network, which is never listed. The
#' other is a member of a *remainder*: a group that only gathers the genes that
#' fit no other community, which [tidy()][tidy.uncertain_sbm] marks. Both have
#' the vertex attribute `in_community` set to `FALSE`.
#'
#' @section Enrichment:
#' Test the lists against the genes of the network, and not against the whole
#' genome: a gene without links had no chance to be in a list.
#'
#' ```r
#' genes <- community_members(fit)
#' background <- subset(augment(fit), igraph::degree(fit) > 0)$preferred_name
#'
#' gprofiler2::gost(genes, organism = "hsapiens", custom_bg = background)
#' clusterProfiler::compareCluster(
#'   genes, "enrichGO",
#'   OrgDb = "org.Hs.eg.db", keyType = "SYMBOL", universe = background
#' )
#' ```
#'
#' STRING's scores draw on pathway databases. Enrichment for those pathways
#' therefore describes a community, but does not confirm it.
#'
#' @param fit A result of [uncertain_sbm()] or [uncertain_modules()].
#' @param threshold The lowest probability of membership to list, from 0 to 1.
#' @param ... Must be empty: the later arguments go by their full names.
#' @param id The vertex attribute to list, such as `"name"` for STRING's
#'   identifiers or `"entrez_id"`. Genes that lack it are left out, with a
#'   message. `NULL` lists symbols.
#' @param remainder Whether to list a remainder too.
#' @return A list of character vectors, named by the numbers of the communities,
#'   and after [sbm_annotate()] by their terms too, as in `"3: Cell division"`.
#'   Each starts with its most central genes, and has no gene twice. A community
#'   with no gene left is dropped. Modules may share genes; for the sets that
#'   they nest in, see [module_members()].
#' @examples
#' folder <- system.file("extdata", package = "uncertainsbm")
#' graph <- read_uncertain_graph(
#'   file.path(folder, "simulated.protein.links.txt.gz"),
#'   info = file.path(folder, "simulated.protein.info.txt.gz")
#' )
#' set.seed(1)
#' genes <- community_members(uncertain_sbm(graph))
#' str(genes)
#'
#' # A GMT file, for GSEA and similar programs
#' file <- tempfile(fileext = ".gmt")
#' lines <- vapply(genes, paste, "", collapse = "\t")
#' writeLines(paste(names(genes), "community", lines, sep = "\t"), file)
#' unlink(file)
#' @export
community_members <- function(fit, threshold = 0.5, ..., id = NULL,
                              remainder = FALSE) {
  check_dots_empty(...)
  threshold <- check_probability(threshold, "threshold")
  remainder <- check_flag(remainder, "remainder")
  members <- memberships(fit)
  genes <- gene_ids(fit, id)[members$vertex]
  listed <- members$probability >= threshold
  if (!remainder && !has_modules(fit)) {
    listed <- listed & !is_remainder(fit)[members$set]
  }
  lacking <- unique(members$vertex[listed & is.na(genes)])
  if (length(lacking) > 0) {
    message(
      "Leaving out ", counted(length(lacking), "gene"), " with no `", id,
      "`, such as ", readable_labels(fit)[lacking[1]], "."
    )
  }
  listed <- listed & !is.na(genes)
  lists <- lapply(split(genes[listed], members$set[listed]), unique)
  titles <- community_titles(any_record(fit))
  stats::setNames(lists, titles[as.integer(names(lists))])
}

# Text for each vertex, or NA where the attribute `id` has none.
gene_ids <- function(fit, id) {
  if (is.null(id)) {
    return(as.character(readable_labels(fit)))
  }
  attributes <- Filter(is.atomic, attribute_list(fit, "vertex"))
  ids <- id_text(attributes[[check_choice(id, "id", names(attributes))]])
  replace(ids, is_placeholder(ids), NA)
}

# What a block model and modules have in common: sets of vertices.

# The record of either kind of fit.
any_record <- function(fit) {
  if (igraph::is_igraph(fit) && has_modules(fit)) {
    return(modules_record(fit))
  }
  fit_record(fit)
}

# The number of communities, or of modules without their assemblies and cores.
set_count <- function(record) {
  if (is.null(record[["k"]])) sum(record$kind == "module") else record$k
}

# As memberships(), but unsorted, and without a remainder's.
assigned_members <- function(fit, record) {
  if (has_modules(fit)) {
    all <- list2DF(record$members[c("set", "vertex", "probability")])
    return(all[all$set <= set_count(record), ])
  }
  set <- as.integer(fit_values(fit, "vertex", "community"))
  apart <- padded(in_community(fit), length(set)) %in% FALSE
  vertex <- which(!is.na(set) & !apart)
  data.frame(
    set = set[vertex], vertex = vertex,
    probability = fit_values(fit, "vertex", "community_prob")[vertex]
  )
}

# Whether each vertex has a pair that may be an edge.
is_linked <- function(fit, pairs = fitted_pairs(fit)) {
  tabulate(pairs$ends[pairs$posterior > 0, ], igraph::vcount(fit)) > 0
}

# A row for each linked `vertex` of each `set`, with its `probability` and its
# expected number of partners `inside` the set. The sets are the communities or
# modules, and with `nested` also assemblies and cores. Central members lead.
memberships <- function(fit, nested = FALSE, pairs = fitted_pairs(fit)) {
  record <- any_record(fit)
  members <- if (has_modules(fit)) {
    all <- list2DF(record$members[c("set", "vertex", "probability")])
    all[nested | record$kind[all$set] == "module", ]
  } else {
    data.frame(
      set = as.integer(vertex_values(with_fitted_labels(fit), "community")),
      vertex = seq_len(record$vertex_count),
      probability = fit_values(fit, "vertex", "community_prob")
    )
  }
  members <- members[is_linked(fit, pairs)[members$vertex], ]
  n <- record$vertex_count
  edges <- Matrix::sparseMatrix(
    pairs$ends[, 1], pairs$ends[, 2],
    x = pairs$posterior, dims = c(n, n)
  )
  sets <- incidence(members, n)
  partners <- edges %*% sets + Matrix::crossprod(edges, sets)
  members$inside <- partners[cbind(members$vertex, members$set)]
  # The sides of a two-sided network have no partners inside.
  overall <- Matrix::rowSums(partners)[members$vertex]
  members[order(members$set, -members$inside, -overall), ]
}

# A sparse vertex-by-set matrix of 0 and 1.
incidence <- function(members, vertex_count, set_count = max(members$set, 0)) {
  Matrix::sparseMatrix(
    members$vertex, members$set,
    x = rep(1, length(members$set)), dims = c(vertex_count, set_count)
  )
}

# The `most` central members of each of the sets 1, ..., count, as text.
central_members <- function(fit, count, members = memberships(fit), most = 3) {
  labels <- readable_labels(fit)
  sets <- split(members$vertex, factor(members$set, seq_len(count)))
  vapply(sets, function(vertices) {
    paste(labels[utils::head(vertices, most)], collapse = ", ")
  }, "", USE.NAMES = FALSE)
}
