//! Which values of a phylogeny belong to branches, and so stay on them when the root moves.

use hyperbolic_core::Records;
use hyperbolic_core::column::Declaration;

use crate::text::number;

pub(crate) const LENGTH: &str = "length";
pub(crate) const SUPPORT: &str = "support";
/// What programs call a support, in order of preference: NHX, ASTRAL, ASTER, BEAST, MrBayes and FigTree.
const SUPPORTS: [&str; 7] = ["B", "bootstrap", "pp1", "localPP", "posterior", "prob", "label"];
/// The first words in the names of other values of branches, such as `length_95%_HPD`.
const OF_BRANCHES: &str = "length support probability prob posterior bootstrap rate mutations \
    alrt sh ufboot gcf scf gdf1 gdf2 sdf1 sdf2 gdfp gn sn";

/// The name under which a trait is kept. The length of a genome is not that of a branch.
pub(super) fn trait_name(name: &str) -> &str {
    if name == LENGTH { "trait length" } else { name }
}

/// Declares the values of branches. If there is no `support`, what stands for one is also called so.
pub(super) fn declare(records: &mut Records) {
    let names: Vec<String> = records.attribute_names().map(str::to_owned).collect();
    let has = |wanted: &str| names.iter().any(|name| name == wanted);
    let others = SUPPORTS.into_iter().filter(|name| has(name));
    let found = others.map(|name| (name, supports(records, name))).find(|it| !it.1.is_empty());
    if let Some((name, values)) = found {
        records.declare(name, Declaration::BRANCH);
        for (row, value) in values.into_iter().filter(|_| !has(SUPPORT)) {
            records.set_attribute(row, SUPPORT, &value);
        }
    }
    for name in records.attribute_names().map(str::to_owned).collect::<Vec<String>>() {
        let first_word = name.split(|mark: char| !mark.is_alphanumeric()).next().unwrap_or(&name);
        let is_known = OF_BRANCHES.split(' ').any(|word| word.eq_ignore_ascii_case(first_word));
        if name == LENGTH || first_word == SUPPORT {
            records.declare(&name, Declaration::BRANCH);
        } else if is_known || name == "mean length" || name.ends_with(" label") {
            records
                .declare(&name, Declaration { is_on_branch: true, ..records.declaration(&name) });
        }
    }
}

/// The values of an attribute with their rows, if they are all numbers.
fn supports(records: &mut Records, name: &str) -> Vec<(usize, String)> {
    records.sort();
    let given = (0..records.len()).filter_map(|row| Some((row, records.attribute(row, name)?)));
    let numbers = given.map(|(row, value)| number(value).map(|_| (row, value.to_owned())));
    numbers.collect::<Option<_>>().unwrap_or_default()
}
