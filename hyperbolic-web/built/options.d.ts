/** A way to lay a tree out. */
export type Layout = "wedge" | "h3" | "cct";
/** Each layout, with what a button calls it. */
export declare const LAYOUTS: readonly (readonly [Layout, string])[];
/** Each is the flag of `hyptree render` of the same name. Angles are in degrees. */
export interface Options {
    /** What some columns hold: category, number or date. By default, what their values show. */
    types?: Readonly<Record<string, "category" | "number" | "date">>;
    /** How the values of some columns become one, over repeated rows and up the tree: sum, mean, min or max. By default sizes and weights add up, and other columns take the mean. */
    combine?: Readonly<Record<string, "sum" | "mean" | "min" | "max">>;
    /** Puts away all that is more than so many levels below the root. What is left takes the room. */
    maxDepth?: number;
    /** How children are placed: by our rule, which is the default, or by the published one. */
    rule?: "adaptive" | "paper";
    /** The room around each child, from 0.001 to 0.9. By default 0.12. */
    spacing?: number;
    /** Shares wedges by each subtree's total of a numeric attribute, such as size. */
    weight?: string;
    /** Makes each edge's hyperbolic length proportional to an attribute of its lower end, such as length, and adds a scale bar. Dates give the time from each node's parent. */
    lengths?: string;
    /** Whether the focus opens up so that its children can be read, as it does under our rule. */
    bloom?: boolean;
    /** The angle over which the root's children spread, from 1 to 360, which is the default. */
    rootWedge?: number;
    /** Turns the focus's children this far clockwise from the right. By default the root keeps its orientation. */
    fanOut?: number;
    /** The hyperbolic radius of a leaf, from 0.001 to 1. By default it suits the size of the tree. */
    leafRadius?: number;
    /** Under the published rule, a hemisphere's area over that of the discs on it, from 1 to 10. By default 1.8. */
    areaScale?: number;
    /** How the root's cylinders stand. By default that suits the size of the picture. */
    arrangement?: "auto" | "line" | "rows" | "ring";
    /** How many facets go round a cylinder, from 8 to 100. By default 20. */
    facets?: number;
    /** The width of a cylinder, from 40 to 2000 pixels. By default they share the picture's. */
    cylinderWidth?: number;
    /** A child cylinder's diameter as a part of its parent's, from 0.5 to 1. By default 0.93 at first, and then nearer 1. */
    childScale?: number;
    /** The node in the centre. By default the root. */
    focus?: string;
    /** The model of hyperbolic space. By default Poincaré's disk and Klein's ball. */
    model?: "poincare" | "klein";
    /** Turns the ball by degrees about the x, y and z axes, in that order. */
    rotate?: readonly [number, number, number];
    /** What the colours mean: branch, depth, type, media, none, or the name of an attribute. By default the attribute of a highlight or of the first ring, or else branch. */
    colorBy?: string;
    /** The colours of values: a name such as okabe-ito or magma, CSS colours parted by commas, or value=colour pairs, which rings take too. */
    palette?: string;
    /** The palettes of some columns, wherever they are shown. */
    palettes?: Readonly<Record<string, string>>;
    /** The ends of the scales of some columns, as LOW,HIGH or LOW,MID,HIGH, perhaps with ,log after them. */
    ranges?: Readonly<Record<string, string>>;
    /** Shades the wedges of what a selection picks, and names it along the rim. An attribute stands for each of its commonest values. */
    highlight?: readonly string[];
    /** Bands around the disk, from the innermost, each with the leaves' values of an attribute. A pattern such as gene* makes a heat map of all that match. */
    rings?: readonly string[];
    /** Bands of bars outside those, each for a numeric attribute. */
    bars?: readonly string[];
    /** Whether branches are marked by the support of their splits. */
    support?: boolean;
    /** The one or two supports from which a mark is darker, which turn the marks on. By default 70 and 95 in a hundred. */
    supportLimits?: readonly number[];
    /** Makes the area of each dot proportional to a numeric attribute. A node without it has none. */
    sizeBy?: string;
    /** An attribute that labels give after their names, or none. By default the disk gives its weight: in its unit if it has one, as bytes do, and otherwise as a share of the whole. */
    values?: string;
    /** The nodes whose children are put away. */
    collapse?: readonly string[];
    /** Marks the nodes whose labels or paths hold a text, or else that it selects, and the ways to them. */
    search?: string;
    /** The most characters in a label, up to 500, or 0 for no labels. By default 25 on one line and 48 on two. */
    labelLength?: number;
    /** Whether labels are whole and level, and overlap a little where no spot is free. */
    longText?: boolean;
    /** Below 1, draws more of the tree into the middle. It may be from 0.1 to 10. */
    stretch?: number;
    /** Whether two foci fill a wide canvas. */
    fillWidth?: boolean;
    /** A node, usually an ancestor, to show as a second focus on the left. */
    secondFocus?: string;
    /** Whether the hemispheres of the nearer nodes are drawn. */
    hemispheres?: boolean;
    /** Whether facets are pale and strong in turn. Colours that a legend explains stay as they are. */
    alternateColors?: boolean;
    /** The text above the tree. */
    title?: string;
    /** The text below the tree, which is wrapped to the page. */
    caption?: string;
    /** What the picture calls some columns or highlights. */
    titles?: Readonly<Record<string, string>>;
    /** How many categories have a colour and a row of a legend, up to 30. By default a dozen. */
    legendRows?: number;
    /** The order of categories: name, count, or the values that come first. By default the order of a palette's pairs, and then the commonest. */
    legendOrder?: readonly string[];
    /** The size of legends and of the smallest labels, from 3 to 200 pixels, or for print as 7pt. Other text is in proportion. By default about 10. */
    fontSize?: number;
    /** The colour of the page, as in CSS, or transparent. By default the theme's. Text turns light or dark to be read on it. */
    background?: string;
}
