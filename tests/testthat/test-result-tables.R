set.seed(1)
blocks <- uncertain_sbm(toy_graph(), 4)
modules <- toy_modules()

test_that("broom's usual arguments are taken, and a misspelt one is not", {
  for (fit in list(blocks, modules)) {
    expect_identical(tidy(fit, conf.int = TRUE, conf.level = 0.9), tidy(fit))
    expect_identical(glance(fit, exponentiate = FALSE), glance(fit))
    expect_identical(augment(fit, data = NULL, se_fit = FALSE), augment(fit))
    expect_error(tidy(fit, conf.itn = TRUE), "`conf.itn`")
  }
})

test_that("augment() extends the user's own table", {
  for (fit in list(blocks, modules)) {
    edges <- augment(fit, "edges")[c(9, 2), ]
    pairs <- data.frame(bait = edges$to, prey = edges$from, run = 1:2)
    expected <- cbind(pairs, posterior = edges$posterior)
    expect_identical(augment(fit, data = pairs), expected)
    expect_identical(augment(fit, pairs), expected)
    genes <- data.frame(logFC = 1:3, row.names = c("c1", "other", "a2"))
    vertices <- augment(fit)
    expect_identical(
      augment(fit, newdata = genes)$community,
      vertices$community[match(rownames(genes), vertices$name)]
    )
  }
  expect_error(augment(blocks, data = data.frame(x = "none")), "No column")
})

test_that("the background is spelled as the gene lists are", {
  partial <- blocks
  igraph::V(partial)[1:3]$preferred_name <- c("X", "Y", "")
  for (fit in list(blocks, partial)) {
    background <- subset(augment(fit), igraph::degree(fit) > 0)$preferred_name
    listed <- community_members(fit, 0, remainder = TRUE)
    expect_setequal(background, unlist(listed))
  }
})

test_that("labels of the user's own do not disturb the summaries", {
  for (fit in list(blocks, modules)) {
    for (type in c(as.character, factor)) {
      labels <- type(rev(LETTERS)[communities_of(fit)])
      renamed <- with_attributes(fit, vertex = list(community = labels))
      expect_identical(summary(renamed), summary(fit))
      expect_identical(capture.output(renamed), capture.output(fit))
      expect_identical(community_members(renamed), community_members(fit))
      expect_identical(augment(renamed)$community, labels)
    }
  }
})

test_that("modules say what only a block model gives", {
  expect_identical(predict(modules), posteriors_of(modules))
  expect_message(found <- predict(modules, c("a1", "l1")), "do not judge 1")
  expect_identical(found, 0)
  expect_error(predict(modules, top = 3), "Modules do not.*uncertain_sbm")
  for (method in c(coef, logLik, simulate, as.hclust, sbm_marginals)) {
    expect_error(method(modules), "these are modules")
  }
})
