/// A value that exists only in a build with the `unroll` feature. In any other, the compiler leaves
/// out all code for the types that hold one, which would add 60 kB to every web page.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Enabled {
    #[cfg(feature = "unroll")]
    Yes,
}

impl Enabled {
    #[cfg(feature = "unroll")]
    pub(crate) const IN_THIS_BUILD: Option<Self> = Some(Self::Yes);
    #[cfg(not(feature = "unroll"))]
    pub(crate) const IN_THIS_BUILD: Option<Self> = None;
}
