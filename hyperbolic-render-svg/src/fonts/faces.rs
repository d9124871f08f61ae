//! Which face draws which part of a line.

use std::collections::BTreeSet;
use std::ops::Range;
use std::sync::Arc;

use foldhash::{HashMap, HashSet};
use hyperbolic_scene::Label;
use unicode_script::{Script, UnicodeScript};
use unicode_segmentation::UnicodeSegmentation;

use super::face::Face;
#[cfg(feature = "system-fonts")]
use super::system::System;

/// What asks for the character before it as an emoji and as text, and what makes it a key.
const AS_EMOJI: char = '\u{fe0f}';
const AS_TEXT: char = '\u{fe0e}';
const KEYCAP: char = '\u{20e3}';
/// The blocks whose characters are emoji unless they ask not to be.
const EMOJI: std::ops::RangeInclusive<char> = '\u{1f1e6}'..='\u{1faff}';

/// A stretch of a line that is shaped as one.
pub(super) struct Piece {
    pub(super) range: Range<usize>,
    pub(super) face: usize,
    script: Script,
}

#[derive(Clone)]
pub(super) struct Faces {
    /// The first is the embedded one.
    pub(super) all: Vec<Face>,
    #[cfg(feature = "system-fonts")]
    pub(super) system: Option<System>,
    /// By a character, and whether it is wanted in colour.
    chosen: HashMap<(char, bool), Option<usize>>,
    /// The characters that have been shaped with no glyph.
    missing: HashSet<char>,
}

impl Faces {
    pub(super) fn new(first: Face) -> Self {
        Self {
            all: vec![first],
            #[cfg(feature = "system-fonts")]
            system: Some(System::default()),
            chosen: HashMap::default(),
            missing: HashSet::default(),
        }
    }

    pub(super) fn add(&mut self, data: Vec<u8>, index: u32) -> Option<usize> {
        let face = Face::new(Arc::new(data), index)?;
        self.missing.retain(|&character| !face.has(character));
        self.all.push(face);
        self.chosen.retain(|_, face| face.is_some());
        Some(self.all.len() - 1)
    }

    /// If some labels lack glyphs, what to do about it.
    pub(super) fn warning<'a>(&self, labels: impl Iterator<Item = &'a Label>) -> Option<String> {
        if self.missing.is_empty() {
            return None;
        }
        let shown = labels.flat_map(|label| label.text().chars());
        let missing: BTreeSet<char> = shown.filter(|mark| self.missing.contains(mark)).collect();
        let first = missing.first()?;
        let advice = if EMOJI.contains(first) {
            "an emoji font, such as Noto's (fonts-noto-color-emoji on Debian)".to_owned()
        } else {
            let script = first.script().full_name();
            format!(
                "a font for the {script} script, such as Noto (fonts-noto-cjk or fonts-noto-core on Debian)"
            )
        };
        let (code, others) = (u32::from(*first), missing.len() - 1);
        Some(format!(
            "no font has {first:?} (U+{code:04X}) or {others} other characters of the labels; install {advice}, or pass a font file"
        ))
    }

    /// Splits a run of one direction where the face or the script changes.
    pub(super) fn pieces(&mut self, line: &str, run: Range<usize>) -> Vec<Piece> {
        let letters = line[run.clone()].grapheme_indices(true).map(|(offset, letter)| Piece {
            range: run.start + offset..run.start + offset + letter.len(),
            face: self.for_letter(letter),
            script: letter.chars().next().map_or(Script::Common, |first| first.script()),
        });
        let mut pieces: Vec<Piece> = letters.collect();
        self.unite_scripts(line, &mut pieces);
        let is_neutral = |script: Script| matches!(script, Script::Common | Script::Inherited);
        pieces.dedup_by(|next, last| {
            let goes_on = next.face == last.face
                && (is_neutral(next.script)
                    || is_neutral(last.script)
                    || next.script == last.script);
            if goes_on {
                last.range.end = next.range.end;
                last.script = if is_neutral(last.script) { next.script } else { last.script };
            }
            goes_on
        });
        pieces
    }

    /// Letters join only within a face. So where some letters of a script need another face, as those
    /// of Urdu do, the others take it too.
    fn unite_scripts(&self, line: &str, letters: &mut [Piece]) {
        let is_joining =
            |script: Script| !matches!(script, Script::Latin | Script::Common | Script::Inherited);
        let borrowed = letters.iter().filter(|it| it.face > 0 && is_joining(it.script));
        let mut borrowed: Vec<(Script, usize)> = borrowed.map(|it| (it.script, it.face)).collect();
        borrowed.dedup();
        for (script, face) in borrowed {
            let has = |it: &Piece| {
                it.face == face
                    || line[it.range.clone()].chars().take(1).all(|first| self.all[face].has(first))
            };
            if letters.iter().filter(|it| it.script == script).all(has) {
                letters.iter_mut().filter(|it| it.script == script).for_each(|it| it.face = face);
            }
        }
    }

    /// The face of a character with its accents and joiners.
    fn for_letter(&mut self, letter: &str) -> usize {
        let Some(first) = letter.chars().next() else { return 0 };
        let is_emoji = letter.contains([AS_EMOJI, KEYCAP])
            || (letter.contains(|it| EMOJI.contains(&it)) && !letter.contains(AS_TEXT));
        let face =
            is_emoji.then(|| self.find(first, true)).flatten().or_else(|| self.find(first, false));
        self.missing.extend(face.is_none().then_some(first));
        // A vowel sign may need another face than the letter, or the space, that carries it.
        let signs = letter
            .chars()
            .skip(1)
            .filter(|it| !matches!(it.script(), Script::Common | Script::Inherited));
        let own = face.unwrap_or(0);
        let lacking = signs.into_iter().find(|&sign| !self.all[own].has(sign));
        lacking
            .and_then(|sign| self.find(sign, false))
            .filter(|&it| self.all[it].has(first))
            .unwrap_or(own)
    }

    pub(super) fn find(&mut self, character: char, in_color: bool) -> Option<usize> {
        if let Some(&face) = self.chosen.get(&(character, in_color)) {
            return face;
        }
        let face = self
            .all
            .iter()
            .position(|face| face.has(character) && (!in_color || face.is_in_color()));
        #[cfg(feature = "system-fonts")]
        let face = face.or_else(|| {
            let (data, index) = self.system.as_mut()?.find(character, in_color)?;
            self.add(data, index)
        });
        *self.chosen.entry((character, in_color)).or_insert(face)
    }
}
