# Made by scripts/options.py.
"""The keywords of `Figure`, `show` and `diff`. One that is `None` has its default."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from os import PathLike
from typing import Any, Literal, TypeAlias, TypedDict

#: A text as the command takes it, an id, or a set or an array of nodes.
Selection: TypeAlias = str | int | Iterable[Any]
Path: TypeAlias = str | PathLike[str]


class Keywords(TypedDict, total=False):
    """The flags of `hyptree render`, with `_` for `-`. A list stands for a repeated flag."""

    #: The format. By default it is detected.
    format: Literal["json", "jsonl", "csv", "tsv", "paths", "urls", "folded", "outline", "edges", "newick", "nexus", "dot", "graphml", "libsea", "xml", "opml", "sitemap", "directory", "ncbi", "kraken", "bracken", "metaphlan", "qiime", "phyloxml", "nexml", "auspice", "obo", "gexf", "gml", "xlsx", "ods", "freemind", "yaml", "cargo-lock", "package-lock", "cpuprofile", "ncdu", "cyclonedx", "spdx", "pipdeptree", "speedscope", "mermaid"] | None
    #: The text encoding, such as windows-1251. By default it is detected.
    encoding: str | None
    #: The column or key of ids.
    id: str | None
    #: The column or key of parents' ids.
    parent: str | None
    #: The columns, keys, attributes or joined columns of labels. Each node takes the first that it
    #: has.
    label: str | Sequence[str] | Callable[[Any], object] | None
    #: The JSON keys that hold children.
    children: str | Sequence[str] | Callable[[Any], Iterable[Any] | None] | None
    #: The column or key of paths.
    path: str | None
    #: What parts the steps of a path.
    separator: str | None
    #: The columns that hold one level each, from the top.
    levels: str | Iterable[Any] | None
    #: Turns every edge round, for a list that has the child first; or every stack of a profile, to
    #: see it from the bottom up.
    reverse: bool | None
    #: Hangs the tree from a node.
    root: Selection | None
    #: How a graph becomes a tree; unroll makes an endless one in the disk. By default the tree that
    #: it declares, or else bfs.
    spanning: Literal["bfs", "heaviest", "url", "copies", "unroll"] | None
    #: One phylogeny of a file that has several, by name or by number from 1. By default all.
    tree: str | int | None
    #: One sheet of a workbook, by name or by number from 1. By default the first with a hierarchy.
    sheet: str | int | None
    #: Keeps only the files of a directory that git would list, less what .ignore files name.
    gitignore: bool | None
    #: The same as `gitignore`.
    ignore_files: bool | None
    #: What some columns hold: category, number or date. By default, what their values show.
    type: str | Mapping[str, Literal["category", "number", "date"]] | None
    #: The same as `type`.
    types: str | Mapping[str, Literal["category", "number", "date"]] | None
    #: How the values of some columns become one, over repeated rows and up the tree: sum, mean, min
    #: or max. By default sizes and weights add up, and other columns take the mean.
    combine: str | Mapping[str, Literal["sum", "mean", "min", "max"]] | None
    #: Keeps the smallest subtree that holds a selection. In a graph, all that can be reached from
    #: it.
    subtree: Selection | None
    #: Keeps only the nodes and links on some way from the root to a node, and draws those links.
    paths_to: Selection | None
    #: Keeps what a selection picks, with its ancestors and descendants. Each narrows further.
    keep: Selection | None
    #: Leaves out what a selection picks, with its descendants.
    drop: Selection | None
    #: Whether a phylogeny is rooted halfway between its two farthest tips.
    midpoint: bool | None
    #: Roots a phylogeny on the branch above a clade.
    outgroup: Selection | None
    #: Dissolves the splits of a phylogeny that have less support.
    min_support: float | None
    #: The order of siblings: size for the largest first, name, or a column. By default that of the
    #: input.
    sort: str | None
    #: The hyperbolic browser in a disk, which is the default, H3 in a ball, or collapsible
    #: cylinders.
    layout: Literal["wedge", "h3", "cct"] | None
    #: Puts away all that is more than so many levels below the root. What is left takes the room.
    max_depth: float | None
    #: How children are placed: by our rule, which is the default, or by the published one.
    rule: Literal["adaptive", "paper"] | None
    #: The room around each child, from 0.001 to 0.9. By default 0.12.
    spacing: float | None
    #: Shares wedges by each subtree's total of a numeric attribute, such as size.
    weight: str | None
    #: Makes each edge's hyperbolic length proportional to an attribute of its lower end, such as
    #: length, and adds a scale bar. Dates give the time from each node's parent.
    lengths: str | None
    #: Whether a graph becomes an endless tree, in which every edge that leaves a node leads to a
    #: child. That works only in the disk, and gives no web page.
    unroll: bool | None
    #: The opposite of `bloom`.
    no_bloom: bool | None
    #: Whether the focus opens up so that its children can be read, as it does under our rule.
    bloom: bool | None
    #: The angle over which the root's children spread, from 1 to 360, which is the default.
    root_wedge: float | None
    #: Turns the focus's children this far clockwise from the right. By default the root keeps its
    #: orientation.
    fan_out: float | None
    #: The hyperbolic radius of a leaf, from 0.001 to 1. By default it suits the size of the tree.
    leaf_radius: float | None
    #: Under the published rule, a hemisphere's area over that of the discs on it, from 1 to 10. By
    #: default 1.8.
    area_scale: float | None
    #: How the root's cylinders stand. By default that suits the size of the picture.
    arrangement: Literal["auto", "line", "rows", "ring"] | None
    #: How many facets go round a cylinder, from 8 to 100. By default 20.
    facets: float | None
    #: The width of a cylinder, from 40 to 2000 pixels. By default they share the picture's.
    cylinder_width: float | None
    #: A child cylinder's diameter as a part of its parent's, from 0.5 to 1. By default 0.93 at
    #: first, and then nearer 1.
    child_scale: float | None
    #: The node in the centre. By default the root.
    focus: Selection | None
    #: The model of hyperbolic space. By default Poincaré's disk and Klein's ball.
    model: Literal["poincare", "klein"] | None
    #: Turns the ball by degrees about the x, y and z axes, in that order.
    rotate: float | Sequence[float] | None
    #: The size of the whole picture in pixels, as 600 or 800x600, or for print as 180x150mm. By
    #: default the tree has 800 a side, and 1200 across for cylinders or two foci. A larger picture
    #: shows more.
    size: str | int | tuple[int, int] | None
    #: The pixels of a PNG or GIF to each pixel of the picture, from 0.05 to 32. By default 1, or
    #: 300 dots an inch if the size is written for print.
    scale: float | None
    #: The colours of the page. By default light.
    theme: Literal["light", "dark"] | None
    #: What the colours mean: branch, depth, type, media, none, or the name of an attribute. By
    #: default the attribute of a highlight or of the first ring, or else branch.
    color_by: str | None
    #: The colours of values: a name such as okabe-ito or magma, CSS colours parted by commas, or
    #: value=colour pairs, which rings take too.
    palette: str | Sequence[str] | Mapping[Any, str] | None
    #: The palettes of some columns, wherever they are shown.
    palette_of: str | Mapping[str, Any] | None
    #: The same as `palette_of`.
    palettes: str | Mapping[str, Any] | None
    #: The ends of the scales of some columns, as LOW,HIGH or LOW,MID,HIGH, perhaps with ,log after
    #: them.
    range: str | Mapping[str, Any] | None
    #: The same as `range`.
    ranges: str | Mapping[str, Any] | None
    #: Shades the wedges of what a selection picks, and names it along the rim. An attribute stands
    #: for each of its commonest values.
    highlight: Selection | None
    #: Bands around the disk, from the innermost, each with the leaves' values of an attribute. A
    #: pattern such as gene* makes a heat map of all that match.
    ring: str | Iterable[Any] | None
    #: The same as `ring`.
    rings: str | Iterable[Any] | None
    #: Bands of bars outside those, each for a numeric attribute.
    bars: str | Iterable[Any] | None
    #: Whether branches are marked by the support of their splits.
    support: bool | None
    #: The one or two supports from which a mark is darker, which turn the marks on. By default 70
    #: and 95 in a hundred.
    support_limits: float | Sequence[float] | None
    #: Makes the area of each dot proportional to a numeric attribute. A node without it has none.
    size_by: str | None
    #: An attribute that labels give after their names, or none. By default the disk gives its
    #: weight: in its unit if it has one, as bytes do, and otherwise as a share of the whole.
    values: str | None
    #: Which edges outside the tree are drawn: those into or out of the focus, or all. By default
    #: none.
    links: Literal["none", "in", "out", "both", "all"] | None
    #: The nodes whose links are drawn too.
    links_of: Selection | None
    #: The nodes whose children are put away.
    collapse: Selection | None
    #: Marks the nodes whose labels or paths hold a text, or else that it selects, and the ways to
    #: them.
    search: Selection | None
    #: The most characters in a label, up to 500, or 0 for no labels. By default 25 on one line and
    #: 48 on two.
    label_length: float | None
    #: Whether labels are whole and level, and overlap a little where no spot is free.
    long_text: bool | None
    #: Below 1, draws more of the tree into the middle. It may be from 0.1 to 10.
    stretch: float | None
    #: Whether two foci fill a wide canvas.
    fill_width: bool | None
    #: A node, usually an ancestor, to show as a second focus on the left.
    second_focus: Selection | None
    #: Whether the hemispheres of the nearer nodes are drawn.
    hemispheres: bool | None
    #: Whether facets are pale and strong in turn. Colours that a legend explains stay as they are.
    alternate_colors: bool | None
    #: The text above the tree.
    title: str | None
    #: The text below the tree, which is wrapped to the page.
    caption: str | None
    #: What the picture calls some columns or highlights.
    title_of: str | Mapping[str, Any] | None
    #: The same as `title_of`.
    titles: str | Mapping[str, Any] | None
    #: How many categories have a colour and a row of a legend, up to 30. By default a dozen.
    legend_rows: float | None
    #: The order of categories: name, count, or the values that come first. By default the order of
    #: a palette's pairs, and then the commonest.
    legend_order: str | Iterable[Any] | None
    #: The size of legends and of the smallest labels, from 3 to 200 pixels, or for print as 7pt.
    #: Other text is in proportion. By default about 10.
    font_size: float | str | None
    #: The colour of the page, as in CSS, or transparent. By default the theme's. Text turns light
    #: or dark to be read on it.
    background: str | None
    #: More columns for a web page to hold and show; id for the ids, and all for everything. By
    #: default it has only those that its picture uses.
    details: str | Iterable[Any] | None
    #: Whether a web page holds what is collapsed or too deep, for its reader to open.
    keep_hidden: bool | None
    #: A table, a mapping, an array or a file with data about the nodes, or a list of tables.
    metadata: object | None
    #: The column of each table that names nodes. By default the one that matches.
    key: str | Sequence[str] | None
    #: A name for each observation of a clustering, row of a table or leaf.
    labels: Iterable[Any] | None
    #: What a decision tree's features are called.
    feature_names: Iterable[Any] | None
    #: What its classes are called.
    class_names: Iterable[Any] | None
    #: A saved view to start from, which other keywords change.
    view: Path | None
    #: Fonts for the glyphs that the embedded one lacks.
    font: Path | Sequence[Path] | None
    #: Takes no glyphs from this machine's fonts.
    no_system_fonts: bool | None
    #: Folders that icons may come from, besides the input's own.
    icon_dir: Path | Sequence[Path] | None
