use hyperbolic_core::{Found, Graph, NameIndex, NodeId, Renumbering, Spanning, Tree, TreeBuilder};
use proptest::prelude::*;

fn paths(paths: &[&str]) -> Tree {
    Tree::from_paths(paths, "/").unwrap()
}

/// Rows of an id, a label and the parent's row.
fn with_ids(rows: &[(&str, &str, Option<usize>)]) -> Tree {
    let mut builder = TreeBuilder::new();
    for &(id, label, parent) in rows {
        let row = builder.add(parent, label);
        builder.records_mut().set_id(row, id);
    }
    builder.build().unwrap()
}

fn follow(old: &Tree, new: &Tree, query: &str) -> Found {
    Renumbering::new(old, new).get(old.find(query).unwrap())
}

proptest! {
    #[test]
    fn every_name_finds_its_own_node(rows in prop::collection::vec(("[ab]?[0-9]?", "[0-9]?", 0..50_usize), 1..40)) {
        let rows = rows.iter().enumerate().map(|(row, (label, id, parent))| {
            (id.as_str(), label.as_str(), Some(parent % (row + 1)).filter(|&parent| parent != row))
        });
        let tree = with_ids(&rows.collect::<Vec<_>>());
        for tree in [tree.rerooted(tree.nodes().next_back().unwrap()), tree] {
            let index = NameIndex::new(&tree);
            for node in tree.nodes() {
                let name = index.name(node);
                prop_assert_eq!(index.find(&name), Found::Node(node), "{:?}", name);
            }
        }
    }
}

#[test]
fn a_copy_is_told_from_its_main_node() {
    let mut graph = Graph::new();
    for ends in [["a", "b"], ["a", "c"], ["b", "c"]] {
        let [from, to] = ends.map(|id| graph.add_id(id));
        graph.add_edge(from, to, 1.0);
    }
    let [old, new] = [0, 1].map(|_| graph.span(Spanning::Copies).unwrap());
    let renumbering = Renumbering::new(&old, &new);
    assert!(
        old.node_count() == 4 && old.nodes().all(|node| renumbering.get(node) == Found::Node(node))
    );
}

#[test]
fn an_id_follows_a_node_that_is_moved_and_renamed() {
    let old = with_ids(&[("1", "top", None), ("2", "Ann", Some(0)), ("3", "Bo", Some(1))]);
    let new = with_ids(&[("1", "top", None), ("3", "Bob", Some(0)), ("2", "Ann", Some(0))]);
    assert_eq!(follow(&old, &new, "Bo"), Found::Node(new.find("Bob").unwrap()));
}

#[test]
fn a_namesake_does_not_take_the_place_of_a_node_that_is_gone() {
    let old = with_ids(&[("1", "top", None), ("2", "Jo", Some(0)), ("3", "Jo", Some(0))]);
    let new = with_ids(&[("1", "top", None), ("3", "Jo", Some(0))]);
    assert_eq!(follow(&old, &new, "2"), Found::Ancestor(NodeId::ROOT));
    let (old, new) = (paths(&["r/a/index", "r/b/index"]), paths(&["r/a", "r/b/index"]));
    assert_eq!(follow(&old, &new, "a/index"), Found::Ancestor(new.find("a").unwrap()));
}

#[test]
fn a_path_survives_a_renamed_root_and_a_second_one() {
    let old = paths(&["v1/src/lib"]);
    for new in [paths(&["v2/docs", "v2/src/lib"]), paths(&["notes", "v1/src/lib"])] {
        assert_eq!(follow(&old, &new, "lib"), Found::Node(new.find("lib").unwrap()));
    }
    assert_eq!(follow(&paths(&["a", "b"]), &paths(&["b"]), "a"), Found::Ancestor(NodeId::ROOT));
}

#[test]
fn an_unnamed_clade_is_known_by_its_tips() {
    // ((A,B),(C,D)) becomes (X,((D,C),(A,B))).
    let unnamed = |parent: usize| ("", Some(parent));
    let tips = |names: [&'static str; 2], parent: usize| names.map(|name| (name, Some(parent)));
    let old =
        [&[("", None), unnamed(0), unnamed(0)][..], &tips(["A", "B"], 1), &tips(["C", "D"], 2)];
    let top = [("", None), ("X", Some(0)), unnamed(0), unnamed(2), unnamed(2)];
    let new = [&top[..], &tips(["D", "C"], 3), &tips(["A", "B"], 4)];
    let [old, new] = [old, new].map(|rows| Tree::from_parents(rows.concat()).unwrap());
    let clade = |tree: &Tree| tree.parent(tree.find("A").unwrap()).unwrap();
    assert_eq!(Renumbering::new(&old, &new).get(clade(&old)), Found::Node(clade(&new)));
    assert_eq!(follow(&old, &new, "C"), Found::Node(new.find("C").unwrap()));
    assert_eq!(NameIndex::new(&old).name(clade(&old)).to_string(), "A – B");
}

#[test]
fn nodes_are_followed_to_another_root_and_back() {
    let tree = paths(&["r/a/x", "r/b/x", "s/x"]);
    let hung = tree.rerooted(tree.find("a/x").unwrap());
    let (there, back) = (Renumbering::new(&tree, &hung), Renumbering::new(&hung, &tree));
    for node in tree.nodes() {
        let moved = there.get(node).exact().unwrap();
        assert_eq!((hung.row(moved), back.get(moved)), (tree.row(node), Found::Node(node)));
    }
}

#[test]
fn a_root_is_followed_when_it_is_renamed_or_gains_a_sibling_or_a_parent() {
    let old = paths(&["zoo/birds/owl", "zoo/fish"]);
    let changes: [(&[&str], &str); 5] = [
        (&["park/birds/owl", "park/fish"], "park"),
        (&["park/birds/owl", "park/fish/zoo"], "park"),
        (&["farm/cow", "zoo/birds/owl"], "zoo"),
        (&["farm/cow", "park/birds/owl"], "park"),
        (&["town/bus", "town/zoo/birds/owl"], "zoo"),
    ];
    for (new, root) in changes.map(|(new, root)| (paths(new), root)) {
        let expected = [root, "owl"].map(|name| Found::Node(new.find(name).unwrap()));
        assert_eq!(["zoo", "owl"].map(|name| follow(&old, &new, name)), expected, "{root}");
    }
    assert_eq!(follow(&old, &paths(&["birds/owl"]), "zoo"), Found::Ancestor(NodeId::ROOT));
}

#[test]
fn ids_are_followed_however_far_their_numbers_move_and_however_many_are_asked_for() {
    let ids: Vec<String> = (0..3_000).map(|id| id.to_string()).collect();
    let star = |order: fn(usize) -> usize| {
        let leaves = (0..ids.len()).map(|row| (&*ids[order(row)], "leaf", Some(0)));
        with_ids(&[("top", "top", None)].into_iter().chain(leaves).collect::<Vec<_>>())
    };
    let (old, new) = (star(|row| row), star(|row| row * 1_234_567 % 3_000));
    let renumbering = Renumbering::new(&old, &new);
    assert!(old.nodes().all(|node| new.id(renumbering.get(node).nearest()) == old.id(node)));
}
