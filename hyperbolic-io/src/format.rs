use std::fmt;

macro_rules! formats {
    ($($(#[$doc:meta])* $variant:ident $name:literal [$($extension:literal),*],)*) => {
        /// A kind of input.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Format {
            $($(#[$doc])* $variant,)*
        }

        impl Format {
            /// Every format.
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            /// Its short name, as `hyptree --format` takes it.
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)*
                }
            }

            /// The format that a file's extension, in lower case, suggests.
            pub(crate) fn of_extension(extension: &str) -> Option<Self> {
                $(if [$($extension),*].iter().any(|known: &&str| *known == extension) {
                    return Some(Self::$variant);
                })*
                None
            }
        }
    };
}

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
}

impl Format {
    /// The format with this short name, in any letter case.
    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|format| format.name().eq_ignore_ascii_case(name))
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}
