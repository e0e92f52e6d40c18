# Three complexes of three proteins, and one protein in none. Pairs within are
# positive, pairs between negative.
proteins <- sprintf("P%05d", 1:10)
complexes <- split(proteins[1:9], rep(c("one", "two", "three"), each = 3))
all_pairs <- igraph::graph_from_data_frame(clique_pairs(list(proteins)), FALSE)

expect_complexes <- function(reference) {
  ends <- (igraph::as_edgelist(all_pairs, names = FALSE) - 1) %/% 3
  expected <- ifelse(ends[, 2] == 3, NA, ends[, 1] == ends[, 2])
  labels <- suppressMessages(reference_labels(all_pairs, reference, TRUE))
  testthat::expect_identical(as.vector(labels), expected)
}

joined <- function(separator, sets = complexes) {
  unname(vapply(sets, paste, "", collapse = separator))
}

test_that("CORUM's members come from its subunits, and not its comments", {
  table <- data.frame(
    ComplexID = 1:3, ComplexName = paste(proteins[1:3], "complex"),
    "subunits(Gene name)" = c("A;B;C", "D;E;F", "G;H;I"),
    "subunits(UniProt IDs)" = joined(";"),
    "Subunits comment" = paste(proteins, collapse = " "), check.names = FALSE
  )
  path <- tempfile()
  utils::write.table(table, path, sep = "\t", quote = FALSE, row.names = FALSE)
  zipped <- file_of(compressed_bytes(file_bytes(path), gzfile))
  titled <- file_of(c("Core set\t\t\t\t", "Release 5", readLines(path)))
  framed <- utils::read.delim(path)
  for (reference in list(table, path, zipped, titled, framed)) {
    expect_complexes(reference)
  }
})

test_that("Complex Portal's copies, isoforms and alternatives are understood", {
  expect_complexes(file_of(c(
    paste(
      "#Complex ac", "Recommended name",
      "Identifiers (and stoichiometry) of molecules in complex", "Description",
      "Expanded participant list",
      sep = "\t"
    ),
    "CPX-1\tOne\tCPX-9(1)|P00003(1)\tP00010\tP00001(2)|P00002-2(0)|P00003(1)",
    "CPX-2\tTwo\tCHEBI:1(1)\t-\tP00004-PRO_0000001(1)|[P00005,P00006](1)",
    "CPX-3\tThree\tP00007(1)\t-\tP00007(1)|P00008(1)|P00009(4)"
  )))
})

test_that("complexes may come as lines, as members, or from Bioconductor", {
  for (separator in c(" ", "\t", ",")) {
    expect_complexes(file_of(joined(separator, c(list(1:2), complexes))))
  }
  gmt <- paste0("A_COMPLEX\tPartners of P00010\t", joined("\t"))
  expect_complexes(file_of(gmt))
  members <- data.frame(gene = proteins[1:9], complex = rep(1:3, each = 3))
  expect_complexes(members)
  expect_complexes(file_of(c("complex,gene", link_lines(",", rev(members)))))
  skip_if_not_installed("IRanges")
  expect_complexes(IRanges::CharacterList(complexes))
})

test_that("labelled pairs stay pairs, in a table or a file", {
  pairs <- igraph::as_data_frame(all_pairs)[1:2]
  pairs <- stats::setNames(pairs[pairs$to != "P00010", ], c("prot", "partner"))
  group <- function(names) (match(names, proteins) - 1) %/% 3
  pairs$same_complex <- group(pairs$prot) == group(pairs$partner)
  expect_complexes(pairs)
  expect_complexes(file_of(link_lines("\t", pairs)))
  expect_complexes(file_of(link_lines(",", rbind(names(pairs), pairs))))
  unlabelled <- file_of(link_lines("\t", pairs[1:2]))
  expect_error(expect_complexes(unlabelled), "no pair is marked as false")
  expect_error(expect_complexes("absent.txt"), "neither an edge attribute")
})
