# The report's widgets start empty: the scripts in inst/report fill them.
report_body <- function(title, texts, data) {
  columns <- report_columns(data)
  table <- function(id, ...) table_widget(id, columns[[id]], ...)
  part <- function(name, ...) {
    htmltools::htmlTemplate(
      report_file(name),
      texts = texts, table = table, download = download_button, ...
    )
  }
  part(
    "page.html",
    title = title, has_stability = !is.null(data$sets$stability),
    heading = tools::toTitleCase(texts$units),
    version = format(utils::packageVersion("uncertainsbm")),
    concerns = lapply(texts$concerns, htmltools::tags$li),
    network = network_widget(),
    query = if (!is.null(data$query)) part("query.html"),
    sources = if (length(data$sources) > 0) part("sources.html")
  )
}

# For each table, the kind of each column: a key of `Cells` in tables.js.
report_columns <- function(data) {
  given <- function(values, ...) if (length(values) > 0) c(...)
  gene <- c(Gene = "gene", given(data$genes[["id"]], Identifier = "text"))
  unit <- stats::setNames("sets", data$unit)
  stability <- given(data$sets$stability, Stability = "fraction")
  trust <- c(Probability = "fraction", stability)
  annotation <- given(data$genes$annotation, Annotation = "long")
  scores <- c(Score = "fraction", Posterior = "fraction")
  support <- given(data$sources, "Supported by" = "text")
  pair <- c("Gene 1" = "gene", "Gene 2" = "gene", scores)
  effect <- given(data$query$genes[["effect"]], Effect = "fraction")
  closeness <- c(gene, Closeness = "fine")
  list(
    genes = c(gene, unit, trust, annotation),
    holders = c(
      unit, "Your genes" = "genes", Found = "count", Size = "count",
      "Central genes" = "text"
    ),
    partners = c(
      gene, if (data$directed) c(Direction = "text"), rev(scores), unit,
      support, annotation
    ),
    members = c(
      gene, trust, "Partners inside" = "number",
      given(data$query, "In the list" = "text"), annotation
    ),
    links = c(
      unit, "Expected edges" = "number", Density = "fine",
      if (data$unit == "Module") c("Shared genes" = "count"),
      "Central genes" = "text"
    ),
    edges = c(pair, "Leads to" = "sets", support),
    sets = c(
      unit, Genes = "count", "Central genes" = "text", Certainty = "fraction",
      stability, given(data$sets$naming, "q of name" = "p"), Kind = "text"
    ),
    changed = c(pair, Change = "fraction", Lies = "text", support),
    sources = c(
      Source = "text", Pairs = "count", Genes = "count", Coverage = "fraction",
      Reliability = "fraction", "Copy of" = "text"
    ),
    hits = c(
      unit, Hits = "count", Size = "count", Expected = "fraction", p = "p",
      q = "p", effect
    ),
    listed = c(closeness, Supported = "text", effect, unit, annotation),
    candidates = c(closeness, unit, annotation),
    unmatched = c(Name = "text", Problem = "text", "Likely cause" = "text")
  )
}

download_button <- function(id, name = id) {
  htmltools::tags$button(
    "Download",
    class = "download", "data-table" = id, "data-name" = name,
    "aria-label" = paste("Download", name)
  )
}

table_widget <- function(id, columns, filter = FALSE, rows = 10) {
  numeric <- columns %in% c("fine", "fraction", "number", "count", "p")
  definitions <- lapply(seq_along(columns), function(i) {
    list(
      targets = i - 1, render = DT::JS(paste0("Cells.", columns[[i]])),
      type = if (numeric[i] || columns[i] == "sets") "num" else "string",
      className = if (numeric[i]) "dt-right" else "dt-left"
    )
  })
  widget <- DT::datatable(
    list2DF(lapply(columns, function(kind) character())),
    elementId = id, rownames = FALSE, selection = "none", style = "default",
    class = "compact hover row-border", width = "100%", height = "auto",
    options = list(
      dom = if (filter) "ftip" else "tip", pageLength = rows, order = list(),
      deferRender = TRUE, autoWidth = FALSE, searchDelay = 100, tabIndex = -1,
      columnDefs = definitions,
      language = list(
        search = "Filter:", emptyTable = "None.", zeroRecords = "No match.",
        info = "_START_ to _END_ of _TOTAL_", infoEmpty = "", infoFiltered = ""
      )
    )
  )
  cap <- htmltools::tags$p(id = paste0(id, "-cap"), class = "hint")
  htmltools::tagList(widget, cap)
}

network_widget <- function() {
  widget <- visNetwork::visNetwork(
    data.frame(id = 0), data.frame(from = integer(), to = integer()),
    width = "100%", height = "460px"
  )
  widget$elementId <- "network"
  visNetwork::visPhysics(widget, enabled = FALSE)
}
