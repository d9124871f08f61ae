//! The dialog that saves the picture, a web page, or the view that `--view` comes back to.

use std::path::Path;

use eframe::egui::{Context, Id, Key, Modal, Modifiers, Ui};
use hyperbolic_tree::hyperbolic_scene::text::printable;

use super::session::Session;
use super::state::SaveDialog;
use crate::failure::Failure;
use crate::output::Output;

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Svg,
    Png,
    Pdf,
    Page,
    View,
}

const ENDINGS: [(&str, Kind); 5] = [
    ("svg", Kind::Svg),
    ("png", Kind::Png),
    ("pdf", Kind::Pdf),
    ("html", Kind::Page),
    ("json", Kind::View),
];
/// Each button, and the ending that it gives. A view's keeps it apart from an input in JSON.
const CHOICES: [(Kind, &str, &str); 5] = [
    (Kind::Svg, "SVG picture", ".svg"),
    (Kind::Png, "PNG picture", ".png"),
    (Kind::Pdf, "PDF picture", ".pdf"),
    (Kind::Page, "Web page", ".html"),
    (Kind::View, "View to come back to", ".view.json"),
];

#[derive(PartialEq)]
enum Answer {
    Save,
    Cancel,
}

impl Session {
    pub(super) fn begin_saving(&mut self) {
        self.saving = Some(SaveDialog {
            path: self.drawing.reading.output_name("svg").display().to_string(),
            error: String::new(),
        });
    }

    pub(super) fn save_dialog(&mut self, context: &Context) {
        let Some(mut dialog) = self.saving.take() else { return };
        let modal = Modal::new(Id::unique("save")).show(context, |ui| ask(ui, &mut dialog));
        if modal.inner == Some(Answer::Save) {
            match self.save(Path::new(&dialog.path), context.pixels_per_point().into()) {
                Ok(Kind::View) => {
                    self.message = format!("Saved {0}; --view {0} opens it", dialog.path);
                }
                Ok(_) => self.message = format!("Saved {}", dialog.path),
                Err(failure) => {
                    self.saving = Some(SaveDialog { error: failure.to_string(), ..dialog });
                }
            }
        } else if modal.inner.is_none() && !modal.should_close() {
            self.saving = Some(dialog);
        }
    }

    fn save(&self, path: &Path, density: f64) -> Result<Kind, Failure> {
        let output = Output::new(path, &self.drawing.reading.files())?;
        let kind = output.kind(&ENDINGS, Kind::Svg)?;
        // A view is meant to be saved over the one that was opened.
        if kind != Kind::View {
            output.spare(&self.figure.files())?;
        }
        let no_picture = || Failure::Input("there is no picture yet".to_owned());
        let scene = self.browser.scene().ok_or_else(no_picture)?;
        let file = match kind {
            Kind::Svg => scene.to_svg().into_bytes(),
            Kind::Png => scene.to_png(density * self.figure.options().scale.unwrap_or(1.0))?,
            Kind::Pdf => scene.to_pdf()?,
            Kind::Page => {
                let page = self.browser.navigator().figure().web_page()?;
                return output.write(|out| Ok(page.write(out)?)).map(|()| kind);
            }
            Kind::View => self.browser.navigator().figure().saved_view()?.to_json().into_bytes(),
        };
        output.write(|out| Ok(out.write_all(&file)?))?;
        Ok(kind)
    }
}

fn ask(ui: &mut Ui, dialog: &mut SaveDialog) -> Option<Answer> {
    let entered = ui.input_mut(|input| input.consume_key(Modifiers::NONE, Key::Enter));
    let prompt = ui.label("Save as");
    ui.horizontal(|ui| choose_kind(ui, &mut dialog.path));
    let field = ui.text_edit_singleline(&mut dialog.path).labelled_by(prompt.id);
    if ui.memory(|memory| memory.focused().is_none()) {
        field.request_focus();
    }
    if !dialog.error.is_empty() {
        ui.colored_label(ui.visuals().error_fg_color, printable(&dialog.error));
    }
    // Only the button replaces a file, so that a habitual Enter loses nothing.
    let exists = Path::new(&dialog.path).exists();
    let buttons = ui.horizontal(|ui| {
        let save = ui.button(if exists { "Replace" } else { "Save" });
        let cancel = ui.button("Cancel");
        let is_saved = save.clicked() || (entered && !exists);
        is_saved.then_some(Answer::Save).or(cancel.clicked().then_some(Answer::Cancel))
    });
    buttons.inner
}

/// The ending of the name decides the kind, so the buttons show it and change it.
fn choose_kind(ui: &mut Ui, path: &mut String) {
    let typed = Path::new(path.as_str()).extension().unwrap_or_default();
    let current = ENDINGS.into_iter().find(|(ending, _)| typed.eq_ignore_ascii_case(ending));
    for (kind, name, ending) in CHOICES {
        if ui.radio(current.is_some_and(|current| current.1 == kind), name).clicked() {
            let stem =
                &path[..path.len() - current.map_or(0, |current| ".".len() + current.0.len())];
            *path = format!("{}{ending}", stem.strip_suffix(".view").unwrap_or(stem));
            return;
        }
    }
}
