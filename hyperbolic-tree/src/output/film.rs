//! A figure as an animation.

use std::io::Write;
use std::time::Duration;

use hyperbolic_core::{Event, Frame, Hierarchy, Navigator, NodeId, Report, Tour};
use hyperbolic_render_svg::{Animation, AnimationFormat};

use crate::{Error, ErrorKind, Figure, FigureNavigator, Layout};

/// How long one turn of the ball takes.
const TURN: Duration = Duration::from_secs(6);
const MOST_FPS: u32 = 120;
const LONGEST_PAUSE: f64 = 60.0;

/// A tour of a figure from node to node, for [`Figure::write_film`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Film {
    /// The nodes to visit, in order.
    pub to: Vec<String>,
    /// Whether it ends with one full turn of the ball.
    pub turntable: bool,
    /// Frames a second, from 1 to 120. By default 25.
    pub fps: u32,
    /// The seconds of rest at each node, up to 60. By default 1.
    pub pause: f64,
}

impl Default for Film {
    fn default() -> Self {
        Self { to: Vec::new(), turntable: false, fps: 25, pause: 1.0 }
    }
}

impl Film {
    /// The endings of its files, each with its format.
    pub const ENDINGS: &[(&str, AnimationFormat)] = &[
        ("gif", AnimationFormat::Gif),
        ("png", AnimationFormat::Png),
        ("apng", AnimationFormat::Png),
        ("svg", AnimationFormat::Svg),
        ("jsonl", AnimationFormat::JsonLines),
    ];

    /// Whether it can be made in a layout, whatever the tree.
    ///
    /// # Errors
    /// If a number is out of range, it goes nowhere, or it turns what is no ball.
    pub fn check(&self, layout: Layout) -> Result<(), Error> {
        let cause = if !(1..=MOST_FPS).contains(&self.fps) {
            format!("`fps`: it must be from 1 to {MOST_FPS}, not {}", self.fps)
        } else if !(0.0..=LONGEST_PAUSE).contains(&self.pause) {
            format!("`pause`: it must be from 0 to {LONGEST_PAUSE}, not {}", self.pause)
        } else if self.turntable && layout != Layout::H3 {
            "`turntable` turns the ball, and needs `layout = h3`".to_owned()
        } else if self.to.is_empty() && !self.turntable {
            "a film needs `to` or `turntable`".to_owned()
        } else {
            return Ok(());
        };
        Err(Error::new(ErrorKind::Parameter, cause))
    }

    fn tour(&self, figure: &Figure) -> Result<Tour, Error> {
        let stops = self.to.iter().map(|query| figure.find(query).map(Event::Focus));
        let stops: Vec<Event> =
            stops.collect::<Result<_, _>>().map_err(|it| it.at("`to`").at(&figure.name))?;
        let pause = Duration::from_secs_f64(if stops.is_empty() { 0.0 } else { self.pause });
        let tour = Tour::new(stops).interval(Duration::from_secs(1) / self.fps).pause(pause);
        Ok(if self.turntable { tour.turntable(TURN) } else { tour })
    }
}

impl Figure {
    /// Films a tour, and gives the warnings.
    ///
    /// ```
    /// # use hyperbolic_tree::{AnimationFormat, Figure, Film, Tree};
    /// let (mut film, mut file) = (Film::default(), Vec::new());
    /// (film.to, film.fps) = (vec!["owl".to_owned()], 2);
    /// let figure = Figure::new(&Tree::from_paths(["zoo/owl", "zoo/emu"], "/")?);
    /// figure.write_film(&film, AnimationFormat::Gif, &mut file)?;
    /// assert!(file.starts_with(b"GIF89a"));
    /// # Ok::<(), hyperbolic_tree::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`Film::check`] and [`draw`](Self::draw), and if a node is not found or `out` fails.
    pub fn write_film(
        &self,
        film: &Film,
        format: AnimationFormat,
        mut out: impl Write,
    ) -> Result<Vec<String>, Error> {
        film.check(self.options.layout())?;
        let (tour, mut renderer, view) = (film.tour(self)?, self.renderer()?, self.view()?);
        let animation = Animation::new(format).scale(self.options.scale.unwrap_or(1.0));
        let start = || Touring(view.navigator());
        let warnings = animation.write(&mut out, &mut renderer, &tour, start, |_, _| {})?;
        Ok([view.warnings(), &warnings].concat())
    }
}

/// Takes the stops of a tour, which are nodes of the tree, also where a graph is unrolled.
struct Touring(FigureNavigator);

impl Navigator for Touring {
    fn handle(&mut self, event: Event, now: Duration) -> Option<Report> {
        let event = match event {
            Event::Focus(stop) => Event::Focus(self.0.occurrence(stop)),
            other => other,
        };
        self.0.handle(event, now)
    }

    fn frame(&mut self, now: Duration) -> Frame {
        self.0.frame(now)
    }

    fn is_moving(&self) -> bool {
        self.0.is_moving()
    }

    fn focus(&self) -> NodeId {
        self.0.focus()
    }

    fn hierarchy(&self) -> &dyn Hierarchy {
        self.0.hierarchy()
    }
}
