use std::fmt;

use crate::registry::registry;

macro_rules! declare {
    ($(
        $(#[$doc:meta])* $variant:ident $name:literal [$($extension:literal),*]
        $sign:expr, $($feature:literal)? => $parser:expr,
    )*) => {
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

registry!(declare);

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
