//! A [`Tree`] as serde stores it: in flat lists, so that no depth makes anything recurse.

use std::borrow::Cow;
use std::fmt;
use std::sync::Arc;

use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use super::{Draft, NONE, Tree};
use crate::column::ColumnType;
use crate::records::Part;
use crate::{Error, NodeId, Records};

const VERSION: u32 = 3;

type Text<'a> = Cow<'a, str>;
/// Rows and their texts.
type Cells<'a> = Vec<(u32, Text<'a>)>;

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct StoredTree<'a> {
    version: Version,
    /// By row. An empty id is none.
    labels: Vec<Text<'a>>,
    ids: Vec<Text<'a>>,
    /// Each name, with its rows and values.
    attributes: Vec<(Text<'a>, Cells<'a>)>,
    /// By node. The root has no parent, and a made-up root has no row.
    parents: Vec<Option<u32>>,
    rows: Vec<Option<u32>>,
    /// The title, whether or not a root is made up.
    made_up_label: Text<'a>,
    /// Pairs of nodes: a source and a target, and a copy and its main node.
    links: Vec<(u32, u32)>,
    copies: Vec<(u32, u32)>,
    /// The node that was the root before any rerooting.
    #[serde(default)]
    first_root: u32,
    /// Since version 2: one for each attribute.
    #[serde(default)]
    columns: Vec<StoredColumn<'a>>,
    /// Since version 2: each row whose descendants were pruned, and how many they were.
    #[serde(default)]
    hidden: Vec<(u32, u32)>,
    /// Since version 3: the attributes in which inner nodes are known to hold only their own amounts.
    #[serde(default)]
    own_amounts: Vec<Text<'a>>,
}

const FIELDS: &[&str] = &[
    "version",
    "labels",
    "ids",
    "attributes",
    "parents",
    "rows",
    "made_up_label",
    "links",
    "copies",
    "first_root",
    "columns",
    "hidden",
    "own_amounts",
];

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct StoredColumn<'a> {
    #[serde(rename = "type")]
    column_type: ColumnType,
    repeats: Cells<'a>,
    hidden_totals: Cells<'a>,
}

/// It is the first field, so a newer tree is refused for that and not for what follows.
#[derive(Clone, Copy, Serialize)]
#[serde(transparent)]
struct Version(u32);

impl<'de> Deserialize<'de> for Version {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        match u32::deserialize(deserializer)? {
            known @ 1..=VERSION => Ok(Self(known)),
            other => Err(de::Error::custom(format_args!(
                "this tree is stored in version {other}, and this release reads up to version {VERSION}"
            ))),
        }
    }
}

/// A format that stores no names of fields, such as bincode, must not be asked for those of a later
/// version than its own.
struct AnyVersion;

impl<'de> de::Visitor<'de> for AnyVersion {
    type Value = StoredTree<'static>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a stored tree")
    }

    fn visit_map<A: de::MapAccess<'de>>(self, map: A) -> Result<Self::Value, A::Error> {
        StoredTree::deserialize(de::value::MapAccessDeserializer::new(map))
    }

    fn visit_seq<A: de::SeqAccess<'de>>(self, mut fields: A) -> Result<Self::Value, A::Error> {
        fn next<'de, T: Deserialize<'de>, A: de::SeqAccess<'de>>(
            all: &mut A,
        ) -> Result<T, A::Error> {
            all.next_element()?.ok_or_else(|| de::Error::custom("the stored tree is cut short"))
        }
        let version: Version = next(&mut fields)?;
        Ok(StoredTree {
            version,
            labels: next(&mut fields)?,
            ids: next(&mut fields)?,
            attributes: next(&mut fields)?,
            parents: next(&mut fields)?,
            rows: next(&mut fields)?,
            made_up_label: next(&mut fields)?,
            links: next(&mut fields)?,
            copies: next(&mut fields)?,
            first_root: fields.next_element()?.unwrap_or_default(),
            columns: if version.0 >= 2 { next(&mut fields)? } else { Vec::new() },
            hidden: if version.0 >= 2 { next(&mut fields)? } else { Vec::new() },
            own_amounts: if version.0 >= 3 { next(&mut fields)? } else { Vec::new() },
        })
    }
}

impl Serialize for Tree {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (arrays, records) = (&self.0, &self.0.records);
        let optional = |all: &[u32]| all.iter().map(|&it| (it != NONE).then_some(it)).collect();
        let pairs = |all: &[(NodeId, NodeId)]| all.iter().map(|(a, b)| (a.0, b.0)).collect();
        let cells = |place: usize, part: Part| -> Cells<'_> {
            records.part(place, part).map(|(row, value)| (row, value.into())).collect()
        };
        let attributes = records
            .places()
            .map(|place| (records.name_at(place).into(), cells(place, Part::Values)));
        let columns = records.places().map(|place| StoredColumn {
            column_type: records.column_type(place),
            repeats: cells(place, Part::Repeats),
            hidden_totals: cells(place, Part::HiddenTotals),
        });
        let own_amounts = self.columns().filter(|column| column.column_type().is_own);
        let stored = StoredTree {
            version: Version(VERSION),
            labels: (0..records.len()).map(|row| records.label(row).into()).collect(),
            ids: (0..records.len()).map(|row| records.id(row).unwrap_or("").into()).collect(),
            attributes: attributes.collect(),
            parents: optional(&arrays.parents),
            rows: optional(&arrays.listed_rows()),
            made_up_label: self.title().into(),
            links: pairs(&arrays.links_out),
            copies: pairs(&arrays.copies),
            first_root: arrays.first_root.0,
            columns: columns.collect(),
            hidden: records.hidden_counts().to_vec(),
            own_amounts: own_amounts.map(|column| column.name().into()).collect(),
        };
        stored.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Tree {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let stored = deserializer.deserialize_struct("StoredTree", FIELDS, AnyVersion)?;
        stored.check().map_err(|cause| de::Error::custom(format_args!("not a tree: {cause}")))?;
        stored.build().map_err(de::Error::custom)
    }
}

impl StoredTree<'_> {
    /// What building does not check for itself.
    fn check(&self) -> Result<(), &'static str> {
        let require = |holds: bool, otherwise: &'static str| holds.then_some(()).ok_or(otherwise);
        require(self.ids.len() == self.labels.len(), "there are not as many ids as labels")?;
        require(self.rows.len() == self.parents.len(), "there are not as many rows as parents")?;
        let columns = if self.version.0 >= 2 { self.attributes.len() } else { 0 };
        require(self.columns.len() == columns, "there are not as many columns as attributes")?;
        let is_row = |&(row, _): &(u32, u32)| (row as usize) < self.labels.len();
        require(self.hidden.iter().all(is_row), "what is hidden lies under no row")?;
        let roots = self.parents.iter().filter(|parent| parent.is_none()).count();
        require(roots == 1 && !self.parents.contains(&Some(NONE)), "it must have one root")?;
        require(
            self.rows.iter().filter(|row| row.is_none()).count() <= 1,
            "several nodes have no row",
        )?;

        require((self.first_root as usize) < self.parents.len(), "its first root is no node")?;

        let row_of = |node: u32| self.rows.get(node as usize).copied().flatten();
        let mut is_copy = vec![false; self.rows.len()];
        for &(copy, main) in &self.copies {
            require(
                row_of(copy).is_some() && row_of(copy) == row_of(main),
                "a copy lacks the row of its main node",
            )?;
            is_copy[copy as usize] = true;
        }
        require(
            self.copies.iter().all(|&(_, main)| !is_copy[main as usize]),
            "a main node is a copy",
        )?;

        let owners = self.rows.iter().zip(is_copy).filter(|(_, is_copy)| !is_copy);
        let mut rows: Vec<usize> = owners.filter_map(|(&row, _)| Some(row? as usize)).collect();
        rows.sort_unstable();
        require(rows.into_iter().eq(0..self.labels.len()), "each row must belong to one node")
    }

    fn build(self) -> Result<Tree, Error> {
        let mut records = Records::default();
        for (label, id) in self.labels.iter().zip(&self.ids) {
            let row = records.push(label);
            if !id.is_empty() {
                records.set_id(row, id);
            }
        }
        for (name, cells) in &self.attributes {
            add(&mut records, name, Part::Values, cells)?;
        }
        for ((name, _), column) in self.attributes.iter().zip(&self.columns) {
            add(&mut records, name, Part::Repeats, &column.repeats)?;
            add(&mut records, name, Part::HiddenTotals, &column.hidden_totals)?;
            let is_own = self.own_amounts.contains(name);
            records.set_type(name, ColumnType { is_own, ..column.column_type });
        }
        records.set_hidden_counts(self.hidden);
        records.check()?;
        records.sort();
        let flat = |all: Vec<Option<u32>>| all.into_iter().map(|it| it.unwrap_or(NONE)).collect();
        let draft = Draft {
            records: Arc::new(records),
            parents: flat(self.parents),
            rows: Some(flat(self.rows)),
            links: self.links,
            copies: self.copies,
            root_label: self.made_up_label.into_owned(),
            first_root: Some(self.first_root),
        };
        draft.finish()
    }
}

fn add(records: &mut Records, name: &str, part: Part, cells: &Cells<'_>) -> Result<(), Error> {
    for (row, value) in cells.iter().map(|(row, value)| (*row as usize, value)) {
        if row >= records.len() {
            return Err(Error::UnknownRow(row));
        }
        records.add_to_part(name, part, row, value);
    }
    Ok(())
}
