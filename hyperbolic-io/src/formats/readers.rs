//! For each format, how detection knows it and what reads it.

use super::biology::{self, phylogeny, taxonomy};
#[cfg(feature = "sheets")]
use super::generic::workbook;
#[cfg(feature = "xml")]
use super::generic::xml;
use super::generic::{self, json};
use super::{graph, outline, software};
use crate::Format;
use crate::build::{Content, ReadContext};
use crate::detect::{Sample, markup};
use crate::error::{Parsed, whole};

/// How detection knows a format.
pub(crate) enum Sign {
    /// By something that no other text has.
    Mark(fn(&Sample<'_>) -> bool),
    /// By its first characters, with which a drawing or a stack may start too.
    Opening(fn(&Sample<'_>) -> bool),
    /// By the look of its lines. These formats compete, in the order of `identify.rs`.
    Lines,
    /// Only once the file is opened.
    Inside,
}

/// How a format is read. Of two functions, the first says whether a file is in that format.
pub(super) enum Parser {
    Text(fn(&mut ReadContext<'_>) -> Parsed<Content>),
    AnyJson,
    Json(fn(json::Value<'_>) -> bool, fn(&mut ReadContext<'_>, json::Value<'_>) -> Parsed<Content>),
    #[cfg(feature = "xml")]
    AnyXml,
    #[cfg(feature = "xml")]
    Xml(
        fn(&xml::Element<'_>, &str) -> bool,
        fn(&mut ReadContext<'_>, xml::Events<'_>) -> Parsed<Content>,
    ),
    #[cfg(feature = "sheets")]
    Workbook(fn(&workbook::Archive<'_>) -> bool, workbook::ReadSheets),
    /// This build lacks the feature of this name.
    #[allow(dead_code, reason = "a build may have every feature")]
    Missing(&'static str),
}

/// A parser that needs a feature.
macro_rules! gated {
    ($feature:literal, $parser:expr) => {
        cfg_select! {
            feature = $feature => { $parser }
            _ => { Missing($feature) }
        }
    };
}

/// A dialect of XML or JSON, or a workbook, brings its evidence with its parser, as that looks
/// inside the file.
#[rustfmt::skip]
pub(super) fn reader(format: Format) -> (Sign, Parser) {
    use {Parser::*, Sign::*};
    match format {
        Format::Json => (Opening(markup::is_json), AnyJson),
        Format::JsonLines => (Inside, AnyJson),
        Format::Csv => (Lines, Text(generic::csv::read)),
        Format::Tsv => (Lines, Text(generic::csv::read)),
        Format::Paths => (Lines, Text(generic::paths::read)),
        Format::Urls => (Lines, Text(generic::paths::read)),
        Format::Folded => (Lines, Text(software::folded::read)),
        Format::Outline => (Lines, Text(outline::indented::read)),
        Format::Edges => (Lines, Text(graph::edges::read)),
        Format::Newick => (Opening(phylogeny::newick::is_announced), Text(phylogeny::newick::read)),
        Format::Nexus => (Opening(phylogeny::nexus::is_announced), Text(phylogeny::nexus::read)),
        Format::Dot => (Opening(graph::dot::is_announced), Text(graph::dot::read)),
        Format::GraphMl => (
            Inside,
            gated!("xml", Xml(graph::graphml::is_root, graph::graphml::read)),
        ),
        Format::LibSea => (Opening(graph::libsea::is_announced), Text(graph::libsea::read)),
        Format::Xml => (Opening(markup::is_xml), gated!("xml", AnyXml)),
        Format::Opml => (Inside, gated!("xml", Xml(outline::opml::is_root, outline::opml::read))),
        Format::Sitemap => (Inside, gated!("xml", Xml(xml::sitemap::is_root, xml::sitemap::read))),
        Format::Directory => (Inside, Text(refuse_file)),
        Format::Memory => (Inside, Text(|_| crate::error::whole("it is a file, and not data in memory"))),
        Format::Ncbi => (Mark(taxonomy::ncbi::is_dump), Text(taxonomy::ncbi::read)),
        Format::Kraken => (Mark(taxonomy::kraken::is_report), Text(taxonomy::kraken::read)),
        Format::Bracken => (Mark(taxonomy::bracken::is_table), Text(taxonomy::bracken::read)),
        Format::MetaPhlAn => (
            Mark(taxonomy::metaphlan::is_profile),
            Text(taxonomy::metaphlan::read),
        ),
        Format::Qiime => (Mark(taxonomy::qiime::is_bar_plot), Text(taxonomy::qiime::read)),
        Format::PhyloXml => (
            Inside,
            gated!("xml", Xml(phylogeny::phyloxml::is_root, phylogeny::phyloxml::read)),
        ),
        Format::NeXml => (
            Inside,
            gated!("xml", Xml(phylogeny::nexml::is_root, phylogeny::nexml::read)),
        ),
        Format::Auspice => (Inside, Json(phylogeny::auspice::is_dataset, phylogeny::auspice::read)),
        Format::Obo => (Mark(biology::obo::is_ontology), Text(biology::obo::read)),
        Format::Gexf => (Inside, gated!("xml", Xml(graph::gexf::is_root, graph::gexf::read))),
        Format::Gml => (Mark(graph::gml::is_graph), Text(graph::gml::read)),
        Format::Xlsx => (
            Inside,
            gated!("sheets", Workbook(workbook::xlsx::is_workbook, workbook::xlsx::read)),
        ),
        Format::Ods => (
            Inside,
            gated!("sheets", Workbook(workbook::ods::is_workbook, workbook::ods::read)),
        ),
        Format::FreeMind => (
            Inside,
            gated!("xml", Xml(outline::freemind::is_root, outline::freemind::read)),
        ),
        Format::Yaml => (
            Mark(generic::yaml::is_document),
            gated!("yaml", Text(generic::yaml::read)),
        ),
        Format::CargoLock => (
            Mark(software::cargo_lock::is_lock),
            gated!("toml", Text(software::cargo_lock::read)),
        ),
        Format::PackageLock => (
            Inside,
            Json(software::package_lock::is_lock, software::package_lock::read),
        ),
        Format::CpuProfile => (
            Inside,
            Json(software::cpuprofile::is_profile, software::cpuprofile::read),
        ),
        Format::Ncdu => (Inside, Json(software::ncdu::is_export, software::ncdu::read)),
        Format::CycloneDx => (Inside, Json(software::cyclonedx::is_bill, software::cyclonedx::read)),
        Format::Spdx => (Inside, Json(software::spdx::is_bill, software::spdx::read)),
        Format::PipDepTree => (
            Inside,
            Json(software::pipdeptree::is_list, software::pipdeptree::read),
        ),
        Format::Speedscope => (
            Inside,
            Json(software::speedscope::is_profile, software::speedscope::read),
        ),
        Format::Mermaid => (Mark(outline::mermaid::is_mind_map), Text(outline::mermaid::read)),
    }
}

/// The formats with their parsers, the most particular first.
pub(super) fn parsers() -> impl Iterator<Item = (Format, Parser)> {
    Format::ALL.iter().rev().map(|&format| (format, reader(format).1))
}

fn refuse_file(_: &mut ReadContext<'_>) -> Parsed<Content> {
    whole("it is not a directory")
}
