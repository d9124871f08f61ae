//! An id for each node that is written.

use foldhash::HashSet;

use super::Contents;

/// A node's own id, or a number where it has none or an earlier node has the same.
#[derive(Clone, Copy)]
pub(super) enum Id<'a> {
    Own(&'a str),
    Number(u32),
}

/// By entry. Also gives a warning if any own id is lost. `fits` says which the format can hold.
pub(super) fn ids<'a>(
    contents: &Contents<'a>,
    fits: impl Fn(&str) -> bool,
) -> (Vec<Id<'a>>, Option<String>) {
    let own = contents.entries.iter().map(|entry| contents.tree.id(entry.node));
    let mut taken: HashSet<&str> = HashSet::default();
    taken.reserve(own.clone().flatten().count());
    let mut lost = 0;
    let first = |id: Option<&'a str>| {
        let kept = id.filter(|&id| fits(id) && taken.insert(id));
        lost += usize::from(kept != id);
        kept.map_or(Id::Number(0), Id::Own)
    };
    let mut ids: Vec<Id<'a>> = own.map(first).collect();
    let mut free = (1..).filter(|&number: &u32| {
        taken.is_empty() || !taken.contains(itoa::Buffer::new().format(number))
    });
    for id in ids.iter_mut().filter(|id| matches!(id, Id::Number(_))) {
        *id = Id::Number(free.next().unwrap_or(0));
    }
    let warning = format!(
        "{lost} of the ids are repeated or cannot be written, and numbers take their place"
    );
    (ids, (lost > 0).then_some(warning))
}

impl<'a> Id<'a> {
    pub(super) fn text<'b>(self, digits: &'b mut itoa::Buffer) -> &'b str
    where
        'a: 'b,
    {
        match self {
            Self::Own(id) => id,
            Self::Number(number) => digits.format(number),
        }
    }
}
