for (package in c("DT", "visNetwork", "withr")) skip_if_not_installed(package)

set.seed(1)
graph <- example_graph()
# Names that a page or a spreadsheet might act on, for three central genes.
awkward <- c(
  "<img src=x onerror=\"document.title='run'\">&amp;", "=SUM(A1:A2)",
  "</script><!-- \u00e9"
)
hubs <- order(-igraph::degree(graph) * startsWith(vertex_symbols(graph), "rib"))
igraph::V(graph)$preferred_name[hubs[1:3]] <- awkward
igraph::V(graph)$annotation[hubs[1:3]] <- awkward
fit <- uncertain_sbm(graph)
vertices <- augment(fit)
edges <- augment(fit, "edges")

browser <- local_browser(teardown_env())
enter <- browser_keys[["enter"]]
right_arrow <- browser_keys[["right"]]

test_that("a reader can search, open a community and move the slider", {
  stability <- sbm_stability(fit, 2)
  browser$open(report_of(fit, stability = stability))
  gene <- vertices[vertices$preferred_name == "mot7", ]
  browser$type("#search", paste0("MOT7", enter))
  expect_identical(browser$texts("#gene-name"), sprintf("mot7 (%s)", gene$name))
  expect_identical(browser$texts("#opened"), paste("Community", gene$community))

  browser$click("#tree [data-set='1']")
  expect_identical(browser$texts("#opened"), "Community 2")
  members <- vertices$name[vertices$community == 2 & igraph::degree(fit) > 0]
  listed <- browser$download("members")
  expect_identical(listed$Identifier, community_members(fit, id = "name")$`2`)
  expect_equal(
    as.numeric(listed$Stability),
    stability$vertices$stability[match(listed$Identifier, vertices$name)],
    tolerance = 1e-3
  )

  ends_inside <- (edges$from %in% members) + (edges$to %in% members)
  for (threshold in c(0.5, 0.8)) {
    likely <- round(edges$posterior, 4) >= threshold
    expect_identical(browser$texts("#threshold"), sprintf("%.2f", threshold))
    expect_identical(
      browser$run("return network().body.data.edges.length"),
      sum(likely & ends_inside == 2)
    )
    expect_identical(nrow(browser$download("edges")), sum(likely & ends_inside))
    browser$type("#slider", strrep(right_arrow, 30))
  }
  expect_identical(browser$console(), character())
})

test_that("tables sort by number, and download as they are sorted", {
  browser$open(report_of(fit))
  browser$click("#changed th:nth-child(5)")
  change <- as.numeric(browser$download("changed")$Change)
  expect_false(is.unsorted(change))
  expect_equal(
    range(change), range(edges$posterior - edges$weight),
    tolerance = 1e-3
  )
  expect_identical(browser$download("sets")$Genes, paste(tidy(fit)$linked))
  genes <- browser$download(button = "#all-genes")
  expect_identical(genes$Identifier, vertices$name)
})

test_that("markup and formulas stay text, in the page and in its CSV", {
  named <- sbm_annotate(fit, stats::setNames(
    community_members(fit, id = "name")[1:3], awkward
  ))
  listed <- c(awkward, "<img src=y>")
  expect_warning(query <- sbm_query(named, listed), "Leaving out 1")
  browser$open(report_of(named, title = awkward[1], query = query))
  titles <- paste0(1:3, ": ", awkward)
  expect_true(all(titles %in% browser$texts("#tree strong")))
  expect_identical(browser$texts("#sets td:first-child")[1:3], titles)
  expect_identical(browser$texts("#unmatched td")[1], "<img src=y>")
  browser$paste("#search", paste0(awkward[2], "\n<img/src=z>"))
  expect_identical(browser$texts("#missing"), "Not found (1): <img/src=z>.")
  for (name in awkward) {
    browser$clear("#search")
    browser$type("#search", paste0(name, enter))
    expect_identical(browser$texts("#gene-about"), name)
    expect_true(startsWith(browser$texts("#gene-name"), name))
  }
  saved <- browser$download("members")
  expected <- c(awkward[1], paste0("'", awkward[2]), awkward[3])
  expect_true(all(expected %in% saved$Gene, expected %in% saved$Annotation))
  browser$type("#members input", "img")
  browser$type("#edges input", "img")
  wait_for(function() grep("img", browser$texts("#members td")[1]))
  expect_identical(browser$texts("#members td")[1], awkward[1])
  expect_identical(browser$texts("title, h1"), rep(awkward[1], 2))
  expect_length(browser$texts("img"), 0)
  expect_identical(browser$console(), character())
})

test_that("a gene shows its community and partners, and no other gene", {
  browser$open(report_of(fit))
  gene <- vertices[vertices$preferred_name == "mot1", ]
  browser$type("#search", "mot1")
  expect_match(browser$texts("#gene-sets li"), sprintf(
    "^Community %d .* %.2f[.]$", gene$community, gene$community_prob
  ))
  expect_true(browser$run("return element('matches').hidden"))
  partners <- browser$download("partners")
  expect_setequal(partners$Identifier, igraph::neighbors(fit, gene$name)$name)
  posterior <- predict(fit, cbind(gene$name, partners$Identifier))
  expect_shown(partners$Posterior, posterior)
  expect_false(is.unsorted(-posterior))

  browser$click("#partners td [data-gene]")
  expect_match(browser$texts("#gene-name"), partners$Identifier[1])

  dot <- browser$run(paste(
    "element('network').scrollIntoView();",
    "const [id] = network().body.data.nodes.getIds();",
    "const { x, y } = network().canvasToDOM(network().getPositions()[id]);",
    "const { left, top } = element('network').getBoundingClientRect();",
    "return { id, x: left + x, y: top + y };"
  ))
  browser$click_at(dot$x, dot$y)
  expect_match(browser$texts("#gene-name"), vertices$name[dot$id + 1])
})

test_that("a pasted list gives its communities, and the names not found", {
  browser$open(report_of(fit))
  known <- c(paste0("mot", 1:4), paste0("sec", 1:3), "tra5")
  rows <- match(known, vertices$preferred_name)
  for (separator in c("\r\n", "\t", " ", "; ")) {
    text <- paste(c(toupper(known), "TP53", "mot"), collapse = separator)
    browser$paste("#search", text)
    expect_identical(browser$texts("#missing"), "Not found (2): TP53, mot.")
    expect_identical(browser$texts("#genes td:first-child"), known)
  }
  holders <- browser$download("holders")
  marks <- ifelse(known %in% unlist(community_members(fit)), "", " (doubtful)")
  expected <- split(paste0(known, marks), vertices$community[rows])
  expect_setequal(holders$Community, names(expected))
  expect_identical(
    strsplit(holders$`Your genes`, "; "), unname(expected[holders$Community])
  )

  browser$paste("#search", "mot")
  found <- browser$download("genes")$Gene
  symbols <- grep("mot", vertices$preferred_name, value = TRUE)
  expect_identical(utils::head(found, length(symbols)), symbols)
})

test_that("a community lists its sure members, and its links", {
  doubted <- community_members(fit, id = "name")$`1`[c(2, 5)]
  igraph::V(fit)[doubted]$community_prob <- c(0.49999, 0.3)
  browser$open(report_of(fit), "#open=1")
  expect_identical(
    browser$download("members")$Identifier,
    community_members(fit, id = "name")$`1`
  )
  browser$click("#doubtful")
  members <- browser$download("members")$Identifier
  expect_identical(members, community_members(fit, 0, id = "name")$`1`)

  leaving <- edges[xor(edges$from %in% members, edges$to %in% members), ]
  outsider <- ifelse(leaving$from %in% members, leaving$to, leaving$from)
  community <- vertices$community[match(outsider, vertices$name)]
  expected <- sort(tapply(leaving$posterior, community, sum), TRUE)
  links <- browser$download("links")
  expect_identical(links$Community, names(expected))
  expect_shown(links$`Expected edges`, expected)
  sizes <- tidy(fit)$linked[as.integer(names(expected))]
  expect_shown(links$Density, expected / sizes / length(members))
  browser$click("#links td [data-set]")
  expect_identical(
    browser$texts("#opened"), paste("Community", links$Community[1])
  )
})

test_that("the picture keeps its dots apart, and partners near each other", {
  rings <- clique_pairs(lapply(0:9, function(i) (4 * i + 0:5) %% 40 + 1))
  browser$open(report_of(uncertain_sbm(convert_quietly(unique(rings)), 1)))
  dots <- browser$run("return network().body.data.nodes.get()")
  lines <- browser$run("return network().body.data.edges.get()")
  distances <- stats::dist(dots[c("x", "y")])
  expect_gt(min(distances), 2 * max(dots$size))
  ends <- cbind(match(lines$from, dots$id), match(lines$to, dots$id))
  expect_lt(mean(as.matrix(distances)[ends]), 0.6 * mean(distances))
})

test_that("Back and the address bring back the same view", {
  file <- report_of(fit)
  view <- function() {
    browser$texts("#opened, #threshold, #caption, #gene-name, #members td")
  }
  browser$open(file)
  browser$type("#search", "sec2")
  browser$type("#slider", strrep(right_arrow, 20))
  before <- view()
  browser$click("#tree [data-set='2']")
  after <- view()
  expect_true(all(c("Community 3", "0.70") %in% after))
  address <- browser$run("return location.hash")
  browser$back()
  expect_identical(view(), before)
  browser$back()
  expect_identical(browser$texts("#threshold"), "0.50")
  browser$open(file, address)
  expect_identical(view(), after)

  browser$open(file, "#open=99&posterior=high&find=%")
  expect_identical(view()[1:3], c("", "Community 1", "0.50"))
  expect_identical(browser$console(), character())
})

test_that("each list is one stop of the Tab key, and the arrows move in it", {
  browser$open(report_of(fit))
  stops <- character()
  for (stop in 1:15) {
    browser$press(browser_keys[["tab"]])
    stops[stop] <- browser$run("return document.activeElement.id")
  }
  expect_identical(setdiff(stops, c("", "doubtful")), c(
    "search", "all-genes", "tree", "slider", "members", "links", "edges",
    "sets", "changed"
  ))

  leaves <- as.hclust(fit)$order
  browser$click(paste0("#tree [data-set='", leaves[1] - 1, "']"))
  browser$press(unname(browser_keys[c("down", "enter")]))
  expect_identical(browser$texts("#opened"), paste("Community", leaves[2]))
})

test_that("on a phone the page fits, and a chosen community comes into view", {
  browser$resize(360, 640)
  withr::defer(browser$resize(0))
  browser$open(report_of(fit), "#find=mot1")
  browser$click("#tree [data-set='1']")
  box <- browser$run("return element('network').getBoundingClientRect()")
  expect_gte(box$top, 0)
  expect_lte(box$bottom, 640)
  expect_lte(browser$run("return document.documentElement.scrollWidth"), 360)
})

test_that("the page says what it cuts", {
  limits <- list(pairs = 100, partners = 1, changed = 5, drawn = 10, links = 1)
  data <- report_data(fit, NULL, limits = limits)
  body <- report_body("Cut", report_texts(fit, data, NULL, limits), data)
  file <- withr::local_tempfile(fileext = ".html")
  write_lines(self_contained(body, "Cut", data), file)
  browser$open(file, "#find=mot1&open=1")
  expect_match(browser$texts("#omitted"), counted(data$omitted, "pair"))
  expect_match(browser$texts("#changed-about"), "at most the 5 pairs")
  expect_match(browser$texts("#caption"), "only 1[01] central genes")
  expect_match(browser$texts("#links-kept"), "keeps the 1 strongest")
  pairs <- igraph::degree(fit)[vertices$preferred_name == "mot1"]
  expect_match(
    browser$texts("#gene-partners"), paste(pairs, "scored pairs.* keeps only")
  )

  clique <- convert_quietly(clique_pairs(list(1:101)))
  browser$open(report_of(uncertain_sbm(clique, 1)), "#posterior=0")
  expect_match(browser$texts("#caption"), "5,050 edges inside.* draws 1,000")
  expect_match(browser$texts("#edges-cap"), "first 5,000 rows of 5,050")
  expect_identical(nrow(browser$download("edges")), 5050L)
})

test_that("a fit with nothing to show opens, and says so", {
  for (n in c(0, 3)) {
    empty <- scored_graph(integer(), double(), n)
    for (result in list(uncertain_sbm(empty, 1), uncertain_modules(empty))) {
      browser$open(report_of(result))
      expect_match(browser$texts("#concerns li")[1], "no evidence of")
    }
  }
  browser$open(report_of(uncertain_sbm(scored_graph(1:2, 0.9), 1)))
  expect_identical(browser$texts("#members td:first-child"), c("1", "2"))
  expect_identical(browser$console(), character())
})
