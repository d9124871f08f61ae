use std::time::Duration;

use hyperbolic_tree::hyperbolic_core::{Frame, Report};
use hyperbolic_tree::{
    Animation, AnimationFormat, Event, Figure, FigureNavigator, Hierarchy, Layout, Navigator,
    NodeId, Tour,
};

use crate::args::{Drawing, Film};
use crate::failure::Failure;
use crate::output::Output;

/// How long one turn of the ball takes.
const TURN: Duration = Duration::from_secs(6);
const FORMATS: [(&str, AnimationFormat); 5] = [
    ("gif", AnimationFormat::Gif),
    ("png", AnimationFormat::Png),
    ("apng", AnimationFormat::Png),
    ("svg", AnimationFormat::Svg),
    ("jsonl", AnimationFormat::JsonLines),
];

pub(super) fn run(film: &Film, drawing: &Drawing) -> Result<(), Failure> {
    let figure = drawing.figure()?;
    if film.turntable && figure.options().layout() != Layout::H3 {
        return Err(Failure::Usage("--turntable turns the ball, and needs --layout h3".to_owned()));
    }
    drawing.warn_of_web_flags();
    let output = Output::new(&film.output, drawing.inputs())?;
    let format = output.kind(&FORMATS, AnimationFormat::JsonLines)?;
    let animation = Animation::new(format).scale(figure.options().scale.unwrap_or(1.0));

    let (figure, mut warner) = drawing.reading.read_into(figure)?;
    output.spare(&figure.files())?;
    let tour = tour(film, &figure, &drawing.reading.name())?;
    let mut renderer = figure.renderer()?;
    let view = figure.view()?;
    warner.warn(view.warnings());

    let start = || Touring(view.navigator());
    let warnings =
        output.write(|out| Ok(animation.write(out, &mut renderer, &tour, start, |_, _| {})?))?;
    warner.warn(&warnings);
    Ok(())
}

fn tour(film: &Film, figure: &Figure, input: &str) -> Result<Tour, Failure> {
    let stops = film.to.iter().map(|query| figure.find(query).map(Event::Focus));
    let stops: Vec<Event> = stops
        .collect::<Result<_, _>>()
        .map_err(|cause| Failure::of(input, format_args!("--to: {cause}")))?;
    let pause = if stops.is_empty() { Duration::ZERO } else { Duration::from_secs_f64(film.pause) };
    let tour = Tour::new(stops).interval(Duration::from_secs(1) / film.fps).pause(pause);
    Ok(if film.turntable { tour.turntable(TURN) } else { tour })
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
