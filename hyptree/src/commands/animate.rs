use std::time::Duration;

use hyperbolic_core::{Event, Tour};
use hyperbolic_render_svg::{Animation, AnimationFormat};

use crate::args::{Drawing, Film, Layout};
use crate::failure::Failure;
use crate::output::Output;
use crate::stage::{self, Subject};
use crate::terminal::{Progress, warn_all};

const FORMATS: [(&str, AnimationFormat); 5] = [
    ("gif", AnimationFormat::Gif),
    ("png", AnimationFormat::Png),
    ("apng", AnimationFormat::Png),
    ("svg", AnimationFormat::Svg),
    ("jsonl", AnimationFormat::JsonLines),
];

pub(super) fn run(
    film: &Film,
    Drawing { reading, placing, picture }: &Drawing,
) -> Result<(), Failure> {
    if film.turntable && placing.layout != Layout::H3 {
        return Err(Failure::Usage("--turntable turns the ball, and needs --layout h3".to_owned()));
    }
    stage::check(placing, picture)?;
    let output = Output::new(&film.output, &reading.input)?;
    let animation =
        Animation::new(output.kind(&FORMATS, AnimationFormat::JsonLines)?).scale(picture.scale);

    let subject = Subject::new(reading.read()?, reading.name());
    let stops = film
        .to
        .iter()
        .map(|query| subject.find("to", query).map(Event::Focus))
        .collect::<Result<Vec<Event>, Failure>>()?;
    let pause = if stops.is_empty() { Duration::ZERO } else { Duration::from_secs_f64(film.pause) };
    let tour = Tour::new(stops).interval(Duration::from_secs(1) / film.fps).pause(pause);
    let tour = if film.turntable { tour.turntable(Duration::from_secs(6)) } else { tour };

    let mut renderer = picture.renderer(&subject.tree, reading)?;
    let (view, canvas) = subject.view(placing, picture)?;
    let bar = Progress::new("drawing");
    let progress = move |done: usize, count: usize| bar.set(done as u64, Some(count as u64));
    let warnings = output.write(|out| {
        animation.write(out, &mut renderer, &tour, || view.navigator(canvas), progress)
    })?;
    warn_all(&subject.name, &warnings);
    Ok(())
}
