//! The choice of what the nodes are matched by.

use super::pairs::Pairs;
use super::paths::Paths;
use super::side::Side;
use super::{ids, paths};
use crate::{Error, Subject};

/// How the nodes of one tree are found in the other.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Matching {
    /// By the ids of the input. Packages are known by their names.
    Id,
    /// By the names from the top down. A folder with another path is known by its contents.
    Path,
    /// Tips by their names, and clades by their tips.
    Tips,
}

impl Matching {
    /// Every way.
    pub const ALL: [Self; 3] = [Self::Id, Self::Path, Self::Tips];

    /// What flags and JSON call it.
    pub fn name(self) -> &'static str {
        ["id", "path", "tips"][self as usize]
    }
}

/// By id or by path.
pub(super) fn pair(
    sides: &mut [Side<'_>; 2],
    asked: Option<Matching>,
) -> Result<(Matching, Pairs), Error> {
    Ok(match asked {
        Some(Matching::Id) => (Matching::Id, by_id(sides)?),
        Some(_) => (Matching::Path, by_path(sides)),
        None => by_id_or_path(sides),
    })
}

fn by_id(sides: &[Side<'_>; 2]) -> Result<Pairs, Error> {
    match sides.iter().find(|side| side.nodes().all(|node| side.tree.id(node).is_none())) {
        Some(Side { title, .. }) => {
            Err(Error::Comparing(format!("{title}: it has no ids to match by")))
        }
        None => Ok(ids::pair(sides)),
    }
}

fn by_path(sides: &mut [Side<'_>; 2]) -> Pairs {
    let mut pairs = Pairs::new(sides.each_ref().map(|side| side.tree));
    let is_profile = sides.iter().any(|side| side.subject() == Subject::Calls);
    let tops = if is_profile { None } else { paths::align(sides) };
    tops.into_iter().for_each(|tops| pairs.join(tops));
    let paths = Paths::new(sides);
    paths.descend(&mut pairs, vec![tops.map_or([None; 2], |it| it.map(Some))], |_, _| true);
    // The same calls under another caller are other time.
    if !is_profile {
        paths.find_moves(&mut pairs);
    }
    pairs
}

/// Ids that match less than half may have been made up anew for each file.
fn by_id_or_path(sides: &mut [Side<'_>; 2]) -> (Matching, Pairs) {
    if ids::are_packages(sides) {
        return (Matching::Id, ids::pair(sides));
    }
    let of_ids = sides.iter().all(ids::has_own_ids).then(|| ids::pair(sides));
    let Some(of_ids) = of_ids.filter(|pairs| !ids::have_slipped(sides, pairs)) else {
        return (Matching::Path, by_path(sides));
    };
    let (count, firsts) = (of_ids.iter().count(), sides.each_ref().map(|side| side.first));
    if sides.iter().all(|side| 2 * count < side.nodes().count()) {
        let of_paths = by_path(sides);
        if of_paths.iter().count() > 2 * count {
            return (Matching::Path, of_paths);
        }
        sides.iter_mut().zip(firsts).for_each(|(side, first)| side.first = first);
    }
    (Matching::Id, of_ids)
}
