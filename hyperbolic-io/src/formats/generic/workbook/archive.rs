//! The zip archive that a workbook is, within the limits.

use std::fmt::Display;
use std::io::{self, Cursor, Read};

use zip::ZipArchive;

use crate::error::{Fault, Parsed, whole};
use crate::input::load;

pub(crate) struct Archive<'a> {
    pub(super) bytes: &'a [u8],
    zip: ZipArchive<Cursor<&'a [u8]>>,
}

pub(super) fn damaged(cause: impl Display) -> Fault {
    Fault {
        offset: None,
        cause: format!("cannot unpack it; the file may be cut off or damaged: {cause}"),
    }
}

impl<'a> Archive<'a> {
    pub(crate) fn open(bytes: &'a [u8]) -> Parsed<Self> {
        Ok(Self { bytes, zip: ZipArchive::new(Cursor::new(bytes)).map_err(damaged)? })
    }

    /// Whether the name of a member ends so, in any letter case.
    pub(super) fn has(&self, ending: &str) -> bool {
        self.zip.file_names().flatten().any(|name| name.to_lowercase().ends_with(ending))
    }

    /// Checks that the members unpack to no more than the limit, and to no more than they say.
    pub(super) fn check_size(&mut self) -> Parsed<()> {
        let (limit, members) = (load::unpacked_limit(self.bytes.len()), 0..self.zip.len());
        let mut total: u64 = 0;
        for place in members.clone() {
            total = total.saturating_add(self.zip.by_index_raw(place).map_err(damaged)?.size());
        }
        if total > limit {
            return whole(format!(
                "it unpacks to more than the limit of {limit} bytes for a workbook of its size"
            ));
        }
        for place in members {
            let member = self.zip.by_index(place).map_err(damaged)?;
            let stated = member.size();
            if io::copy(&mut member.take(stated + 1), &mut io::sink()).map_err(damaged)? > stated {
                return Err(damaged("a part is larger than the archive says"));
            }
        }
        // The parts, and what is parsed of them.
        crate::limits::check_memory((total as usize).saturating_mul(3))
    }

    /// Roughly how many elements are in the members whose names end so, once the sizes are checked.
    pub(super) fn count_elements(&mut self, ending: &str) -> Parsed<usize> {
        let names =
            self.zip.file_names().flatten().filter(|name| name.to_lowercase().ends_with(ending));
        let mut count = 0;
        for name in names.map(String::from).collect::<Vec<String>>() {
            count += memchr::memchr_iter(b'<', &self.member(&name)?).count();
        }
        Ok(count)
    }

    /// The text of a member, once the sizes are checked.
    pub(super) fn text(&mut self, name: &str) -> Parsed<String> {
        String::from_utf8(self.member(name)?).map_err(damaged)
    }

    fn member(&mut self, name: &str) -> Parsed<Vec<u8>> {
        let mut member = self.zip.by_name(name).map_err(damaged)?;
        let mut bytes = Vec::new();
        member.read_to_end(&mut bytes).map_err(damaged)?;
        Ok(bytes)
    }
}
