use std::collections::BTreeSet;

use fontdb::{Database, FaceInfo, Style};
use skrifa::{FontRef, MetadataProvider};

/// The fonts of the machine. They are listed only when a glyph is first missing.
#[derive(Clone, Default)]
pub(super) struct System {
    database: Option<Database>,
    /// Blocks of 128 characters in which a search has failed, and is not repeated.
    barren: BTreeSet<u32>,
}

impl System {
    /// The data and face index of the most fitting font that has an outline for `character`.
    pub(super) fn find(&mut self, character: char) -> Option<(Vec<u8>, u32)> {
        if self.barren.contains(&(u32::from(character) >> 7)) {
            return None;
        }
        let database = self.database.get_or_insert_with(|| {
            let mut database = Database::new();
            database.load_system_fonts();
            database
        });
        let mut faces: Vec<&FaceInfo> = database.faces().collect();
        // Upright, regular and sans-serif first; then by name, so that the order on disk does not matter.
        faces.sort_by_key(|face| {
            let name = face.post_script_name.as_str();
            let sans = ["Sans", "Hei", "Gothic", "PingFang"].iter().any(|part| name.contains(part));
            (
                face.style != Style::Normal,
                face.weight.0.abs_diff(400),
                !sans,
                name.contains("Mono"),
                !name.contains("CJKsc"),
                name,
            )
        });
        let found = faces.iter().find_map(|face| {
            database.with_face_data(face.id, |data, index| {
                let font = FontRef::from_index(data, index).ok()?;
                font.outline_glyphs()
                    .get(font.charmap().map(character)?)
                    .map(|_| (data.to_vec(), index))
            })?
        });
        self.barren.extend(found.is_none().then_some(u32::from(character) >> 7));
        found
    }
}
