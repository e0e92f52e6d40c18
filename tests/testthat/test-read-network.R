graphml <- function(..., keys = NULL) {
  c(
    "<graphml xmlns='http://graphml.graphdrawing.org/xmlns'>", keys,
    "<key id='w' for='edge' attr.name='weight' attr.type='double'/>",
    "<graph>", ..., "</graph></graphml>"
  )
}

nodes <- function(ids, data = "") {
  sprintf("<node id='%s'>%s</node>", ids, data)
}

edge <- function(from, to, weight, data = "") {
  sprintf(
    "<edge source='%s' target='%s'><data key='w'>%s</data>%s</edge>",
    from, to, weight, data
  )
}

two_links <- list(c("A", "B"), c("B", "C"), c(0.5, 0.25))
two_edges <- edge(two_links[[1]], two_links[[2]], two_links[[3]])
three_nodes <- nodes(c("A", "B", "C"))

test_that("nested GraphML is read whole, each value to its own node", {
  graph <- read_text(graphml(
    nodes("G", paste0(
      "<graph>", nodes("B", "<data key='n'>inner</data>"), nodes("C"),
      two_edges[2], "</graph><data key='n'>outer</data>"
    )),
    nodes("A"), two_edges[1],
    keys = "<key id='n' attr.name='note'><default>none</default></key>"
  ))
  expect_links(graph, two_links)
  notes <- igraph::V(graph)[c("G", "B", "C")]$note
  expect_identical(notes, c("outer", "inner", "none"))
})

test_that("what GraphML cannot give as pairs is refused by name", {
  refused <- list(
    "2 graphs" = graphml("</graph><graph>"),
    hyperedge = graphml("<hyperedge><endpoint node='A'/></hyperedge>"),
    locator = graphml("<locator/>"),
    XInclude = graphml("<include href='more.xml'/>"),
    "outside its graph" = graphml(keys = two_edges),
    entities = c("<!DOCTYPE graphml [<!ENTITY a 'b'>]>", graphml()),
    "Node 2 .*repeat" = graphml(nodes(c("A", "A"))),
    "Edge 1 .*target" = graphml("<edge source='A'/>"),
    "two values of `weight`" =
      graphml(edge("A", "B", 1, "<data key='w'>0</data>")),
    "\"0.5x\" on edge 1" = graphml(edge("A", "B", "0.5x"))
  )
  for (cause in names(refused)) expect_error(read_text(refused[[cause]]), cause)
})

test_that("GraphML's keys serve any element, whatever they are called", {
  ids <- nodes(c("A", "B", "C"), "<data key='k'>same</data>")
  key <- "<key id='k' for='node' attr.name='id'/>"
  expect_links(read_text(graphml(ids, two_edges, keys = key)), two_links)
  for (domain in c("for='all'", "for='edge'", "")) {
    graph <- read_text(graphml(
      nodes(1:3, sprintf("<data key='k'>%s</data>", c("A", "B", "C"))),
      edge(1:2, 2:3, two_links[[3]]),
      keys = sprintf("<key id='k' %s attr.name='name'/>", domain)
    ))
    expect_links(graph, two_links)
  }
  prefixed <- gsub("<(/?)", "<\\1g:", graphml(three_nodes, two_edges))
  expect_links(read_text(sub("xmlns=", "xmlns:g=", prefixed)), two_links)
})

test_that("a graph's missing score is never taken for 0", {
  weighted <- c("1 2 0.5", "2 3 0.25")
  files <- list(
    graphml(three_nodes, two_edges, "<edge source='A' target='C'/>"),
    c(
      "graph [", sprintf("node [ id %d label \"%s\" ]", 1:3, LETTERS[1:3]),
      "edge [ source 1 target 3 ] edge [ source 1 target 2 weight 0.5 ]",
      "edge [ source 2 target 3 weight 2.5E-1 ] ]"
    ),
    c("*vertices 3", paste(1:3, LETTERS[1:3]), "*edges", "1 3", weighted)
  )
  for (lines in files) {
    expect_links(expect_remedy(file_of(lines), "na = \"drop\""), two_links)
  }
})

test_that("XGMML's groups, lists and weights are read", {
  graph <- read_text(c(
    "<graph xmlns:xlink='http://www.w3.org/1999/xlink'>",
    "<node id='1' label='A'/><node id='9' label='G'><att><graph>",
    "<node id='2' label='B'/><node id='3' label='C'/><node xlink:href='#1'/>",
    "<edge source='2' target='3' weight='0.25'/></graph></att></node>",
    "<edge source='1' target='2' weight='0.5'/></graph>"
  ))
  expect_links(graph, two_links)
  vertices <- igraph::vertex_attr(read_quietly(format_fixture("network.xgmml")))
  expect_identical(vertices$size, 101:105)
  expect_identical(vertices$alias[2], "x1|y1")
  expect_error(read_text("<graph><node href='b.xml#1'/></graph>"), "another f")
})

test_that("Cytoscape.js elements may come in one array", {
  elements <- paste0("[", paste0("{\"data\": {", c(
    sprintf("\"id\": \"%s\"", LETTERS[1:4]),
    "\"source\": \"A\", \"target\": \"B\", \"score\": 0.5",
    "\"source\": \"B\", \"target\": \"C\", \"score\": 0.25"
  ), "}}", collapse = ","), "]")
  network <- sprintf("{\"elements\": %s}", elements)
  for (text in c(elements, network)) {
    expect_links(read_text(text), two_links)
    expect_equal(igraph::vcount(read_text(text)), 4)
  }
  expect_error(read_text(sprintf("[%s, %s]", network, network)), "of networks")
  expect_error(read_text("{\"nodes\": [{\"id\": 1}]}"), "neither")
})

test_that("GML's names keep their spelling", {
  graph <- read_text(c(
    "# a comment [", "graph [ directed 1 label \"graph [\"",
    "node [ id 1 label 007 ] node [ id 2 label \"a&amp;b &#233; # ]\" ]",
    "node [ id 3 label \"\u00df & <c>\" ]",
    "edge [ source 1 target 2 score 0.5 ] edge [ source 3 target 2 score 1 ] ]"
  ))
  ends <- list(c("007", "\u00df & <c>"), "a&b \u00e9 # ]")
  expect_links(graph, c(ends, list(c(0.5, 1))))
  expect_error(read_text("graph [ node [ id 1 ] ] node [ id 2 ]"), "outside")
  expect_error(read_text("graph [ ] graph [ ]"), "2 graphs")
  expect_error(read_text("graph [ node [ id 1 ] edge [ source 1"), "valid GML")
})

test_that("a key that GML repeats is never passed over in silence", {
  gml <- function(rest) {
    nodes <- "graph [ node [ id 1 ] node [ id 2 ]"
    file_of(c(nodes, "edge [ source 1 target 2 weight 0.5", rest, "] ]"))
  }
  expect_error(read_quietly(gml("weight 0.9")), "two values of `weight`")
  run <- evaluate_promise(read_uncertain_graph(gml("pmid 7 pmid 8")))
  expect_match(run$messages, "last value of each `pmid`", all = FALSE)
  expect_links(run$result, list("1", "2", 0.5))
  expect_links(read_quietly(gml("note \"weight 1\"")), list("1", "2", 0.5))
})

test_that("Pajek's matrices and lists are read, and its projects refused", {
  head <- c("*Network x", "*Vertices 3", "1 \"A\"", "2 \"B\"", "3 \"C\"")
  cells <- c("*Matrix", "0 0.5 0", "0.5 0 0.25", "0 0.25 0")
  expect_links(read_text(c(head, cells)), two_links)
  arcs <- c("*Arcs :1 \"one\"", "1 2 0.5", "*Arcs :2 \"two\"", "2 3 0.25")
  expect_links(read_text(c(head, "*Edgeslist", arcs)), two_links)
  graph <- expect_remedy(file_of(c(head, "*Edgeslist", "2 1 3")), "na = 1")
  expect_links(graph, c(two_links[1:2], 1))
  drawn <- c(head[1:4], "3 C 0.1 0.2 box k v", "*Edges", "1 2 .5 c Red")
  expect_links(read_text(c(drawn, "2 3 0,25")), two_links)
  expect_error(read_text(c(head, cells[-4])), "truncated")
  expect_error(read_text(c(head, "7 \"D\"", arcs)), "do not fit")
  expect_error(read_text(c(head, arcs, head)), "2 networks")
  expect_error(read_text(c(head, arcs, "*Partition p")), "partition")
})

test_that("what igraph writes as GML comes back", {
  path <- tempfile()
  graph <- convert_quietly(fixture_links)
  igraph::write_graph(graph, path, format = "gml", id = as.double(1:5))
  expect_links(read_quietly(path))
})

test_that("SIF has no scores, and is read whole with one probability", {
  unscored <- transform(fixture_links, weight = 1)
  expect_links(expect_remedy(format_fixture("network.sif"), "na = 1"), unscored)
  graph <- read_text(c("lone", "a b\tbinds\tc\tc d"), na = 0.9)
  expect_links(graph, list("a b", c("c", "c d"), 0.9))
  expect_equal(igraph::vcount(graph), 4)
  graph <- read_text(c("A activates B", "C activates D"), na = 1)
  expect_links(graph, list(c("A", "C"), c("B", "D"), 1))
  expect_links(read_text("1 pp 2 3 4", na = 1), list("1", 2:4, 1))
  scored <- read_text(c("A pp B 1", "B pp C 0"))
  expect_links(scored, c(two_links[1:2], list(1:0)))
})

test_that("a SIF line with no-break spaces is not taken for one name", {
  lines <- c("a pp b", "b\u00a0pp\u00a0c", "c pp d")
  expect_error(read_text(lines, na = 1), "Line 2 .*no-break")
})
