//! Every format, in one list.
//!
//! An entry gives the variant of [`Format`](crate::Format), its short name and its extensions; the
//! sign by which detection knows it; and its parser, with the feature that it needs. A dialect of
//! XML or JSON, or a workbook, brings its evidence with its parser, as that looks inside the file.
//!
//! New formats go at the end. They are asked first, as they are the more particular.

/// Hands the list to another macro, in whose module the signs and the parsers are looked up.
macro_rules! registry {
    ($expand:ident) => {
        $expand! {
            /// JSON: nested, keyed by name, flat records, or node-link.
            Json "json" ["json"]
                Opening(markup::is_json), "json" => AnyJson,
            /// One JSON record a line.
            JsonLines "jsonl" ["jsonl", "ndjson"]
                Inside, "json" => AnyJson,
            /// A table, with commas, semicolons or bars.
            Csv "csv" ["csv"]
                Lines, "csv" => Text(office::csv::read),
            /// A table, with tabs.
            Tsv "tsv" ["tsv", "tab"]
                Lines, "csv" => Text(office::csv::read),
            /// One path a line.
            Paths "paths" []
                Lines, => Text(text::paths::read),
            /// One URL a line.
            Urls "urls" []
                Lines, => Text(text::paths::read),
            /// Folded stacks, as flame graphs take them.
            Folded "folded" ["folded", "collapsed"]
                Lines, => Text(programs::folded::read),
            /// An indented outline.
            Outline "outline" ["md", "markdown"]
                Lines, => Text(text::outline::read),
            /// One edge a line.
            Edges "edges" ["edges", "edgelist"]
                Lines, => Text(text::edges::read),
            /// Newick, with NHX and BEAST annotations.
            Newick "newick" ["newick", "nwk", "nhx", "tre", "treefile"]
                Opening(phylogeny::newick::is_announced), => Text(phylogeny::newick::read),
            /// The trees of a NEXUS file.
            Nexus "nexus" ["nex", "nexus", "nxs"]
                Opening(phylogeny::nexus::is_announced), => Text(phylogeny::nexus::read),
            /// Graphviz's DOT.
            Dot "dot" ["dot", "gv"]
                Opening(graphs::dot::is_announced), => Text(graphs::dot::read),
            /// GraphML.
            GraphMl "graphml" ["graphml"]
                Inside, "xml" => Xml(graphs::graphml::is_root, graphs::graphml::read),
            /// CAIDA's LibSea, as Walrus reads it.
            LibSea "libsea" []
                Opening(graphs::libsea::is_announced), => Text(graphs::libsea::read),
            /// Nested XML elements, such as Dachselt and Ebert's `NODE`.
            Xml "xml" ["xml"]
                Opening(markup::is_xml), "xml" => AnyXml,
            /// An OPML outline.
            Opml "opml" ["opml"]
                Inside, "xml" => Xml(office::opml::is_root, office::opml::read),
            /// A sitemap.
            Sitemap "sitemap" []
                Inside, "xml" => Xml(xml::sitemap::is_root, xml::sitemap::read),
            /// A directory on disk.
            Directory "directory" []
                Inside, => Text(refuse_file),
            /// NCBI's taxonomy dump: `nodes.dmp`, with `names.dmp` beside it.
            Ncbi "ncbi" []
                Mark(taxonomy::ncbi::is_dump), "taxonomy" => Text(taxonomy::ncbi::read),
            /// A report of Kraken, or of a tool that writes one like it.
            Kraken "kraken" ["kreport", "kreport2"]
                Mark(taxonomy::kraken::is_report), "taxonomy" => Text(taxonomy::kraken::read),
            /// Bracken's table of estimates for one rank.
            Bracken "bracken" []
                Mark(taxonomy::bracken::is_table), "taxonomy" => Text(taxonomy::bracken::read),
            /// A MetaPhlAn profile, or several that are merged.
            MetaPhlAn "metaphlan" []
                Mark(taxonomy::metaphlan::is_profile), "taxonomy" => Text(taxonomy::metaphlan::read),
            /// The table of a QIIME 2 bar plot, which has a lineage above each column.
            Qiime "qiime" []
                Mark(taxonomy::qiime::is_bar_plot), "taxonomy" => Text(taxonomy::qiime::read),
            /// phyloXML.
            PhyloXml "phyloxml" ["phyloxml"]
                Inside, "xml" => Xml(phylogeny::phyloxml::is_root, phylogeny::phyloxml::read),
            /// The trees and networks of NeXML.
            NeXml "nexml" ["nexml"]
                Inside, "xml" => Xml(phylogeny::nexml::is_root, phylogeny::nexml::read),
            /// Nextstrain's Auspice JSON, in version 1 or 2.
            Auspice "auspice" []
                Inside, "json" => Json(phylogeny::auspice::is_dataset, phylogeny::auspice::read),
            /// An ontology in OBO.
            Obo "obo" ["obo"]
                Mark(ontology::obo::is_ontology), "obo" => Text(ontology::obo::read),
            /// GEXF, as Gephi writes it.
            Gexf "gexf" ["gexf"]
                Inside, "xml" => Xml(graphs::gexf::is_root, graphs::gexf::read),
            /// The Graph Modelling Language.
            Gml "gml" ["gml"]
                Mark(graphs::gml::is_graph), "gml" => Text(graphs::gml::read),
            /// A sheet of an Excel workbook.
            Xlsx "xlsx" ["xlsx", "xlsm"]
                Inside, "sheets" => Workbook(office::xlsx::is_workbook, office::xlsx::read),
            /// A sheet of an OpenDocument workbook.
            Ods "ods" ["ods"]
                Inside, "sheets" => Workbook(office::ods::is_workbook, office::ods::read),
            /// A mind map of FreeMind or Freeplane.
            FreeMind "freemind" []
                Inside, "xml" => Xml(office::freemind::is_root, office::freemind::read),
            /// YAML, in any of the shapes of JSON.
            Yaml "yaml" ["yaml", "yml"]
                Mark(office::yaml::is_document), "yaml" => Text(office::yaml::read),
            /// Cargo's `Cargo.lock`.
            CargoLock "cargo-lock" []
                Mark(programs::cargo_lock::is_lock), "toml" => Text(programs::cargo_lock::read),
            /// npm's `package-lock.json`, in version 1, 2 or 3.
            PackageLock "package-lock" []
                Inside, "json" => Json(programs::package_lock::is_lock, programs::package_lock::read),
            /// A `.cpuprofile` of Chrome or Node.
            CpuProfile "cpuprofile" ["cpuprofile"]
                Inside, "json" => Json(programs::cpuprofile::is_profile, programs::cpuprofile::read),
            /// The JSON export of ncdu.
            Ncdu "ncdu" []
                Inside, "json" => Json(programs::ncdu::is_export, programs::ncdu::read),
        }
    };
}

pub(crate) use registry;
