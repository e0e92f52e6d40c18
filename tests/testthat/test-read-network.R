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

arcs_of <- function(lines, ...) {
  ends <- igraph::as_edgelist(read_text(lines, directed = TRUE, ...))
  sort(paste0(ends[, 1], ends[, 2]))
}

names_in <- function(lines) igraph::V(read_text(lines))$name

test_that("an undirected edge runs both ways, in any format", {
  mixed <- list(
    c(
      "*Vertices 3", paste(1:3, LETTERS[1:3]), "*Edges", "2 3 0.25",
      "*Arcs", "1 2 0.5"
    ),
    c("*Vertices 3", paste(1:3, LETTERS[1:3]), "*Arcs", "1 2 0.5",
      "*Edgeslist", "3 2"),
    sub("<graph>", "<graph edgedefault='undirected'>", graphml(
      three_nodes, sub("<edge", "<edge directed='true'", two_edges[1]),
      two_edges[2]
    )),
    sub("<graph>", "<graph edgedefault='directed'>", graphml(
      three_nodes, two_edges[1],
      sub("<edge", "<edge directed='false'", two_edges[2])
    )),
    c(
      "graph [ node [ id A ] node [ id B ] node [ id C ]",
      "edge [ source A target B value 0.5 directed 1 ]",
      "edge [ source B target C value 0.25 ] ]"
    ),
    c(
      "<graph directed='1' xmlns:cy='http://www.cytoscape.org'>", three_nodes,
      "<edge source='A' target='B' weight='0.5'/>",
      "<edge source='B' target='C' weight='0.25' cy:directed='0'/></graph>"
    ),
    c("Source,Target,Type,Weight", "A,B,Directed,0.5", "B,C,Undirected,0.25")
  )
  for (lines in mixed) {
    expect_identical(arcs_of(lines, na = 1), c("AB", "BC", "CB"))
    expect_equal(igraph::ecount(read_text(lines, na = 1)), 2)
  }
  json <- paste0(
    "{\"directed\": false, \"elements\": {\"edges\": [{\"data\": ",
    "{\"source\": \"A\", \"target\": \"B\", \"weight\": 0.5}}]}}"
  )
  expect_identical(arcs_of(json), c("AB", "BA"))
  expect_identical(arcs_of(sub("false", "true", json)), "AB")
})

test_that("a label comes before an id", {
  xgmml <- c(
    "<graph>",
    sprintf("<node id='-%d' name='base' label='%s'/>", 1:2, c("A", "B")),
    "<node id='-3' name='base'><att name='canonicalName' value='C'/></node>",
    "<edge source='-1' target='-2' weight='0.5'/></graph>"
  )
  expect_identical(names_in(xgmml), c("A", "B", "C"))
  expect_identical(names_in(c(
    "graph [ node [ id 0 label \"a\" name \"A\" ] node [ id 1 label \"B\" ]",
    "node [ id 2 ] edge [ source 0 target 1 weight 0.5 ] ]"
  )), c("A", "B", "2"))
  labelled <- function(ids) {
    graphml(
      nodes(ids, sprintf("<data key='l'>%s</data>", c("A", "B"))),
      edge(ids[1], ids[2], 0.5),
      keys = "<key id='l' for='node' attr.name='label'/>"
    )
  }
  expect_identical(names_in(labelled(c("n0", "n1"))), c("A", "B"))
  drawn <- sub("attr.name='label'", "yfiles.type='nodegraphics'", labelled(0:1))
  drawn <- gsub(">([AB])<", "> <NodeLabel>\\1</NodeLabel><", drawn)
  expect_identical(names_in(drawn), c("A", "B"))
  expect_identical(names_in(labelled(1:2)), c("A", "B"))
  expect_identical(names_in(labelled(c("ftsZ", "ftsA"))), c("ftsZ", "ftsA"))
})

test_that("display names become the symbols", {
  xgmml <- c("<graph>", sprintf(
    "<node id='%d' label='9.P%d'><att name='display name' value='%s'/></node>",
    1:2, 1:2, c("abcA", "abcB")
  ), "<edge source='1' target='2' weight='0.5'/></graph>")
  json <- paste0("[", paste0("{\"data\": {", c(
    sprintf("\"id\": \"9.P%d\", \"display_name\": \"abc%s\"", 1:2, c("A", "B")),
    "\"source\": \"9.P1\", \"target\": \"9.P2\", \"score\": 0.5"
  ), "}}", collapse = ","), "]")
  for (lines in list(xgmml, json)) {
    graph <- read_text(lines)
    expect_identical(igraph::V(graph)$name, c("9.P1", "9.P2"))
    expect_identical(igraph::V(graph)$preferred_name, c("abcA", "abcB"))
  }
})

test_that("every spelling of one XML text gives the same names", {
  name <- "\u03b2 <1> & 'x'"
  spellings <- c(
    "\u03b2 &lt;1&gt; &amp; &apos;x'", "&#946; &#x3C;1> &amp; 'x'",
    "<![CDATA[\u03b2 <1> & 'x']]>", "\u03b2 &lt;1<!-- <b> -->> & 'x'",
    "\u03b2 <b>&lt;1></b> &amp; 'x'"
  )
  key <- "<key id = \"n\" for='node'\n attr.name='name' />"
  for (text in spellings) {
    data <- c(sprintf("<data key='n'>%s</data>", text), "")
    lines <- graphml(nodes(c("1", "\u00e9"), data), keys = key)
    for (prolog in list(NULL, "<?xml version='1.0'?><!DOCTYPE graphml>")) {
      expect_identical(names_in(c(prolog, lines)), c(name, "\u00e9"))
    }
  }
  broken <- c("<node id='A'>", "<node id='A' id='B'/>", "<node id=A/>")
  for (text in c(broken, nodes("&nbsp;"), "</graph></graphml><graphml>")) {
    expect_error(read_text(graphml(text)), "not valid GraphML")
  }
})

test_that("files are read as their programs write them", {
  title <- c(
    "<graph xmlns:dc='urn:dc'><att><dc:title>WT & KO, p < 1</dc:title></att>",
    three_nodes, "<edge source='A' target='B' label='A & B' weight='0.5'/>",
    "<edge source='B' target='C' weight='0.25'/></graph>"
  )
  gephi <- c(
    "graph", "[", "Creator \"Gephi\"",
    sprintf("node [ id n%d label \"%s\" graphics [x -1] ]", 1:3, LETTERS[1:3]),
    "edge [ id 0 source n1 target n2 value 0.5 ]",
    "edge [ id 1 source \"n2\" target n3 value 0.25 ]", "]"
  )
  python <- paste0("[", paste0("{\"data\": {", c(
    "\"id\": \"A\", \"fc\": NaN, \"source\": \"UniProt\", \"note\": \"NaN\"",
    "\"id\": \"B\", \"fc\": -Infinity, \"source\": \"x\", \"target\": \"y\"",
    "\"id\": \"C\", \"fc\": 2", "\"id\": \"D\", \"source\": \"UniProt\"",
    "\"id\": \"e\", \"source\": \"A\", \"target\": \"B\", \"score\": 0.5",
    "\"source\": \"B\", \"target\": \"C\", \"score\": 0.25"
  ), "}}", collapse = ","), "]")
  for (lines in list(title, gephi, python)) {
    expect_links(expect_silent(read_text(lines)), two_links)
  }
  expect_identical(igraph::V(read_text(python))$fc, c(NA, -Inf, 2, NA))
  expect_error(read_text(sub("\"target\": \"B\",", "", python)), "or a target")
  expect_error(read_text(gsub("\"", "'", python)), "not JSON")
})

test_that("SIF's types may be signs, and its vertices numbers", {
  read_sif <- function(lines, extension = ".sif") {
    path <- tempfile(fileext = extension)
    writeLines(lines, path)
    read_quietly(path, na = 1)
  }
  for (extension in c(".sif", ".txt")) {
    for (types in list(c("-", "-"), c("+", "-|"), c(1, -1))) {
      lines <- c(paste(c("A", "B"), types, c("B", "C"), sep = "\t"), "D")
      graph <- read_sif(lines, extension)
      expect_links(graph, c(two_links[1:2], 1))
      expect_equal(igraph::vcount(graph), 4)
    }
    graph <- read_sif(c("A pp 71", "B pp 72 73"), extension)
    expect_links(graph, list(c("A", "B", "B"), 71:73, 1))
  }
  expect_links(read_sif(c("A 1 B", "B 2 C")), c(two_links[1:2], 1))
  expect_links(read_sif("A INHIBITS 71"), list("A", 71, 1))
  expect_links(read_sif(c("7 1 8", "8 -1 9")), list(7:8, 8:9, 1))
  expect_links(read_sif("gene1 pp gene2"), list("gene1", "gene2", 1))
  expect_links(read_sif(c("A 0.5 B", "B 0.25 C")), two_links)
  expect_links(read_sif(c("A B 1", "B C 0")), c(two_links[1:2], list(1:0)))
  expect_error(read_text(c("from,to", "A,-", "B,-"), na = 1), "No row has two")
})

test_that("Pajek's two sides are kept, and an edge to nowhere is refused", {
  head <- c("*Vertices 3 1", paste(1:3, c("B", "A", "C")))
  graph <- read_text(c(head, "*Matrix", "0.5 0.25"), bipartite = TRUE)
  expect_links(graph, two_links)
  expect_identical(igraph::V(graph)$type, c(FALSE, TRUE, TRUE))
  for (row in c("1 4 0.5", "1", "1 x")) {
    expect_error(read_text(c(head, "*Edges", row)), "do not fit")
  }
})

test_that("a graph file with no nodes is an empty graph", {
  for (text in c("graph [ ]", "<graph/>", "<graphml><graph/></graphml>")) {
    expect_equal(igraph::vcount(read_text(text)), 0)
  }
})
