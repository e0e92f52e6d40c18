graphml_graph <- function(text, label, ...) {
  root <- xml_root(text, label, "GraphML")
  top <- xml_below(root, "graph")
  if (length(top) != 1) reject_part(label, counted(length(top), "graph"))
  reject_elements(root, label, "a hyperedge", "hyperedge")
  reject_elements(root, label, "a locator", "locator")
  keys <- graphml_keys(root)
  graphs <- xml_below(root, "graph", ".//")
  read <- function(parents, kind) {
    found <- xml_elements(parents, kind, function(data) {
      list(name = xml2::xml_attr(data, "key"), value = xml2::xml_text(data))
    })
    own <- keys[order(keys$domain != kind), ]
    key <- match(found$name, own$id)
    found$name[!is.na(key)] <- own$name[key[!is.na(key)]]
    found$values <- graphml_values(found, own, kind, label)
    found
  }
  nodes <- read(graphs, "node")
  edges <- read(graphs, "edge")
  ids <- xml2::xml_attr(edges$elements, "id")
  if (!all(is.na(ids)) && is.null(edges$values[["id"]])) edges$values$id <- ids
  listed_graph(
    xml2::xml_attr(nodes$elements, "id"), nodes$values, xml_ends(edges),
    edges$values, label, "GraphML", "name", read(list(root), "graph")$values
  )
}

# yEd's drawings are data too, but get no name.
graphml_keys <- function(root) {
  keys <- xml_below(root, "key")
  get <- function(name, default = NA_character_) {
    values <- xml2::xml_attr(keys, name)
    ifelse(is.na(values), default, values)
  }
  name <- get("attr.name", get("id"))
  data.frame(
    id = get("id"), name = replace(name, !is.na(get("yfiles.type")), NA),
    domain = get("for", "all"), type = get("attr.type", "string"),
    default = vapply(keys, function(key) {
      xml2::xml_text(xml_below(key, "default"))[1]
    }, "")
  )
}

# NetworkX declares an attribute once for each type, so names join the keys.
graphml_values <- function(found, keys, kind, label) {
  own <- keys[keys$domain %in% c(kind, "all"), ]
  defaults <- own[!is.na(own$default), ]
  declared <- own$name[own$domain == kind | !is.na(own$default)]
  values <- xml_columns(found, label, declared)
  Map(values, names(values), f = function(x, name) {
    x[is.na(x)] <- defaults$default[match(name, defaults$name)]
    types <- c(own$type[own$name %in% name], keys$type[keys$name %in% name])
    numbers <- parse_numbers(x)
    if (types[1] %in% c("int", "long", "float", "double") &&
      all(is_missing_text(x[is.na(numbers)]))) {
      replace(numbers, is.na(numbers), NaN)
    } else if (types[1] %in% "boolean") {
      tolower(trim(x)) %in% c("true", "yes", "1")
    } else {
      replace(x, is.na(x), "")
    }
  })
}

# A group is a graph inside a node, and may list its members by reference.
xgmml_graph <- function(text, label, ...) {
  root <- xml_root(text, label, "XGMML")
  outside <- "[@*[local-name()='href' and not(starts-with(., '#'))]]"
  part <- "a node or edge that is kept in another file"
  reject_elements(root, label, part, c("node", "edge"), outside)
  graphs <- xml_below(root, "graph", "descendant-or-self::")
  read <- function(kind) {
    in_full <- "[not(@*[local-name()='href'])]"
    found <- xml_elements(graphs, kind, xgmml_data, in_full)
    found$values <- xml_columns(found, label)
    for (name in setdiff(c("label", "name", "weight"), names(found$values))) {
      values <- xml2::xml_attr(found$elements, name)
      if (!all(is.na(values))) found$values[[name]] <- values
    }
    found
  }
  nodes <- read("node")
  edges <- read("edge")
  listed_graph(
    xml2::xml_attr(nodes$elements, "id"), typed_attributes(nodes$values),
    xml_ends(edges), edges$values, label, "XGMML"
  )
}

xgmml_data <- function(children) {
  name <- xml2::xml_attr(children, "name")
  value <- xml2::xml_attr(children, "value")
  lists <- which(is.na(value) & !is.na(name))
  value[lists] <- vapply(children[lists], function(list) {
    items <- xml2::xml_attr(xml_below(list, "att"), "value")
    if (length(items) == 0) items <- xml2::xml_text(list)
    paste(items, collapse = "|")
  }, "")
  list(name = name, value = value)
}

# The text is UTF-8 by now, whatever its declaration says.
xml_root <- function(text, label, format) {
  if (grepl("<!ENTITY", text, fixed = TRUE, useBytes = TRUE)) {
    fail(label, " defines XML entities, which are not read. Export it again.")
  }
  bytes <- charToRaw(replace_bytes(text, "^<\\?xml[^>]*>"))
  reject <- function(error) {
    cause <- tolower(id_text(conditionMessage(error)))
    if (grepl("depth", cause, fixed = TRUE)) reject_deep(label)
    if (grepl("memory|alloc", cause)) {
      fail("There is not enough memory for ", label, ". Export it as a table.")
    }
    reject_invalid(label, format, error, text)
  }
  # Other warnings are about namespaces, but an unknown entity is lost text.
  lost <- NULL
  document <- withCallingHandlers(
    tryCatch(
      xml2::read_xml(bytes, "UTF-8", options = c("NONET", "NOBLANKS")),
      error = reject
    ),
    warning = function(w) {
      if (grepl("Entity", conditionMessage(w), useBytes = TRUE)) lost <<- w
      invokeRestart("muffleWarning")
    }
  )
  if (!is.null(lost)) reject(lost)
  root <- xml2::xml_root(document)
  reject_elements(root, label, "an XInclude", "include", "[@href]")
  # What lies in a value is not part of the network.
  astray <- "[not(parent::*[local-name()='graph'] or ancestor::*[@key])]"
  part <- "nodes or edges outside its graph"
  reject_elements(root, label, part, c("node", "edge"), astray)
  root
}

reject_elements <- function(root, label, part, names, condition = "") {
  found <- xml_below(root, names, "descendant::", condition)
  if (length(found) > 0) reject_part(label, part)
}

# Writers use the format's namespace, another one or none.
xml_below <- function(node, names, axis = "./", rest = "") {
  test <- paste0("local-name()='", names, "'", collapse = " or ")
  xml2::xml_find_all(node, paste0(axis, "*[", test, "]", rest), character())
}

# The `elements` of one kind in some `parents`, and the `name`, `value` and
# `owner` of their children, the first two as `read()` gives them.
xml_elements <- function(parents, kind, read, condition = "") {
  gather <- function(rest) {
    found <- lapply(parents, xml_below, kind, rest = paste0(condition, rest))
    structure(c(list(), unlist(found, FALSE)), class = "xml_nodeset")
  }
  elements <- gather("")
  sizes <- xml2::xml_length(elements)[seq_along(elements)]
  c(
    list(elements = elements, owner = rep(seq_along(elements), sizes)),
    read(gather("/*"))
  )
}

xml_columns <- function(found, label, declared = NULL) {
  names <- setdiff(c(declared, found$name), c(NA, ""))
  check_column_count(length(names), label)
  rows <- split(seq_along(found$name), factor(found$name, names))
  lapply(rows, function(rows) {
    column <- rep(NA_character_, length(found$elements))
    column[found$owner[rows]] <- found$value[rows]
    clash <- rows[which(column[found$owner[rows]] != found$value[rows])]
    if (length(clash) > 0) reject_two_values(label, found$name[clash[1]])
    column
  })
}

xml_ends <- function(edges) {
  lapply(c("source", "target"), xml2::xml_attr, x = edges$elements)
}
