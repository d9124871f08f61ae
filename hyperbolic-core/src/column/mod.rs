//! What the values of a column mean.
//!
//! Values are kept as they were written. A column's [`ColumnType`] is decided once, from all of them
//! and from what their reader has declared, and says how each is read.
//!
//! ```
//! # use hyperbolic_core::TreeBuilder;
//! use hyperbolic_core::column::Kind;
//!
//! let mut offices = TreeBuilder::new();
//! for (zip, opened) in [("02134", "2019-04-01"), ("94110", "2023-11-20")] {
//!     let row = offices.add(None, "office");
//!     offices.records_mut().set_attribute(row, "zip", zip);
//!     offices.records_mut().set_attribute(row, "opened", opened);
//! }
//! let tree = offices.build()?;
//! let kinds: Vec<Kind> = tree.columns().map(|column| column.column_type().kind).collect();
//! assert_eq!(kinds, [Kind::Category, Kind::Date]);
//! # Ok::<(), hyperbolic_core::Error>(())
//! ```

pub mod date;

mod calendar;
mod infer;
mod kind;
mod numbers;
mod summary;
mod value;

pub use calendar::round_dates;
pub(crate) use infer::is_na_a_value;
pub use infer::names_codes;
pub use kind::{Combine, Declaration, Kind, Unit};
pub use numbers::{figure, quantity, round_below};
pub(crate) use summary::Summary;
pub use value::ColumnType;
pub(crate) use value::is_missing;
