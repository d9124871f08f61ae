//! The entries of a `Cargo.lock`, and which of them each dependency means.

use foldhash::HashMap;
use toml::Spanned;
use toml::de::{DeTable, DeValue};

use crate::build::{Content, ReadContext};
use crate::error::{Fault, Parsed, at, quote, whole};
use crate::formats::software::packages::{self, Package};

type Entry<'a> = &'a Spanned<DeValue<'a>>;

fn text<'a>(entry: Entry<'a>, key: &str) -> &'a str {
    entry.get_ref().get(key).and_then(|value| value.get_ref().as_str()).unwrap_or("")
}

fn items<'a>(list: Option<Entry<'a>>) -> impl Iterator<Item = Entry<'a>> {
    list.and_then(|list| list.get_ref().as_array()).into_iter().flatten()
}

pub(crate) fn read(cx: &mut ReadContext<'_>) -> Parsed<Content> {
    let table = DeTable::parse(cx.text).map_err(|error| Fault {
        offset: Some(error.span().map_or(0, |span| span.start)),
        cause: format!(
            "not valid TOML: {}; the file may be cut off, or hold a merge conflict",
            error.message()
        ),
    })?;
    let table = table.get_ref();
    // The oldest locks have the top package apart.
    let entries: Vec<Entry<'_>> =
        table.get("root").into_iter().chain(items(table.get("package"))).collect();
    if entries.is_empty() {
        return whole("it has no [[package]]");
    }
    let mut packages: Vec<Package<'_>> =
        entries.iter().map(|&entry| package(entry)).collect::<Parsed<_>>()?;
    let names = names(&entries);
    for (package, entry) in packages.iter_mut().zip(&entries) {
        let needs =
            items(entry.get_ref().get("dependencies")).chain(entry.get_ref().get("replace"));
        package.needs = needs.map(|need| resolve(&names, need)).collect::<Parsed<_>>()?;
    }
    let own: Vec<usize> =
        (0..entries.len()).filter(|&row| text(entries[row], "source").is_empty()).collect();
    cx.title = Some("workspace".to_owned());
    packages::hang(cx, &packages, &roots(&packages, own))
}

fn package(entry: Entry<'_>) -> Parsed<Package<'_>> {
    let (offset, [name, version, source]) =
        (entry.span().start, ["name", "version", "source"].map(|key| text(entry, key)));
    if name.is_empty() || version.is_empty() {
        return at(offset, "this package lacks its name or its version; the file may be cut off");
    }
    let origin = source
        .split_once('+')
        .map_or("workspace", |(kind, _)| if kind == "git" { kind } else { "registry" });
    let facts = vec![("origin", origin.into()), ("source", source.into())];
    let id = format!("{name}@{version}");
    Ok(Package { offset, id, name: name.into(), version, facts, ..Package::default() })
}

/// A dependency has a name, and the version and source where those are needed to tell entries
/// apart. This has each way to name each entry, with `None` for those that fit several.
fn names<'a>(entries: &[Entry<'a>]) -> HashMap<[&'a str; 3], Option<usize>> {
    let mut names = HashMap::default();
    for (row, &entry) in entries.iter().enumerate() {
        let [name, version, source] = ["name", "version", "source"].map(|key| text(entry, key));
        for key in [[name, "", ""], [name, version, ""], [name, version, without_commit(source)]] {
            names.entry(key).or_insert(Some(row)).take_if(|known| *known != row);
        }
    }
    // With no source, a dependency means the package that has none.
    for (row, &entry) in
        entries.iter().enumerate().filter(|(_, entry)| text(entry, "source").is_empty())
    {
        names.insert([text(entry, "name"), text(entry, "version"), ""], Some(row));
    }
    names
}

fn without_commit(source: &str) -> &str {
    source.split('#').next().unwrap_or(source)
}

fn resolve(names: &HashMap<[&str; 3], Option<usize>>, need: Entry<'_>) -> Parsed<usize> {
    let written = need.get_ref().as_str().unwrap_or("");
    let mut words = written.splitn(3, ' ');
    let [name, version, source] = [(); 3].map(|()| words.next().unwrap_or(""));
    let flaw = match names.get(&[name, version, without_commit(source.trim_matches(['(', ')']))]) {
        Some(&Some(row)) => return Ok(row),
        Some(None) => "fits several packages",
        None => "is not among the packages; the file may be cut off",
    };
    at(need.span().start, format!("the dependency {} {flaw}", quote(written)))
}

/// The one package that is built from all the others, if there is one, and otherwise all of them.
fn roots(packages: &[Package<'_>], own: Vec<usize>) -> Vec<usize> {
    let mut is_needed = vec![false; packages.len()];
    own.iter().flat_map(|&row| &packages[row].needs).for_each(|&need| is_needed[need] = true);
    let tops: Vec<usize> = own.iter().copied().filter(|&row| !is_needed[row]).collect();
    if tops.len() == 1 { tops } else { own }
}
