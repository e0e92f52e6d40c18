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
