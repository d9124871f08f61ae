//! The readers, in a folder for each family. Each reads its text without recursion.

pub(crate) mod biology;
pub(crate) mod dispatch;
pub(crate) mod generic;
pub(crate) mod graph;
mod html;
pub(crate) mod identify;
mod outline;
mod readers;
pub(crate) mod scanner;
mod software;
mod terminal;
