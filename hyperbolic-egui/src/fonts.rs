use std::sync::{Arc, Mutex};

use egui::epaint::text::{FallbackRequest, FontInsert, FontPriority, InsertFontFamily};
use egui::{Context, FontData, FontFamily};
use hyperbolic_render_svg::{Font, Renderer};

/// Lets egui's own text, such as tooltips and lists, show every script that a renderer can.
///
/// Call it once. The renderer's font becomes the app's proportional font.
pub fn install_fonts(context: &Context, renderer: &Renderer) {
    let mut renderer = renderer.clone();
    let insert = |renderer: &mut Renderer, character: char, priority: FontPriority| {
        let Font { face, data, index, .. } = renderer.font_for(character)?;
        let families = vec![InsertFontFamily { family: FontFamily::Proportional, priority }];
        Some(FontInsert::new(
            &format!("hyptree {face}"),
            FontData::from_blob(data, index),
            families,
        ))
    };
    // egui shapes a font's run at a time, so Arabic words and their spaces must share a font.
    insert(&mut renderer, ' ', FontPriority::Highest)
        .into_iter()
        .for_each(|font| context.add_font(font));
    let renderer = Mutex::new(renderer);
    context.add_font_provider(Arc::new(move |request: &FallbackRequest<'_>| {
        insert(&mut *renderer.lock().ok()?, request.cluster.chars().next()?, FontPriority::Lowest)
    }));
}
