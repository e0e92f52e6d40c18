renamed_links <- function(links, names) {
  genes <- c("abcA", "abcB", "dexR", "fooT", "gluK")
  links[1:2] <- lapply(links[1:2], function(end) names[match(end, genes)])
  links
}

string_links <- renamed_links(fixture_links, sprintf("99999.INV%04d", 1:5))

test_that("each format gives the same network, and is named in a message", {
  hippie <- paste0(c("ABCA", "ABCB", "DEXR", "FOOT", "GLUK"), "_HUMAN")
  uniprot <- renamed_links(fixture_links, paste0("X0000", 1:5))
  cases <- list(
    edges.txt = list("column 1 and column 2, scores from column 3"),
    edges.csv = list("`gene_a` and `gene_b`, scores from `probability`"),
    string_links.txt = list("STRING links", string_links),
    string_detailed.txt = list("from `combined_score`", string_links),
    string_actions.tsv = list("STRING actions", string_links),
    string_export.tsv = list("STRING export"),
    string_api.tsv = list("STRING API"),
    mitab.tsv = list("intact-miscore", uniprot),
    hippie.tsv = list("HIPPIE", renamed_links(fixture_links, hippie)),
    saint.tsv = list("`Bait` and `PreyGene`, scores from `SaintScore`"),
    bioplex.tsv = list("BioPlex"),
    cytoscape.csv = list("Cytoscape"),
    matrix.csv = list("adjacency matrix"),
    genemania.txt = list("GeneMANIA"),
    network.graphml = list("GraphML"),
    network.xgmml = list("XGMML"),
    network.cyjs = list("Cytoscape.js"),
    network.gml = list("GML"),
    network.net = list("Pajek")
  )
  for (name in names(cases)) {
    run <- evaluate_promise(read_uncertain_graph(format_fixture(name)))
    expect_match(run$messages, cases[[name]][[1]], fixed = TRUE, all = FALSE)
    expect_length(run$warnings, as.integer(name == "edges.txt"))
    links <- c(cases[[name]][-1], list(fixture_links))[[1]]
    expect_links(run$result, links, name)
    expect_equal(igraph::vcount(run$result), 5)
    expect_false(igraph::is_directed(run$result))
  }
})

test_that("a format is recognised after read.delim() too", {
  for (name in c("string_export.tsv", "mitab.tsv", "saint.tsv", "hippie.tsv")) {
    path <- format_fixture(name)
    frame <- utils::read.delim(path, header = name != "hippie.tsv")
    expected <- igraph::as_data_frame(read_quietly(path))
    expect_links(convert_quietly(frame), expected, name)
    saved <- tempfile()
    utils::write.csv(frame, saved)
    expect_links(read_quietly(saved), expected, name)
  }
})

test_that("STRING's API is read without a header and as JSON", {
  expect_links(read_text(readLines(format_fixture("string_api.tsv"))[-1]))
  skip_if_not_installed("jsonlite")
  expect_links(read_quietly(format_fixture("string_api.json")))
})

test_that("a STRING export that lost its header is not taken for the API's", {
  path <- format_fixture("string_export.tsv")
  frame <- utils::read.delim(path, header = FALSE, comment.char = "#")
  older <- cbind(frame[1:2], V20 = 71, V21 = 72, frame[-(1:2)])
  for (x in list(frame, older)) {
    graph <- convert_quietly(x)
    expect_links(graph)
    expect_equal(igraph::V(graph)$string_id[1], "99999.INV0001")
  }
  expect_links(read_text(readLines(path)[-1]))
})

test_that("other kinds of file are named, with what to do", {
  starts <- list(
    readMM = c("%%MatrixMarket matrix coordinate real", "3 3 1", "2 1 0.5"),
    CX = "[{\"CXVersion\": \"2.0\"}]",
    "not GraphML or XGMML" = "<?xml version='1.0'?><gexf><graph/></gexf>",
    "Git LFS" = c("version spec/git-lfs/v1", "size 12"),
    "error report" = c("Error\tErrorMessage", "not found\tNo such protein")
  )
  for (kind in names(starts)) expect_error(read_text(starts[[kind]]), kind)
  path <- tempfile()
  saveRDS(fixture_links, path)
  expect_error(read_quietly(path), "readRDS")
  save(fixture_links, file = path)
  expect_error(read_quietly(path), "load\\(\\)")
})

test_that("STRING's channels are kept, and are in thousandths when chosen", {
  path <- format_fixture("string_detailed.txt")
  edges <- igraph::edge_attr(read_quietly(path))
  expect_equal(edges$experimental, edges$weight * 1000 - 50)
  links <- transform(string_links, weight = weight - 0.05)
  expect_links(read_quietly(path, score = "experimental"), links)
  expect_error(read_text(c("from,to,experiments", "A,B,3")), "calibrate_scores")
})

test_that("two STRING proteins with one name stay two vertices", {
  graph <- read_text(c(
    "#node1,node2,node1_string_id,node2_string_id,combined_score",
    "tuf,rpsL,9.b1,9.b3,0.9", "tuf,rpsL,9.b2,9.b3,0.8"
  ))
  expect_equal(igraph::V(graph)$name, c("9.b1", "9.b2", "rpsL"))
  expect_equal(igraph::V(graph)$string_id, c("9.b1", "9.b2", "9.b3"))
})

test_that("info adds names, annotations and proteins with no link", {
  info <- format_fixture("string_info.tsv")
  for (name in c("string_links.txt", "string_export.tsv")) {
    graph <- read_quietly(format_fixture(name), info = info)
    vertices <- igraph::as_data_frame(graph, "vertices")
    expect_equal(
      vertices$preferred_name, c("abcA", "abcB", "dexR", "fooT", "gluK", "NA")
    )
    expect_equal(vertices$protein_size, c(101:105, 88))
    expect_equal(vertices$annotation[6], "\"Lone\" protein, with no link")
    expect_equal(igraph::degree(graph)[["99999.INV0006"]], 0)
  }
  others <- renamed_links(fixture_links, letters[1:5])
  expect_error(convert_quietly(others, info = info), "none of the")
  expect_warning(
    convert_quietly(string_links, info = file_of(readLines(info)[-2])),
    "lacks 1 vertex, such as \"99999.INV0001\""
  )
})

test_that("formats that repeat pairs by design keep the highest score", {
  path <- format_fixture("saint.tsv")
  run <- evaluate_promise(read_uncertain_graph(path))
  expect_match(run$messages, "highest score of 1 pair", all = FALSE)
  expect_equal(igraph::E(run$result)$AvgP[1], 0.892)
  lowest <- read_quietly(path, duplicates = "min")
  expect_equal(igraph::E(lowest)$weight[1], 0.35)
  expect_equal(igraph::E(lowest)$AvgP[1], 0.33)
  expect_error(read_quietly(path, duplicates = "error"), "Edge 7 is line 8")
})

test_that("SAINT's older and trimmed files are read", {
  expect_links(read_text(trimws(readLines(format_fixture("saint.tsv")))))
  expect_links(read_text(c(
    "Bait\tPrey\tAvgP\tMaxP", paste0(link_lines("\t"), "\t1")
  )))
})

test_that("a HIPPIE protein with no name goes by its Entrez id", {
  graph <- read_text(c(
    "\t71\tB_HUMAN\t72\t0.5\texperiments:x", "\t73\tB_HUMAN\t72\t0.6\tpmids:1"
  ))
  expect_equal(igraph::V(graph)$name, c("71", "73", "B_HUMAN"))
})

test_that("BioPlex's first release is read", {
  graph <- read_text(c(
    "Gene A\tGene B\tSymbol A\tSymbol B\tp(Wrong)\tp(Interaction)",
    "1\t2\tABC\tDEF\t0.01\t0.8"
  ))
  expect_links(graph, list("ABC", "DEF", 0.8))
})

test_that("BioPlex's directed and unfiltered lists are read", {
  headers <- c(
    "Well,Prey Symbol,Prey GeneID,Bait Symbol,Bait GeneID,pNoInt,pInt",
    "well_num,symbol,gene_id,bait_symbol,bait_geneid,pNoInt,pInt"
  )
  for (header in headers) {
    graph <- read_text(c(header, "A01,DEF,2,ABC,1,0.2,0.8"))
    expect_links(graph, list("ABC", "DEF", 0.8))
  }
})

test_that("GraphML may declare a weight twice, and escape its ids", {
  graph <- read_text(c(
    "<graphml xmlns='http://graphml.graphdrawing.org/xmlns'>",
    "<key id='d1' for='edge' attr.name='weight' attr.type='long'/>",
    "<key id='d0' for='edge' attr.name='weight' attr.type='double'/>",
    "<graph edgedefault='undirected'>",
    "<node id='A'/><node id='B&amp;C'/><node id='007'/>",
    "<edge source='A' target='B&amp;C'><data key='d0'>0.5</data></edge>",
    "<edge source='A' target='007'><data key='d1'>1</data></edge>",
    "</graph></graphml>"
  ))
  expect_links(graph, list("A", c("B&C", "007"), c(0.5, 1)))
})

test_that("a short first row is not taken for a header", {
  expect_error(read_text(c("x y", "1 3 0.5", "2 3 0.4", "3 4 0.2")), "ine 1")
})

test_that("Cytoscape's names may hold spaces and brackets", {
  graph <- read_text(c(
    "name,interaction,weight",
    "Fe (II) ion (interacts with) l(2)gl,interacts with,0.5"
  ))
  expect_links(graph, list("Fe (II) ion", "l(2)gl", 0.5))
})

test_that("GraphML that igraph wrote comes back, isolated vertices too", {
  graph <- igraph::add_vertices(convert_quietly(fixture_links), 1, name = "007")
  path <- tempfile()
  igraph::write_graph(graph, path, format = "graphml")
  again <- read_quietly(path)
  expect_links(again)
  expect_equal(igraph::vertex_attr(again), igraph::vertex_attr(graph))
  expect_error(read_text(readLines(path)[1:12]), "truncated.*line 12")
})

test_that("the samples have the counts that their source lists", {
  sources <- utils::read.delim(data_file("SOURCES.tsv"), quote = "")
  sources <- sources[nzchar(sources$scores), ]
  for (row in split(sources, sources$file)) {
    score <- if (grepl("budapest", row$file)) "edge confidence"
    edges <- suppressMessages(
      scored_edges(data_file(row$file), score = score)
    )
    expect_equal(nrow(edges$ends), row$rows, info = row$file)
    expect_equal(edges$vertex_count, row$vertices, info = row$file)
    limits <- as.numeric(strsplit(row$scores, "-")[[1]])
    expect_equal(range(edges$score), limits, tolerance = 1e-5)
    if (limits[2] > 1 && !startsWith(row$file, "string/")) {
      expect_error(read_quietly(data_file(row$file)), "calibrate_scores")
    } else {
      expect_true(igraph::is_simple(read_quietly(data_file(row$file))))
    }
  }
  graph <- read_quietly(
    data_file("string/511145.protein.physical.links.v12.0.txt.gz"),
    info = data_file("string/511145.protein.info.v12.0.txt.gz")
  )
  expect_equal(igraph::vcount(graph), 4140)
})

test_that("BioGRID goes by symbol, and its score is used only if asked for", {
  path <- format_fixture("biogrid.tab3.txt")
  lines <- readLines(path)
  graph <- expect_remedy(path, "score = .*\"drop\"")
  expect_links(graph)
  expect_identical(igraph::V(graph)$entrez_id[1:3], c("71", NA, "73"))
  unscored <- transform(fixture_links, weight = 1)
  expect_links(expect_remedy(path, "na = 1"), unscored)
  expect_warning(read_quietly(path, na = "drop"), "paper's own scale")
  expect_links(read_text(lines[-1], score = 19))
  expect_links(convert_quietly(utils::read.delim(path), score = "Score"))
  first_format <- c(
    "Brief description of the columns:", "", paste("Column", 1:9, "is this."),
    "INTERACTOR_A\tINTERACTOR_B\tOFFICIAL_SYMBOL_A\tOFFICIAL_SYMBOL_B\t",
    "Y1\tY2\tabcA\tN/A\tTwo-hybrid\t77", "Y3\tY1\tN/A\tabcA\tFRET\t78"
  )
  first_format[12] <- paste0(first_format[12], "EXPERIMENTAL_SYSTEM\tPUBMED_ID")
  graph <- expect_remedy(file_of(first_format), "na = 1")
  expect_links(graph, list("abcA", c("Y2", "Y3"), 1))
})

test_that("GeneMANIA's other sections are passed over, but no row is", {
  header <- "Entity 1,Entity 2,Weight,Network group,Network"
  rows <- paste0(link_lines(","), ",Pathway,One")
  expect_links(read_text(c(header, rows[1:2], "", rows[-(1:2)], "", "Gene,X")))
})

test_that("a BioPlex prey with no symbol goes by its protein's id", {
  graph <- read_text(c(
    "db_protein_id,symbol,gene_id,bait_symbol,bait_geneid,pInt",
    "tr|Z1,,,ABC,1,0.8", "tr|Z2,-,-,ABC,1,0.7", "sp|Z3,,5,ABC,1,0.6"
  ))
  expect_links(graph, list("ABC", c("tr|Z1", "tr|Z2", "5"), 8:6 / 10))
})

test_that("STRING's regulatory links are directed, and not truncated", {
  rows <- c("9.a 9.b 800", "9.a 9.c 300", "9.b 9.d 450", "9.c 9.a 600")
  links <- list(c("9.a", "9.a", "9.b"), c("9.b", "9.c", "9.d"), c(.8, .6, .45))
  plain <- c("protein1 protein2 combined_score", rows)
  signed <- paste(plain, c("positive negative", rep("100 0", 3), "250 0"))
  for (lines in list(plain, signed)) {
    run <- evaluate_promise(read_uncertain_graph(file_of(lines)))
    expect_links(run$result, links)
    expect_match(run$messages, "is directed", all = FALSE)
    expect_length(run$warnings, 0)
  }
  links[[3]] <- c(0.1, 0.25, 0.1)
  expect_links(read_text(signed, score = "positive"), links)
  damaged <- readLines(format_fixture("string_links.txt"))[-13]
  expect_error(read_text(sub("2 912", "2 91", damaged)), "listed twice")
})

test_that("GeneMANIA's attributes are no genes, even when run together", {
  header <- "Entity 1\tEntity 2\tWeight\tNetwork group\tNetwork"
  lines <- c(header, paste0(link_lines("\t"), "\tPathway\tOne"))
  domains <- paste0(c("abcA", "abcB"), "\tA domain\t0\tAttributes\tPfam")
  for (more in list(domains, paste(domains, collapse = ""))) {
    run <- evaluate_promise(read_uncertain_graph(file_of(c(lines, more))))
    expect_match(run$messages, "2 rows of attributes", all = FALSE)
    expect_links(run$result)
    expect_equal(igraph::vcount(run$result), 5)
  }
  expect_links(convert_quietly(utils::read.delim(text = c(lines, domains))))
})
