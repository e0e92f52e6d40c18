# Okabe and Ito's colours, which stay apart under the common kinds of colour
# blindness. No larger set does, so later communities repeat them in new shapes.
safe_colours <- c(
  "#0072B2", "#E69F00", "#009E73", "#CC79A7", "#56B4E9", "#D55E00", "#F0E442"
)

# A vertex of no community (NA) is a grey circle.
community_colours <- function(community) {
  colours <- safe_colours[(community - 1) %% length(safe_colours) + 1]
  replace(colours, is.na(community), "#999999")
}

community_shapes <- function(community) {
  shapes <- 21 + ((community - 1) %/% length(safe_colours)) %% 5
  replace(shapes, is.na(community), 21)
}

# Unlike adjustcolor(), this takes an opacity for each colour.
translucent <- function(colours, opacity) {
  channels <- grDevices::col2rgb(colours) / 255
  grDevices::rgb(channels[1, ], channels[2, ], channels[3, ], opacity)
}

are_colours <- function(values) {
  is.character(values) && all(is.na(values) | values %in% grDevices::colors() |
    grepl("^#([0-9a-f]{2}){3,4}$", values, ignore.case = TRUE))
}

no_value_colour <- "#999999"

# The `fill` of each of the `values`, and a legend's `title`, `labels` and
# `colours`. Numbers also have their `ramp` and its `limits`.
colour_key <- function(values, title) {
  if (is.null(values)) {
    return(NULL)
  }
  key <- if (are_colours(values)) {
    list(fill = values)
  } else if (is.numeric(values) && any(is.finite(values))) {
    number_key(as.double(values))
  } else {
    category_key(values)
  }
  if (anyNA(key$fill) && !is.null(key[["labels"]])) {
    key$labels <- c(key$labels, "no value")
    key$colours <- c(key$colours, no_value_colour)
  }
  key$fill[is.na(key$fill)] <- no_value_colour
  c(key, list(title = title, values = values))
}

# Blue to red around 0, or viridis. Both keep their order for the colour-blind.
number_key <- function(values) {
  limits <- range(values, finite = TRUE)
  signed <- limits[1] < 0 && limits[2] > 0
  if (signed) limits <- c(-1, 1) * max(abs(limits))
  if (limits[1] == limits[2]) limits <- limits + c(-1, 1)
  ramp <- grDevices::hcl.colors(
    101, if (signed) "RdBu" else "viridis",
    rev = signed
  )
  shade <- function(x) {
    ramp[1 + round(100 * pmin(pmax((x - limits[1]) / diff(limits), 0), 1))]
  }
  levels <- rev(pretty(limits, 4))
  levels <- levels[levels >= limits[1] & levels <= limits[2]]
  if (length(levels) < 3) {
    levels <- signif(seq(limits[2], limits[1], length.out = 3), 2)
  }
  list(
    fill = shade(values), labels = format(levels), colours = shade(levels),
    ramp = ramp, limits = limits
  )
}

# The commonest values have a colour each, and the others share the last.
category_key <- function(values) {
  values <- factor(values)
  labels <- levels(values)
  most <- length(safe_colours)
  if (length(labels) > most) {
    labels <- c(labels[sort(order(-table(values))[seq_len(most - 1)])], "other")
  }
  at <- replace(match(values, labels, length(labels)), is.na(values), NA)
  list(
    fill = safe_colours[at], labels = labels,
    colours = safe_colours[seq_along(labels)]
  )
}

# Black or white, whichever shows on these colours.
ink_on <- function(colours) {
  brightness <- c(0.3, 0.59, 0.11) %*% grDevices::col2rgb(colours)
  ifelse(c(brightness) < 110, "white", "black")
}
