//! No modules of one crate import each other in a circle.
//!
//! Siblings are compared with all that they hold, and re-exports are followed. A module may use
//! what its ancestors define.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

type Module = Vec<String>;

/// The code of every module under a folder, without comments and unit tests.
fn read_modules(folder: &Path, above: &[String], found: &mut BTreeMap<Module, String>) {
    for entry in folder.read_dir().unwrap() {
        let path = entry.unwrap().path();
        let name = path.file_stem().unwrap().to_str().unwrap().to_owned();
        let mut module = above.to_vec();
        module.extend((!["lib", "main", "mod"].contains(&name.as_str())).then_some(name));
        if path.is_dir() {
            read_modules(&path, &module, found);
        } else {
            let text = std::fs::read_to_string(&path).unwrap();
            let lines = text.lines().take_while(|line| *line != "mod tests {");
            let code = lines.filter(|line| !line.trim_start().starts_with("//"));
            found.insert(module, code.collect::<Vec<_>>().join("\n"));
        }
    }
}

/// The paths that the text starts with, where braces give several. Also gives the rest.
fn parse_paths(text: &str) -> (Vec<Module>, &str) {
    let text = text.trim_start();
    if let Some(mut rest) = text.strip_prefix('{') {
        let mut all = Vec::new();
        loop {
            let (paths, after) = parse_paths(rest);
            all.extend(paths);
            let end = after.find([',', '}']).unwrap();
            rest = &after[end + 1..];
            if after[end..].starts_with('}') {
                return (all, rest);
            }
        }
    }
    let end = text.find(|mark: char| !mark.is_alphanumeric() && mark != '_').unwrap_or(text.len());
    let (tails, rest) =
        text[end..].strip_prefix("::").map_or((vec![Vec::new()], &text[end..]), parse_paths);
    (tails.into_iter().map(|tail| [vec![text[..end].to_owned()], tail].concat()).collect(), rest)
}

fn paths_after<'a>(code: &'a str, word: &'a str) -> impl Iterator<Item = Module> + 'a {
    code.match_indices(word).flat_map(move |(at, _)| parse_paths(&code[at + word.len()..]).0)
}

/// The module that defines what a path names, as seen from `module`.
fn resolve(modules: &BTreeMap<Module, String>, mut module: Module, path: &[String]) -> Module {
    for step in path {
        let child = [module.clone(), vec![step.clone()]].concat();
        match step.as_str() {
            "crate" => module.clear(),
            "super" => drop(module.pop()),
            _ if modules.contains_key(&child) => module = child,
            _ => {
                let mut imports = paths_after(&modules[&module], "use ");
                return match imports.find(|import| import.len() > 1 && import.last() == Some(step))
                {
                    Some(import) => resolve(modules, module.clone(), &import),
                    None => module,
                };
            }
        }
    }
    module
}

/// Pairs of sibling modules of which the first uses the second.
fn uses(modules: &BTreeMap<Module, String>) -> BTreeSet<(Module, Module)> {
    let mut pairs = BTreeSet::new();
    for (user, code) in modules {
        let starts = ["crate::", "super::"].into_iter().flat_map(|word| code.match_indices(word));
        let starts = starts.filter(|(at, _)| !code[..*at].ends_with("::"));
        for path in starts.flat_map(|(at, _)| parse_paths(&code[at..]).0) {
            let used = resolve(modules, user.clone(), &path);
            if let Some(level) = user.iter().zip(&used).position(|(a, b)| a != b) {
                pairs.insert((user[..=level].to_vec(), used[..=level].to_vec()));
            }
        }
    }
    pairs
}

/// The uses that are left when those that cannot be on a circle have been taken away.
fn circles(mut pairs: BTreeSet<(Module, Module)>) -> BTreeSet<(Module, Module)> {
    loop {
        let (users, used): (BTreeSet<_>, BTreeSet<_>) = pairs.iter().cloned().unzip();
        let before = pairs.len();
        pairs.retain(|(from, to)| used.contains(from) && users.contains(to));
        if pairs.len() == before {
            return pairs;
        }
    }
}

#[test]
fn a_circle_is_found_through_a_re_export() {
    let modules = [("", "pub use b::{B, C};"), ("a", "use crate::{B};"), ("b", "crate::a::f()")];
    let modules = modules.map(|(name, code)| {
        (name.split_whitespace().map(str::to_owned).collect(), code.to_owned())
    });
    assert_eq!(circles(uses(&modules.into())).len(), 2);
}

#[test]
fn no_modules_import_each_other_in_a_circle() {
    let workspace = Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap();
    let mut found = Vec::new();
    for source in workspace.read_dir().unwrap().map(|entry| entry.unwrap().path().join("src")) {
        let mut modules = BTreeMap::new();
        if source.is_dir() {
            read_modules(&source, &[], &mut modules);
        }
        found.extend(circles(uses(&modules)).iter().map(|(from, to)| {
            format!("{}: {} uses {}", source.display(), from.join("::"), to.join("::"))
        }));
    }
    assert!(found.is_empty(), "\n{}", found.join("\n"));
}
