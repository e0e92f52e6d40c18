# What the page shows of modules, names, sources, queries and stored fits.
for (package in c("DT", "visNetwork", "withr")) skip_if_not_installed(package)
browser <- local_browser(teardown_env())

cliques <- list(
  c("s", "t", paste0("a", 1:8)), c("s", "t", paste0("b", 1:7)), 1:4, 5:8
)
pairs <- rbind(
  clique_pairs(cliques),
  data.frame(from = "loner", to = c("a1", "5"), weight = 0.9)
)
# A weak score inside a module is among those that change most.
pairs$weight[pairs$from == "s" & pairs$to %in% c("a1", "b1")] <- 0.4
set.seed(1)
modules <- uncertain_modules(convert_quietly(pairs))

test_that("a shared protein shows all its modules", {
  browser$open(report_of(modules))
  browser$type("#search", paste0("b2", browser_keys[["enter"]]))
  expect_identical(browser$texts("#opened"), "Module 2")
  expect_setequal(browser$texts("#members td:first-child"), cliques[[2]])
  expect_setequal(
    browser$download("members")$Gene, module_members(modules, 0.5)$`2`
  )
  links <- browser$download("links")
  expect_identical(links$`Shared genes`[links$Module == "1"], "2")
  outward <- as.matrix(expand.grid(c("s", "t"), paste0("a", 1:8)))
  expect_shown(
    links$`Expected edges`[links$Module == "1"], sum(predict(modules, outward))
  )

  browser$paste("#search", "s")
  expect_identical(browser$texts("#gene-place"), "It is in 2 modules.")
  holding <- Filter(function(genes) "s" %in% genes, module_members(modules))
  expect_setequal(
    sub("module ", "", tolower(browser$texts("#gene-sets button"))),
    sub("_", " ", names(holding))
  )
  changed <- browser$download("changed")
  lies <- stats::setNames(changed$Lies, pair_names(changed))
  expect_identical(unname(lies[c("a1 s", "b1 s")]), paste("in module", 1:2))
  expect_identical(browser$console(), character())
})

test_that("a protein in no module shows its partners, and why it has none", {
  expect_false("loner" %in% unlist(module_members(modules)))
  browser$open(report_of(modules), "#find=loner")
  partners <- browser$download("partners")
  expect_setequal(partners$Gene, c("a1", "5"))
  posterior <- predict(modules, cbind("loner", partners$Gene))
  expect_shown(partners$Posterior, posterior)
  expect_identical(partners$Module[partners$Gene == "a1"], "1")
  likely <- counted(sum(posterior >= 0.5), "partner")
  expect_match(
    browser$texts("#gene-place"), paste("in no module. A module is .*", likely)
  )
})

test_that("names and a query are shown as R gives them", {
  set.seed(1)
  fit <- uncertain_sbm(example_graph())
  symbols <- vertex_symbols(fit)
  fit <- sbm_annotate(fit, split(symbols, substr(symbols, 1, 3)))
  genes <- c(paste0("mot", 1:15), "rib7", "sec2", "absent")
  effects <- stats::setNames(seq_along(genes) / 4 - 2, genes)
  expect_warning(query <- sbm_query(fit, effects), "Leaving out 1")
  browser$open(report_of(fit, query = query))
  expect_identical(browser$texts("#methods"), summary(fit)$methods)
  titles <- names(community_members(fit))
  sets <- browser$download("sets")
  expect_identical(sets$Community, titles)
  expect_shown(sets$Certainty, tidy(fit)$certainty)
  expect_equal(as.numeric(sets$`q of name`), signif(tidy(fit)$q, 4))

  hits <- browser$download("hits")
  expected <- query$communities[query$communities$hits > 0, ]
  expect_identical(hits$Community, titles[expected$community])
  expect_shown(hits$Hits, expected$hits)
  expect_shown(hits$Effect, expected$effect)
  expect_equal(log(as.numeric(hits$q)), log(signif(expected$q, 4)))
  listed <- browser$download("listed")
  vertices <- split(query$vertices, query$vertices$listed)
  expect_identical(listed$Identifier, vertices$`TRUE`$name)
  expect_identical(listed$Supported == "yes", vertices$`TRUE`$believable)
  expect_shown(listed$Closeness, vertices$`TRUE`$score)
  expect_identical(
    browser$download("candidates")$Identifier,
    utils::head(vertices$`FALSE`$name[vertices$`FALSE`$score > 0], 200)
  )
  expect_identical(browser$download("unmatched")$Name, "absent")

  browser$click("#hits td [data-set]")
  expect_identical(
    browser$texts("#opened"), paste("Community", hits$Community[1])
  )
  members <- browser$download("members")
  expect_identical(members$`In the list` == "yes", members$Gene %in% genes)
  expect_identical(browser$console(), character())
})

test_that("sources are weighed, and named beside the pairs that they support", {
  set.seed(1)
  screens <- planted_screens(c("<b>careful" = 0.9, quick = 0.4), n = 90)
  fit <- suppressMessages(uncertain_sbm(screens, 3))
  browser$open(report_of(fit), "#find=g1")
  sources <- browser$download("sources")
  expect_identical(browser$texts("#sources td:first-child"), names(screens))
  expect_shown(sources$Reliability, tidy(fit, "sources")$reliability)

  partners <- browser$download("partners")
  evidence <- sbm_evidence(fit, cbind("g1", partners$Gene))
  for (source in names(screens)) {
    weight <- round(evidence[[source]], 1)
    shown <- mapply(
      grepl, sprintf("%s (%.1f)", source, weight), partners$`Supported by`,
      fixed = TRUE, USE.NAMES = FALSE
    )
    expect_identical(shown, weight > 0 & !is.na(weight))
  }
  expect_identical(browser$console(), character())
})

test_that("the fits of earlier releases open", {
  stored <- test_path("fixtures", "stored", "*", c("fit.rds", "modules.rds"))
  for (path in Sys.glob(stored)) {
    fit <- readRDS(path)
    # A newer igraph says that it is converting the graph.
    suppressMessages(igraph::vcount(fit))
    query <- sbm_query(fit, c("p1", "p2"))
    browser$open(report_of(fit, query = query), "#open=1")
    members <- browser$download("members")
    expect_identical(members$Gene, community_members(fit)$`1`)
  }
  expect_identical(browser$console(), character())
})
