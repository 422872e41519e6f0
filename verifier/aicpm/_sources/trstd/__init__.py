"""#trstd: an authority's signed signals about a site. They say nothing of its content."""
