use std::io::IsTerminal;
use std::path::PathBuf;

use crate::args::Drawing;
use crate::failure::Failure;
use crate::output::Output;
use crate::stage::{self, Subject};
use crate::terminal::{tell, warn_all};

#[derive(Clone, Copy)]
enum Kind {
    Svg,
    Png,
    Json,
}

pub(super) fn run(
    path: Option<PathBuf>,
    Drawing { reading, placing, picture }: &Drawing,
) -> Result<(), Failure> {
    stage::check(placing, picture)?;
    let unasked =
        (path.is_none() && std::io::stdout().is_terminal()).then(|| reading.output_name("svg"));
    let output = Output::new(&path.or(unasked.clone()).unwrap_or("-".into()), &reading.input)?;
    let kind =
        output.kind(&[("svg", Kind::Svg), ("png", Kind::Png), ("json", Kind::Json)], Kind::Svg)?;

    let subject = Subject::new(reading.read()?, reading.name());
    let mut renderer = picture.renderer(&subject.tree, reading)?;
    let (view, canvas) = subject.view(placing, picture)?;
    let frame = view.frame(canvas);
    let scene = renderer.scene(&subject.tree, &frame);
    warn_all(&subject.name, scene.warnings());
    output.write(|out| match kind {
        Kind::Svg => Ok(out.write_all(scene.to_svg().as_bytes())?),
        Kind::Png => Ok(out.write_all(&scene.to_png(picture.scale)?)?),
        Kind::Json => Ok(writeln!(out, "{}", scene.to_json(&subject.tree, &frame))?),
    })?;
    unasked.iter().for_each(|path| tell("wrote", &path.display().to_string()));
    Ok(())
}
