//! `hyptree._native`: the Rust half of the package for Python. `_native.pyi` describes it.

mod arrow;
mod column;
mod diff;
mod error;
mod figure;
mod frame;
mod items;
mod page;
mod reading;
mod settings;
mod source;
mod work;

#[pyo3::pymodule(name = "_native")]
mod native {
    use std::ffi::OsString;

    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::{
        column::Column,
        diff::Diff,
        figure::{Figure, Picture},
        page::{Page, Selection},
        settings::fields,
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    #[pyfunction]
    fn script() -> &'static str {
        hyperbolic_tree::WebPage::SCRIPT
    }

    #[pyfunction]
    fn run(py: Python<'_>, arguments: Vec<OsString>) -> u8 {
        py.detach(|| hyptree::run(arguments))
    }
}
