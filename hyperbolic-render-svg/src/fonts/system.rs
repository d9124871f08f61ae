use std::collections::BTreeMap;

use fontdb::{Database, FaceInfo, ID, Style};
use skrifa::{FontRef, MetadataProvider};

use super::face::{can_be_drawn, is_in_color};

/// The characters in a block, each of which is a bit of a number.
const BLOCK: u32 = u128::BITS;

/// The fonts of the machine. They are listed only when a glyph is first missing.
#[derive(Clone, Default)]
pub(super) struct System {
    /// With its faces, the most fitting first.
    database: Option<(Database, Vec<ID>)>,
    /// For each block in which a search has failed, with whether that was for colour: the characters
    /// that some font has. A text that no font can show would otherwise search once for each.
    covered: BTreeMap<(u32, bool), u128>,
}

impl System {
    /// The data and face index of the most fitting font that has `character`, if need be in colour.
    pub(super) fn find(&mut self, character: char, in_color: bool) -> Option<(Vec<u8>, u32)> {
        let (block, bit) = (u32::from(character) / BLOCK, u32::from(character) % BLOCK);
        if self.covered.get(&(block, in_color)).is_some_and(|covered| covered >> bit & 1 == 0) {
            return None;
        }
        let (database, faces) = self.database.get_or_insert_with(load);
        let mut covered = 0;
        let found = faces.iter().find_map(|&face| {
            database.with_face_data(face, |data, index| {
                let font = FontRef::from_index(data, index).ok().filter(can_be_drawn)?;
                let map = (!in_color || is_in_color(&font)).then(|| font.charmap())?;
                let bits = (0..BLOCK).filter(|bit| map.map(block * BLOCK + bit).is_some());
                covered = bits.fold(covered, |covered, bit| covered | 1 << bit);
                (covered >> bit & 1 == 1).then(|| (data.to_vec(), index))
            })?
        });
        self.covered.extend(found.is_none().then_some(((block, in_color), covered)));
        found
    }
}

/// Upright, regular and sans-serif first; then by name, so that the order on disk does not matter.
fn load() -> (Database, Vec<ID>) {
    let mut database = Database::new();
    database.load_system_fonts();
    let mut faces: Vec<&FaceInfo> = database.faces().collect();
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
    let order = faces.into_iter().map(|face| face.id).collect();
    (database, order)
}
