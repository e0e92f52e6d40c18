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
#' @return A list of character vectors, named by the numbers of the communities.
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
  lapply(split(genes[listed], members$set[listed]), unique)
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
