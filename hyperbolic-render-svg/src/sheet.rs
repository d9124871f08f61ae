//! Pictures side by side. Lengths are in pixels.

use hyperbolic_core::Canvas;
use hyperbolic_core::kurbo::{Point, Rect, Size};
use hyperbolic_scene::{DisplayList, PageText};

use crate::{Error, Renderer, Scene};

/// The pictures of a row, and the least width of one's column, which its figures need.
const MOST_COLUMNS: usize = 3;
const NARROWEST: f64 = 320.0;
/// The space around and between the pictures.
const GAP: f64 = 16.0;
/// The font size of the title, of a picture's heading, and of a figure; and a line's height in ems.
const TITLE: f64 = 16.0;
const HEADING: f64 = 15.0;
const FIGURE: f64 = 13.0;
const LEADING: f64 = 1.5;
/// The least width of a figure with its name.
const FIGURE_WIDTH: f64 = 150.0;

/// A picture of a [`Sheet`], with a heading above it and figures below.
#[derive(Clone, Debug)]
pub struct Panel {
    heading: String,
    scene: Scene,
    figures: Vec<(String, bool)>,
}

impl Panel {
    /// A picture with no figures.
    pub fn new(heading: impl Into<String>, scene: Scene) -> Self {
        Self { heading: heading.into(), scene, figures: Vec::new() }
    }

    /// Adds a short text, such as `fill 0.82`. One that does not stand out is grey.
    #[must_use]
    pub fn figure(mut self, text: impl Into<String>, stands_out: bool) -> Self {
        self.figures.push((text.into(), stands_out));
        self
    }
}

/// Pictures side by side, up to three in a row, made by [`Renderer::sheet`].
///
/// ```
/// # use hyperbolic_render_svg::{Panel, Renderer, hyperbolic_core::{Canvas, Tree}};
/// # let tree = Tree::from_paths(["zoo/owl"], "/")?;
/// # let frame = hyperbolic_layout::WedgeLayout::new(&tree).view().frame(Canvas::square(400)?);
/// let mut renderer = Renderer::new();
/// let panel = Panel::new("wedge", renderer.scene(&tree, &frame)).figure("labels 2", true);
/// let svg = renderer.sheet("The zoo", vec![panel.clone(), panel])?.to_svg();
/// assert_eq!(svg.matches(">owl</text>").count(), 2);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Sheet {
    /// The text around the pictures.
    pub(crate) page: Scene,
    /// Each with its top left corner.
    pub(crate) pictures: Vec<(Point, Scene)>,
}

impl Sheet {
    /// The size of the whole.
    pub fn canvas(&self) -> Canvas {
        self.page.canvas()
    }

    pub(crate) fn lists(&self) -> impl Iterator<Item = (Point, &DisplayList)> {
        self.pictures.iter().map(|(corner, scene)| (*corner, scene.display_list()))
    }
}

impl Renderer {
    /// Puts pictures side by side under a title.
    ///
    /// # Errors
    /// If the sheet would be over 16,384 pixels a side.
    pub fn sheet(&mut self, title: &str, panels: Vec<Panel>) -> Result<Sheet, Error> {
        let grid = Grid::of(&panels);
        let Size { width, height } = grid.size();
        let canvas = Canvas::new(width as u32, height as u32)
            .map_err(|_| Error::SheetSize { width, height })?;
        let room = Rect::new(GAP, GAP, width - GAP, GAP + LEADING * TITLE);
        let (mut texts, mut pictures) = (vec![PageText::new(title, room, TITLE)], Vec::new());
        for (place, Panel { heading, scene, figures }) in panels.into_iter().enumerate() {
            let room = Rect::from_origin_size(
                grid.corner(place),
                (grid.picture.width, grid.heading_height()),
            );
            texts.push(PageText::new(heading, room, HEADING));
            pictures.push((Point::new(room.x0, room.y1), scene));
            let below = Point::new(room.x0, room.y1 + grid.picture.height);
            texts.extend(figures.into_iter().enumerate().map(|(place, (text, stands_out))| {
                PageText::new(text, grid.figure(below, place), FIGURE).faint(!stands_out)
            }));
        }
        Ok(Sheet { page: self.page(canvas, title, &texts), pictures })
    }
}

/// Cells that each hold the largest panel. Their corners are whole pixels.
struct Grid {
    columns: usize,
    rows: usize,
    picture: Size,
    figures_in_line: usize,
    figure_lines: usize,
}

impl Grid {
    fn of(panels: &[Panel]) -> Self {
        let sizes = panels.iter().map(|panel| panel.scene.canvas().rect().size());
        let picture = sizes.fold(Size::new(NARROWEST, 0.0), Size::max);
        let rows = panels.len().div_ceil(MOST_COLUMNS).max(1);
        let figures = panels.iter().map(|panel| panel.figures.len()).max().unwrap_or(0);
        let figures_in_line = (picture.width / FIGURE_WIDTH) as usize;
        let (columns, figure_lines) =
            (panels.len().div_ceil(rows).max(1), figures.div_ceil(figures_in_line));
        Self { columns, rows, picture, figures_in_line, figure_lines }
    }

    fn heading_height(&self) -> f64 {
        (LEADING * HEADING).ceil()
    }

    /// With the gaps after it.
    fn cell(&self) -> Size {
        let figures = (self.figure_lines as f64 * LEADING * FIGURE).ceil();
        Size::new(
            self.picture.width + GAP,
            self.heading_height() + self.picture.height + figures + GAP,
        )
    }

    fn corner(&self, place: usize) -> Point {
        let (column, row) = ((place % self.columns) as f64, (place / self.columns) as f64);
        let top = GAP + (LEADING * TITLE).ceil() + GAP / 2.0;
        Point::new(GAP + column * self.cell().width, top + row * self.cell().height)
    }

    fn size(&self) -> Size {
        let Point { x, y } = self.corner(0);
        Size::new(
            x + self.columns as f64 * self.cell().width,
            y + self.rows as f64 * self.cell().height,
        )
    }

    /// The room of a figure, given the bottom left corner of its picture.
    fn figure(&self, below: Point, place: usize) -> Rect {
        let size = Size::new(self.picture.width / self.figures_in_line as f64, LEADING * FIGURE);
        let (column, line) = (place % self.figures_in_line, place / self.figures_in_line);
        Rect::from_origin_size(
            below + (column as f64 * size.width, line as f64 * size.height),
            size,
        )
    }
}
