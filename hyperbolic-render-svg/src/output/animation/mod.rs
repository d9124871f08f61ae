mod gif;
mod schedule;

use std::io::Write;
use std::time::Duration;

use hyperbolic_core::progress::Meter;
use hyperbolic_core::{Frame, Hierarchy, Navigator, Tour};

use super::raster::png_error;
use super::svg::Svg;
use super::svg::ids::Fingerprint;
use crate::{Error, Renderer, Scene};
use schedule::Schedule;

/// A kind of animation file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum AnimationFormat {
    /// GIF: plays everywhere, in 255 colours a frame and steps of 10 ms.
    Gif,
    /// Animated PNG: full colour.
    Png,
    /// SVG that shows one frame at a time, with no script. Sharp at any size, and large.
    Svg,
    /// One [`Scene::to_json`] object a line, each with its `time` in seconds.
    JsonLines,
}

/// Writes a [`Tour`] as a file that loops. Only one frame is in memory at a time.
///
/// ```
/// # use hyperbolic_render_svg::hyperbolic_core::{Canvas, Event, Tour, Tree};
/// # use hyperbolic_render_svg::{Animation, AnimationFormat, Renderer};
/// # use hyperbolic_layout::WedgeLayout;
/// let tree = Tree::from_paths(["zoo/owl", "zoo/emu"], "/")?;
/// let (view, canvas) = (WedgeLayout::new(&tree).view(), Canvas::square(120)?);
/// let tour = Tour::new([Event::Focus(tree.find("emu")?)]);
///
/// let mut file = Vec::new();
/// let start = || view.navigator(canvas);
/// Animation::new(AnimationFormat::Gif).write(&mut file, &mut Renderer::new(), &tour, start, |_, _| {})?;
/// assert!(file.starts_with(b"GIF89a"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Animation {
    format: AnimationFormat,
    scale: f64,
}

/// Is given each scene, what made it, and when it starts and ends.
type Sink<'a> =
    dyn FnMut(&Scene, &dyn Hierarchy, &Frame, std::ops::Range<Duration>) -> Result<(), Error> + 'a;

impl Animation {
    /// An animation in this format, at the size of the canvas.
    pub fn new(format: AnimationFormat) -> Self {
        Self { format, scale: 1.0 }
    }

    /// Sets the pixels to each pixel of the canvas, for GIF and PNG.
    #[must_use]
    pub fn scale(self, scale: f64) -> Self {
        Self { scale, ..self }
    }

    /// Plays the tour and writes its frames, and gives the warnings of their scenes.
    ///
    /// `start` makes the navigator, and is called more than once, as the tour is rehearsed first.
    /// `progress` is told how many frames are done, and of how many. GIF and PNG leave out the
    /// frames beyond 50 a second, which viewers would slow down.
    ///
    /// # Errors
    /// If the frames have too many pixels, or the output cannot be written.
    pub fn write<N: Navigator>(
        &self,
        mut out: impl Write,
        renderer: &mut Renderer,
        tour: &Tour,
        mut start: impl FnMut() -> N,
        mut progress: impl FnMut(usize, usize),
    ) -> Result<Vec<String>, Error> {
        let (mut rehearsal, mut navigator) = (tour.clone(), start());
        let lengths: Vec<Duration> =
            std::iter::from_fn(|| Some(rehearsal.next_frame(&mut navigator)?.1)).collect();
        let is_raster = matches!(self.format, AnimationFormat::Gif | AnimationFormat::Png);
        let schedule =
            if is_raster { schedule::thinned(&lengths) } else { schedule::whole(&lengths) };
        let mut player = Player { tour, schedule, start: &mut start, warnings: Vec::new() };
        let count = player.schedule.iter().flatten().count();

        let meter = Meter::start("drawing frames", Some(count));
        let mut fingerprint = Fingerprint::new();
        if self.format == AnimationFormat::Svg {
            let play = |sink: &mut Sink<'_>| player.play(&mut renderer.clone(), &mut |_| {}, sink);
            svg(&mut fingerprint, &Fingerprint::new(), play)?;
        }
        let mut progress = |done: usize| {
            meter.set(done);
            progress(done, count);
        };
        let play = |sink: &mut Sink<'_>| player.play(renderer, &mut progress, sink);
        match self.format {
            AnimationFormat::Gif => self.gif(&mut out, play)?,
            AnimationFormat::Png => self.png(&mut out, count, play)?,
            AnimationFormat::Svg => svg(&mut out, &fingerprint, play)?,
            AnimationFormat::JsonLines => json_lines(&mut out, play)?,
        }
        out.flush()?;
        if count < lengths.len() {
            player.warnings.push(format!(
                "GIF and PNG play at most 50 frames a second, so {} of {} are left out, and the film keeps its length",
                lengths.len() - count,
                lengths.len()
            ));
        }
        Ok(player.warnings)
    }

    fn gif(&self, out: impl Write, play: impl Play) -> Result<(), Error> {
        let mut file = gif::Gif::new(out);
        play(&mut |scene, _, _, time| Ok(file.add(scene.to_pixels(self.scale)?, time)?))?;
        Ok(file.finish()?)
    }

    fn png(&self, out: impl Write, count: usize, play: impl Play) -> Result<(), Error> {
        let (mut out, mut writer) = (Some(out), None);
        play(&mut |scene, _, _, time| {
            let pixels = scene.to_pixels(self.scale)?;
            if let Some(out) = out.take() {
                let mut encoder = pixels.encoder(out, self.scale);
                encoder.set_animated(count as u32, 0).map_err(png_error)?;
                writer = Some(encoder.write_header().map_err(png_error)?);
            }
            let milliseconds =
                u16::try_from(time.end.as_millis() - time.start.as_millis()).unwrap_or(u16::MAX);
            let written = writer.iter_mut().try_for_each(|writer| {
                writer.set_frame_delay(milliseconds, 1000)?;
                writer.write_image_data(&pixels.samples())
            });
            Ok(written.map_err(png_error)?)
        })?;
        Ok(writer.map_or(Ok(()), png::Writer::finish).map_err(png_error)?)
    }
}

/// Gives every scene to a sink, and says how long they take.
trait Play: FnOnce(&mut Sink<'_>) -> Result<Duration, Error> {}

impl<F: FnOnce(&mut Sink<'_>) -> Result<Duration, Error>> Play for F {}

struct Player<'a, N> {
    tour: &'a Tour,
    schedule: Schedule,
    start: &'a mut dyn FnMut() -> N,
    /// Those of the last playing.
    warnings: Vec<String>,
}

impl<N: Navigator> Player<'_, N> {
    fn play(
        &mut self,
        renderer: &mut Renderer,
        progress: &mut dyn FnMut(usize),
        sink: &mut Sink<'_>,
    ) -> Result<Duration, Error> {
        let (mut tour, mut navigator) = (self.tour.clone(), (self.start)());
        let (mut end, mut done) = (Duration::ZERO, 0);
        self.warnings.clear();
        for time in &self.schedule {
            let Some(((frame, _), time)) = tour.next_frame(&mut navigator).zip(time.clone()) else {
                continue;
            };
            let scene = renderer.next_scene(navigator.hierarchy(), &frame);
            (end, done) = (time.end, done + 1);
            sink(&scene, navigator.hierarchy(), &frame, time)?;
            self.warnings.extend_from_slice(scene.warnings());
            progress(done);
        }
        Ok(end)
    }
}

fn json_lines(mut out: impl Write, play: impl Play) -> Result<(), Error> {
    play(&mut |scene, hierarchy, frame, time| {
        let (time, members) = (time.start.as_secs_f64(), &scene.to_json(hierarchy, frame)[1..]);
        Ok(writeln!(out, r#"{{"time":{time:?},{members}"#)?)
    })
    .map(drop)
}

/// Each frame is a group that a looping clock shows for its time. Where nothing plays, the first stays.
fn svg(mut out: impl Write, fingerprint: &Fingerprint, play: impl Play) -> Result<(), Error> {
    let mut svg = Svg::new();
    let clock = svg.id("t");
    let length = play(&mut |scene, _, _, time| {
        let (start, shown) = (time.start.as_secs_f64(), (time.end - time.start).as_secs_f64());
        if time.start.is_zero() {
            svg.open(scene.display_list());
            writeln!(
                svg,
                r#"<g><set attributeName="display" to="none" begin="{clock}.begin+{shown}s" end="{clock}.end"/>"#
            );
        } else {
            writeln!(
                svg,
                r#"<g display="none"><set attributeName="display" to="inline" begin="{clock}.begin+{start}s" dur="{shown}s"/>"#
            );
        }
        svg.scene(scene.display_list(), false);
        writeln!(svg, "</g>");
        Ok(out.write_all(fingerprint.stamp(&std::mem::take(&mut svg.out)).as_bytes())?)
    })?;
    writeln!(
        svg,
        r#"<g><set id="{clock}" attributeName="opacity" to="1" begin="0s;{clock}.end" dur="{}s"/></g>"#,
        length.as_secs_f64()
    );
    svg.close();
    Ok(out.write_all(fingerprint.stamp(&svg.out).as_bytes())?)
}
