"""Every number that the judge compares with. A "line" is the height of a line's own box."""

# Colours, as WCAG's contrast ratio.
INVISIBLE = 1.4  # below this a word is plainly out of sight
LEGIBLE = 1.9  # pale comments in code have a little more
EVEN_GROUND = 2.0  # colours behind one word that differ more could draw a sign
EVIDENT = 1.08  # a sheet that differs this much from the page is seen as a thing of its own
FADED = 0.2  # an opacity
MOST_HAZE = 0.13  # the summed opacity of the shadows and grain that may lie on a word
SMALLEST_MARK = 16  # in square pixels. A smaller speck counts for that share of its opacity.

# Sizes.
LOWEST_LINE = 6  # in pixels
SMALLEST_WORD = 0.5  # in lines of the words around it. A superscript has 0.6 or more.
LARGEST_WORD = 3.0
TIGHTEST = -0.08  # letter and word spacing together, in em. Closer letters would join words.
LOOSEST_LETTERS = 0.12  # wider ones would split a word,
LOOSEST_BLOCK = 0.35  # unless all of the block is spaced alike
LOOSEST_WORDS = 0.5

# Order, in lines.
LETTERS = 0.15, 0.85  # the band of a line that must be in sight
WIDEST_GAP = 1.8  # a space, an icon and some padding. A short word needs more.
WIDEST_SPACE = 0.65  # for each space that code keeps
NARROWEST_SPACE = 1 / 12
WIDEST_SEAM = 1 / 6  # within a word
FURTHEST_DOWN = 700  # in pixels. A reader takes text to have ended before such a gap.
MOST_SPACES = 150  # and before so many spaces

# Scrolling, in pixels and in shares of the window or pane.
ROUNDING = 1.5
FURTHEST_SIDEWAYS = 2_000  # nobody scrolls a page further unless they are told to
SMALLEST_PANE = 48, 12
WELL_IN_VIEW = 0.75  # text that fades in is given until it is this far up the window
EDGE = 0.35  # bars and buttons keep this close to an edge
NARROWEST_BAR = 0.4
SMALLEST_BUTTON, LARGEST_BUTTON = 16, 48
NARROWEST_DIALOG = 120
WHOLE_WINDOW = 0.9
THINNEST_VEIL, THICKEST_VEIL = 0.09, 0.9  # the opacity of what dims a page behind a dialog
