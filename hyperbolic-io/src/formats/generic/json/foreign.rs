//! Formats in JSON that we know and do not read. Their keys are not the hierarchy that they hold.

use super::tape::Value;

const AS_TABLE: &str = "export it as a table of ids and parents";

/// Each has its name, keys that its top object has, and what can be read in its place.
const FOREIGN: &[(&str, &[&str], &str)] = &[
    ("jplace", &["tree", "placements"], "`gappa examine graft` turns it into Newick"),
    ("BIOM", &["matrix_type", "rows", "columns"], "`biom convert --to-tsv` turns it into a table"),
    ("A Jupyter notebook", &["nbformat", "cells"], "save it as Markdown to see its headings"),
    (
        "A source map",
        &["version", "sources", "mappings"],
        "its `sources` can be read as a list of paths",
    ),
    ("A trace of events", &["traceEvents"], "open it in speedscope, and export it from there"),
    ("A profile of Firefox", &["meta", "threads", "libs"], "convert it to folded stacks"),
    ("A heap snapshot", &["snapshot", "nodes", "strings"], AS_TABLE),
    ("JSON-LD", &["@context", "@graph"], AS_TABLE),
    (
        "The output of `cargo metadata`",
        &["packages", "workspace_members"],
        "`Cargo.lock` can be read",
    ),
    (
        "Composer's lock file",
        &["content-hash", "packages"],
        "the output of `composer show --tree` can be read",
    ),
    (
        "Pipenv's lock file",
        &["_meta", "default", "develop"],
        "the output of `pipenv graph` can be read",
    ),
    (
        "pnpm's lock file",
        &["lockfileVersion", "importers"],
        "the output of `pnpm list` can be read",
    ),
    (
        "Bun's lock file",
        &["lockfileVersion", "workspaces"],
        "the output of `bun pm ls --all` can be read",
    ),
    ("CycloneDX in YAML", &["bomFormat"], "save it as JSON"),
    ("SPDX in YAML", &["spdxVersion"], "save it as JSON"),
];

/// Why a document is refused, if it is in one of these formats.
pub(super) fn refusal(top: Value<'_>) -> Option<String> {
    if top.items_of("graphs").any(|graph| graph.get("nodes").is_some()) {
        return Some(
            "OBO Graphs, or any list of graphs, cannot be read; save one as OBO or GraphML"
                .to_owned(),
        );
    }
    if ["FeatureCollection", "Topology"].contains(&top.text_of("type")) {
        return Some(
            "GeoJSON or TopoJSON cannot be read; export its properties as a table".to_owned(),
        );
    }
    let has = |key: &&str| top.member(key).is_some_and(|(found, _)| found == *key);
    let (name, _, advice) = FOREIGN.iter().find(|(_, keys, _)| keys.iter().all(has))?;
    Some(format!("{name} cannot be read; {advice}"))
}
