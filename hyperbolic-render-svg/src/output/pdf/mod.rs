mod shapes;
mod text;

use hyperbolic_core::kurbo::Rect;
use hyperbolic_scene::{DisplayList, Label};
use krilla::Document;
use krilla::action::LinkAction;
use krilla::annotation::{Annotation, LinkAnnotation, Target};
use krilla::geom::Transform;
use krilla::metadata::Metadata;
use krilla::page::PageSettings;
use percent_encoding::{CONTROLS, utf8_percent_encode};

use crate::{Error, Scene};
use text::Typesetter;

/// A pixel is a 96th of an inch, and a point a 72nd.
const POINTS_PER_PIXEL: f64 = 0.75;

impl Scene {
    /// The picture as a PDF file of one page, with 96 pixels to the inch.
    ///
    /// Shapes are vectors, and text can be selected. Its fonts are embedded, cut down to the glyphs
    /// that are used. Labels are links as they are in [SVG](Self::to_svg).
    ///
    /// # Errors
    /// If a font or an icon is too damaged to embed.
    pub fn to_pdf(&self) -> Result<Vec<u8>, Error> {
        let list = self.display_list();
        let size = list.canvas().rect().size() * POINTS_PER_PIXEL;
        let settings =
            PageSettings::from_wh(size.width as f32, size.height as f32).unwrap_or_default();
        let mut document = Document::new();
        let metadata = Metadata::new().creator("hyptree".to_owned());
        let title = Some(list.title().to_owned()).filter(|title| !title.is_empty());
        document.set_metadata(title.into_iter().fold(metadata, Metadata::title));

        let mut page = document.start_page_with(settings);
        let mut surface = page.surface();
        surface.push_transform(&Transform::from_scale(
            POINTS_PER_PIXEL as f32,
            POINTS_PER_PIXEL as f32,
        ));
        shapes::background(&mut surface, list);
        list.items().iter().for_each(|item| shapes::item(&mut surface, item));
        let mut typesetter = Typesetter::new(&self.fonts);
        list.labels()
            .iter()
            .chain(list.captions())
            .for_each(|it| typesetter.label(&mut surface, it));
        surface.pop();
        surface.finish();
        list.labels()
            .iter()
            .filter_map(|it| annotation(list, it))
            .for_each(|it| page.add_annotation(it));
        page.finish();
        document.finish().map_err(|cause| Error::Pdf(cause.to_string()))
    }
}

fn annotation(list: &DisplayList, label: &Label) -> Option<Annotation> {
    let target = list.note(label.node())?.link()?;
    let [first, others @ ..] = label.corners();
    let bounds =
        others.iter().fold(Rect::from_points(first, first), |it, &corner| it.union_pt(corner));
    let Rect { x0, y0, x1, y1 } = bounds.scale_from_origin(POINTS_PER_PIXEL);
    let bounds = krilla::geom::Rect::from_ltrb(x0 as f32, y0 as f32, x1 as f32, y1 as f32)?;
    // An address in a PDF is ASCII.
    let target = utf8_percent_encode(target, &const { CONTROLS.add(b' ') }).to_string();
    let target = Target::Action(LinkAction::new(target).into());
    Some(Annotation::new_link(LinkAnnotation::new(bounds, target), None))
}
