# The report's widgets start empty: the scripts in inst/report fill them.
report_body <- function(title, texts, data) {
  if_known <- function(column, name) if (!is.null(data$genes[[column]])) name
  gene <- c(Gene = "text", if_known("id", c(Identifier = "text")))
  trust <- c(
    Probability = "fraction", if_known("stability", c(Stability = "fraction"))
  )
  annotation <- if_known("annotation", c(Annotation = "long"))
  unit <- stats::setNames("set", data$unit)
  pair <- c(
    "Gene 1" = "text", "Gene 2" = "text", Score = "fraction",
    Posterior = "fraction"
  )
  htmltools::htmlTemplate(
    report_file("page.html"),
    title = title, texts = texts, has_stability = !is.null(data$sets$stability),
    heading = tools::toTitleCase(texts$units),
    version = format(utils::packageVersion("uncertainsbm")),
    concerns = lapply(texts$concerns, htmltools::tags$li),
    network = network_widget(),
    genes = table_widget("genes", c(gene, unit, trust, annotation), "tip", 5),
    members = table_widget(
      "members", c(gene, trust, "Partners inside" = "number", annotation)
    ),
    edges = table_widget("edges", c(pair, "Leads to" = "text")),
    sets = table_widget("sets", c(
      unit,
      Genes = "count", "Central genes" = "text", Certainty = "fraction",
      trust[-1], Kind = "text"
    )),
    changed = table_widget(
      "changed", c(pair, Change = "fraction", "Lies" = "text")
    )
  )
}

report_file <- function(name) {
  system.file("report", name, package = "uncertainsbm", mustWork = TRUE)
}

# `columns` gives the kind of each column, a key of `Cells` in tables.js.
table_widget <- function(id, columns, controls = "ftip", rows = 10) {
  numeric <- columns %in% c("fraction", "number", "count")
  definitions <- lapply(seq_along(columns), function(i) {
    list(
      targets = i - 1, render = DT::JS(paste0("Cells.", columns[[i]])),
      type = if (numeric[i] || columns[i] == "set") "num" else "string",
      className = if (numeric[i]) "dt-right" else "dt-left"
    )
  })
  DT::datatable(
    list2DF(lapply(columns, function(kind) character())),
    elementId = id, rownames = FALSE, selection = "none", style = "default",
    class = "compact hover row-border", width = "100%", height = "auto",
    options = list(
      dom = controls, pageLength = rows, order = list(), deferRender = TRUE,
      autoWidth = FALSE, searchDelay = 100, columnDefs = definitions,
      language = list(
        search = "Filter:", emptyTable = "None.", zeroRecords = "No match.",
        info = "_START_ to _END_ of _TOTAL_", infoEmpty = "", infoFiltered = ""
      )
    )
  )
}

network_widget <- function() {
  widget <- visNetwork::visNetwork(
    data.frame(id = 0), data.frame(from = integer(), to = integer()),
    width = "100%", height = "460px"
  )
  widget$elementId <- "network"
  visNetwork::visPhysics(widget, enabled = FALSE)
}

# The lines of a page that holds all its scripts and styles. htmlwidgets' own
# saveWidget() takes one widget only, and needs pandoc.
self_contained <- function(body, title, data) {
  rendered <- htmltools::renderTags(body)
  own <- htmltools::htmlDependency(
    "report", "1", report_file(""),
    script = c("tables.js", "tree.js", "network.js", "report.js"),
    stylesheet = "report.css"
  )
  # The policy keeps the page from ever asking the network for anything.
  policy <- paste(
    "default-src 'none'; script-src 'unsafe-inline' 'unsafe-eval';",
    "style-src 'unsafe-inline'; img-src data:"
  )
  json <- jsonlite::toJSON(data, digits = 4, na = "null")
  enc2utf8(c(
    "<!DOCTYPE html>", "<html lang=\"en\">", "<head>",
    "<meta charset=\"utf-8\">",
    "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">",
    "<meta http-equiv=\"Content-Security-Policy\"",
    paste0("content=\"", policy, "\">"),
    paste0("<title>", htmltools::htmlEscape(title), "</title>"),
    unlist(lapply(c(rendered$dependencies, list(own)), inlined)),
    "</head>", "<body>", rendered$html,
    "<script type=\"application/json\" id=\"data\">",
    gsub("<", "\\u003c", json, fixed = TRUE), "</script>", "</body>", "</html>"
  ))
}

inlined <- function(dependency) {
  folder <- dependency$src$file
  if (!is.null(dependency$package)) {
    folder <- system.file(folder, package = dependency$package)
  }
  element <- function(file, tag) {
    path <- file.path(folder, if (is.list(file)) file$src else file)
    lines <- readLines(path, encoding = "UTF-8", warn = FALSE)
    lines <- lines[!grepl("^(//|/[*])# sourceMappingURL=", lines)]
    # A style's image files cannot travel with the page.
    if (tag == "style") {
      lines <- gsub("url[(](?![\"']?data:)[^)]*[)]", "none", lines, perl = TRUE)
    }
    lines <- gsub(paste0("</", tag), paste0("<\\/", tag), lines, fixed = TRUE)
    c(paste0("<", tag, ">"), lines, paste0("</", tag, ">"))
  }
  c(
    lapply(dependency$stylesheet, element, "style"),
    lapply(dependency$script, element, "script")
  )
}

# The sentences of a report that depend on the fit.
report_texts <- function(fit, data, stability) {
  modules <- has_modules(fit)
  units <- c("community", "communities")
  if (modules) units <- c("module", "modules")
  count <- sum(!data$sets$kind %in% c("assembly", "core") & data$sets$size > 0)
  unlinked <- sum(!data$genes$linked)
  described <- if (modules) summary.uncertain_modules else summary.uncertain_sbm
  described <- described(fit)
  list(
    unit = units[1], units = units[2],
    overview = paste0(
      counted(count, units[1], units[2]), " in a network of ",
      counted(length(data$genes$label) - unlinked, "linked gene"), " and ",
      counted(any_record(fit)$pair_count, "scored pair"), ".",
      if (unlinked > 0) {
        paste0(" Left aside, with no link: ", counted(unlinked, "gene"), ".")
      }
    ),
    concerns = c(
      if (count <= !modules) {
        paste0("The fit found no evidence of ", units[2], ".")
      },
      described$concerns,
      if (!modules) {
        sub("vertices", "genes", remainder_note(described$communities))
      },
      instability_note(stability, units)
    ),
    tree = if (modules) {
      "An assembly is several linked modules, and a core is part of one."
    } else {
      "Communities whose branches join further right are more alike."
    },
    omitted = if (data$omitted > 0) {
      paste0(
        "To stay small, this page leaves out the ",
        counted(data$omitted, "pair"), " of lowest posterior."
      )
    }
  )
}

instability_note <- function(stability, units) {
  lowest <- stability_levels[["doubtful"]]
  unstable <- which(stability$communities$stability < lowest)
  if (length(unstable) > 0) {
    paste0(
      counted(length(unstable), units[1], units[2]), " (", first_few(unstable),
      ") did not come back reliably when the analysis was repeated. Do not ",
      "interpret a ", units[1], " whose stability is under ", lowest, "."
    )
  }
}
