# GraphML, and Cytoscape's XGMML.

graphml_network <- function(file) {
  label <- file$label
  xml <- xml_elements(file, "GraphML")
  top <- xml$children(1, "graph")
  if (length(top) != 1) reject_part(label, counted(length(top), "graph"))
  other <- intersect(c("hyperedge", "locator"), xml$name)
  if (length(other) > 0) reject_part(label, paste("a", other[1]))
  graphs <- graph_elements(xml, label)
  nodes <- xml$children(graphs, "node")
  edges <- xml$children(graphs, "edge")
  vertex <- graphml_values(xml, nodes, "node", label)
  edge <- graphml_values(xml, edges, "edge", label)
  ids <- xml$attribute(edges, "id")
  if (!all(is.na(ids)) && is.null(edge[["id"]])) edge$id <- ids
  directed <- xml$attribute(edges, "directed")
  usual <- xml$attribute(xml$parent[edges], "edgedefault")
  ids <- xml$attribute(nodes, "id")
  # NetworkX's ids are names, but most programs only count their nodes.
  counts <- grepl("^n[0-9]+(::|$)", ids) | ids %in% c(0, seq_along(ids))
  listed_network(
    ids, vertex, lapply(c("source", "target"), xml$attribute, rows = edges),
    edge, label, "GraphML",
    undirected = ifelse(is.na(directed), usual, directed) %in%
      c("undirected", "false", "0"),
    graph = graphml_values(xml, top, "graph", label),
    named_by = c("name", if (all(counts) || "name" %in% names(vertex)) "label")
  )
}

# NetworkX declares an attribute once for each type, so names join the keys.
graphml_values <- function(xml, elements, kind, label) {
  keys <- graphml_keys(xml)
  keys <- keys[order(keys$domain != kind), ]
  data <- xml$children(elements, "data")
  name <- per_value(xml$attribute(data, "key"), function(id) {
    ifelse(id %in% keys$id, keys$name[match(id, keys$id)], id)
  })
  defaults <- keys[keys$domain %in% c(kind, "all") & !is.na(keys$default), ]
  declared <- c(keys$name[keys$domain == kind], defaults$name)
  text <- xml$attribute(data, "#text")
  values <- element_columns(
    elements, xml$parent[data], name, text, label, declared
  )
  Map(values, names(values), f = function(x, name) {
    x[is.na(x)] <- defaults$default[match(name, defaults$name)]
    type <- keys$type[match(name, keys$name)]
    if (type %in% c("int", "long", "float", "double")) {
      numbers <- suppressWarnings(as.numeric(x))
      if (all(is_missing_text(x[is.na(numbers)]))) {
        return(replace(numbers, is.na(numbers), NaN))
      }
    }
    if (type %in% "boolean") is_yes(x) else replace(x, is.na(x), "")
  })
}

# Our entry for Cytoscape is no attribute, nor are yEd's drawings (bar labels).
graphml_keys <- function(xml) {
  keys <- xml$children(1, "key")
  get <- function(name) xml$attribute(keys, name)
  name <- ifelse(is.na(get("attr.name")), get("id"), get("attr.name"))
  name[!is.na(get("yfiles.type")) | get("id") %in% shown_name_key] <- NA
  name[get("yfiles.type") %in% "nodegraphics" & !"label" %in% name] <- "label"
  defaults <- xml$children(keys, "default")
  defaults <- defaults[match(keys, xml$parent[defaults])]
  data.frame(
    id = get("id"), name = name,
    domain = replace(get("for"), is.na(get("for")), "all"),
    type = get("attr.type"), default = xml$attribute(defaults, "#text")
  )
}

# A group is a graph inside a node, and may list its members by reference.
xgmml_network <- function(file) {
  label <- file$label
  xml <- xml_elements(file, "XGMML")
  graphs <- graph_elements(xml, label)
  parts <- lapply(c(nodes = "node", edges = "edge"), function(kind) {
    rows <- xml$children(graphs, kind)
    links <- xml$attribute(rows, "href")
    if (!all(startsWith(links, "#"), na.rm = TRUE)) {
      reject_part(label, "a node or edge that is kept in another file")
    }
    rows[is.na(links)]
  })
  directed <- xml$attribute(parts$edges, "directed")
  directed[is.na(directed)] <- xml$attribute(1, "directed")
  listed_network(
    xml$attribute(parts$nodes, "id"),
    typed_attributes(xgmml_values(xml, parts$nodes, label)),
    lapply(c("source", "target"), xml$attribute, rows = parts$edges),
    xgmml_values(xml, parts$edges, label), label, "XGMML", !is_yes(directed),
    named_by = c("name", "label", "shared name", "canonicalName")
  )
}

xgmml_values <- function(xml, elements, label) {
  data <- xml$children(elements, "att")
  name <- xml$attribute(data, "name")
  value <- xml$attribute(data, "value")
  lists <- which(is.na(value) & !is.na(name))
  items <- xml$children(data[lists], "att")
  items <- split(xml$attribute(items, "value"), xml$parent[items])
  value[lists] <- trim(xml$attribute(data[lists], "#text"))
  value[match(names(items), data)] <- vapply(items, paste, "", collapse = "|")
  values <- element_columns(elements, xml$parent[data], name, value, label)
  for (name in setdiff(c("label", "name", "weight"), names(values))) {
    own <- xml$attribute(elements, name)
    if (!all(is.na(own))) values[[name]] <- own
  }
  values
}

# The graphs of a document, which must hold all its nodes and edges. What lies
# in a value is not part of the network.
graph_elements <- function(xml, label) {
  if (!all(is.na(xml$attribute(which(xml$name == "include"), "href")))) {
    reject_part(label, "an XInclude")
  }
  graphs <- which(xml$name == "graph")
  above <- setdiff(xml$parent[xml$name %in% c("node", "edge")], graphs)
  while (length(above) > 0) {
    if (0 %in% above) reject_part(label, "nodes or edges outside its graph")
    above <- xml$parent[above[xml$name[above] != "data"]]
  }
  graphs
}
