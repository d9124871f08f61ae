//! The tree of a figure as data.

use std::io::Write;

use hyperbolic_core::column::Kind;
use hyperbolic_core::compare::columns::{CHANGE, GROWTH, SIMILARITY};
use hyperbolic_core::{NodeId, style_attributes};
use hyperbolic_io::{Export, ExportFormat, Series};

use crate::data::Shaping;
use crate::{Error, Figure};

impl Figure {
    /// Writes the tree, after any join and cut and without what is put away. The warnings are those
    /// of reading it, and say what the format has no place for.
    ///
    /// ```
    /// # use hyperbolic_tree::{ExportFormat, Figure, Tree};
    /// let tree = Tree::from_paths(["zoo/birds/owl", "zoo/birds/emu", "zoo/fish/eel"], "/")?;
    /// let mut file = Vec::new();
    /// Figure::new(&tree).subtree("birds").sort("name").write_export(ExportFormat::Newick, &mut file)?;
    /// assert_eq!(file, b"(emu,owl)birds;\n");
    /// # Ok::<(), hyperbolic_tree::Error>(())
    /// ```
    ///
    /// # Errors
    /// If a selection or a column is not found, or `out` fails.
    pub fn write_export(
        &self,
        format: ExportFormat,
        out: impl Write,
    ) -> Result<Vec<String>, Error> {
        let (export, mut warnings) = self.to_export()?;
        warnings.extend(export.write(format, out).map_err(Error::output)?);
        Ok(warnings)
    }

    /// The same tree as a data frame of `id`, `parent`, `name` and the columns.
    ///
    /// # Errors
    /// If a selection or a column is not found.
    pub fn to_frame(&self) -> Result<Vec<Series>, Error> {
        Ok(self.to_export()?.0.to_frame())
    }

    /// The node of each row of that frame.
    ///
    /// # Errors
    /// As for [`to_frame`](Self::to_frame).
    pub fn exported_nodes(&self) -> Result<Vec<NodeId>, Error> {
        Ok(self.to_export()?.0.nodes())
    }

    fn to_export(&self) -> Result<(Export<'_>, Vec<String>), Error> {
        let ((nodes, warnings), tree, options) = (self.found()?, self.tree(), &self.options);
        let find = |option: &str, name: &str| {
            tree.find_attribute(name).map_err(|cause| Error::input(cause).at(option).at(&self.name))
        };
        let mut export = Export::new(tree);
        (export.collapsed, export.max_depth) = (nodes.collapsed, options.max_depth);
        export.lengths =
            options.lengths.as_deref().map(|name| find("`lengths`", name)).transpose()?;

        let weight = self.data.weight(options);
        let amount = Shaping::amount(tree, weight).map(|name| find("`weight`", name));
        let sorted_by = options
            .sort
            .as_ref()
            .filter(|_| !options.sorts_by_size())
            .and_then(|it| tree.find_column(it).ok());
        let sorted_by =
            sorted_by.filter(|it| it.column_type().kind != Kind::Category).map(|it| it.name());
        export.totals = amount.transpose()?.into_iter().chain(sorted_by).collect();
        export.totals.dedup();
        if self.data.source.is_comparison() {
            export.left_out = style_attributes::ALL.to_vec();
            export.totals = vec![CHANGE, GROWTH, SIMILARITY];
        }
        export.counts_leaves = options.sorts_by_size();
        Ok((export, warnings))
    }
}
