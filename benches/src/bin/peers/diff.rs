//! Comparing two files, against drawing one of them, against a tenth of their size, and against DendroPy.

use std::fs;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::path::{Path, PathBuf};
use std::process::Command;

use hyperbolic_core::generate::Shape;
use hyperbolic_core::{NodeId, Tree};
use hyperbolic_io::Format;
use hyptree_benches::{Outcome, SEED, run as output_of, writers};

use crate::duel::{Duel, SHORT_HEADER, Threads};
use crate::programs::Program;

const SIZES: [usize; 2] = [100_000, 1_000_000];
/// One node in so many is edited.
const RARITY: u64 = 100;

/// It is given the number of nodes, and gives the two files.
type Files = fn(usize) -> Outcome<[String; 2]>;

const CASES: [(&str, Files); 9] = [
    ("By id, 1% edited", |nodes| table(Shape::RandomRecursive, nodes)),
    ("By id, a ladder, 1% edited", |nodes| table(Shape::Ladder, nodes)),
    ("By path, 1% edited", |nodes| listing(Format::Paths, Shape::RandomRecursive, nodes)),
    ("By path, a ladder, 1% edited", |nodes| listing(Format::Json, Shape::Ladder, nodes)),
    ("By path with sizes, 1% edited", sized),
    ("By tips, 1% of them swapped", |nodes| {
        Ok([0, RARITY].map(|swapped| newick(nodes, Some(0), swapped)))
    }),
    ("By tips, unrelated trees", |nodes| Ok([0, 1].map(|seed| newick(nodes, Some(seed), seed)))),
    ("By tips, ladders, 1% swapped", |nodes| {
        Ok([0, RARITY].map(|swapped| newick(nodes, None, swapped)))
    }),
    ("By tips, unrelated ladders", |nodes| Ok([0, 1].map(|swapped| newick(nodes, None, swapped)))),
];

const DENDROPY: &str = "
import sys, dendropy
from dendropy.calculate.treecompare import symmetric_difference
taxa = dendropy.TaxonNamespace()
trees = [dendropy.Tree.get(path=it, schema='newick', taxon_namespace=taxa, rooting='force-unrooted') for it in sys.argv[1:]]
print(symmetric_difference(*trees))
";

pub(crate) fn run(scratch: &Path) -> Outcome {
    let ours = Program::ours(scratch)?;
    let diff =
        |nodes: usize| ours.time(&format!("diff old{nodes} new{nodes} -o both.svg"), Threads::All);
    let [small, large] = SIZES;
    println!("{SHORT_HEADER}");
    for (case, files) in CASES {
        for nodes in SIZES {
            let [old, new] = files(nodes)?;
            fs::write(scratch.join(format!("old{nodes}")), old)?;
            fs::write(scratch.join(format!("new{nodes}")), new)?;
        }
        let render = || ours.time(&format!("render old{large} -o one.svg"), Threads::All);
        Duel::of_rounds(|| Ok(vec![render()?, diff(large)?]))?
            .print_time(&format!("{case}: against `render` of one"));
        Duel::of_rounds(|| Ok(vec![diff(small)?, diff(large)?]))?
            .print_time(&format!("{case}: against a tenth of the size"));
    }
    against_dendropy(scratch, &ours)
}

/// On the two trees of the Web of Life, if their folders are given.
fn against_dendropy(scratch: &Path, ours: &Program<'_>) -> Outcome {
    let file = |(folder, name)| Some(PathBuf::from(std::env::var_os(folder)?).join(name));
    let [Some(old), Some(new)] =
        [("HYPTREE_SOURCES", "wol-tree.nwk"), ("HYPTREE_TASKS", "wol-concat.nwk")].map(file)
    else {
        return Ok(());
    };
    fs::copy(old, scratch.join("old.nwk"))?;
    fs::copy(new, scratch.join("new.nwk"))?;
    fs::write(scratch.join("distance.py"), DENDROPY)?;
    output_of(Command::new("python3").args(["-m", "venv", "venv"]).current_dir(scratch))?;
    output_of(Command::new(scratch.join("venv/bin/pip")).args(["install", "dendropy>=5,<6"]))?;
    let python = Program::new(scratch, scratch.join("venv/bin/python"));
    let round = || {
        Ok(vec![
            python.time("distance.py old.nwk new.nwk", Threads::All)?,
            ours.time("diff old.nwk new.nwk", Threads::All)?,
        ])
    };
    Duel::of_rounds(round)?
        .print_speed("The Robinson-Foulds distance at 10,575 tips: speed against DendroPy");
    Ok(())
}

fn random(key: impl std::hash::Hash, below: u64) -> u64 {
    BuildHasherDefault::<DefaultHasher>::default().hash_one((SEED, key)) % below
}

/// A tree, and the same with some nodes renamed and some moved up.
fn versions(shape: Shape, nodes: usize) -> Outcome<[Tree; 2]> {
    let parents = shape.parents(nodes, SEED)?;
    let version = |is_edited: bool| {
        Tree::from_parents(parents.iter().enumerate().map(|(row, &parent)| {
            match random(row, 2 * RARITY) {
                0 if is_edited => (format!("m{row:09}"), parent),
                1 if is_edited => {
                    (format!("n{row:09}"), parent.and_then(|it| parents[it]).or(parent))
                }
                _ => (format!("n{row:09}"), parent),
            }
        }))
    };
    Ok([version(false)?, version(true)?])
}

fn table(shape: Shape, nodes: usize) -> Outcome<[String; 2]> {
    Ok(versions(shape, nodes)?.map(|tree| {
        let id = |node: NodeId| format!("k{}", 3 * tree.row(node).unwrap_or(0));
        let row = |node| {
            format!(
                "{},{},{}\n",
                id(node),
                tree.parent(node).map(id).unwrap_or_default(),
                tree.label(node)
            )
        };
        ["id,parent,name\n".to_owned()]
            .into_iter()
            .chain(tree.depth_first().into_iter().map(row))
            .collect()
    }))
}

fn listing(format: Format, shape: Shape, nodes: usize) -> Outcome<[String; 2]> {
    Ok(versions(shape, nodes)?.map(|tree| writers::write(format, &tree)))
}

/// As `du -ah` would list the leaves, of which some have grown.
fn sized(nodes: usize) -> Outcome<[String; 2]> {
    let [old, new] = listing(Format::Paths, Shape::RandomRecursive, nodes)?;
    Ok([(old, 0), (new, 1)].map(|(paths, growth)| {
        let line = |path: &str| {
            let name = path.rsplit('/').next();
            let size = 4 + random(name, 900) + growth * u64::from(random((name, 0), RARITY) == 0);
            format!("{size}K\t{path}\n")
        };
        paths.lines().map(line).collect()
    }))
}

/// A binary tree that parts its tips at random by a seed, or else a ladder. One tip in `swapped` changes
/// places with any other; none if that is 0.
fn newick(nodes: usize, seed: Option<u64>, swapped: u64) -> String {
    let mut tips: Vec<usize> = (0..nodes.div_ceil(2)).collect();
    for tip in (0..tips.len()).filter(|&tip| swapped > 0 && random(tip, swapped) == 0) {
        tips.swap(tip, random((tip, 0), tip as u64 + 1) as usize);
    }
    let (mut text, mut waiting) = (String::new(), vec![Ok(&tips[..])]);
    while let Some(next) = waiting.pop() {
        match next {
            Err(mark) => text.push(mark),
            Ok([tip]) => text += &format!("t{tip:09}"),
            Ok(all) => {
                let place = seed
                    .map_or(0, |seed| random((seed, text.len(), all.len()), all.len() as u64 - 1));
                let (left, right) = all.split_at(1 + place as usize);
                waiting.extend([Err(')'), Ok(right), Err(','), Ok(left), Err('(')]);
            }
        }
    }
    text + ";\n"
}
