//! The formats, with their names and extensions. `formats/readers.rs` says how each is read.

use std::fmt;

/// Makes the enum and its table of one list.
macro_rules! formats {
    ($($(#[$doc:meta])* $variant:ident $name:literal $extensions:expr,)*) => {
        /// A kind of input.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Format {
            $($(#[$doc])* $variant,)*
            /// No file, but data that a program holds.
            Memory,
        }

        impl Format {
            /// Every format of files.
            pub const ALL: &[Self] = &[$(Self::$variant),*];
            const NAMES: &[(&str, &[&str])] = &[$(($name, &$extensions),)* ("in-memory", &[])];
        }
    };
}

// New formats go at the end. Detection asks those first, as they are the more particular.
formats! {
    /// JSON: nested, keyed by name, flat records, or node-link.
    Json "json" ["json"],
    /// One JSON record a line.
    JsonLines "jsonl" ["jsonl", "ndjson"],
    /// A table, with commas, semicolons or bars.
    Csv "csv" ["csv"],
    /// A table, with tabs.
    Tsv "tsv" ["tsv", "tab"],
    /// One path a line.
    Paths "paths" [],
    /// One URL a line.
    Urls "urls" [],
    /// Folded stacks, as flame graphs take them.
    Folded "folded" ["folded", "collapsed"],
    /// An indented outline.
    Outline "outline" ["md", "markdown"],
    /// One edge a line.
    Edges "edges" ["edges", "edgelist"],
    /// Newick, with NHX and BEAST annotations.
    Newick "newick" ["newick", "nwk", "nhx", "tre", "treefile"],
    /// The trees of a NEXUS file.
    Nexus "nexus" ["nex", "nexus", "nxs"],
    /// Graphviz's DOT.
    Dot "dot" ["dot", "gv"],
    /// GraphML.
    GraphMl "graphml" ["graphml"],
    /// CAIDA's LibSea, as Walrus reads it.
    LibSea "libsea" [],
    /// Nested XML elements, such as Dachselt and Ebert's `NODE`.
    Xml "xml" ["xml"],
    /// An OPML outline.
    Opml "opml" ["opml"],
    /// A sitemap.
    Sitemap "sitemap" [],
    /// A directory on disk.
    Directory "directory" [],
    /// NCBI's taxonomy dump: `nodes.dmp`, with `names.dmp` beside it.
    Ncbi "ncbi" [],
    /// A report of Kraken, or of a tool that writes one like it.
    Kraken "kraken" ["kreport", "kreport2"],
    /// Bracken's table of estimates for one rank.
    Bracken "bracken" [],
    /// A MetaPhlAn profile, or several that are merged.
    MetaPhlAn "metaphlan" [],
    /// The table of a QIIME 2 bar plot, which has a lineage above each column.
    Qiime "qiime" [],
    /// phyloXML.
    PhyloXml "phyloxml" ["phyloxml"],
    /// The trees and networks of NeXML.
    NeXml "nexml" ["nexml"],
    /// Nextstrain's Auspice JSON, in version 1 or 2.
    Auspice "auspice" [],
    /// An ontology in OBO.
    Obo "obo" ["obo"],
    /// GEXF, as Gephi writes it.
    Gexf "gexf" ["gexf"],
    /// The Graph Modelling Language.
    Gml "gml" ["gml"],
    /// A sheet of an Excel workbook.
    Xlsx "xlsx" ["xlsx", "xlsm"],
    /// A sheet of an OpenDocument workbook.
    Ods "ods" ["ods"],
    /// A mind map of FreeMind or Freeplane.
    FreeMind "freemind" [],
    /// YAML, in any of the shapes of JSON.
    Yaml "yaml" ["yaml", "yml"],
    /// Cargo's `Cargo.lock`.
    CargoLock "cargo-lock" [],
    /// npm's `package-lock.json`, in version 1, 2 or 3.
    PackageLock "package-lock" [],
    /// A `.cpuprofile` of Chrome or Node.
    CpuProfile "cpuprofile" ["cpuprofile"],
    /// The JSON export of ncdu.
    Ncdu "ncdu" [],
    /// A CycloneDX bill of materials, in JSON.
    CycloneDx "cyclonedx" [],
    /// An SPDX bill of materials in JSON, in version 2 or 3.
    Spdx "spdx" [],
    /// What `pipdeptree --json` prints.
    PipDepTree "pipdeptree" [],
    /// A profile in speedscope's own format.
    Speedscope "speedscope" [],
    /// A mind map in Mermaid.
    Mermaid "mermaid" [],
}

impl Format {
    /// Its short name, as `hyptree --format` takes it.
    pub fn name(self) -> &'static str {
        Self::NAMES[self as usize].0
    }

    /// The format with this short name, in any letter case.
    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|format| format.name().eq_ignore_ascii_case(name))
    }

    /// The format that a file's extension, in lower case, suggests.
    pub(crate) fn of_extension(extension: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|&it| Self::NAMES[it as usize].1.contains(&extension))
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}
