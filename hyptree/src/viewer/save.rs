use std::path::Path;

use eframe::egui::{Context, Id, Key, Modal, Modifiers};
use hyperbolic_render_svg::printable;

use super::session::Session;
use super::state::SaveDialog;
use crate::failure::Failure;
use crate::output::Output;

impl Session {
    pub(super) fn begin_saving(&mut self) {
        self.saving = Some(SaveDialog {
            path: self.drawing.reading.output_name("svg").display().to_string(),
            error: String::new(),
        });
    }

    pub(super) fn save_dialog(&mut self, context: &Context) {
        let Some(mut dialog) = self.saving.take() else { return };
        let modal = Modal::new(Id::unique("save")).show(context, |ui| {
            let entered = ui.input_mut(|input| input.consume_key(Modifiers::NONE, Key::Enter));
            let prompt = ui.label("Save the view as a .svg or .png file");
            let field = ui.text_edit_singleline(&mut dialog.path).labelled_by(prompt.id);
            if ui.memory(|memory| memory.focused().is_none()) {
                field.request_focus();
            }
            if !dialog.error.is_empty() {
                ui.colored_label(ui.visuals().error_fg_color, printable(&dialog.error));
            }
            // Only the button replaces a file, so that a habitual Enter loses nothing.
            let exists = Path::new(&dialog.path).exists();
            ui.horizontal(|ui| {
                (
                    ui.button(if exists { "Replace" } else { "Save" }).clicked()
                        || (entered && !exists),
                    ui.button("Cancel").clicked(),
                )
            })
            .inner
        });
        let (confirmed, cancelled) = modal.inner;
        match confirmed
            .then(|| self.save(Path::new(&dialog.path), context.pixels_per_point().into()))
        {
            Some(Ok(())) => self.message = format!("Saved {}", dialog.path),
            Some(Err(failure)) => {
                self.saving = Some(SaveDialog { error: failure.to_string(), ..dialog });
            }
            None => self.saving = (!cancelled && !modal.should_close()).then_some(dialog),
        }
    }

    fn save(&self, path: &Path, density: f64) -> Result<(), Failure> {
        let output = Output::new(path, &self.drawing.reading.input)?;
        let is_png = output.kind(&[("svg", false), ("png", true)], false)?;
        let scene = self
            .browser
            .scene()
            .ok_or_else(|| Failure::Input("there is no picture yet".to_owned()))?;
        output.write(|out| {
            let file = if is_png {
                scene.to_png(density * self.drawing.picture.scale)?
            } else {
                scene.to_svg().into_bytes()
            };
            Ok(out.write_all(&file)?)
        })
    }
}
