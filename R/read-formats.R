# The known tables. Columns are given by their plain_name(), several at once
# with a space between, and with other spellings after the first.
# * `ends`, `score`, `needs`: the columns that a table of this format has.
# * `vertex`: pairs of columns that become vertex attributes. The first is an
#   identifier, which stands in for a name that is blank or, if `ids_decide`,
#   that two identifiers share.
# * `stand_in`: a pair that names a vertex which has neither.
# * `thousandths`: whether whole-number scores are on the scale of STRING.
# * `duplicates`: the rule, where pairs repeat by design.
# * `shape(table)`: the column names of a table that has no header, or NULL.
# * `adjust(plan, table)`: the plan after a look at the rows, or NULL.
# * `finish(edges)`: the scored edges, amended.
table_formats <- function() {
  genes <- c("genea geneb", "baitgeneid preygeneid", "baitgeneid geneid")
  list(
    "STRING links" = list(
      ends = "protein1 protein2", score = "combinedscore", thousandths = TRUE,
      adjust = with_string_direction
    ),
    "a STRING export" = list(
      ends = "node1 node2", score = c("combinedscore", "score"),
      needs = c("combinedscore", "node1accession"), ids_decide = TRUE,
      vertex = list(
        # Early exports have the first two, and the second is a mere number.
        string_id = c(
          "node1externalid node2externalid", "node1stringid node2stringid",
          "node1accession node2accession"
        ),
        string_internal_id = "node1stringinternalid node2stringinternalid",
        annotation = "node1annotation node2annotation"
      ),
      shape = string_export_shape
    ),
    "STRING API output" = list(
      ends = "preferrednamea preferrednameb", score = "score",
      needs = "stringida stringidb", ids_decide = TRUE,
      vertex = list(string_id = "stringida stringidb"), shape = string_api_shape
    ),
    "STRING actions" = list(
      ends = "itemida itemidb", score = "score", needs = "mode",
      thousandths = TRUE, duplicates = "max"
    ),
    "SAINT output" = list(
      ends = c("bait prey", "bait preygene"), score = c("saintscore", "avgp"),
      duplicates = "max", adjust = with_saint_preys
    ),
    "BioPlex" = list(
      ends = c(
        "symbola symbolb", "baitsymbol preysymbol", "baitsymbol symbol", genes
      ),
      score = c("pint", "pinteraction"), needs = genes,
      vertex = list(entrez_id = genes, uniprot_id = "uniprota uniprotb"),
      stand_in = c("uniprota uniprotb", "baitgeneid dbproteinid"),
      ids_decide = TRUE, duplicates = "max"
    ),
    "BioGRID" = list(
      ends = c(
        "officialsymbolinteractora officialsymbolinteractorb",
        "officialsymbola officialsymbolb",
        "officialsymbolfora officialsymbolforb"
      ),
      needs = c("experimentalsystem", "biogridinteractionid"),
      vertex = list(
        biogrid_id = "biogrididinteractora biogrididinteractorb",
        entrez_id = "entrezgeneinteractora entrezgeneinteractorb",
        systematic_name = c(
          "systematicnameinteractora systematicnameinteractorb",
          "interactora interactorb"
        )
      ),
      ids_decide = TRUE, duplicates = "max", shape = biogrid_shape,
      adjust = with_biogrid_score
    ),
    "a GeneMANIA export" = list(
      ends = c("gene1 gene2", "entity1 entity2"), score = "weight",
      needs = c("networkgroup", "type network", "type source"),
      duplicates = "max", finish = without_attribute_rows
    ),
    "HIPPIE" = list(
      ends = "hippiea hippieb", score = "score", duplicates = "max",
      vertex = list(entrez_id = "entreza entrezb"), shape = hippie_shape
    ),
    "a Cytoscape edge table" = list(adjust = with_cytoscape_ends),
    "an edge list" = list(finish = with_written_symbols)
  )
}

# The first format that fits, with numbers for its columns.
format_plan <- function(table) {
  header <- plain_name(if (table$headed) table$names)
  fail_if(!is.null(find_keys("preferredname proteinsize", header)),
    "There are no pairs in ", table$label, ", which lists STRING's proteins. ",
    "Read the links file, and give this one as `info`."
  )
  formats <- table_formats()
  for (name in names(formats)) {
    plan <- c(list(format = name), formats[[name]])
    keys <- if (!is.null(plan$shape)) plan$shape(table)
    if (is.null(keys)) keys <- header
    required <- intersect(c("ends", "score", "needs"), names(plan))
    parts <- c(required, "stand_in")
    plan[parts] <- lapply(plan[parts], find_keys, keys)
    if (any(lengths(plan[required]) == 0)) next
    plan$vertex <- Filter(function(pair) {
      length(pair) > 0 && !identical(pair, plan$ends)
    }, lapply(plan$vertex, find_keys, keys))
    plan$keys <- keys
    if (!is.null(plan$adjust)) plan <- plan$adjust(plan, table)
    if (!is.null(plan)) {
      return(plan)
    }
  }
}

# The columns of the first spelling that `keys` has in full, or NULL.
find_keys <- function(spellings, keys) {
  columns <- lapply(strsplit(as.character(spellings), " "), match, keys)
  Find(Negate(anyNA), columns)
}
