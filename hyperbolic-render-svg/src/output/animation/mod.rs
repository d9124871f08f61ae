mod gif;

use std::io::Write;
use std::time::Duration;

use hyperbolic_core::{Frame, Hierarchy, Navigator, Tour};

use super::raster::png_error;
use super::svg::Svg;
use crate::{Error, Renderer, Scene};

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
    /// `start` makes the navigator, and is called twice, as the frames are counted first.
    /// `progress` is told how many frames are done, and of how many.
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
        let count = std::iter::from_fn(|| rehearsal.next_frame(&mut navigator)).count();
        let mut warnings = Vec::new();
        let mut play = |sink: &mut Sink<'_>| -> Result<Duration, Error> {
            let (mut tour, mut navigator, mut time, mut done) =
                (tour.clone(), start(), Duration::ZERO, 0);
            while let Some((frame, shown)) = tour.next_frame(&mut navigator) {
                let scene = renderer.next_scene(navigator.hierarchy(), &frame);
                sink(&scene, navigator.hierarchy(), &frame, time..time + shown)?;
                warnings.extend_from_slice(scene.warnings());
                (time, done) = (time + shown, done + 1);
                progress(done, count);
            }
            Ok(time)
        };
        match self.format {
            AnimationFormat::Gif => {
                let mut file = gif::Gif::new(&mut out);
                play(&mut |scene, _, _, time| Ok(file.add(scene.to_pixels(self.scale)?, time)?))?;
                file.finish()?;
            }
            AnimationFormat::Png => self.png(&mut out, count, play)?,
            AnimationFormat::Svg => svg(&mut out, play)?,
            AnimationFormat::JsonLines => {
                play(&mut |scene, hierarchy, frame, time| {
                    Ok(writeln!(
                        out,
                        r#"{{"time":{:?},{}"#,
                        time.start.as_secs_f64(),
                        &scene.to_json(hierarchy, frame)[1..]
                    )?)
                })?;
            }
        }
        out.flush()?;
        Ok(warnings)
    }

    fn png(
        &self,
        out: impl Write,
        count: usize,
        mut play: impl FnMut(&mut Sink<'_>) -> Result<Duration, Error>,
    ) -> Result<(), Error> {
        let (mut out, mut writer) = (Some(out), None);
        play(&mut |scene, _, _, time| {
            let pixels = scene.to_pixels(self.scale)?;
            if let Some(out) = out.take() {
                let mut encoder = pixels.encoder(out);
                encoder.set_animated(count as u32, 0).map_err(png_error)?;
                writer = Some(encoder.write_header().map_err(png_error)?);
            }
            let milliseconds =
                u16::try_from(time.end.as_millis() - time.start.as_millis()).unwrap_or(u16::MAX);
            let written = writer.iter_mut().try_for_each(|writer| {
                writer.set_frame_delay(milliseconds, 1000)?;
                writer.write_image_data(&pixels.rgb())
            });
            Ok(written.map_err(png_error)?)
        })?;
        Ok(writer.map_or(Ok(()), png::Writer::finish).map_err(png_error)?)
    }
}

/// Each frame is a group that a looping clock shows for its time. Where nothing plays, the first stays.
fn svg(
    mut out: impl Write,
    mut play: impl FnMut(&mut Sink<'_>) -> Result<Duration, Error>,
) -> Result<(), Error> {
    let mut document: Option<Svg> = None;
    let length = play(&mut |scene, _, _, time| {
        let first = document.is_none();
        let svg = document.get_or_insert_with(|| Svg::new(scene.display_list()));
        let (clock, start, shown) =
            (svg.id("t"), time.start.as_secs_f64(), (time.end - time.start).as_secs_f64());
        if first {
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
        Ok(out.write_all(std::mem::take(&mut svg.out).as_bytes())?)
    })?;
    let Some(mut svg) = document else { return Ok(()) };
    let clock = svg.id("t");
    writeln!(
        svg,
        r#"<g><set id="{clock}" attributeName="opacity" to="1" begin="0s;{clock}.end" dur="{}s"/></g>"#,
        length.as_secs_f64()
    );
    svg.close();
    Ok(out.write_all(svg.out.as_bytes())?)
}
